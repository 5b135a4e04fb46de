using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>The gains, levels and times of <see cref="RotorProbe"/>.</summary>
internal struct RotorProbeTuning
{
    /// <summary>With the first step at half of the lower of rated peak and trip, the second stays under both.</summary>
    public const float SecondStep = 1.6f;

    public float Current;
    public float Proportional;
    public float Integral;
    public float FilterGain;
    public float Threshold;
    public float SampleRate;
    public float MiddleDuty;
    public int SettlePeriods;
    public int QuietPeriods;

    /// <summary>The periods in which the second step builds the flux of a rotor at rest.</summary>
    public int FluxPeriods;

    public void Derive(in InductionVfTuning drive, float trip, float period, float maxDuty, bool catches, float magnetising)
    {
        float bandwidth = FloatMath.Min(0.2f / period, 1600f);
        Current = 0.5f * FloatMath.Min(drive.RatedCurrent, trip);
        Proportional = bandwidth * drive.Model.Leakage;
        Integral = 0.3f * bandwidth * period * Proportional;
        FilterGain = FloatMath.Min(500f * period, 0.5f);

        // An unknown rotor is taken to slip by about 1.5 %.
        float emf = drive.Model.RotorResistance > 0f ? drive.Model.RotorResistance * Current : 0.008f * drive.RatedVoltage;
        Threshold = 0.25f * emf;
        SampleRate = 1f / period;
        MiddleDuty = 0.5f * maxDuty;

        // Without a probe, only the two periods in which the gates come on are spent here: they have the least time to spare.
        SettlePeriods = (int)(20f / (bandwidth * period));
        QuietPeriods = catches ? SettlePeriods + (int)(0.04f / period) : 2;

        // The fraction is -ln(1 - share) within 3 %. A motor that needs a larger share is small, and soon makes it up.
        float share = FloatMath.Min(magnetising / (SecondStep * Current), 0.7f);
        FluxPeriods = (int)(drive.Model.RotorTime * share / ((1f - (0.6f * share)) * period));
    }
}
