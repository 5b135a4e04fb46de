namespace MotorControl.Regulators;

/// <summary><see cref="PidGains"/>, checked and prepared for one sample period.</summary>
[NoDefault("has gains of zero")]
public readonly struct PidTuning
{
    internal readonly float Proportional;
    internal readonly float Integral;
    internal readonly float Derivative;

    /// <summary>Prepares gains.</summary>
    /// <param name="gains">The gains. None may be negative.</param>
    /// <param name="period">Time between samples (s).</param>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public PidTuning(PidGains gains, float period)
    {
        var check = default(SettingCheck);
        check.Range(nameof(period), period, 1e-9f, 1e6f);
        this = new(gains, period, nameof(gains.Proportional), nameof(gains.Integral), nameof(gains.Derivative), ref check);
        check.ThrowIfFailed();
    }

    internal PidTuning(
        PidGains gains, float period, string proportionalName, string integralName, string derivativeName, ref SettingCheck check)
    {
        Proportional = check.Range(proportionalName, gains.Proportional, 0f, 1e12f);
        Integral = check.Range(integralName, gains.Integral, 0f, 1e12f) * period;
        Derivative = check.Range(derivativeName, gains.Derivative, 0f, 1e12f) / period;
    }
}
