using MotorControl.Numerics;

namespace MotorControl.Estimation;

/// <summary>The gains of a <see cref="SpeedObserver"/>.</summary>
[NoDefault("has gains of zero")]
public readonly struct SpeedObserverTuning
{
    internal readonly float SpeedPerTorque;
    internal readonly float SpeedGain;
    internal readonly float LoadGain;

    /// <summary>Puts both of the observer's poles at one frequency.</summary>
    /// <param name="inertia">Inertia (kg m²).</param>
    /// <param name="frequency">The observer's bandwidth (Hz).</param>
    /// <param name="period">Time between samples (s).</param>
    /// <exception cref="SettingException">A value is not finite and positive.</exception>
    public SpeedObserverTuning(float inertia, float frequency, float period)
    {
        var check = default(SettingCheck);
        check.Positive(nameof(inertia), inertia);
        check.Positive(nameof(frequency), frequency);
        check.Positive(nameof(period), period);
        check.ThrowIfFailed();
        float pole = FloatMath.Exp(-FloatMath.TwoPi * frequency * period);
        SpeedPerTorque = period / inertia;
        SpeedGain = 1f - (pole * pole);
        LoadGain = (1f - pole) * (1f - pole) / SpeedPerTorque;
    }

    private SpeedObserverTuning(in SpeedObserverTuning full, float share) =>
        (SpeedPerTorque, SpeedGain, LoadGain) = (full.SpeedPerTorque, share * full.SpeedGain, share * share * full.LoadGain);

    /// <summary>Returns the gains for a share of the bandwidth.</summary>
    [MethodImpl(AggressiveInlining)]
    internal SpeedObserverTuning Slowed(float share) => new(this, share);
}
