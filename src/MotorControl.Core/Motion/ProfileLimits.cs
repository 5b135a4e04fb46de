using MotorControl.Numerics;

namespace MotorControl.Motion;

/// <summary>The limits of a motion profile, as whole <see cref="Travel"/> counts for one sample period.</summary>
[NoDefault("allows no movement")]
public readonly struct ProfileLimits
{
    /// <summary>The most samples over which a <see cref="JerkLimitedProfile"/> can spread a change of acceleration.</summary>
    public const int MaxWindow = 4096;

    internal const int FastestStep = (1 << 30) - 1; // A quarter turn, so that the difference of two steps fits an int.

    internal readonly int MaxStep;
    internal readonly int MaxStepChange;
    internal readonly float PerStepChange;
    internal readonly float CautiousStepChange; // Keeps float rounding on the safe side of the braking curve.
    internal readonly float SpeedPerStep;
    internal readonly float AccelerationPerStep;

    /// <summary>Prepares limits. They are rounded down, never up.</summary>
    /// <param name="speed">The top speed (mechanical rad/s), up to a quarter turn a sample.</param>
    /// <param name="acceleration">The acceleration and deceleration (rad/s²).</param>
    /// <param name="period">Time between samples (s).</param>
    /// <param name="jerk">The jerk (rad/s³), which only <see cref="JerkLimitedProfile"/> uses.</param>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public ProfileLimits(float speed, float acceleration, float period, float? jerk = null)
    {
        var check = default(SettingCheck);
        check.Positive(nameof(period), period);
        this = new(speed, acceleration, period, jerk, ref check);
        check.ThrowIfFailed();
    }

    internal ProfileLimits(float speed, float acceleration, float period, float? jerk, ref SettingCheck check)
    {
        SpeedPerStep = 1f / (Angle.RawPerRadian * period);
        AccelerationPerStep = SpeedPerStep / period;
        check.Range("ProfileSpeed", speed, SpeedPerStep * 1.001f, SpeedPerStep * (FastestStep - 1024));
        check.Range("Acceleration", acceleration, AccelerationPerStep * 1.001f, 1e9f);
        MaxStep = (int)(speed / SpeedPerStep);
        MaxStepChange = (int)FloatMath.Min(acceleration / AccelerationPerStep, FastestStep - 1024);
        PerStepChange = 1f / MaxStepChange;
        CautiousStepChange = 0.999999f * MaxStepChange;
        Window = 1;
        if (jerk is float limit)
        {
            // After a new target, the acceleration may have to swing from one limit to the other.
            check.Range("Jerk", limit, 2f * acceleration / (period * (MaxWindow - 1)), float.MaxValue);
            Window = FloatMath.Periods(2.000001f * acceleration / limit, period) + 1;
        }
    }

    /// <summary>Gets the samples that a <see cref="JerkLimitedProfile"/> must remember to keep the jerk limit; 1 without one.</summary>
    public int Window { get; }

    [MethodImpl(AggressiveInlining)]
    internal int StepFor(float speed)
    {
        // The conversion saturates, and takes NaN to zero.
        int step = (int)(speed / SpeedPerStep);
        return step > FastestStep ? FastestStep : step < -FastestStep ? -FastestStep : step;
    }
}
