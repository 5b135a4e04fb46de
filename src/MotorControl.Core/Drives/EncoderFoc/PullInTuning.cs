using MotorControl.Machines;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>A rotor is at rest once it has stayed within a band (electrical rad) for some speed periods.</summary>
internal readonly record struct RestLimit(float Band, int Periods);

/// <summary>The constants of a <see cref="PullInAlignment"/>.</summary>
internal struct PullInTuning
{
    public float Current;
    public float CurrentStep;
    public float RawPerSpeed;
    public float Tolerance;
    public float PlannedTime;

    /// <summary>When a free rotor is still enough for the alignment to begin.</summary>
    public RestLimit Still;

    /// <summary>When a pulled rotor has arrived.</summary>
    public RestLimit Settled;
    public int TimeoutPeriods;

    public void Derive(in PmMotor motor, float? current, float maxCurrent, int counts, float period, ref SettingCheck check)
    {
        // With too much current, a salient rotor's reluctance torque turns it away from the d axis.
        float saliency = motor.InductanceQ - motor.InductanceD;
        float strongest = saliency > 0f ? FloatMath.Min(maxCurrent, 0.5f * motor.FluxLinkage / saliency) : maxCurrent;
        Current = check.Range("AlignmentCurrent", current ?? FloatMath.Min(0.7f * maxCurrent, strongest), 0.01f * strongest, strongest);

        // The rotor swings about the current vector like a pendulum, at this frequency (rad/s).
        float swing = MathF.Sqrt(motor.PolePairs * motor.Torque(new(Current, Current)) / motor.Inertia);
        float swingTime = FloatMath.TwoPi / swing;
        float count = (float)motor.PolePairs / counts * FloatMath.TwoPi;
        RawPerSpeed = FloatMath.Min(1.6f / swing, 0.5f / (swing * swing * period)) * Angle.RawPerRadian;
        CurrentStep = Current / FloatMath.Periods(0.25f * swingTime, period);
        Tolerance = count + (FloatMath.TwoPi / 18f);
        PlannedTime = 8f * swingTime;

        Still = new((1.5f * count) + (FloatMath.TwoPi / 720f), FloatMath.Periods(FloatMath.Clamp(swingTime, 0.03f, 0.1f), period));

        // A rotor that still swings leaves this band in that time. What creep remains is the same from both sides, and cancels.
        Settled = new((1.5f * count) + (FloatMath.TwoPi / 120f), FloatMath.Periods(FloatMath.Max(0.4f * swingTime, 0.03f), period));
        TimeoutPeriods = FloatMath.Periods((20f * swingTime) + 1f, period);
    }
}
