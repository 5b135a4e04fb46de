using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace MotorControl.Simulation.Physics;

/// <summary>An amplitude-invariant vector in the stator frame, with α on phase U.</summary>
/// <param name="alpha">The component along phase U.</param>
/// <param name="beta">The component 90° electrical ahead of it.</param>
[SuppressMessage("Design", "CA1051", Justification = "Read-only fields spare the solver's inlining budget.")]
public readonly struct SpaceVector(double alpha, double beta)
{
    private const double Sin60 = 0.86602540378443864676;

    /// <summary>The component along phase U.</summary>
    public readonly double Alpha = alpha;

    /// <summary>The component 90° electrical ahead of phase U.</summary>
    public readonly double Beta = beta;

    /// <summary>Gets this vector turned forwards by 90°.</summary>
    public SpaceVector Turned
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(-Beta, Alpha);
    }

    /// <summary>Adds two vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SpaceVector operator +(SpaceVector a, SpaceVector b) => new(a.Alpha + b.Alpha, a.Beta + b.Beta);

    /// <summary>Subtracts two vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SpaceVector operator -(SpaceVector a, SpaceVector b) => new(a.Alpha - b.Alpha, a.Beta - b.Beta);

    /// <summary>Scales a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SpaceVector operator *(double k, SpaceVector a) => new(k * a.Alpha, k * a.Beta);

    /// <summary>Returns the unit vector along phase 0, 1 or 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static SpaceVector Axis(int phase) => new(phase == 0 ? 1 : -0.5, phase == 0 ? 0 : phase == 1 ? Sin60 : -Sin60);

    /// <summary>Drops the part that the three phases have in common.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SpaceVector From(double u, double v, double w) => new((u + u - (v + w)) * (1.0 / 3), (v - w) * (Sin60 / 1.5));

    /// <summary>Returns the three phase values, which sum to zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PhaseValues ToPhases()
    {
        double common = -0.5 * Alpha, apart = Sin60 * Beta;
        return new(Alpha, common + apart, common - apart);
    }

    /// <summary>Returns the scalar product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(SpaceVector other) => (Alpha * other.Alpha) + (Beta * other.Beta);

    /// <summary>Returns the cross product, which is positive when the other vector is ahead of this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cross(SpaceVector other) => (Alpha * other.Beta) - (Beta * other.Alpha);

    internal SpaceVector Flushed() => new(PortableMath.Flush(Alpha), PortableMath.Flush(Beta));
}
