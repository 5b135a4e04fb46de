using MotorControl.Commissioning;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Drives;

internal sealed class CommissioningFormat : DriveFormat<CommissioningSpec, CommissioningSettings>
{
    public const string Name = "commissioning";

    public override string Type => Name;

    protected override CommissioningSpec Defaults(PlantSpec plant, MotorSpec believed) =>
        CommissioningSpec.For(plant with { Motor = believed });
}
