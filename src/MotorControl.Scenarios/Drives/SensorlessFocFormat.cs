using MotorControl.Drives;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Drives;

internal sealed class SensorlessFocFormat : DriveFormat<SensorlessFocSpec, SensorlessFocSettings>
{
    public override string Type => "sensorless-foc";

    protected override SensorlessFocSpec Defaults(PlantSpec plant, MotorSpec believed) => SensorlessFocSpec.For(plant, believed);

    // Injection can be heard, so a file that declines it must not get it for its motor's saliency.
    protected override SensorlessFocSettings Settle(TableReader table, SensorlessFocSettings settings) => table.Flag("injection") is false
        ? settings with { Injection = settings.Injection with { Automatic = settings.Injection.Automatic ?? false } }
        : settings;
}
