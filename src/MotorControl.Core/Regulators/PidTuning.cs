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
        gains.CheckRanges(ref check);
        check.ThrowIfFailed();
        this = FromChecked(gains, period);
    }

    private PidTuning(float proportional, float integral, float derivative) =>
        (Proportional, Integral, Derivative) = (proportional, integral, derivative);

    internal static PidTuning FromChecked(PidGains gains, float period) =>
        new(gains.Proportional, gains.Integral * period, gains.Derivative / period);
}
