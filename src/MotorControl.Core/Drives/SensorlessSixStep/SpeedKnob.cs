using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>A potentiometer that sets speed and direction: zero in the middle, and top speed at either end.</summary>
/// <param name="TopSpeed">The speed at the upper end (mechanical rad/s).</param>
/// <param name="DeadBand">How far to either side of the middle still counts as zero, as a share of the whole travel.</param>
[NoDefault("gives a speed of zero in every position")]
public readonly record struct SpeedKnob(float TopSpeed, float DeadBand)
{
    /// <summary>Gets the knob of Renesas' M16C/28 application note: ±3000 rpm over 0 to 5 V, and zero from 2.08 to 2.92 V.</summary>
    public static SpeedKnob M16c28Kit => new(Rpm.ToRadiansPerSecond(3000f), 0.08401f);

    /// <summary>Returns the speed for a position.</summary>
    /// <param name="position">The wiper's voltage over the supply's, which is limited to 0 to 1. NaN gives zero.</param>
    /// <returns>Mechanical rad/s.</returns>
    public float SpeedAt(float position)
    {
        float offset = position - 0.5f;
        return MathF.Abs(offset) > DeadBand ? 2f * TopSpeed * FloatMath.Limit(offset, 0.5f) : 0f;
    }
}
