using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>The Hall drive's speed, current and voltage modes, each of which sets the voltage. It runs in the speed interrupt.</summary>
internal struct HallSineLoops
{
    // Below half the back-EMF, less voltage draws more current from the link, and the current loop would run the wrong way.
    private const float LowestShareOfBackEmf = 0.7f;

    /// <summary>The peak phase voltage. Its sign is the direction.</summary>
    public float Voltage;

    /// <summary>A speed near the measured one but free of its noise and delay, for the motor's model.</summary>
    public float ModelSpeed;

    public ControlMode Mode;
    public ActiveLimits Limits;

    public SynchronousLoop Synchronous;

    private Ramp _ramp;
    private PidRegulator _regulator;
    private int _untilSample;
    private float _direction;
    private float _blocked;
    private bool _engaged;

    /// <summary>Gets the reference after its limits and its ramp, in the unit of <see cref="Mode"/>.</summary>
    public readonly float Reference => _ramp.Value;

    /// <summary>Gets whether no current is wanted, which open switches give exactly.</summary>
    public readonly bool Coasts => Mode == ControlMode.Current && _ramp.Value == 0f;

    /// <summary>Follows a coasting rotor, so that a start meets its back-EMF.</summary>
    public void Idle(in HallSineTuning tuning, float speed)
    {
        this = default;
        ModelSpeed = speed;
        Voltage = speed * tuning.Machine.BackEmf;

        // A load that has rolled back a little needs no stop of its own before the start.
        _direction = MathF.Abs(speed) > tuning.SpeedRange.Min ? speed : 0f;
    }

    /// <summary>Runs one speed period, given the expected q current, and whether 180° conduction is on at a steady speed.</summary>
    public void Step(
        in HallSineTuning tuning, ref VoltageWindow window, in Signals signals, ControlMode mode, float value, float current, bool isSine)
    {
        float speed = signals.Speed;
        float linkCurrent = signals.CurrentQ;

        // A reversal in any mode is first a stop in speed mode.
        if (value * _direction < 0f && value * speed < 0f && MathF.Abs(speed) >= tuning.RestSpeed)
        {
            (mode, value) = (ControlMode.Speed, 0f);
        }
        else if (value != 0f)
        {
            _direction = value < 0f ? -1f : 1f;
        }

        bool entering = mode != Mode || !_engaged;
        if (entering)
        {
            (Mode, _engaged, _untilSample, _blocked) = (mode, true, 0, 0f);
            _ramp.Value = mode == ControlMode.Speed ? speed
                : mode == ControlMode.Voltage ? Voltage
                : Signed(FloatMath.Max(linkCurrent, 0f));
        }

        ref readonly ReferenceRange range =
            ref mode == ControlMode.Speed ? ref tuning.SpeedRange
                : ref mode == ControlMode.Voltage ? ref tuning.VoltageRange
                : ref tuning.CurrentRange;
        float target = range.Limit(value);
        float before = _ramp.Value;

        // The ramp waits while a limit holds the motor back, so that nothing is left to catch up.
        float reference = (target - before) * _blocked > 0f && mode != ControlMode.Current ? before : _ramp.Step(target, range.Step);
        bool wasSynchronous = Synchronous.IsOn;
        if (mode == ControlMode.Speed && isSine && MathF.Abs(speed) > (wasSynchronous ? 0.8f : 1f) * tuning.Synchronous.LeastSpeed)
        {
            FollowSynchronously(tuning, signals, reference - before, current, window.BrakingShare);
        }
        else
        {
            Synchronous.FrameSpeed = 0f;
            entering |= wasSynchronous;
            float wanted = mode switch
            {
                ControlMode.Speed => FollowSpeed(tuning, window, reference - before, speed, entering),
                ControlMode.Current => FollowCurrent(tuning, ref window, speed, linkCurrent, entering),
                _ => reference,
            };
            Apply(tuning, window, wanted, speed);
        }

        if (target != value)
        {
            Limits |= mode == ControlMode.Speed ? ActiveLimits.Speed
                : mode == ControlMode.Voltage ? ActiveLimits.Voltage
                : ActiveLimits.Current;
        }
    }

    private void Apply(in HallSineTuning tuning, in VoltageWindow window, float wanted, float speed)
    {
        Voltage = FloatMath.Clamp(wanted, window.Min, window.Max);
        _blocked = wanted >= window.Max ? 1f : wanted <= window.Min ? -1f : 0f;
        Limits = _blocked > 0f ? window.MaxReason : _blocked < 0f ? window.MinReason : ActiveLimits.None;
        float smooth = Mode == ControlMode.Speed ? _ramp.Value : ModelSpeed + (0.25f * tuning.BiasGain * (speed - ModelSpeed));
        ModelSpeed = speed + FloatMath.Limit(smooth - speed, 0.5f * tuning.Machine.Resistance * tuning.MaxCurrent / tuning.Machine.BackEmf);
    }

    private void FollowSynchronously(in HallSineTuning tuning, in Signals signals, float change, float current, float brakingShare)
    {
        float accelerating =
            FloatMath.Limit(change * tuning.Synchronous.AmperesPerAcceleration / tuning.Synchronous.Period, 0.8f * tuning.MaxCurrent);
        if (!Synchronous.IsOn)
        {
            float torque = tuning.Line.TorqueAt(current);
            Synchronous.Begin(signals.Speed, FloatMath.Clamp(torque - accelerating, FloatMath.Min(torque, 0f), FloatMath.Max(torque, 0f)));
        }

        Synchronous.Step(tuning, signals, _ramp.Value, accelerating, brakingShare);
        (_blocked, Limits, ModelSpeed) = (Synchronous.Blocked, Synchronous.Limits, Synchronous.FrameSpeed);

        // What the other loops take over from.
        Voltage = (ModelSpeed * tuning.Machine.BackEmf) + (tuning.Machine.Resistance * current / tuning.Line.ShareOfQ);
    }

    private readonly float Signed(float magnitude) => _direction < 0f ? -magnitude : magnitude;

    private float FollowSpeed(in HallSineTuning tuning, in VoltageWindow window, float change, float speed, bool entering)
    {
        float reference = _ramp.Value;
        if (reference == 0f && speed == 0f)
        {
            // Between two edges nothing corrects the regulator, so what it has left over must fade.
            _regulator.Output -= tuning.RestGain * _regulator.Output;
        }

        float backEmf = reference * tuning.Machine.BackEmf;
        float inertia = FloatMath.Limit(change * tuning.VoltsPerSpeedStep, 0.8f * tuning.Machine.Resistance * tuning.MaxCurrent);
        return inertia + Regulate(tuning.SpeedPid, tuning.SpeedDivider, window, reference - speed, backEmf, entering);
    }

    private float FollowCurrent(in HallSineTuning tuning, ref VoltageWindow window, float speed, float linkCurrent, bool entering)
    {
        float backEmf = ModelSpeed * tuning.Machine.BackEmf;
        float most = tuning.VoltageRange.Max;
        float least = FloatMath.Clamp(LowestShareOfBackEmf * Signed(backEmf), 0f, most);
        window.Narrow(_direction < 0f ? -most : least, _direction < 0f ? -least : most, ActiveLimits.Speed);
        if (Coasts)
        {
            _regulator = default;
            return speed * tuning.Machine.BackEmf;
        }

        return Regulate(tuning.CurrentPid, tuning.CurrentDivider, window, _ramp.Value - Signed(linkCurrent), backEmf, entering);
    }

    private float Regulate(in PidTuning gains, int divider, in VoltageWindow window, float error, float feedForward, bool entering)
    {
        if (entering)
        {
            _regulator = new(Voltage - feedForward, error);
        }

        if (--_untilSample <= 0)
        {
            _untilSample = divider;
            _regulator.Step(gains, error, window.Min - feedForward, window.Max - feedForward);
        }

        // Adding the feed-forward back need not round to the limit, which must be met exactly to be noticed.
        float output = _regulator.Output;
        return output >= window.Max - feedForward ? window.Max : output <= window.Min - feedForward ? window.Min : output + feedForward;
    }
}
