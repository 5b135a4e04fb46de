using MotorControl.Numerics;

namespace MotorControl.Regulators;

/// <summary>A PID regulator in velocity form. It holds state, so keep it in a writable field. The default value is at rest.</summary>
/// <remarks>
/// Each sample adds Kp Δe + Ki e T + Kd Δ²e / T to the last output. So a limit leaves nothing wound up, and new gains cause no bump.
/// </remarks>
[Stateful]
public struct PidRegulator
{
    private float _error;
    private float _change;

    /// <summary>Takes over from another regulator without a bump.</summary>
    /// <param name="output">The output to go on from.</param>
    /// <param name="error">The error now.</param>
    public PidRegulator(float output, float error)
    {
        Output = output;
        _error = error;
    }

    /// <summary>Gets or sets the output.</summary>
    public float Output { readonly get; set; }

    /// <summary>Runs one sample.</summary>
    /// <param name="tuning">The gains.</param>
    /// <param name="error">Reference minus measurement. A non-finite value is ignored.</param>
    /// <param name="min">The lowest output.</param>
    /// <param name="max">The highest output.</param>
    /// <returns>The output.</returns>
    public float Step(in PidTuning tuning, float error, float min, float max)
    {
        float change = error - _error;
        float next = Output + ((tuning.Proportional * change) + (tuning.Integral * error) + (tuning.Derivative * (change - _change)));
        if (FloatMath.IsFinite(next))
        {
            Output = next;
            _error = error;
            _change = change;
        }

        return Output = FloatMath.Clamp(Output, min, max);
    }
}
