using MotorControl.Numerics;

namespace MotorControl.Regulators;

/// <summary>Moves towards a target at a limited rate, and arrives exactly. It holds state; the default value rests at zero.</summary>
/// <remarks>It keeps its rate even where a step is smaller than the spacing of floats at its value.</remarks>
[Stateful]
public struct Ramp
{
    private CompensatedSum _sum;

    /// <summary>Gets or sets the output.</summary>
    public float Value
    {
        readonly get => _sum.Value;
        [MethodImpl(AggressiveInlining)]
        set => _sum = new(value);
    }

    /// <summary>Runs one sample.</summary>
    /// <param name="target">Where to go. NaN is ignored.</param>
    /// <param name="maxStep">The largest change in one sample: the rate times the period. Zero holds the output.</param>
    /// <returns>The output.</returns>
    [MethodImpl(AggressiveInlining)]
    public float Step(float target, float maxStep)
    {
        float distance = target - Value;
        if (MathF.Abs(distance) > maxStep)
        {
            return _sum.Add(distance < 0f ? -maxStep : maxStep);
        }

        if (MathF.Abs(distance) <= maxStep)
        {
            Value = target;
        }

        return Value;
    }
}
