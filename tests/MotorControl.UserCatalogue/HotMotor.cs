using MotorControl.Simulation;
using MotorControl.Simulation.Physics;

namespace MotorControl.UserCatalogue;

/// <summary>A round-rotor magnet motor that is described as a data sheet does, when cold, and runs at some temperature rise.</summary>
public sealed partial record HotMotor : MotorSpec<HotMachine>
{
    /// <summary>Gets the resistance when cold (ohm).</summary>
    [Setting("cold_resistance_ohm", Min = 1e-3f)]
    public required double Resistance { get; init; }

    /// <summary>Gets the inductance (H).</summary>
    [Setting("inductance_h", Min = 1e-6f)]
    public required double Inductance { get; init; }

    /// <summary>Gets the magnet's flux linkage when cold (Wb peak).</summary>
    [Setting("cold_flux_wb", Min = 1e-6f)]
    public required double FluxLinkage { get; init; }

    /// <summary>Gets the rise above the cold temperature (K).</summary>
    [Setting("rise_k", Unit = "K", Min = 0, Max = 150)]
    public double Rise { get; init; }

    public override MotorSpec DataSheet() => new PmMotorSpec
    {
        PolePairs = PolePairs,
        Inertia = Inertia,
        RatedCurrent = RatedCurrent,
        MaxSpeed = MaxSpeed,
        Resistance = Resistance,
        InductanceD = Inductance,
        InductanceQ = Inductance,
        FluxLinkage = FluxLinkage,
    };

    protected override HotMachine CreateMachine() => new(Resistance * (1 + (0.004 * Rise)), Inductance, FluxLinkage * (1 - (0.001 * Rise)));
}

public readonly struct HotMachine(double resistance, double inductance, double flux) : IMachine
{
    public MachineTraits Traits => MachineTraits.Synchronous(resistance, inductance, flux);

    public MachineResponse Respond(in MachineState state) => MachineResponse.FromFluxLinkages(
        state, resistance, flux + (inductance * state.CurrentD), inductance * state.CurrentQ, inductance, inductance);

    public void Advance(in MachineState state, double duration)
    {
    }
}
