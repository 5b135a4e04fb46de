using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>Builds up the flux of a rotor that is turning at about a known speed.</summary>
/// <remarks>
/// The voltage grows no faster than the current allows, while the frequency moves to where the rotor neither generates nor drags.
/// </remarks>
internal struct FluxCatch
{
    /// <summary>The share of the curve's voltage to apply. The catch is over when it reaches 1.</summary>
    public float Share;

    /// <summary>Returns the next electrical speed.</summary>
    [MethodImpl(AggressiveInlining)]
    public float Step(in InductionVfTuning tuning, in Signals signals, float speed)
    {
        float active = signals.CurrentQ;
        float error = MathF.Sqrt((signals.CurrentD * signals.CurrentD) + (active * active)) - (1.5f * tuning.Probe.Current);
        if (error < 0f)
        {
            Share += tuning.FluxStep;
            error = 0f;
        }

        float size = FloatMath.Max(MathF.Abs(speed) - (10f * tuning.Yield * tuning.SpeedPeriod * (active < 0f ? active : error)), 0f);
        return speed < 0f ? -size : size;
    }
}
