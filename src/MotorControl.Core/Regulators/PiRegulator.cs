using MotorControl.Numerics;

namespace MotorControl.Regulators;

/// <summary>A PI regulator that cannot wind up. It holds state, so keep it in a writable field. The default value is at rest.</summary>
/// <remarks>
/// Where the limit lies outside it, call <see cref="Propose"/> and then <see cref="Commit"/>. Otherwise call <see cref="Step"/>.
/// </remarks>
[Stateful]
public struct PiRegulator
{
    /// <summary>Gets or sets the integral term, in output units. Set it to take over from another regulator without a bump.</summary>
    public float Integral { readonly get; set; }

    /// <summary>Returns the output wanted, before any limit. The state does not change.</summary>
    /// <param name="tuning">The gains.</param>
    /// <param name="error">Reference minus measurement.</param>
    /// <returns>The output wanted.</returns>
    [MethodImpl(AggressiveInlining)]
    public readonly float Propose(in PiTuning tuning, float error) => (tuning.Proportional * error) + Integral;

    /// <summary>Ends the sample. The integral follows what was really applied, so there is nothing to wind up at a limit.</summary>
    /// <param name="tuning">The gains.</param>
    /// <param name="applied">The output after limiting, without any feed-forward. A non-finite value is ignored.</param>
    [MethodImpl(AggressiveInlining)]
    public void Commit(in PiTuning tuning, float applied)
    {
        float integral = Integral;
        integral += tuning.ResetRate * (applied - integral);
        if (FloatMath.IsFinite(integral))
        {
            Integral = integral;
        }
    }

    /// <summary>Runs one sample between two limits. The integral rests while the error pushes against a limit.</summary>
    /// <param name="tuning">The gains.</param>
    /// <param name="error">Reference minus measurement. NaN leaves the state alone and gives the lower limit.</param>
    /// <param name="min">The lowest output.</param>
    /// <param name="max">The highest output.</param>
    /// <param name="feedForward">A term added before the limits.</param>
    /// <returns>The output.</returns>
    [MethodImpl(AggressiveInlining)]
    public float Step(in PiTuning tuning, float error, float min, float max, float feedForward = 0f)
    {
        float proportional = tuning.Proportional * error;
        float output = proportional + Integral + feedForward;
        float next = Integral + (tuning.ResetRate * proportional);
        if (output > max)
        {
            // A limit that has closed in takes the integral with it.
            Integral = FloatMath.Min(error < 0f ? next : Integral, max);
            return max;
        }

        if (output >= min)
        {
            Integral = next;
            return output;
        }

        Integral = FloatMath.Max(error > 0f ? next : Integral, min);
        return min;
    }
}
