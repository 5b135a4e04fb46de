using MotorControl.Numerics;

namespace MotorControl.Regulators;

/// <summary>An I-PD position regulator: only the integral sees the error, while P and D act on the measurement. It holds state.</summary>
/// <remarks>
/// A step in the reference gives no kick and no overshoot. The P term is summed from movements, so the state is a torque and
/// never a position. To add P on the error and speed feed-forward, subtract a share of the reference's movement and speed.
/// </remarks>
[Stateful]
public struct IpdRegulator
{
    /// <summary>Gets or sets the I and P terms together (N m). Set it to take over from another regulator without a bump.</summary>
    public float Held { readonly get; set; }

    /// <summary>Runs one sample.</summary>
    /// <param name="gains">The gains.</param>
    /// <param name="period">Time between samples (s).</param>
    /// <param name="error">Reference minus measured position (rad).</param>
    /// <param name="movement">How far the measured position has moved since the last sample (rad).</param>
    /// <param name="speed">The measured speed (rad/s).</param>
    /// <param name="min">The lowest torque (N m).</param>
    /// <param name="max">The highest torque (N m).</param>
    /// <returns>The torque (N m). A non-finite input leaves the state alone and gives a limit.</returns>
    [MethodImpl(AggressiveInlining)]
    public float Step(in IpdGains gains, float period, float error, float movement, float speed, float min, float max)
    {
        float damping = gains.Derivative * speed;
        float wanted = Held + (gains.Integral * period * error) - (gains.Proportional * movement) - damping;
        float torque = FloatMath.Clamp(wanted, min, max);
        if (FloatMath.IsFinite(wanted))
        {
            Held = torque + damping;
        }

        return torque;
    }
}
