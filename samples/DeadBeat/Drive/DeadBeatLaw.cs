using MotorControl.Drives;
using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Modulation;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Samples.DeadBeat;

/// <summary>Brings a magnet motor's current to its reference in two periods, under a PI speed loop.</summary>
/// <typeparam name="TSensor">The rotor sensor. One that is not absolute is aligned at every start.</typeparam>
/// <param name="sensor">The sensor.</param>
public struct DeadBeatLaw<TSensor>(TSensor sensor) : IControlLaw<DeadBeatTuning>
    where TSensor : struct, IRotorSensor
{
    // Written by the current interrupt.
#pragma warning disable IDE0044 // A readonly sensor would be copied for each reading, and lose its state.
    private TSensor _sensor = sensor;
#pragma warning restore IDE0044
    private RotorReading _reading;
    private LowPassFilter _speed;
    private Angle _zero, _turned;
    private Dq _applied;
    private int _pullLeft;

    // Written by the speed interrupt.
    private Angle _turnedBefore;
    private Travel _position;
    private Ramp _ramp;
    private PiRegulator _speedLoop;

    /// <inheritdoc/>
    public readonly bool Supports(ControlMode mode) => mode is ControlMode.Speed or ControlMode.Torque;

    /// <inheritdoc/>
    public void Begin(in DeadBeatTuning tuning, CurrentContext context)
    {
        _applied = Holding(tuning, default, context.ElectricalSpeed);
        _pullLeft = _sensor.IsRotorAbsolute ? 0 : 2 * tuning.PullPeriods;
    }

    #region doc:dead-beat-control
    /// <inheritdoc/>
    public BridgeOrder Control(in DeadBeatTuning tuning, CurrentContext context, Uvw currents)
    {
        Angle angle = ReadAngle(tuning, context);
        if (!_reading.IsValid)
        {
            context.Trip(new(Faults.Encoder));
            return default;
        }

        if (_pullLeft > 0)
        {
            return Pull(tuning, context, Clarke.AmplitudeInvariant(currents));
        }

        // The last voltage acts during this period, and the new one during the next.
        float speed = context.ElectricalSpeed, bus = context.BusVoltage;
        Dq current = Park.Forward(Clarke.AmplitudeInvariant(currents), Rotation.Of(angle));
        Dq surplus = _applied - Holding(tuning, current, speed);
        Dq next = current + new Dq(surplus.D / tuning.Gain.D, surplus.Q / tuning.Gain.Q);
        Dq error = context.CurrentReference - next;
        Dq wanted = Holding(tuning, next, speed) + new Dq(tuning.Gain.D * error.D, tuning.Gain.Q * error.Q);
        _applied = VoltageLimit.Circular(wanted, tuning.Output.MaxVoltage(bus));
        context.Report(current, _applied);
        return tuning.Output.Apply(_applied, angle, speed, bus, next);
    }

    /// <inheritdoc/>
    public void Track(in DeadBeatTuning tuning, CurrentContext context) => ReadAngle(tuning, context);
    #endregion

    #region doc:dead-beat-regulate
    /// <inheritdoc/>
    public void Regulate(in DeadBeatTuning tuning, SpeedContext context)
    {
        float speed = Measure(tuning, context), limit = tuning.MaxCurrent, top = tuning.Motor.MaxSpeed;
        context.ReportStart(_pullLeft > 0);
        if (_pullLeft > 0)
        {
            return;
        }

        bool followsSpeed = context.ReadReference(out float value) == ControlMode.Speed;
        _ramp.Value = followsSpeed ? _ramp.Step(FloatMath.Clamp(value, -top, top), tuning.RampStep) : speed;
        float current = followsSpeed
            ? _speedLoop.Step(tuning.SpeedLoop, _ramp.Value - speed, -limit, limit)
            : _speedLoop.Integral = FloatMath.Clamp(value / tuning.Motor.TorqueConstant, -limit, limit);
        bool isAtLimit = MathF.Abs(current) >= limit;
        context.Command(new(0f, current), _ramp.Value, isAtLimit ? ActiveLimits.Current : ActiveLimits.None);
        context.WatchStall(followsSpeed && isAtLimit);
    }

    /// <inheritdoc/>
    public void Idle(in DeadBeatTuning tuning, SpeedContext context)
    {
        float speed = Measure(tuning, context);
        (_ramp.Value, _speedLoop) = (speed, default);
        context.ReportStart(!_sensor.IsRotorAbsolute);
        context.HoldStart(!_sensor.IsRotorAbsolute && MathF.Abs(speed) > 0.01f * tuning.Motor.MaxSpeed);
    }
    #endregion

    // The voltage that keeps a current as it is.
    private static Dq Holding(in DeadBeatTuning tuning, Dq current, float speed) => new(
        (tuning.Motor.Resistance * current.D) - (speed * tuning.Motor.InductanceQ * current.Q),
        (tuning.Motor.Resistance * current.Q) + (speed * ((tuning.Motor.InductanceD * current.D) + tuning.Motor.FluxLinkage)));

    private Angle ReadAngle(in DeadBeatTuning tuning, CurrentContext context)
    {
        RotorReading now = _sensor.ReadRotor();
        var step = new Angle(now.IsValid && _reading.IsValid ? now.Angle - _reading.Angle : 0);
        (_reading, _turned) = (now, _turned + step);
        _speed.Step(tuning.SpeedFilter, step.Radians * tuning.SampleRate);
        Angle angle = FromZero(tuning, _sensor.IsRotorAbsolute ? tuning.RotorZero : _zero);
        angle += Angle.FromRadians(context.ElectricalSpeed * now.Age);
        context.ReportAngle(angle);
        return angle;
    }

    private readonly Angle FromZero(in DeadBeatTuning tuning, Angle zero) =>
        new((_reading.Angle - zero.Raw) * (uint)tuning.Motor.PolePairs);

    // To 90° and then to 0°, by voltage so that the back-EMF damps the swing. The encoder must show that quarter turn.
    private BridgeOrder Pull(in DeadBeatTuning tuning, CurrentContext context, AlphaBeta measured)
    {
        bool isFirst = --_pullLeft >= tuning.PullPeriods;
        Angle moved = FromZero(tuning, _zero), aim = Angle.FromDegrees(isFirst ? 90f : 0f);
        if (_pullLeft == 0 && MathF.Abs(moved.Degrees + 90f) > 30f)
        {
            context.Trip(new(Faults.Alignment, moved.Radians, -0.5f * MathF.PI));
        }

        _zero = isFirst || _pullLeft == 0 ? new(_reading.Angle) : _zero;
        var current = new Dq(0.7f * tuning.MaxCurrent, 0f);
        _applied = Holding(tuning, current, 0f);
        context.Report(Park.Forward(measured, Rotation.Of(aim)), _applied);
        return tuning.Output.Apply(_applied, aim, 0f, context.BusVoltage, current);
    }

    // Each is one word, so the current interrupt cannot tear it.
    private float Measure(in DeadBeatTuning tuning, SpeedContext context)
    {
        (Angle turned, float speed) = (_turned, _speed.Value);
        (_position, _turnedBefore) = (_position + new Travel((int)(turned - _turnedBefore).Raw), turned);
        context.ReportPosition(_position);
        context.ReportSpeed(speed, tuning.Motor.PolePairs);
        return speed;
    }
}
