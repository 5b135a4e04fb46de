using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;

namespace MotorControl.Scenarios.Files;

/// <summary>The keys of <c>[inverter]</c>, <c>[dc_link]</c>, <c>[load]</c> and <c>[sensor]</c>.</summary>
internal static class PlantKeys
{
    public static LoadSpec ReadLoad(TableReader root) => DeclaredKeys.Read(root.Table("load"), new LoadSpec());

    public static PlantSpec Read(TableReader root)
    {
        var plant = new PlantSpec
        {
            Motor = MotorKeys.Read(root.Table("motor")),
            Inverter = DeclaredKeys.Read(root.Table("inverter"), new InverterSpec { BusVoltage = 0, CarrierFrequency = 0 }),
            DcLink = DeclaredKeys.Read(root.Table("dc_link"), new DcLinkSpec()),
            Load = ReadLoad(root),
            Sensors = DeclaredKeys.Read(root.Table("sensor"), new SensorSpec()),
            Seed = root.Integer("seed") ?? 0,
        };
        root.Sources.Check(plant.Validate);
        return plant;
    }
}
