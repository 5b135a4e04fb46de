using MotorControl.Numerics;

namespace MotorControl.Estimation;

/// <summary>Estimates speed and load from the torque asked for and a rough measured speed. It holds state.</summary>
/// <remarks>The torque tells it of a change before the measurement does, so it smooths like a filter without a filter's lag.</remarks>
[Stateful]
public struct SpeedObserver
{
    /// <summary>Gets or sets the estimated mechanical speed (rad/s).</summary>
    public float Speed { readonly get; set; }

    /// <summary>Gets or sets the estimated load, friction included (N m).</summary>
    public float Load { readonly get; set; }

    /// <summary>Takes one sample. A non-finite input is ignored.</summary>
    /// <param name="tuning">The gains.</param>
    /// <param name="torque">The torque asked for since the last sample (N m).</param>
    /// <param name="measured">The measured mechanical speed (rad/s).</param>
    /// <returns>The estimated mechanical speed (rad/s).</returns>
    [MethodImpl(AggressiveInlining)]
    public float Step(in SpeedObserverTuning tuning, float torque, float measured)
    {
        float predicted = Speed + (tuning.SpeedPerTorque * (torque - Load));
        float error = measured - predicted;
        if (FloatMath.IsFinite(error))
        {
            Load -= tuning.LoadGain * error;
            Speed = predicted + (tuning.SpeedGain * error);
        }

        return Speed;
    }
}
