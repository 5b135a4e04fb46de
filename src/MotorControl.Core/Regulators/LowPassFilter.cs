using MotorControl.Numerics;

namespace MotorControl.Regulators;

/// <summary>A first-order low-pass filter. It holds state; the default value rests at zero.</summary>
[Stateful]
public struct LowPassFilter
{
    /// <summary>Gets or sets the output.</summary>
    public float Value { readonly get; set; }

    /// <summary>Returns the gain that puts the filter's pole exactly at a cut-off frequency.</summary>
    /// <param name="cutoff">The cut-off (Hz).</param>
    /// <param name="period">Time between samples (s).</param>
    /// <returns>A gain from 0 to 1.</returns>
    public static float GainFor(float cutoff, float period)
    {
        // Far below the sample rate, 1 - exp(-x) would cancel to a few bits.
        float x = FloatMath.TwoPi * cutoff * period;
        return x < 0.01f ? x * (1f - (x * (0.5f - (x / 6f)))) : 1f - FloatMath.Exp(-x);
    }

    /// <summary>Runs one sample.</summary>
    /// <param name="gain">The share of the difference that is taken, from <see cref="GainFor"/>.</param>
    /// <param name="input">The input. A non-finite value is ignored.</param>
    /// <returns>The output.</returns>
    [MethodImpl(AggressiveInlining)]
    public float Step(float gain, float input)
    {
        float next = Value + (gain * (input - Value));
        if (FloatMath.IsFinite(next))
        {
            Value = next;
        }

        return Value;
    }
}
