using MotorControl.Estimation;
using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Motion;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>Vector control of a permanent-magnet motor on an incremental encoder, in torque, speed or position mode.</summary>
/// <remarks>
/// It follows Renesas application note R01AN3789. The encoder is tracked in every state, so the angle is found only once.
/// </remarks>
/// <typeparam name="TBoard">The hardware.</typeparam>
public sealed class EncoderFocDrive<TBoard> : Drive<TBoard, EncoderFocSettings>
    where TBoard : struct, IDriveBoard, IPhaseCurrentSensor, IEncoder, ICaptureTimer, IHallSensors
{
    // The current interrupt's state.
    private PhaseCurrentMeter _meter;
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
    private Angle _offset;
    private bool _isAligned;
    private int _turn;

    /// <summary>Creates the drive, stopped and with the outputs off. The shaft's position now is position zero.</summary>
    /// <param name="board">The hardware, already initialised.</param>
    /// <param name="settings">The settings.</param>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public EncoderFocDrive(TBoard board, in EncoderFocSettings settings)
        : base(
            board,
            settings,
            BoardFacts.WithPhaseCurrents(ref board),
            new EncoderFocTuning(board.CaptureFrequency, board.CaptureMask),
            new EncoderFocTuning(board.CaptureFrequency, board.CaptureMask))
    {
        _meter = new(Board.CurrentScale);
        _rotor = _shaft = new(Board.ReadEncoderCount());
        _positionLoop = new(Tuning.JerkWindow > 0 ? new JerkLimitedProfile(Tuning.JerkWindow) : null);
    }

    /// <summary>Gets the gains in use.</summary>
    public EncoderFocGains Gains => new(Tuning.Vector.Gains, Tuning.Position.Gain, Tuning.Position.Ipd, Tuning.ObserverBandwidth);

    /// <summary>Gets the shaft's mechanical position at the last speed interrupt. Read it from the context that gives commands.</summary>
    public Travel Position
    {
        get
        {
            // A speed interrupt between the loads could pair a new turn with an old count, but it cannot do so twice running.
            Travel first = ReadPosition();
            Travel second = ReadPosition();
            return first.Raw == second.Raw ? first : ReadPosition();
        }
    }

    private protected override bool IsBooting => !_isAligned;

    private protected override bool IsReadyForPower => _isAligned || (!Tuning.HasHalls && _pullIn.IsAtRest(Tuning.PullIn));

    private protected override bool IsAboveBaseSpeed => Tuning.Vector.Torque.IsAboveBaseSpeed(Signals);

    private protected override bool ShortsOnFault => Tuning.Vector.Torque.ShortsOnFault;

    private EncoderFocTuning Tuning
    {
        [MethodImpl(AggressiveInlining)]
        get => Unsafe.As<EncoderFocTuning>(ActiveTuning);
    }

    /// <inheritdoc/>
    public override bool Supports(ControlMode mode) => mode is ControlMode.Speed or ControlMode.Torque or ControlMode.Position;

    /// <inheritdoc/>
    public override void OnCurrentInterrupt()
    {
        EncoderFocTuning tuning = Tuning;
        _rotor.Step(tuning.Encoder, Board.ReadEncoderCount());
        Angle angle = _rotor.ElectricalAngle(tuning.Encoder);
        float speed = Signals.ElectricalSpeed;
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

        Signals.Angle = angle;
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

        ref readonly VectorTuning vector = ref tuning.Vector;
        var reference = new Dq(Signals.ReferenceD, Signals.ReferenceQ);
        Dq current = Park.Forward(Clarke.AmplitudeInvariant(phases), Rotation.Of(angle));
        Dq voltage = _regulator.Step(vector.Current, reference, current, speed, vector.Output.Modulator.MaxVoltage(bus));
        Signals.Publish(current, voltage);
        Uvw duties = vector.Output.Duties(voltage, angle, speed, bus, reference);
        Board.SetDuties(duties.U, duties.V, duties.W);
    }

    /// <inheritdoc/>
    public override void OnSpeedInterrupt()
    {
        EncoderFocTuning tuning = Tuning;
        int moved = _shaft.Step(tuning.Encoder, Board.ReadEncoderCount());
        float measured = _speedMeter.Step(tuning.SpeedMeter, moved, Board.ReadLastEdgeTime(), Board.ReadCaptureTimer());
        float observed = _observer.Step(tuning.Observer, _speedLoop.Stage.Torque, _speedMeter.TravelSpeed);
        float speed = tuning.UsesObserver ? observed : measured;
        Signals.Speed = speed;
        Signals.ElectricalSpeed = speed * tuning.Vector.PolePairs;
        if (!BeginSpeedPeriod() || !CheckSpeed(speed))
        {
            Idle(tuning);
        }
        else if (_isAligned)
        {
            Regulate(tuning, moved);
        }
        else
        {
            PullIn(tuning);
        }
    }

    private protected override bool Calibrate(bool first, out FaultReport fault) =>
        _meter.Calibrate(Board.ReadPhaseCurrents(), first, Tuning, out fault);

    private protected override bool GuardCurrent(out float line) => GuardPhases(_meter, Board.ReadPhaseCurrents(), out line);

    private protected override void CheckAgainstMotion(DriveTuning next, ref SettingCheck check)
    {
        if (Stage != Stage.Off && IsAboveBaseSpeed)
        {
            Unsafe.As<EncoderFocTuning>(next).Vector.Torque.RequireWeakening(ref check);
        }
    }

    private protected override void BeginControl()
    {
        _regulator = default;
        Signals.Publish(default, new Dq(0f, Signals.ElectricalSpeed * Tuning.Vector.Current.FluxLinkage));
    }

    [MethodImpl(NoInlining)]
    private Travel ReadPosition()
    {
        ReadAfresh();
        return _shaft.Position(Tuning.Encoder);
    }

    [MethodImpl(NoInlining)]
    private void Idle(EncoderFocTuning tuning)
    {
        CheckSpeedWhileStarting(Signals.Speed);
        _speedLoop.Idle(tuning.Vector, ref Signals);
        _positionLoop.Leave();
        _backEmf = default;
        Angle encoder = _shaft.ElectricalAngle(tuning.Encoder);
        if (!tuning.HasHalls)
        {
            _pullIn.Watch(tuning.PullIn, encoder);
        }
        else if (_isAligned)
        {
            _isAligned = FollowHalls(tuning);
        }
        else
        {
            uint edge = _hallEdges.Edge;
            Volatile.Write(ref _isAligned, _hallAlignment.TryBegin(tuning.Halls, edge, encoder, ref _offset));
            if (!_isAligned && Stage == Stage.Bootstrap)
            {
                TripFromSpeed(Faults.Hall, HallEdgeLatch.NewCodeOf(edge), 0f);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private bool FollowHalls(EncoderFocTuning tuning)
    {
        uint edge = _hallEdges.Edge;
        if (!_hallAlignment.IsNew(edge)
            || _hallAlignment.TryFollow(tuning.HallEdges, edge, Signals.ElectricalSpeed * tuning.HallLateness, ref _offset))
        {
            return true;
        }

        if (Manager.State == DriveState.Run)
        {
            TripFromSpeed(Faults.Hall, HallEdgeLatch.NewCodeOf(edge), 0f);
        }

        return false;
    }

    [MethodImpl(NoInlining)]
    private void PullIn(EncoderFocTuning tuning)
    {
        PullInAlignment.Outcome outcome = _pullIn.Step(
            tuning.PullIn, _shaft.ElectricalAngle(tuning.Encoder), _speedMeter.Speed * tuning.Vector.PolePairs);
        Signals.ReferenceD = _pullIn.Current;
        TimeBoot(isTrying: true);
        if (outcome == PullInAlignment.Outcome.Failed)
        {
            TripFromSpeed(Faults.Alignment, _pullIn.Moved, 0.25f * FloatMath.TwoPi);
        }
        else if (outcome == PullInAlignment.Outcome.Done)
        {
            _offset = _pullIn.Offset;
            Volatile.Write(ref _isAligned, true);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Regulate(EncoderFocTuning tuning, int counts)
    {
        ControlMode mode = ReadReference(out float value);
        int turn = ++_turn & (EncoderFocTuning.CheckEvery - 1);
        if (!Check(tuning, turn, mode))
        {
            // A lost encoder looks like any of these faults. The angle is forgotten now, since a reset may come before the next period.
            _isAligned = false;
            return;
        }

        ActiveLimits limits = ActiveLimits.None;
        float torque;
        _speedLoop.Stage.FindLimits(tuning.Vector.Torque, Signals);
        if (mode == ControlMode.Position)
        {
            float moved = counts * tuning.Encoder.RadiansPerCount;
            _positionLoop.Interpolate(tuning.Position, moved);
            StepProfile(tuning, turn & (PositionTuning.PeriodsPerStep - 1));
            limits = _positionLoop.WaitedSteps != 0 ? ActiveLimits.FollowingError : limits;
            torque = _positionLoop.Regulate(tuning.Position, tuning.Vector, ref _speedLoop, ref Signals, moved);
        }
        else
        {
            _positionLoop.Leave();
            torque = mode == ControlMode.Speed
                ? _speedLoop.FollowSpeed(tuning.Vector, ref Signals, value, ref limits)
                : _speedLoop.FollowTorque(tuning.Vector, ref Signals, value, ref limits);
        }

        _speedLoop.Apply(tuning.Vector, ref Signals, torque, limits);
    }

    [MethodImpl(AggressiveInlining)]
    private void StepProfile(EncoderFocTuning tuning, int turn)
    {
        if (turn == 0)
        {
            _positionLoop.Aim(tuning.Position, ReadPositionReference());
        }
        else if (turn == 1)
        {
            if (!_positionLoop.Advance(tuning.Position))
            {
                _positionLoop.Restart(tuning.Position, _shaft.RawPosition(tuning.Encoder), Signals.Speed, _speedLoop.Regulator.Integral);
            }
        }
        else if (turn == 2)
        {
            _positionLoop.Compare(tuning.Position, _shaft.RawPosition(tuning.Encoder), Signals.Limits);
        }
        else
        {
            // Speed mode, should it come next, goes on from here.
            _speedLoop.Ramp.Value = Signals.Speed;
        }
    }

    // The checks share the turn in which the profile has nothing to do, so that no one interrupt pays for everything.
    [MethodImpl(AggressiveInlining)]
    private bool Check(EncoderFocTuning tuning, int turn, ControlMode mode)
    {
        if ((turn & 3) != 3)
        {
            _backEmf.Remember(Signals);
            return true;
        }

        if ((turn & 4) == 0)
        {
            int evidence = _backEmf.Step(tuning.Vector.Torque.Motor, Signals, tuning.Vector.PerSpeedPeriod, tuning.VoltageDoubt);
            return evidence < tuning.BackEmfLimit
                || Fail(Faults.Encoder, _backEmf.Found, Signals.ElectricalSpeed * tuning.Vector.Current.FluxLinkage);
        }

        if ((turn & 8) == 0)
        {
            return _positionLoop.WaitedSteps >= tuning.Position.FollowingErrorSteps
                ? Fail(Faults.FollowingError, _positionLoop.Error, tuning.Position.MaxLead)
                : !tuning.HasHalls || FollowHalls(tuning);
        }

        return _speedLoop.Watch(tuning.Vector, Signals, watchesStall: mode != ControlMode.Torque, EncoderFocTuning.CheckEvery)
            || Fail(Faults.Stall, tuning.Protection.StallTime, tuning.Protection.StallTime);
    }

    [MethodImpl(AggressiveInlining)]
    private bool Fail(Faults kind, float value, float limit)
    {
        TripFromSpeed(kind, value, limit);
        return false;
    }
}
