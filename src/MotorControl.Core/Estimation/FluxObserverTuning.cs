using MotorControl.Machines;

namespace MotorControl.Estimation;

/// <summary>The motor model and the gains of a <see cref="FluxObserver"/>.</summary>
[NoDefault("finds no flux")]
public readonly struct FluxObserverTuning
{
    internal readonly float Period;
    internal readonly float Resistance;
    internal readonly float InductancePerPeriod;
    internal readonly float FluxLinkage;
    internal readonly float Saliency;
    internal readonly float RestGain;
    internal readonly float GainPerSpeed;

    /// <summary>Gives the flux error the poles s² + (<paramref name="restRate"/> + 2 ζ |ω|) s + ω² at an electrical speed ω.</summary>
    /// <param name="motor">The motor.</param>
    /// <param name="damping">ζ, from 0.05 to 1. More forgets a wrong start sooner; less is less sensitive to a wrong flux linkage.</param>
    /// <param name="restRate">How fast an error in the flux's length decays at standstill (1/s).</param>
    /// <param name="period">Time between samples (s).</param>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public FluxObserverTuning(in PmMotor motor, float damping, float restRate, float period)
    {
        var check = default(SettingCheck);
        motor.CheckRanges(ref check);
        Period = check.Range(nameof(period), period, 1e-7f, 1f);
        GainPerSpeed = 2f * check.Range(nameof(damping), damping, 0.05f, 1f) * period;
        RestGain = check.Range(nameof(restRate), restRate, 0f, 0.5f / period) * period;
        check.ThrowIfFailed();
        Resistance = motor.Resistance;
        InductancePerPeriod = motor.InductanceQ / period;
        FluxLinkage = motor.FluxLinkage;
        Saliency = motor.InductanceD - motor.InductanceQ;
    }
}
