using MotorControl.Numerics;

namespace MotorControl.Motion;

/// <summary>
/// Moves a position reference to a target with triangular or trapezoidal speed. It holds state; the default rests at zero.
/// </summary>
/// <remarks>
/// There is no plan to go stale: each sample takes the highest speed from which it can still stop on the target. So the target and
/// the limits may change at any time. It overshoots only if it must, and arrives exactly, since its state is whole counts.
/// </remarks>
[Stateful]
public struct TrapezoidalProfile
{
    private long _position;

    /// <summary>Gets the reference position.</summary>
    public readonly Travel Position => new(_position);

    /// <summary>Gets the reference speed (mechanical rad/s).</summary>
    public float Speed { readonly get; private set; }

    /// <summary>Gets the reference acceleration (rad/s²).</summary>
    public float Acceleration { readonly get; private set; }

    /// <summary>Gets the counts moved in the last sample.</summary>
    internal int LastStep { readonly get; private set; }

    /// <summary>Continues from another state, such as a motor's measured one.</summary>
    /// <param name="limits">The limits.</param>
    /// <param name="position">The position.</param>
    /// <param name="speed">The speed (mechanical rad/s). It may be above the limit. NaN counts as zero.</param>
    [MethodImpl(AggressiveInlining)]
    public void Restart(in ProfileLimits limits, Travel position, float speed)
    {
        Restart(position.Raw, limits.StepFor(speed));
        Speed = LastStep * limits.SpeedPerStep;
        Acceleration = 0f;
    }

    /// <summary>Runs one sample.</summary>
    /// <param name="limits">The limits.</param>
    /// <param name="target">Where to stop.</param>
    /// <returns>The reference position.</returns>
    public Travel Step(in ProfileLimits limits, Travel target) => new(Advance(limits, StepTowards(limits, target.Raw, _position)));

    [MethodImpl(AggressiveInlining)]
    internal void Restart(long position, int step)
    {
        _position = position;
        LastStep = step;
    }

    /// <summary>Returns the fastest step from which it can still stop on a target.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static int StepTowards(in ProfileLimits limits, long target, long position)
    {
        // From 2^31 turns on the difference wraps and has the wrong sign. Any distance that great asks for top speed.
        long distance = target - position;
        int to = (int)(target >> 32);
        if (((to ^ (int)(position >> 32)) & (to ^ (int)(distance >> 32))) < 0)
        {
            return to < 0 ? -limits.MaxStep : limits.MaxStep;
        }

        float changes = MathF.Abs(Travel.ToFloat(distance)) * limits.PerStepChange;
        if (FloatMath.Bits(changes) < FloatMath.Bits(1f))
        {
            return Within((int)distance, limits.MaxStep);
        }

        // Steps of s, s - a, s - 2a, ... over n + 1 samples cover the distance if s = distance / (n + 1) + n a / 2.
        float samples = (int)(MathF.Sqrt(changes + changes + 0.25f) + 0.5f);
        int step = (int)(((changes / samples) + (0.5f * (samples - 1f))) * limits.CautiousStepChange);
        step = step > limits.MaxStep ? limits.MaxStep : step > 0 ? step : 1;
        return (int)(distance >> 32) < 0 ? -step : step;
    }

    /// <summary>Takes the step nearest to the one wanted that the acceleration allows.</summary>
    [MethodImpl(AggressiveInlining)]
    internal long Advance(in ProfileLimits limits, int wanted)
    {
        int change = Within(wanted - LastStep, limits.MaxStepChange);
        int step = LastStep + change;
        LastStep = step;
        Speed = step * limits.SpeedPerStep;
        Acceleration = change * limits.AccelerationPerStep;
        return _position += step;
    }

    [MethodImpl(AggressiveInlining)]
    private static int Within(int value, int limit) => (uint)(value + limit) <= (uint)(limit + limit) ? value : value < 0 ? -limit : limit;
}
