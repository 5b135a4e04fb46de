using MotorControl.Numerics;

namespace MotorControl.Estimation;

/// <summary>
/// An I²t model of a winding: one thermal mass that is heated by the square of the current. It holds state, and starts cold.
/// </summary>
[Stateful]
public struct ThermalModel
{
    // A thermal time constant is some hundred thousand samples, so a plain float would stop short.
    private CompensatedSum _heat;

    /// <summary>Gets the temperature rise, where 1 is the rise that rated current settles at.</summary>
    public readonly float Heat => _heat.Value;

    /// <summary>Takes one sample. A non-finite input is ignored.</summary>
    /// <param name="rate">The period over the thermal time constant.</param>
    /// <param name="loadSquared">The square of the current over the square of rated current.</param>
    /// <returns><see cref="Heat"/>.</returns>
    public float Step(float rate, float loadSquared) => FloatMath.IsFinite(loadSquared) ? _heat.Add(rate * (loadSquared - Heat)) : Heat;
}
