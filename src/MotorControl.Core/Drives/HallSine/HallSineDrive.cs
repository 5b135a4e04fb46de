using MotorControl.Commutation;
using MotorControl.Estimation;
using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>Drives a permanent-magnet motor on three Hall sensors: 120° conduction to start, and then sinusoidal 180° conduction.</summary>
/// <remarks>
/// It follows NEC's application note for the V850ES/IE2. It needs no phase currents. In current mode the reference is the DC link's
/// current, and in voltage mode the peak of a phase. The Halls are tracked in every state, so a start meets a turning rotor.
/// </remarks>
/// <typeparam name="TBoard">The hardware.</typeparam>
public sealed class HallSineDrive<TBoard> : Drive<TBoard, HallSineSettings>
    where TBoard : struct, IDriveBoard, IHallSensors, ICaptureTimer, ILinkCurrentSensor
{
    private LinkCurrentMeter _link;

    // The current interrupt's state.
    private HallTracker _halls;
    private bool _yielded;
    private uint _legs;
    private Uvw _firstDuties;
    private bool _firstDutiesReady;
    private int _samplesToSkip;

    // The speed interrupt's state.
    private Conduction _conduction;
    private VoltageShaper _shaper;
    private HallSpeedMeter _meter;
    private HallSineLoops _loops;
    private VoltageWindow _window;
    private RotationWatch _watch;
    private LowPassFilter _linkFilter;
    private int _turningPeriods;
    private bool _wasTurning;

    /// <summary>Creates the drive, stopped and with the outputs off.</summary>
    /// <param name="board">The hardware, already initialised. Its capture timer latches both edges of Hall 1.</param>
    /// <param name="settings">The settings.</param>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public HallSineDrive(TBoard board, in HallSineSettings settings)
        : base(
            board,
            settings,
            new(board.Timing, board.BusScale, board.LinkCurrentScale.Highest) { MaxBootstrapDuty = BoardFacts.MaxBootstrapDutyInLink },
            new HallSineTuning(board.LinkCurrentScale, board.CaptureFrequency, board.CaptureMask),
            new HallSineTuning(board.LinkCurrentScale, board.CaptureFrequency, board.CaptureMask))
    {
        _link = new(Board.LinkCurrentScale.ZeroCode);
    }

    private enum Conduction
    {
        None,
        Block,
        Sine,
    }

    /// <summary>Gets the settings in force.</summary>
    public HallSineSettings Settings => Tuning.Settings;

    /// <summary>Gets the gains in use.</summary>
    public HallSineGains Gains => Tuning.Gains;

    /// <summary>Gets whether the drive is running in 180° conduction.</summary>
    public bool IsSinusoidal
    {
        get
        {
            ReadAfresh();
            return IsControlling && _conduction == Conduction.Sine;
        }
    }

    private HallSineTuning Tuning
    {
        [MethodImpl(AggressiveInlining)]
        get => Unsafe.As<HallSineTuning>(ActiveTuning);
    }

    /// <inheritdoc/>
    public override bool Supports(ControlMode mode) => mode is ControlMode.Speed or ControlMode.Current or ControlMode.Voltage;

    /// <inheritdoc/>
    public override void OnCurrentInterrupt()
    {
        // No period does two long jobs. A command or a change of stage goes first, then a Hall edge, and then new duties.
        // Each can wait a period: an edge keeps its date, and the bridge its duties. A stream of commands gets only every other period.
        bool busy = _yielded = Manager.HasPost && !_yielded;
        Stage stage = Stage;
        bool running = BeginCurrentPeriod(out float bus);
        HallSineTuning tuning = Tuning;
        if (_halls.Sample(Board.ReadHallCode(), tuning.Meter.SettlingPeriods) && !busy && stage == Stage)
        {
            running = JudgeHalls(running);
            busy = true;
        }

        Angle angle = _halls.Interpolate(_meter.Step);
        Signals.Angle = angle;
        if (!running)
        {
            return;
        }

        if (!_link.Sample(Board.ReadLinkCurrent()))
        {
            TripOnLink();
        }
        else if (!busy && stage == Stage.Controlling)
        {
            if (_conduction == Conduction.Sine)
            {
                Modulate(tuning, angle, bus);
            }
            else
            {
                Commutate(tuning, angle);
            }
        }
    }

    /// <inheritdoc/>
    public override void OnSpeedInterrupt()
    {
        HallSineTuning tuning = Tuning;
        float speed = _meter.Measure(tuning.Meter, _halls);
        float bus = Signals.Bus;
        Signals.Speed = speed;
        Signals.ElectricalSpeed = speed * tuning.PolePairs;
        if (BeginSpeedPeriod() && CheckSpeed(speed))
        {
            Regulate(tuning, speed, bus);
        }
        else
        {
            Idle(tuning, speed);
        }

        _shaper.Shape(tuning, _loops.Voltage, speed, _loops.ModelSpeed, bus);
        Publish(tuning, speed, bus);
    }

    private protected override bool Calibrate(bool first, out FaultReport fault)
    {
        fault = default;
        if (first || _samplesToSkip > 0)
        {
            _samplesToSkip -= _samplesToSkip > 0 ? 1 : 0;
            _link.Channel.Restart();
        }

        HallSineTuning tuning = Tuning;
        if (_link.Channel.Samples < tuning.OffsetSamples)
        {
            _link.Channel.Add(Board.ReadLinkCurrent());
            return false;
        }

        // Just after power-up, the Halls have not yet shown whether the rotor turns.
        if (_halls.Edges < 2 && _halls.Elapsed <= tuning.Meter.RestPeriods)
        {
            return false;
        }

        fault = _link.Channel.Finish(Board.LinkCurrentScale, tuning.OffsetTolerance);
        return true;
    }

    private protected override bool GuardCurrent(out float line)
    {
        line = 0f;
        bool isAllowed = _link.Sample(Board.ReadLinkCurrent());
        if (!isAllowed)
        {
            TripOnLink();
        }

        return isAllowed;
    }

    private protected override void BeginControl()
    {
        _legs = 0;
        _firstDutiesReady = false;
        _link.Code = (int)_link.Channel.Zero;

        // The next start may come right after a stop, with the motor's current still dying away through the diodes.
        _samplesToSkip = Tuning.OffsetSamples >> 3;
    }

    private protected override void EnableOutputs()
    {
    }

    // Returns whether the law is still running. While it is not, the start-up sequence leaves time for only half of this in a period.
    [MethodImpl(NoInlining)]
    private bool JudgeHalls(bool running)
    {
        if (!_halls.HasEdge)
        {
            int code = Board.ReadHallCode();
            if (!_halls.Decode(Tuning.Halls, code) && Manager.State == DriveState.Run)
            {
                Trip(new(Faults.Hall, code));
                return false;
            }

            if (!running || !_halls.HasEdge)
            {
                return running;
            }
        }

        _halls.Record(Tuning.Halls, Board.ReadLastEdgeTime(), _meter.Step);
        return running;
    }

    [MethodImpl(AggressiveInlining)]
    private void Modulate(HallSineTuning tuning, Angle angle, float bus)
    {
        if (_firstDutiesReady)
        {
            Switch(CommutationTable.PackAll(LegMode.Pwm), _firstDuties.U, _firstDuties.V, _firstDuties.W);
            return;
        }

        // The expected current has no d part, which the output stage's own transform would still multiply by.
        var rotor = Rotation.Of(tuning.Output.Delay.Advance(angle, Signals.ElectricalSpeed));
        Uvw currents = Clarke.InverseAmplitudeInvariant(new(-_shaper.Current * rotor.Sin, _shaper.Current * rotor.Cos));
        Uvw duties = tuning.Output.Modulator.Modulate(Park.Inverse(new(_shaper.D, _shaper.Q), rotor), bus, currents);
        if (_legs != CommutationTable.PackAll(LegMode.Pwm))
        {
            // The legs change in the next period. Until then, a bridge in 120° conduction must keep its own duty.
            _firstDuties = duties;
            _firstDutiesReady = true;
            if (_legs != 0)
            {
                return;
            }
        }

        Board.SetDuties(duties.U, duties.V, duties.W);
    }

    [MethodImpl(NoInlining)]
    private void Commutate(HallSineTuning tuning, Angle angle)
    {
        float duty = _shaper.BlockDuty;
        int sector = CommutationTable.SectorOf(_meter.Step == 0 ? angle : tuning.Output.Delay.Advance(angle, Signals.ElectricalSpeed));
        uint legs = _conduction == Conduction.None ? 0 : (duty < 0f ? tuning.Backward : tuning.Forward).PackedIn(sector);
        duty = MathF.Abs(duty);
        Switch(legs, duty, duty, duty);
    }

    [MethodImpl(NoInlining)]
    private void Switch(uint legs, float u, float v, float w)
    {
        _firstDutiesReady = false;
        if (legs != _legs)
        {
            _legs = legs;
            LegModes modes = CommutationTable.Unpack(legs);
            SetLegs(modes.U, modes.V, modes.W);
        }

        Board.SetDuties(u, v, w);
    }

    [MethodImpl(NoInlining)]
    private void TripOnLink() =>
        Trip(_link.Code < 0 ? new(Faults.Adc) : new(Faults.OverCurrent, _link.PhaseCurrent(Tuning), Tuning.Protection.OverCurrent));

    private void Idle(HallSineTuning tuning, float speed)
    {
        CheckSpeedWhileStarting(speed);
        _loops.Idle(tuning, speed);
        _window = default;
        _watch = new(_halls.Steps);
        _linkFilter = default;
        Signals.CurrentQ = 0f;

        // A rotor that is already turning has no start to sit out.
        _turningPeriods = tuning.ChangeOverPeriods == int.MaxValue ? 0 : tuning.ChangeOverPeriods;
    }

    private void Regulate(HallSineTuning tuning, float speed, float bus)
    {
        float link = _link.Current(tuning);
        float filtered = Signals.CurrentQ = _linkFilter.Step(tuning.LinkFilterGain, link);
        ControlMode mode = ReadReference(out float value);
        if (_conduction == Conduction.None)
        {
            _window = default;
        }
        else
        {
            _window.Learn(tuning, _loops.Voltage, link, bus);
        }

        _window.Place(tuning, VoltageShaper.BackEmf(tuning, speed, _loops.ModelSpeed), bus, _shaper.Ceiling(tuning, speed, bus));
        _loops.Step(tuning, ref _window, Signals, mode, value);
        Faults fault = _watch.Step(tuning, _loops, _halls.Steps, speed);
        if (MathF.Abs(filtered) > tuning.LinkTrip)
        {
            TripFromSpeed(Faults.OverCurrent, filtered, tuning.LinkTrip);
        }
        else if (fault == Faults.Stall)
        {
            TripFromSpeed(fault, tuning.Protection.StallTime, tuning.Protection.StallTime);
        }
        else if (fault == Faults.Hall)
        {
            TripFromSpeed(fault, Board.ReadHallCode(), 0f);
        }
    }

    private void Publish(HallSineTuning tuning, float speed, float bus)
    {
        bool resting = speed == 0f && (_loops.Reference == 0f || _wasTurning);
        _wasTurning = speed != 0f;
        _turningPeriods = resting ? 0 : _turningPeriods + (_turningPeriods < int.MaxValue - 1 ? 1 : 0);
        bool sine = _meter.IsSteady && _turningPeriods >= tuning.ChangeOverPeriods;
        _conduction = _loops.Coasts ? Conduction.None : sine ? Conduction.Sine : Conduction.Block;

        float voltage = MathF.Sqrt((_shaper.D * _shaper.D) + (_shaper.Q * _shaper.Q));
        float share = FloatMath.Max(1.5f * voltage / bus, sine ? 0f : MathF.Abs(_shaper.BlockDuty));
        _link.SetShare(tuning, IsControlling ? share : 1f - tuning.BootstrapDuty, IsControlling && _conduction != Conduction.Sine);

        Signals.SpeedReference = _loops.Mode == ControlMode.Speed ? _loops.Reference : 0f;
        Signals.ReferenceQ = _loops.Mode == ControlMode.Current ? _loops.Reference : 0f;
        Signals.Limits = _loops.Limits;
        Signals.VoltageD = _shaper.D;
        Signals.VoltageQ = _shaper.Q;
    }
}
