using MotorControl.Estimation;
using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Motion;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>The control law of <see cref="EncoderFocDrive{TBoard}"/>.</summary>
internal struct EncoderFocLaw<TBoard> : IControlLaw<EncoderFocTuning>
    where TBoard : struct, IDriveBoard, IEncoder, ICaptureTimer, IHallSensors
{
    private SharedBoard<TBoard, EncoderFocSettings> _board;

    // The current interrupt's state.
    private CurrentRegulator _regulator;
    private EncoderTracker _rotor;
    private HallEdgeLatch _hallEdges;

    // The speed interrupt's state. It has a tracker of its own, so that no 64-bit position is shared between interrupts.
    private EncoderTracker _shaft;
    private EncoderSpeedMeter _speedMeter;
    private SpeedObserver _observer;
    private SpeedLoop _speedLoop;
    private PositionLoop _positionLoop;
    private PullInAlignment _pullIn;
    private HallAlignment _hallAlignment;
    private BackEmfMonitor _backEmf;
    private BrokenWireWatch _wires;
    private Angle _offset;
    private bool _isAligned;

    private readonly ref TBoard Board
    {
        [MethodImpl(AggressiveInlining)]
        get => ref _board.Sensors;
    }

    public void Attach(SharedBoard<TBoard, EncoderFocSettings> board, in EncoderFocTuning tuning)
    {
        _board = board;
        _rotor = _shaft = new(Board.ReadEncoderCount());
        _hallEdges = new();
        _positionLoop = new(tuning.JerkWindow > 0 ? new JerkLimitedProfile(tuning.JerkWindow) : null);
    }

    public readonly Travel Position(in EncoderFocTuning tuning) => _shaft.Position(tuning.Encoder);

    public readonly bool Supports(ControlMode mode) => mode is ControlMode.Speed or ControlMode.Torque or ControlMode.Position;

    public void Begin(in EncoderFocTuning tuning, CurrentContext context)
    {
        _regulator = default;
        context.Report(default, new Dq(0f, context.ElectricalSpeed * tuning.Vector.Current.FluxLinkage));
    }

    [MethodImpl(AggressiveInlining)]
    public BridgeOrder Control(in EncoderFocTuning tuning, CurrentContext context, Uvw currents)
    {
        Angle angle = ReadAngle(tuning, context, out float speed);
        ref readonly VectorTuning vector = ref tuning.Vector;
        Dq reference = context.CurrentReference;
        Dq current = Park.Forward(Clarke.AmplitudeInvariant(currents), Rotation.Of(angle));
        float maxVoltage = vector.Output.MaxVoltage(context.BusVoltage);
        Dq voltage = _regulator.Step(vector.Current, reference, current, speed, maxVoltage, tuning.KeepsField);
        context.Report(current, voltage);
        return vector.Output.Apply(voltage, angle, speed, context.BusVoltage, reference);
    }

    [MethodImpl(AggressiveInlining)]
    public void Track(in EncoderFocTuning tuning, CurrentContext context) => ReadAngle(tuning, context, out _);

    [MethodImpl(AggressiveInlining)]
    public void Regulate(in EncoderFocTuning tuning, SpeedContext context)
    {
        if (!MeasureSpeed(tuning, context, out int moved))
        {
            return;
        }

        if (_isAligned)
        {
            FollowReference(tuning, context, moved);
        }
        else
        {
            PullIn(tuning, context);
        }
    }

    [MethodImpl(NoInlining)]
    public void Idle(in EncoderFocTuning tuning, SpeedContext context)
    {
        MeasureSpeed(tuning, context, out _);
        _speedLoop.Idle(tuning.Vector, ref context.Signals);
        _positionLoop.Leave();
        _backEmf = default;
        _wires = default;
        Angle encoder = _shaft.ElectricalAngle(tuning.Encoder);
        if (!tuning.HasHalls)
        {
            _pullIn.Watch(tuning.PullIn, encoder);
        }
        else if (_isAligned)
        {
            _isAligned = FollowHalls(tuning, context);
        }
        else
        {
            uint edge = _hallEdges.Edge;
            Volatile.Write(ref _isAligned, _hallAlignment.TryBegin(tuning.Halls, edge, encoder, ref _offset));
            if (!_isAligned && context.Drive.Stage == RunStage.Bootstrap)
            {
                context.Trip(Faults.Hall, HallEdgeLatch.NewCodeOf(edge), 0f);
            }
        }

        context.HoldStart(!_isAligned && (tuning.HasHalls || !_pullIn.IsAtRest(tuning.PullIn)));
        context.ReportStart(!_isAligned);
    }

    /// <summary>Returns the frame's angle and speed: the rotor's once aligned, and until then those of the aligning current.</summary>
    [MethodImpl(AggressiveInlining)]
    private Angle ReadAngle(in EncoderFocTuning tuning, CurrentContext context, out float speed)
    {
        _rotor.Step(tuning.Encoder, Board.ReadEncoderCount());
        Angle angle = _rotor.ElectricalAngle(tuning.Encoder);
        speed = context.ElectricalSpeed;
        _hallEdges.Step(Board.ReadHallCode(), angle);
        if (_isAligned)
        {
            angle += _offset;
        }
        else
        {
            angle = _pullIn.Vector;
            speed = 0f;
        }

        context.ReportAngle(angle);
        return angle;
    }

    /// <summary>Reports the speed, and returns whether it is within the trip.</summary>
    [MethodImpl(AggressiveInlining)]
    private bool MeasureSpeed(in EncoderFocTuning tuning, SpeedContext context, out int moved)
    {
        moved = _shaft.Step(tuning.Encoder, Board.ReadEncoderCount());
        float measured = _speedMeter.Step(tuning.SpeedMeter, moved, Board.ReadLastEdgeTime(), Board.ReadCaptureTimer());
        float observed = _observer.Step(tuning.Observer, _speedLoop.Limiter.Torque, _speedMeter.TravelSpeed);
        return context.ReportSpeed(tuning.UsesObserver ? observed : measured, tuning.Vector.PolePairs);
    }

    [MethodImpl(AggressiveInlining)]
    private bool FollowHalls(in EncoderFocTuning tuning, SpeedContext context)
    {
        uint edge = _hallEdges.Edge;
        if (!_hallAlignment.IsNew(edge)
            || _hallAlignment.TryFollow(tuning.HallEdges, edge, context.Signals.ElectricalSpeed * tuning.HallLateness, ref _offset))
        {
            return true;
        }

        if (context.Drive.Manager.State == DriveState.Run)
        {
            context.Trip(Faults.Hall, HallEdgeLatch.NewCodeOf(edge), 0f);
        }

        return false;
    }

    [MethodImpl(NoInlining)]
    private void PullIn(in EncoderFocTuning tuning, SpeedContext context)
    {
        PullInAlignment.Outcome outcome = _pullIn.Step(
            tuning.PullIn, _shaft.ElectricalAngle(tuning.Encoder), _speedMeter.Speed * tuning.Vector.PolePairs);
        context.Signals.ReferenceD = _pullIn.Current;
        if (outcome == PullInAlignment.Outcome.Failed)
        {
            context.Trip(Faults.Alignment, _pullIn.Moved, _pullIn.Due);
        }
        else if (outcome == PullInAlignment.Outcome.Done)
        {
            _offset = _pullIn.Offset;
            Volatile.Write(ref _isAligned, true);
        }

        context.ReportStart(!_isAligned);
    }

    [MethodImpl(AggressiveInlining)]
    private void FollowReference(in EncoderFocTuning tuning, SpeedContext context, int counts)
    {
        ref Signals signals = ref context.Signals;
        ControlMode mode = context.ReadReference(out float value);
        var turn = new SlowSchedule(context.Drive.SpeedReports);
        if (!Check(tuning, context, turn, mode))
        {
            // A lost encoder looks like any of these faults. The angle is forgotten now, since a reset may come before the next period.
            _isAligned = false;
            signals.IsStarting = true;
            return;
        }

        ActiveLimits limits = ActiveLimits.None;
        float torque;
        _speedLoop.Limiter.FindLimits(tuning.Vector.Torque, signals);
        if (mode == ControlMode.Position)
        {
            float moved = counts * tuning.Encoder.RadiansPerCount;
            _positionLoop.Interpolate(tuning.Position, moved);
            StepProfile(tuning, context, turn.Profile);
            limits = _positionLoop.WaitedSteps != 0 ? ActiveLimits.FollowingError : limits;
            torque = _positionLoop.Regulate(tuning.Position, tuning.Vector, ref _speedLoop, ref signals, moved);
        }
        else
        {
            _positionLoop.Leave();
            torque = mode == ControlMode.Speed
                ? _speedLoop.FollowSpeed(tuning.Vector, ref signals, value, ref limits)
                : _speedLoop.FollowTorque(tuning.Vector, ref signals, value, ref limits);
        }

        _speedLoop.Apply(tuning.Vector, ref signals, torque, limits);
    }

    [MethodImpl(AggressiveInlining)]
    private void StepProfile(in EncoderFocTuning tuning, SpeedContext context, ProfileJob job)
    {
        if (job == ProfileJob.Aim)
        {
            _positionLoop.Aim(tuning.Position, context.Drive.ReadPositionReference());
        }
        else if (job == ProfileJob.Advance)
        {
            if (!_positionLoop.Advance(tuning.Position))
            {
                _positionLoop.Restart(
                    tuning.Position, _shaft.RawPosition(tuning.Encoder), context.Signals.Speed, _speedLoop.Regulator.Integral);
            }
        }
        else if (job == ProfileJob.Compare)
        {
            _positionLoop.Compare(tuning.Position, _shaft.RawPosition(tuning.Encoder), context.Signals.Limits);
        }
        else
        {
            // Speed mode, should it come next, goes on from here.
            _speedLoop.Ramp.Value = context.Signals.Speed;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private bool Check(in EncoderFocTuning tuning, SpeedContext context, SlowSchedule turn, ControlMode mode)
    {
        ref readonly Signals signals = ref context.Signals;
        if (turn.Profile != ProfileJob.None)
        {
            _backEmf.Remember(signals);
            return (turn.Profile != ProfileJob.Aim && mode == ControlMode.Position) || CheckWires(tuning, context);
        }

        if (turn.ChecksBackEmf)
        {
            int evidence = _backEmf.Step(tuning.BackEmf, tuning.Vector.Torque.Motor, signals, tuning.Vector.PerSpeedPeriod);
            return evidence < tuning.BackEmf.Limit || FailOnBackEmf(tuning, context);
        }

        if (turn.ChecksPosition)
        {
            return _positionLoop.WaitedSteps >= tuning.Position.FollowingErrorSteps
                ? Fail(context, Faults.FollowingError, _positionLoop.Error, tuning.Position.MaxLead)
                : !tuning.HasHalls || FollowHalls(tuning, context);
        }

        if (_speedLoop.Watch(tuning.Vector, signals, watchesStall: mode != ControlMode.Torque, SlowSchedule.Length))
        {
            return CheckWires(tuning, context);
        }

        context.Drive.TripOnStall();
        return false;
    }

    [MethodImpl(AggressiveInlining)]
    private bool CheckWires(in EncoderFocTuning tuning, SpeedContext context) =>
        _wires.Step(context.Signals, tuning.SilentCurrent) < BrokenWireWatch.Proof || FailOnWire(tuning, context);

    // The voltage that is wasted on a broken wire looks like a wrong back-EMF too.
    [MethodImpl(NoInlining)]
    private readonly bool FailOnBackEmf(in EncoderFocTuning tuning, SpeedContext context) => _wires.Evidence >= BrokenWireWatch.Suspicion
        ? FailOnWire(tuning, context)
        : Fail(context, Faults.Encoder, _backEmf.Found, context.Signals.ElectricalSpeed * tuning.Vector.Current.FluxLinkage);

    [MethodImpl(NoInlining)]
    private static bool FailOnWire(in EncoderFocTuning tuning, SpeedContext context) =>
        Fail(context, Faults.OpenPhase, 0f, BrokenWireWatch.Least(context.Signals, tuning.SilentCurrent));

    [MethodImpl(AggressiveInlining)]
    private static bool Fail(SpeedContext context, Faults kind, float value, float limit)
    {
        context.Trip(kind, value, limit);
        return false;
    }
}
