using MotorControl.Numerics;

namespace MotorControl.Estimation;

/// <summary>Follows a noisy angle with a smooth one, and gives its speed. It holds state; the default value rests at zero.</summary>
/// <remarks>
/// For a measured angle call <see cref="Step"/>. For a measured error call <see cref="Advance"/>, then <see cref="Correct"/>.
/// </remarks>
[Stateful]
public struct PhaseLockedLoop
{
    /// <summary>Gets or sets the angle at the latest sample.</summary>
    public Angle Angle { readonly get; set; }

    /// <summary>Gets or sets the angle's speed (rad/s).</summary>
    public float Speed { readonly get; set; }

    /// <summary>Takes one sample of the angle.</summary>
    /// <param name="tuning">The gains.</param>
    /// <param name="measured">The measured angle. The default value has no direction, and lets the loop coast.</param>
    /// <returns>The smoothed angle.</returns>
    public Angle Step(in PhaseLockedLoopTuning tuning, [AllowDefault] Rotation measured)
    {
        var predicted = Rotation.Of(Advance(tuning));
        Correct(tuning, (measured.Sin * predicted.Cos) - (measured.Cos * predicted.Sin));
        return Angle;
    }

    /// <summary>Moves on by one sample at the present speed.</summary>
    /// <param name="tuning">The gains.</param>
    /// <returns>The predicted angle.</returns>
    [MethodImpl(AggressiveInlining)]
    public Angle Advance(in PhaseLockedLoopTuning tuning) => Angle = Angle.Advance(Speed * tuning.RawPerSpeed);

    /// <summary>Ends the sample.</summary>
    /// <param name="tuning">The gains.</param>
    /// <param name="error">The true angle less the predicted one (rad). It is cut to ±1, and NaN is ignored.</param>
    [MethodImpl(AggressiveInlining)]
    public void Correct(in PhaseLockedLoopTuning tuning, float error) =>
        CorrectBounded(tuning, MathF.Abs(error) <= 1f ? error : error > 0f ? 1f : error < 0f ? -1f : 0f);

    /// <summary>The same for an error that is known to be a sine.</summary>
    [MethodImpl(AggressiveInlining)]
    internal void CorrectBounded(in PhaseLockedLoopTuning tuning, float error)
    {
        Angle = Angle.Advance(error * tuning.RawPerError);
        Speed += error * tuning.SpeedPerError;
    }
}
