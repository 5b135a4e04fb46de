using MotorControl.Commutation;
using MotorControl.Estimation;
using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>The control law of <see cref="HallSineDrive{TBoard}"/>.</summary>
internal struct HallSineLaw<TBoard> : IControlLaw<HallSineTuning>
    where TBoard : struct, IDriveBoard, IHallSensors, ICaptureTimer
{
    private SharedBoard<TBoard, HallSineSettings> _board;

    // The current interrupt's state.
    private HallTracker _halls;
    private bool _yielded;
    private Angle _frame;
    private uint _legs;
    private Uvw _firstDuties;
    private bool _firstDutiesReady;

    // The speed interrupt's state.
    private Conduction _conduction;
    private VoltageShaper _shaper;
    private HallSpeedMeter _meter;
    private HallSineLoops _loops;
    private VoltageWindow _window;
    private RotationWatch _watch;
    private PulsationWatch _wires;
    private int _frameStep;
    private int _edgesSeen;
    private LowPassFilter _linkFilter;
    private int _turningPeriods;
    private bool _wasTurning;

    private enum Conduction
    {
        None,
        Block,
        Sine,
    }

    private readonly ref TBoard Board
    {
        [MethodImpl(AggressiveInlining)]
        get => ref _board.Sensors;
    }

    public void Attach(SharedBoard<TBoard, HallSineSettings> board) => _board = board;

    public readonly bool Supports(ControlMode mode) => mode is ControlMode.Speed or ControlMode.Current or ControlMode.Voltage;

    public void Begin(in HallSineTuning tuning, CurrentContext context)
    {
        _legs = 0;
        _firstDutiesReady = false;
    }

    [MethodImpl(AggressiveInlining)]
    public BridgeOrder Control(in HallSineTuning tuning, CurrentContext context, Uvw currents)
    {
        bool isBusy = FollowHalls(tuning, context, isRunning: true, out Angle angle);
        _frame = _frameStep == 0 ? angle : _frame + new Angle((uint)_frameStep);
        if (isBusy || context.StageBefore != RunStage.Controlling)
        {
            return BridgeOrder.Hold;
        }

        if (_conduction != Conduction.Sine)
        {
            float duty = _shaper.BlockDuty;
            Commutate(tuning, angle, context.ElectricalSpeed, duty);
            duty = MathF.Abs(duty);
            return BridgeOrder.Commutated(_legs, duty, duty, duty);
        }

        if (_firstDutiesReady)
        {
            _firstDutiesReady = false;
            _legs = CommutationTable.PackAll(LegMode.Pwm);
            return BridgeOrder.Commutated(_legs, _firstDuties.U, _firstDuties.V, _firstDuties.W);
        }

        var rotor = Rotation.Of(tuning.Output.Delay.Advance(_frame, context.ElectricalSpeed));
        Uvw expected = Clarke.InverseAmplitudeInvariant(Park.Inverse(new(_shaper.CurrentD, _shaper.Current), rotor));
        Uvw duties = tuning.Output.Modulator.Modulate(Park.Inverse(new(_shaper.D, _shaper.Q), rotor), context.BusVoltage, expected);
        uint legs = _legs;
        if (legs != CommutationTable.PackAll(LegMode.Pwm))
        {
            // The legs change in the next period. Until then, a bridge in 120° conduction must keep its own duty.
            _firstDuties = duties;
            _firstDutiesReady = true;
            if (legs != 0)
            {
                return BridgeOrder.Hold;
            }
        }

        return BridgeOrder.Commutated(legs, duties.U, duties.V, duties.W);
    }

    [MethodImpl(AggressiveInlining)]
    public void Track(in HallSineTuning tuning, CurrentContext context)
    {
        // Just after power-up, the Halls have not yet shown whether the rotor turns.
        context.Signals.MustWait = _halls.Edges < 2 && _halls.Elapsed <= tuning.PowerUpPeriods;
        FollowHalls(tuning, context, isRunning: false, out _);
    }

    [MethodImpl(AggressiveInlining)]
    public void Regulate(in HallSineTuning tuning, SpeedContext context)
    {
        float speed = MeasureSpeed(tuning, context);
        float bus = context.BusVoltage;
        float link = context.LinkCurrent;
        float filtered = context.Signals.CurrentQ = _linkFilter.Step(tuning.LinkFilterGain, link);
        ControlMode mode = context.ReadReference(out float value);
        if (_conduction == Conduction.None)
        {
            _window.Idle(bus);
        }
        else if (!_loops.Synchronous.IsOn)
        {
            _window.Learn(tuning, _loops.Voltage, link, bus);
        }

        _window.Place(tuning, VoltageShaper.BackEmf(tuning, speed, _loops.ModelSpeed), bus, _shaper.Ceiling(tuning, speed, bus));
        MeasureLag(context.Signals);
        bool isSteadySine = _conduction == Conduction.Sine && _meter.IsSteady && _turningPeriods >= tuning.ChangeOverPeriods;
        _loops.Step(tuning, ref _window, context.Signals, mode, value, _shaper.Current, isSteadySine);
        Faults fault = _watch.Step(tuning, _loops, _halls.Steps, speed);
        if (MathF.Abs(filtered) > tuning.LinkTrip)
        {
            context.Trip(Faults.OverCurrent, filtered, tuning.LinkTrip);
        }
        else if (fault == Faults.Stall)
        {
            context.Drive.TripOnStall();
        }
        else if (fault == Faults.Hall)
        {
            context.Trip(fault, Board.ReadHallCode(), 0f);
        }
        else if (_wires.Step(tuning, context.Signals, _shaper.Magnitude))
        {
            context.Trip(Faults.OpenPhase, 0f, PulsationWatch.TestShare * tuning.MaxCurrent);
        }

        Publish(tuning, ref context.Signals, speed, bus);
    }

    [MethodImpl(NoInlining)]
    public void Idle(in HallSineTuning tuning, SpeedContext context)
    {
        float speed = MeasureSpeed(tuning, context);
        _loops.Idle(tuning, speed);
        _window.Idle(context.BusVoltage);
        _watch = new(_halls.Steps);
        _linkFilter = default;
        _wires = default;
        context.Signals.CurrentQ = 0f;

        // A rotor that is already turning has no start to sit out.
        _turningPeriods = tuning.ChangeOverPeriods == int.MaxValue ? 0 : tuning.ChangeOverPeriods;
        Publish(tuning, ref context.Signals, speed, context.BusVoltage);
    }

    /// <summary>Moves the angle on, and returns whether this period has already done a long job.</summary>
    /// <remarks>
    /// No period does two. A command or a change of stage goes first, then a Hall edge, and then new duties. Each can wait a period: an
    /// edge keeps its date, and the bridge its duties. A stream of commands gets only every other period.
    /// </remarks>
    [MethodImpl(AggressiveInlining)]
    private bool FollowHalls(in HallSineTuning tuning, CurrentContext context, bool isRunning, out Angle angle)
    {
        bool isBusy = _yielded = context.TookPost && !_yielded;
        if (_halls.Sample(Board.ReadHallCode(), tuning.Meter.SettlingPeriods) && !isBusy && context.StageBefore == context.Drive.Stage)
        {
            JudgeHalls(tuning, context.Drive, isRunning);
            isBusy = true;
        }

        angle = _halls.Interpolate(_meter.Step);
        context.ReportAngle(angle);
        return isBusy;
    }

    // While the law is not running, the start-up sequence leaves time for only half of this in a period.
    [MethodImpl(NoInlining)]
    private void JudgeHalls(in HallSineTuning tuning, Drive drive, bool isRunning)
    {
        if (!_halls.HasEdge)
        {
            int code = Board.ReadHallCode();
            if (!_halls.Decode(tuning.Halls, code) && drive.Manager.State == DriveState.Run)
            {
                drive.TripFromCurrent(new(Faults.Hall, code));
                return;
            }

            if (!isRunning || !_halls.HasEdge)
            {
                return;
            }
        }

        _halls.Record(tuning.Halls, Board.ReadLastEdgeTime(), _meter.Step);
    }

    [MethodImpl(AggressiveInlining)]
    private void Commutate(in HallSineTuning tuning, Angle angle, float electricalSpeed, float duty)
    {
        int sector = CommutationTable.SectorOf(_meter.Step == 0 ? angle : tuning.Output.Delay.Advance(angle, electricalSpeed));
        _legs = _conduction == Conduction.None ? 0 : (duty < 0f ? tuning.Backward : tuning.Forward).PackedIn(sector);
        _firstDutiesReady = false;
    }

    [MethodImpl(AggressiveInlining)]
    private float MeasureSpeed(in HallSineTuning tuning, SpeedContext context)
    {
        float speed = _meter.Measure(tuning.Meter, _halls);
        context.ReportSpeed(speed, tuning.PolePairs);
        return speed;
    }

    // Just after an edge, the Halls' angle is at its best. A pair that the current interrupt has torn is taken again next time.
    private void MeasureLag(in Signals signals)
    {
        int edges = Volatile.Read(in _halls.Edges);
        Angle frame = _frame;
        Volatile.ReadBarrier();
        Angle lag = frame - signals.Angle;
        Volatile.ReadBarrier();
        if (edges != _edgesSeen && frame == _frame)
        {
            (_edgesSeen, _loops.Synchronous.Lag) = (edges, lag.Radians);
        }
    }

    private void Publish(in HallSineTuning tuning, ref Signals signals, float speed, float bus)
    {
        ref readonly SynchronousLoop synchronous = ref _loops.Synchronous;
        if (synchronous.IsOn)
        {
            Dq current = tuning.Line.At(tuning.Line.CurrentQFor(synchronous.Torque)) + new Dq(_wires.TestCurrent, 0f);
            _shaper.Force(tuning, current, synchronous.FrameSpeed, synchronous.Stiffening, bus);
        }
        else
        {
            _shaper.Shape(tuning, _loops.Voltage, speed, _loops.ModelSpeed, bus, _wires.TestCurrent);
        }

        _frameStep = (int)(synchronous.FrameSpeed * tuning.Synchronous.RawPerSpeed);
        bool resting = speed == 0f && (_loops.Reference == 0f || _wasTurning);
        _wasTurning = speed != 0f;
        _turningPeriods = resting ? 0 : _turningPeriods + (_turningPeriods < int.MaxValue - 1 ? 1 : 0);
        bool sine = (_meter.IsSteady || tuning.Line.Lean > 0f) && _turningPeriods >= tuning.ChangeOverPeriods;
        _conduction = _loops.Coasts ? Conduction.None : sine ? Conduction.Sine : Conduction.Block;

        signals.LinkShare = FloatMath.Max(1.5f * _shaper.Magnitude / bus, sine ? 0f : MathF.Abs(_shaper.BlockDuty));
        signals.IsSinusoidal = _conduction == Conduction.Sine;

        signals.SpeedReference = _loops.Mode == ControlMode.Speed ? _loops.Reference : 0f;
        signals.ReferenceQ = _loops.Mode == ControlMode.Current ? _loops.Reference : 0f;
        signals.Limits = _loops.Limits;
        signals.VoltageD = _shaper.D;
        signals.VoltageQ = _shaper.Q;
    }
}
