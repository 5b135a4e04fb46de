namespace MotorControl.Regulators;

/// <summary><see cref="PiGains"/>, checked and prepared for one sample period.</summary>
/// <remarks>It is apart from <see cref="PiRegulator"/>'s state so that gains can be exchanged while running.</remarks>
[NoDefault("has gains of zero")]
public readonly struct PiTuning
{
    internal readonly float Proportional;
    internal readonly float ResetRate; // The share of the proportional term that is integrated in each sample.

    /// <summary>Prepares gains.</summary>
    /// <param name="gains">The gains. Kp must be above zero, and the integral time Kp / Ki at least one period.</param>
    /// <param name="period">Time between samples (s).</param>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public PiTuning(PiGains gains, float period)
    {
        var check = default(SettingCheck);
        check.Positive(nameof(period), period);
        this = new(gains, period, nameof(gains.Proportional), nameof(gains.Integral), ref check);
        check.ThrowIfFailed();
    }

    internal PiTuning(PiGains gains, float period, string proportionalName, string integralName, ref SettingCheck check)
    {
        Proportional = check.Range(proportionalName, gains.Proportional, float.Epsilon, 1e12f);
        check.Range(integralName, gains.Integral, 0f, 1.001f * Proportional / period, "the integral time must be at least one period");
        ResetRate = gains.Integral * period / Proportional;
    }

    private PiTuning(float proportional, float resetRate) => (Proportional, ResetRate) = (proportional, resetRate);

    /// <summary>For a plant that integrates: returns the gains for a share of the natural frequency, at the same damping.</summary>
    [MethodImpl(AggressiveInlining)]
    internal PiTuning Slowed(float share) => new(share * Proportional, share * ResetRate);
}
