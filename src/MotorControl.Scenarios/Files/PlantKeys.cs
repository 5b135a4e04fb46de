using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;

namespace MotorControl.Scenarios.Files;

/// <summary>The keys of <c>[inverter]</c>, <c>[dc_link]</c>, <c>[load]</c> and <c>[sensor]</c>.</summary>
internal static class PlantKeys
{
    public static LoadSpec ReadLoad(TableReader root, ScenarioCatalogue catalogue)
    {
        var table = root.Table("load");
        var load = DeclaredKeys.Read(table, new LoadSpec());
        if (table.Find("type") is not { } type)
        {
            return load;
        }

        var custom = catalogue.Loads.Names.Count > 0
            ? catalogue.Loads.Of(table)
            : throw table.Error("type", $"is {type}, but no load has been added. Give its assembly to --assembly, or to the catalogue.");
        return load with { Custom = custom is ISettings declared ? (CustomLoad)DeclaredKeys.Read(table, declared) : custom };
    }

    public static PlantSpec Read(TableReader root, ScenarioCatalogue catalogue)
    {
        var plant = new PlantSpec
        {
            Motor = MotorKeys.Read(root.Table("motor"), catalogue),
            Inverter = DeclaredKeys.Read(root.Table("inverter"), new InverterSpec { BusVoltage = 0, CarrierFrequency = 0 }),
            DcLink = DeclaredKeys.Read(root.Table("dc_link"), new DcLinkSpec()),
            Load = ReadLoad(root, catalogue),
            Sensors = DeclaredKeys.Read(root.Table("sensor"), new SensorSpec()),
            Seed = root.Integer("seed") ?? 0,
        };
        root.Sources.Check(plant.Validate);
        return plant;
    }
}
