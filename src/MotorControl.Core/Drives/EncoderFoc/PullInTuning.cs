using MotorControl.Machines;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>The constants of a <see cref="PullInAlignment"/>.</summary>
internal struct PullInTuning
{
    public float Current;
    public float CurrentStep;
    public float RawPerSpeed;
    public float RestBand;
    public float Tolerance;
    public float PlannedTime;
    public int RestPeriods;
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
        CurrentStep = Current / FloatMath.Periods(swingTime, period);
        RestBand = (1.5f * count) + (FloatMath.TwoPi / 720f);
        Tolerance = count + (FloatMath.TwoPi / 18f);
        PlannedTime = 10f * swingTime;
        RestPeriods = FloatMath.Periods(FloatMath.Max(swingTime, 0.03f), period);
        TimeoutPeriods = FloatMath.Periods((20f * swingTime) + 1f, period);
    }
}
