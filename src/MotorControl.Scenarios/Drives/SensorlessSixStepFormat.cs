using MotorControl.Drives;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Drives;

internal sealed class SensorlessSixStepFormat : DriveFormat<SensorlessSixStepSpec, SensorlessSixStepSettings>
{
    public override string Type => "sensorless-six-step";

    protected override SpecialKey<SensorlessSixStepSettings> Preset { get; } =
        new("preset", "`m16c28-kit`", "none", "`SensorlessSixStepSettings.M16c28Kit`. Other keys override it.", ReadPreset);

    protected override SensorlessSixStepSpec Defaults(PlantSpec plant, MotorSpec believed) => SensorlessSixStepSpec.For(plant, believed);

    private static SensorlessSixStepSettings ReadPreset(TableReader table, string key, SensorlessSixStepSettings settings)
    {
        table.Choice(key, "m16c28-kit");
        return SensorlessSixStepSettings.M16c28Kit(settings.Motor, settings.BusVoltage) with { Protection = settings.Protection };
    }
}
