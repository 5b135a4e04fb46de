using MotorControl.Drives;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Drives;

internal sealed class SensorlessFocFormat : DriveFormat<SensorlessFocSpec, SensorlessFocSettings>
{
    public override string Type => "sensorless-foc";

    protected override SensorlessFocSpec Defaults(PlantSpec plant, MotorSpec believed) => SensorlessFocSpec.For(plant, believed);
}
