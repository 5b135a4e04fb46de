using MotorControl.Drives;
using MotorControl.Estimation;
using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Commissioning;

/// <summary>Measures a permanent-magnet motor that it knows nothing of. Start it; it stops by itself with a result, or trips.</summary>
/// <remarks>The shaft must be free to turn. It twitches both ways, and then runs forwards. The drive takes no reference.</remarks>
/// <typeparam name="TBoard">The hardware. The encoder and the Halls are read only if the settings say that they are fitted.</typeparam>
public sealed class CommissioningDrive<TBoard> : Drive<TBoard, CommissioningSettings>
    where TBoard : struct, IDriveBoard, IPhaseCurrentSensor, IEncoder, IHallSensors
{
    private readonly HallSurvey _halls = new();

    // The current interrupt's state. It fills one block while the speed interrupt empties the other.
    private PhaseCurrentMeter _meter;
    private Exciter _exciter;
    private Block _evenBlock;
    private Block _oddBlock;
    private bool _paused;

    // The speed interrupt's state.
    private readonly Bench _bench;
    private Procedure _procedure;
    private Exchange<Excitation> _excitation;
    private EncoderTracker _shaft;
    private CommissioningStep _step;
    private uint _clearings;
    private bool _fillsOdd;
    private bool _underWay;
    private int _periods;

    /// <summary>Creates the drive, stopped and with the outputs off.</summary>
    /// <param name="board">The hardware, already initialised.</param>
    /// <param name="settings">The settings.</param>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public CommissioningDrive(TBoard board, in CommissioningSettings settings)
        : base(board, settings, BoardFacts.WithPhaseCurrents(ref board), new CommissioningTuning(), new CommissioningTuning())
    {
        _meter = new(Board.CurrentScale);
        _bench = new(Tuning);
        _shaft = new(Tuning.HasEncoder ? Board.ReadEncoderCount() : default);
    }

    /// <summary>Gets the step that is running, or at which the last run ended.</summary>
    public CommissioningStep Step
    {
        get
        {
            ReadAfresh();
            return _step;
        }
    }

    private protected override bool IsBooting => _step <= CommissioningStep.Alignment;

    private CommissioningTuning Tuning
    {
        [MethodImpl(AggressiveInlining)]
        get => Unsafe.As<CommissioningTuning>(ActiveTuning);
    }

    /// <summary>Gives what was measured. Call it from the context that gives commands.</summary>
    /// <param name="result">The result of the last run.</param>
    /// <returns>False while the drive is running, and if the last run did not finish.</returns>
    public bool TryGetResult(out CommissioningResult result)
    {
        result = default;
        uint clearings = Volatile.Read(in _clearings);
        if (State == DriveState.Run || _step != CommissioningStep.Done)
        {
            return false;
        }

        ref readonly Findings found = ref _bench.Found;
        CommissioningTuning tuning = Tuning;
        CommissioningResult measured = new()
        {
            Motor = new()
            {
                PolePairs = found.PolePairs,
                Resistance = found.Resistance,
                InductanceD = found.InductanceD,
                InductanceQ = found.InductanceQ,
                FluxLinkage = found.FluxLinkage,
                Inertia = found.Inertia,
                RatedCurrent = tuning.RatedCurrent,
                MaxSpeed = tuning.MaxSpeed,
            },
            ViscousFriction = found.ViscousFriction,
            CoulombFriction = found.CoulombFriction,
            DeadTimeVoltage = found.DeadTimeVoltage,
            EncoderReversed = found.EncoderReversed,
            EncoderOffset = tuning.HasEncoder ? found.EncoderOffset : null,
            Halls = tuning.HasHalls ? _halls.Map : null,
        };

        // A start that was already posted may have begun to clear the findings.
        bool isWhole = Volatile.Read(in _clearings) == clearings;
        result = isWhole ? measured : default;
        return isWhole;
    }

    /// <inheritdoc/>
    public override bool Supports(ControlMode mode) => false;

    /// <inheritdoc/>
    public override void OnCurrentInterrupt()
    {
        if (!BeginCurrentPeriod(out float bus))
        {
            return;
        }

        PhaseCodes codes = Board.ReadPhaseCurrents();
        Uvw phases = _meter.Read(codes);
        if (!CheckCurrents(_meter, codes, phases))
        {
            return;
        }

        CommissioningTuning tuning = Tuning;
        ref readonly Excitation excitation = ref _excitation.Latest;
        ref Block block = ref _fillsOdd ? ref _oddBlock : ref _evenBlock;
        Angle angle = _exciter.Advance(excitation, tuning.RawPerSpeed);
        Dq current = Park.Forward(Clarke.AmplitudeInvariant(phases), Rotation.Of(angle));
        block.Angle = Signals.Angle = angle;
        block.Current = current;
        block.EncoderCount = tuning.HasEncoder ? Board.ReadEncoderCount() : default;
        if (excitation.SurveysHalls)
        {
            _halls.Add(Board.ReadHallCode(), angle);
        }
        else if (excitation.Mode is < ExcitationMode.Voltage or ExcitationMode.Finish && !SwitchGates(excitation.Mode, ref block))
        {
            return;
        }

        Dq voltage = _exciter.Step(excitation, current, tuning.LateShare, tuning.Output.Modulator.MaxVoltage(bus), ref block.Sums);
        Signals.Publish(current, voltage);
        Uvw duties = tuning.Output.Duties(voltage, angle, excitation.Speed, bus, excitation.Current);
        Board.SetDuties(duties.U, duties.V, duties.W);
    }

    /// <inheritdoc/>
    public override void OnSpeedInterrupt()
    {
        CommissioningTuning tuning = Tuning;
        Bench bench = _bench;
        ref Block block = ref SwapBlocks();
        bench.Block = block;
        block = default;
        bool sampled = bench.Block.Sums.Count > 0;
        if (tuning.HasEncoder)
        {
            // The current interrupt's reading was taken together with the frame's angle.
            bench.CountsMoved = _shaft.Step(tuning.Encoder, sampled ? bench.Block.EncoderCount : Board.ReadEncoderCount());
        }

        // One count is taken off, which in a single period is a high speed on a coarse encoder.
        float counted = FloatMath.Max(MathF.Abs(bench.CountsMoved) - 1f, 0f) * tuning.Encoder.RadiansPerCount / tuning.Timing.SpeedPeriod;
        if (!BeginSpeedPeriod() || !CheckSpeed(counted))
        {
            CheckSpeedWhileStarting(counted);
            Idle();
        }
        else if (sampled)
        {
            Proceed(tuning, bench);
        }
    }

    private protected override bool Calibrate(bool first, out FaultReport fault) =>
        _meter.Calibrate(Board.ReadPhaseCurrents(), first, Tuning, out fault);

    private protected override bool GuardCurrent(out float line) => GuardPhases(_meter, Board.ReadPhaseCurrents(), out line);

    private protected override void BeginControl()
    {
        _exciter = default;
        _paused = false;
    }

    // Not inlined, so that no load from the full block can move ahead of the swap.
    [MethodImpl(NoInlining)]
    private ref Block SwapBlocks()
    {
        _fillsOdd = !_fillsOdd;
        return ref _fillsOdd ? ref _evenBlock : ref _oddBlock;
    }

    /// <summary>Handles the modes that turn the gates on or off. Returns whether the run goes on.</summary>
    [MethodImpl(NoInlining)]
    private bool SwitchGates(ExcitationMode mode, ref Block block)
    {
        if (mode == ExcitationMode.Finish)
        {
            FinishStop();
            return false;
        }

        float surge = StandstillTest.SurgeShare * Tuning.TestCurrent;
        if (mode == ExcitationMode.Open)
        {
            _paused = true;
        }
        else if (_paused)
        {
            _paused = false;
            EnableOutputs();
        }
        else if (Stage == Stage.Controlling && block.Current.MagnitudeSquared > surge * surge)
        {
            Board.DisableOutputs();
            block.Surged = true;
        }

        return true;
    }

    [MethodImpl(NoInlining)]
    private void Idle()
    {
        if (_underWay)
        {
            _underWay = false;
            _bench.Excitation = default;
            _excitation.Write(default);
            Signals.Speed = 0f;
        }

        // The old result goes as soon as a new run begins, whatever becomes of that.
        if (Stage is Stage.Calibrating or Stage.Bootstrap)
        {
            _clearings++;
            _step = CommissioningStep.None;
            _procedure = default;
            _bench.Found = default;
            _bench.Fault = default;
            _bench.RestartClock();
            _halls.Clear();
        }
    }

    [MethodImpl(NoInlining)]
    private void Proceed(CommissioningTuning tuning, Bench bench)
    {
        if (!_underWay)
        {
            _underWay = true;
            _periods = 0;
            _step = CommissioningStep.Standstill;
            bench.Found.TestCurrent = tuning.TestCurrent;
        }

        bench.Tuning = tuning;
        bench.Interval = bench.Block.Sums.Count * tuning.Timing.CurrentPeriod;
        bench.MaxVoltage = tuning.Output.Modulator.MaxVoltage(Signals.Bus);
        bench.DeadTimeVoltage = Signals.Bus * tuning.Timing.DeadTime / tuning.Timing.CarrierPeriod;
        bench.Window.Add(bench.Block.Sums);
        CommissioningStep next = _procedure.Run(_step, bench, _halls, _shaft.ElectricalAngle(tuning.Encoder));
        TimeBoot(IsBooting);
        if (++_periods > tuning.TimeoutPeriods)
        {
            bench.Fail(Faults.Timeout, tuning.Timeout, tuning.Timeout);
        }

        if (bench.Fault.Kind != Faults.None)
        {
            TripFromSpeed(bench.Fault.Kind, bench.Fault.Value, bench.Fault.Limit);
            return;
        }

        _step = next;
        bench.Excitation.Mode = next == CommissioningStep.Done ? ExcitationMode.Finish : bench.Excitation.Mode;
        _excitation.Write(bench.Excitation);
        Signals.ReferenceD = bench.Excitation.Current.D;
        Signals.ReferenceQ = bench.Excitation.Current.Q;
        Signals.Speed = Signals.SpeedReference = next == CommissioningStep.Spin ? _procedure.Speed / bench.Found.PolePairs : 0f;
    }
}
