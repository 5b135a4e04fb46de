using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace MotorControl.Simulation.Physics;

/// <summary>A machine at one instant, seen from its terminals: a voltage behind an inductance that may depend on direction.</summary>
/// <remarks>
/// With u the stator voltage less <see cref="CounterVoltage"/>, the current's slope is
/// <see cref="InverseInductance"/> u + <see cref="ExtraAlongAxis"/> (<see cref="Axis"/> · u) <see cref="Axis"/>.
/// That is all that the bridge needs to solve dead time, diodes and open phases.
/// </remarks>
[SuppressMessage("Design", "CA1051", Justification = "Read-only fields spare the solver's inlining budget.")]
public readonly struct MachineResponse
{
    /// <summary>The voltage that would hold the current still in the stator frame: back-EMF and resistive drop (V).</summary>
    public readonly SpaceVector CounterVoltage;

    /// <summary>The rate of change of <see cref="MachineState.Flux"/> (V). In a synchronous machine it only turns that vector.</summary>
    public readonly SpaceVector FluxRate;

    /// <summary>The electromagnetic torque (N m).</summary>
    public readonly double Torque;

    /// <summary>One over the incremental inductance across <see cref="Axis"/> (1/H).</summary>
    public readonly double InverseInductance;

    /// <summary>The unit vector along which the inductance differs. It is zero if the inductance is the same in every direction.</summary>
    public readonly SpaceVector Axis;

    /// <summary>One over the incremental inductance along <see cref="Axis"/>, less <see cref="InverseInductance"/> (1/H).</summary>
    public readonly double ExtraAlongAxis;

    /// <summary>Gives the response in the stator frame.</summary>
    /// <param name="counterVoltage">The <see cref="CounterVoltage"/>.</param>
    /// <param name="fluxRate">The <see cref="FluxRate"/>.</param>
    /// <param name="torque">The <see cref="Torque"/>.</param>
    /// <param name="inverseInductance">The <see cref="InverseInductance"/>.</param>
    /// <param name="axis">The <see cref="Axis"/>.</param>
    /// <param name="extraAlongAxis">The <see cref="ExtraAlongAxis"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MachineResponse(
        SpaceVector counterVoltage,
        SpaceVector fluxRate,
        double torque,
        double inverseInductance,
        SpaceVector axis = default,
        double extraAlongAxis = 0)
    {
        CounterVoltage = counterVoltage;
        FluxRate = fluxRate;
        Torque = torque;
        InverseInductance = inverseInductance;
        Axis = axis;
        ExtraAlongAxis = extraAlongAxis;
    }

    /// <summary>Gets one over the lowest inductance in any direction (1/H).</summary>
    internal double HighestInverse
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => InverseInductance + double.MaxNative(ExtraAlongAxis, 0);
    }

    /// <summary>Gets one over the highest inductance in any direction (1/H).</summary>
    internal double LowestInverse
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => InverseInductance + double.MinNative(ExtraAlongAxis, 0);
    }

    /// <summary>Gives a synchronous machine's response from its flux linkages at the state's d and q currents.</summary>
    /// <remarks>It solves v = R i + dψ/dt + jωψ in the rotor frame, with a torque of 1.5 p (ψd iq - ψq id).</remarks>
    /// <param name="state">The state.</param>
    /// <param name="resistance">The phase resistance (ohm).</param>
    /// <param name="fluxD">The stator's flux linkage ψd, the magnet's included (Wb, peak per phase).</param>
    /// <param name="fluxQ">The stator's flux linkage ψq (Wb, peak per phase).</param>
    /// <param name="inductanceD">The slope ∂ψd/∂id (H).</param>
    /// <param name="inductanceQ">The slope ∂ψq/∂iq (H).</param>
    /// <param name="mutual">The slope ∂ψd/∂iq, which equals ∂ψq/∂id (H). Give the mean if a measured map has two values.</param>
    /// <returns>The response.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static MachineResponse FromFluxLinkages(
        in MachineState state, double resistance, double fluxD, double fluxQ, double inductanceD, double inductanceQ, double mutual = 0)
    {
        // A current that is still in the stator frame turns backwards in the rotor's, which takes ω L j i off the back-EMF.
        double id = state.CurrentD, iq = state.CurrentQ, omega = state.ElectricalSpeed;
        var turning = state.ToStator((inductanceD * iq) - (mutual * id) - fluxQ, fluxD + (mutual * iq) - (inductanceQ * id));

        // The inductance matrix's eigenvalues, and the eigenvector that is nearer to the d axis.
        double along = inductanceD, across = inductanceQ, cos = 1, sin = 0;
        if (mutual != 0)
        {
            double half = 0.5 * (inductanceD - inductanceQ), radius = Math.Sqrt((half * half) + (mutual * mutual));
            double tangent = radius > 0 ? mutual / (half < 0 ? half - radius : half + radius) : 0;
            along += tangent * mutual;
            across -= tangent * mutual;
            cos = 1 / Math.Sqrt(1 + (tangent * tangent));
            sin = tangent * cos;
        }

        return new(
            (resistance * state.Current) + (omega * turning),
            omega * state.Flux.Turned,
            1.5 * state.PolePairs * ((fluxD * iq) - (fluxQ * id)),
            1 / across,
            state.ToStator(cos, sin),
            (1 / along) - (1 / across));
    }

    /// <summary>Returns the current's slope (A/s) for a voltage across the inductance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal SpaceVector Admit(SpaceVector voltage) => (InverseInductance * voltage) + (ExtraAlongAxis * Axis.Dot(voltage) * Axis);

    /// <summary>Returns the voltage across the inductance for a slope of the current: the inverse of <see cref="Admit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal SpaceVector Impede(SpaceVector slope) =>
        1 / InverseInductance * (slope - (ExtraAlongAxis / (InverseInductance + ExtraAlongAxis) * Axis.Dot(slope) * Axis));

    /// <summary>Returns a bound on the current's slope (A/s), whatever a bridge on this bus does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double SteepestSlope(double bus) =>
        HighestInverse * ((bus * (2.0 / 3)) + Math.Abs(CounterVoltage.Alpha) + Math.Abs(CounterVoltage.Beta));

    /// <summary>Returns how much voltage along a phase's axis must be added to <paramref name="voltage"/> to hold its current.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double HoldingVoltage(SpaceVector voltage, SpaceVector phaseAxis)
    {
        if (ExtraAlongAxis == 0)
        {
            return phaseAxis.Dot(CounterVoltage - voltage);
        }

        var coupling = Admit(phaseAxis);
        return coupling.Dot(CounterVoltage - voltage) / coupling.Dot(phaseAxis);
    }
}
