using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Modulation;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>Vector control of a permanent-magnet motor with no position sensor, in speed or torque mode.</summary>
/// <remarks>
/// It follows Renesas application note R01AN0902, with a flux observer as the estimator. Every start first looks for a coasting rotor.
/// For one shunt in the DC link, wrap the board in a <see cref="SingleShuntBoard{TBoard}"/>.
/// </remarks>
/// <typeparam name="TBoard">The hardware.</typeparam>
public sealed class SensorlessFocDrive<TBoard> : Drive<TBoard, SensorlessFocSettings>
    where TBoard : struct, IDriveBoard, IPhaseCurrentSensor
{
    // The current interrupt's state.
    private PhaseCurrentMeter _meter;
    private ThreeShunts _shunts;
    private CurrentRegulator _regulator;
    private RotorTracker _rotor;

    // The speed interrupt's state.
    private SensorlessSequencer _sequencer;
    private OpenPhaseWatch _phaseWatch;

    /// <summary>Creates the drive, stopped and with the outputs off.</summary>
    /// <param name="board">The hardware, already initialised.</param>
    /// <param name="settings">The settings.</param>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public SensorlessFocDrive(TBoard board, in SensorlessFocSettings settings)
        : base(board, settings, BoardFacts.WithPhaseCurrents(ref board), NewTuning(), NewTuning())
    {
        _meter = new(Board.CurrentScale);
        _shunts = new(Board.Timing, Board.MinLowSideTime);
    }

    /// <summary>Gets the gains in use.</summary>
    public SensorlessFocGains Gains => Tuning.Gains;

    /// <summary>Gets the phase resistance in use (ohm): what this run's alignment measured, or else the motor's setting.</summary>
    public float Resistance
    {
        get
        {
            ReadAfresh();
            return Tuning.Observer.Resistance + _rotor.Observer.ExtraResistance;
        }
    }

    private protected override bool IsBooting => !_sequencer.IsClosedLoop;

    private protected override bool IsAboveBaseSpeed => Tuning.Vector.Torque.IsAboveBaseSpeed(Signals);

    private protected override bool ShortsOnFault => Tuning.ShortsOnFault;

    private SensorlessFocTuning Tuning
    {
        [MethodImpl(AggressiveInlining)]
        get => Unsafe.As<SensorlessFocTuning>(ActiveTuning);
    }

    /// <inheritdoc/>
    public override bool Supports(ControlMode mode) => mode is ControlMode.Speed or ControlMode.Torque;

    /// <inheritdoc/>
    public override void OnCurrentInterrupt()
    {
        if (!BeginCurrentPeriod(out float bus))
        {
            if (Stage == Stage.ShortCircuit)
            {
                FollowShortedRotor();
            }

            return;
        }

        PhaseCodes codes = Board.ReadPhaseCurrents();
        Uvw phases = _shunts.Rebuild(_meter.Read(codes));
        if (!CheckCurrents(_meter, codes, phases))
        {
            return;
        }

        SensorlessFocTuning tuning = Tuning;
        AlphaBeta current = Clarke.AmplitudeInvariant(phases);
        if (_rotor.HasRequest && _rotor.Serve(tuning.Observer, current))
        {
            // In the new frame, decoupling accounts for all but the resistive drop.
            _regulator.Integral = new Dq(Signals.ReferenceD, Signals.ReferenceQ) * tuning.Observer.Resistance;
        }

        ref readonly Modulator modulator = ref tuning.Vector.Output.Modulator;
        AlphaBeta voltage;
        Uvw expected = default;
        if (_rotor.Source == AngleSource.Search)
        {
            voltage = Search(tuning, current, modulator.MaxVoltage(bus));
        }
        else
        {
            voltage = Regulate(tuning, current, modulator.MaxVoltage(bus), out expected);
        }

        _rotor.Note(voltage, tuning.LateShare);
        Uvw duties = modulator.Modulate(voltage, bus, expected);
        Board.SetDuties(duties.U, duties.V, duties.W);
        _shunts.Note(duties);
    }

    /// <inheritdoc/>
    public override void OnSpeedInterrupt()
    {
        SensorlessFocTuning tuning = Tuning;
        if (!BeginSpeedPeriod() || !CheckSpeed(Signals.Speed))
        {
            // Once the gates are off, nothing shows the speed. Until then it decides which state of the bridge is safe.
            _sequencer.Idle(tuning, ref _rotor, ref Signals, seesRotor: IsControlling || Stage == Stage.ShortCircuit);
            _phaseWatch = default;
            return;
        }

        ControlMode mode = ReadReference(out float value);
        Faults fault = _sequencer.Step(tuning, ref _rotor, ref Signals, mode, value);
        TimeBoot(_sequencer.IsTryingToStart(tuning, mode, value));
        _phaseWatch.Step(Signals, tuning.LeastCurrent, _sequencer.IsClosedLoop);

        // A broken wire also upsets the estimates, which may trip first.
        if (_phaseWatch.Periods >= (fault == Faults.None ? tuning.OpenPhasePeriods : tuning.OpenLoop.RunawayPeriods / 2))
        {
            TripFromSpeed(Faults.OpenPhase, 0f, tuning.LeastCurrent);
        }
        else if (fault != Faults.None)
        {
            TripFromSpeed(fault, _sequencer.FaultPeriods * tuning.SpeedPeriod, _sequencer.FaultLimit * tuning.SpeedPeriod);
        }
    }

    private protected override bool Calibrate(bool first, out FaultReport fault) =>
        _meter.Calibrate(Board.ReadPhaseCurrents(), first, Tuning, out fault);

    private protected override bool GuardCurrent(out float line) => GuardPhases(_meter, Board.ReadPhaseCurrents(), out line);

    private protected override void CheckAgainstMotion(DriveTuning next, ref SettingCheck check)
    {
        if (Stage != Stage.Off && IsAboveBaseSpeed)
        {
            Unsafe.As<SensorlessFocTuning>(next).Vector.Torque.RequireWeakening(ref check);
        }
    }

    private protected override void BeginControl()
    {
        _regulator = default;
        _shunts.Restart();
        _rotor.Restart();
        Signals.Publish(default, default);
    }

    private static SensorlessFocTuning NewTuning() => new(sensesInLink: default(TBoard) is ISensesInLink);

    // Dead time is compensated for the expected currents, which are free of noise, so nothing chatters near zero.
    [MethodImpl(AggressiveInlining)]
    private AlphaBeta Regulate(SensorlessFocTuning tuning, AlphaBeta current, float maxVoltage, out Uvw expected)
    {
        Angle angle = _rotor.Pll.Advance(tuning.Pll);
        var frame = Rotation.Of(angle);
        Signals.Angle = angle;
        _rotor.Observe(tuning, current, frame);
        float injected = 0f;
        if (_rotor.Source == AngleSource.Injection)
        {
            injected = _rotor.Inject(tuning, current, frame);
            maxVoltage -= MathF.Abs(injected);
        }

        float speed = _rotor.Pll.Speed;
        var reference = new Dq(Signals.ReferenceD, Signals.ReferenceQ);
        Dq measured = Park.Forward(current, frame);
        Dq voltage = _regulator.Step(tuning.Vector.Current, reference, measured, speed, maxVoltage);
        Signals.Publish(measured, voltage);

        var ahead = Rotation.Of(tuning.Vector.Output.Delay.Advance(angle, speed));
        expected = Clarke.InverseAmplitudeInvariant(Park.Inverse(reference, ahead));
        return Park.Inverse(new(voltage.D + injected, voltage.Q), ahead);
    }

    [MethodImpl(AggressiveInlining)]
    private AlphaBeta Search(SensorlessFocTuning tuning, AlphaBeta current, float maxVoltage)
    {
        AlphaBeta wanted = _rotor.Search.Step(tuning.Search, _rotor.Applied, current);
        if (_rotor.Search.HasFound)
        {
            // The regulator goes on from the voltage that the search had come to.
            _regulator.Integral = new(0f, _rotor.Catch(tuning));
            Signals.Angle = _rotor.Pll.Angle;
        }
        else
        {
            _regulator = default;
            Signals.Publish(default, default);
        }

        Dq limited = VoltageLimit.Circular(new(wanted.Alpha, wanted.Beta), maxVoltage);
        return new(limited.D, limited.Q);
    }

    // Shorted windings have no voltage, and their currents still show the speed that will end the short circuit.
    [MethodImpl(NoInlining)]
    private void FollowShortedRotor()
    {
        PhaseCodes codes = Board.ReadPhaseCurrents();
        if ((codes.U | codes.V | codes.W) >= 0)
        {
            SensorlessFocTuning tuning = Tuning;
            AlphaBeta current = Clarke.AmplitudeInvariant(_shunts.Rebuild(_meter.Read(codes)));
            Signals.Angle = _rotor.Pll.Step(tuning.Pll, _rotor.Observer.Step(tuning.Observer, _rotor.Applied, current, _rotor.Pll.Speed));
            _rotor.Note(default, tuning.LateShare);
            _shunts.Restart();
        }
    }
}
