using MotorControl.Simulation;
using MotorControl.Simulation.Physics;

namespace MotorControl.UserPlants;

#region doc:simulation-machine
public sealed record WarmingMotor : MotorSpec<WarmingMachine>
{
    public required double Resistance { get; init; }   // ohm, when cold
    public required double InductanceD { get; init; }  // H
    public required double InductanceQ { get; init; }  // H
    public required double FluxLinkage { get; init; }  // Wb, when cold
    public required double HeatCapacity { get; init; } // J/K

    // The controller is told the cold values.
    public override MotorSpec DataSheet() => new PmMotorSpec
    {
        PolePairs = PolePairs,
        Inertia = Inertia,
        RatedCurrent = RatedCurrent,
        MaxSpeed = MaxSpeed,
        Resistance = Resistance,
        InductanceD = InductanceD,
        InductanceQ = InductanceQ,
        FluxLinkage = FluxLinkage,
    };

    protected override WarmingMachine CreateMachine()
    {
        var check = default(SettingCheck);
        check.Positive(nameof(HeatCapacity), (float)HeatCapacity);
        check.ThrowIfFailed();
        return new(this);
    }
}

public struct WarmingMachine(WarmingMotor motor) : IMachine
{
    public double Rise { get; private set; } // K

    public readonly MachineTraits Traits =>
        MachineTraits.Synchronous(motor.Resistance, Math.Min(motor.InductanceD, motor.InductanceQ), motor.FluxLinkage);

    private readonly double Resistance => motor.Resistance * (1 + (0.0039 * Rise));

    public readonly MachineResponse Respond(in MachineState state) => MachineResponse.FromFluxLinkages(
        state,
        Resistance,
        fluxD: (motor.FluxLinkage * (1 - (0.0012 * Rise))) + (motor.InductanceD * state.CurrentD),
        fluxQ: motor.InductanceQ * state.CurrentQ,
        motor.InductanceD,
        motor.InductanceQ);

    public void Advance(in MachineState state, double duration) =>
        Rise += 1.5 * Resistance * state.Current.Dot(state.Current) * duration / motor.HeatCapacity;
}
#endregion
