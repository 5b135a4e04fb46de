using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>The speed and torque modes that both vector drives share. It runs in the speed interrupt.</summary>
/// <remarks>Each period: <see cref="TorqueLimiter.FindLimits"/>, a method that gives a torque, then <see cref="Command"/>.</remarks>
internal struct SpeedLoop
{
    public TorqueLimiter Limiter;
    public PiRegulator Regulator;
    public Ramp Ramp;

    private ActiveLimits _voltageLimit;
    private StallWatch _stall;

    /// <summary>Runs while the control law does not, so that it later takes over from the rotor's own speed.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Idle(in VectorTuning tuning, ref Signals signals)
    {
        Limiter.Idle(tuning.Torque, ref signals);
        TakeOver(signals.Speed, 0f);
        _voltageLimit = ActiveLimits.None;
        _stall = default;
    }

    /// <summary>Continues from a speed and a torque without a bump.</summary>
    [MethodImpl(AggressiveInlining)]
    public void TakeOver(float speed, float torque)
    {
        Ramp.Value = speed;
        Regulator.Integral = torque;
    }

    /// <summary>Speed mode: ramps to a target and returns the torque.</summary>
    [MethodImpl(AggressiveInlining)]
    public float FollowSpeed(in VectorTuning tuning, ref Signals signals, float target, ref ActiveLimits limits) =>
        FollowSpeed(tuning, tuning.Speed, tuning.SpeedStep, ref signals, target, ref limits);

    /// <summary>The same with other gains, and another step of the ramp.</summary>
    [MethodImpl(AggressiveInlining)]
    public float FollowSpeed(
        in VectorTuning tuning, in PiTuning gains, float step, ref Signals signals, float target, ref ActiveLimits limits)
    {
        if (MathF.Abs(target) > tuning.MaxSpeed)
        {
            target = target < 0f ? -tuning.MaxSpeed : tuning.MaxSpeed;
            limits |= ActiveLimits.Speed;
        }

        float before = Ramp.Value;
        float reference = Ramp.Step(target, step);

        // The torque acts over the coming period, so the rotor is compared with where the ramp stood.
        float acceleration = (reference - before) * tuning.PerSpeedPeriod;
        signals.SpeedReference = reference;
        return Regulator.Step(gains, before - signals.Speed, Limiter.Min, Limiter.Max, tuning.FeedForwardInertia * acceleration);
    }

    /// <summary>Returns the torque for a speed reference and its acceleration.</summary>
    [MethodImpl(AggressiveInlining)]
    public float Regulate(in VectorTuning tuning, ref Signals signals, float reference, float acceleration)
    {
        signals.SpeedReference = reference;
        return Regulator.Step(tuning.Speed, reference - signals.Speed, Limiter.Min, Limiter.Max, tuning.FeedForwardInertia * acceleration);
    }

    /// <summary>Torque mode: limits the torque, and fades it out towards top speed so that an unloaded motor does not run away.</summary>
    [MethodImpl(AggressiveInlining)]
    public float FollowTorque(in VectorTuning tuning, ref Signals signals, float target, ref ActiveLimits limits) =>
        FollowTorque(tuning, tuning.Speed, load: 0f, ref signals, target, ref limits);

    /// <summary>The same with other gains. The torque fades to a load's, so that a slow loop too comes near top speed.</summary>
    [MethodImpl(AggressiveInlining)]
    public float FollowTorque(
        in VectorTuning tuning, in PiTuning gains, float load, ref Signals signals, float target, ref ActiveLimits limits)
    {
        float speed = signals.Speed;
        float torque = FloatMath.Clamp(target, Limiter.Min, Limiter.Max);
        float used = (gains.Proportional * speed) - load;
        float allowed = FloatMath.Max((gains.Proportional * tuning.MaxSpeed) - (torque < 0f ? -used : used), 0f);
        if (MathF.Abs(torque) > allowed)
        {
            torque = torque < 0f ? -allowed : allowed;
            limits |= ActiveLimits.Speed;
        }

        signals.SpeedReference = 0f;
        TakeOver(speed, torque);
        return torque;
    }

    /// <summary>Does <see cref="Apply"/> and <see cref="Watch"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool Command(in VectorTuning tuning, ref Signals signals, float torque, ActiveLimits limits, bool watchesStall)
    {
        Apply(tuning, ref signals, torque, limits);
        return Watch(tuning, signals, watchesStall, 1);
    }

    /// <summary>Writes the current references.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Apply(in VectorTuning tuning, ref Signals signals, float torque, ActiveLimits limits) =>
        Limiter.Command(tuning.Torque, ref signals, torque, limits | _voltageLimit);

    /// <summary>
    /// Looks for the voltage limit and a stall, once in some periods. Returns false once the rotor has not turned for the stall time.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public bool Watch(in VectorTuning tuning, in Signals signals, bool watchesStall, int every)
    {
        float maxVoltage = tuning.LimitedVoltagePerBus * signals.Bus;
        bool limited = (signals.VoltageD * signals.VoltageD) + (signals.VoltageQ * signals.VoltageQ) > maxVoltage * maxVoltage;
        _voltageLimit = limited ? ActiveLimits.Voltage : ActiveLimits.None;

        // Holding a heavy load still is no stall. Pushing hard for a speed that does not come is one.
        float effort = MathF.Abs(Limiter.Torque + Limiter.Torque);
        bool strains = effort > Limiter.Max && watchesStall
            && (effort > 1.9f * Limiter.Max || MathF.Abs(signals.SpeedReference) > tuning.StallReference);
        return !_stall.Step(tuning.Stall, strains, every * signals.Speed, every);
    }
}
