namespace MotorControl.Simulation.Physics;

/// <summary>What the solver must know of a machine beforehand. The resistance and the inductance only set its step.</summary>
public readonly struct MachineTraits
{
    private MachineTraits(double resistance, double inductance, double? magnetFlux) =>
        (Resistance, Inductance, MagnetFlux) = (resistance, inductance, magnetFlux);

    internal double Resistance { get; }

    internal double Inductance { get; }

    /// <summary>Gets the magnet's flux linkage (Wb), or null if the rotor's flux is not tied to the shaft.</summary>
    internal double? MagnetFlux { get; }

    /// <summary>Describes a machine whose d axis turns with the shaft.</summary>
    /// <param name="resistance">The phase resistance (ohm).</param>
    /// <param name="inductance">The lowest incremental inductance in normal use (H).</param>
    /// <param name="magnetFlux">The flux linkage with no current (Wb, peak per phase). Zero for a reluctance machine.</param>
    /// <returns>The traits.</returns>
    public static MachineTraits Synchronous(double resistance, double inductance, double magnetFlux) =>
        new(resistance, inductance, magnetFlux);

    /// <summary>Describes a machine whose rotor flux starts at zero and follows <see cref="MachineResponse.FluxRate"/> alone.</summary>
    /// <param name="resistance">The stator's and the rotor's resistance together (ohm).</param>
    /// <param name="inductance">The lowest transient inductance in normal use (H).</param>
    /// <returns>The traits.</returns>
    public static MachineTraits Induction(double resistance, double inductance) => new(resistance, inductance, null);
}
