using MotorControl.Numerics;

namespace MotorControl.Estimation;

/// <summary>The gains of a <see cref="PhaseLockedLoop"/>.</summary>
[NoDefault("has gains of zero")]
public readonly struct PhaseLockedLoopTuning
{
    internal readonly float RawPerSpeed;
    internal readonly float RawPerError;
    internal readonly float SpeedPerError;

    /// <summary>Puts both poles at one frequency ω. An acceleration a then leaves the angle a / ω² behind.</summary>
    /// <param name="frequency">The bandwidth (Hz), at most a tenth of the sample rate.</param>
    /// <param name="period">Time between samples (s).</param>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public PhaseLockedLoopTuning(float frequency, float period)
    {
        var check = default(SettingCheck);
        check.Range(nameof(period), period, 1e-7f, 1f);
        check.Range(nameof(frequency), frequency, float.Epsilon, 0.1f / period);
        check.ThrowIfFailed();
        float gain = Regulators.LowPassFilter.GainFor(frequency, period);
        RawPerSpeed = period * Angle.RawPerRadian;
        RawPerError = gain * (2f - gain) * Angle.RawPerRadian;
        SpeedPerError = gain * gain / period;
    }
}
