using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Files;

/// <summary>The keys of <c>[relay]</c>: when the controller closes and opens the inrush relay.</summary>
internal static class RelayKeys
{
    public static DriveSpec Read(TableReader table, PlantSpec plant, DriveSpec drive)
    {
        var relay = DeclaredKeys.Read(table, drive.RelayFor(plant) ?? default);
        return table.IsEmpty ? drive
            : plant.DcLink.HasRelay ? drive with { Relay = relay }
            : throw table.Origin.Error("There is no relay to set, since dc_link.precharge_resistance_ohm is not given.");
    }
}
