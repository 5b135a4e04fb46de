using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Scenarios.Files;

/// <summary>The keys of <c>[relay]</c>: when the controller closes and opens the inrush relay.</summary>
internal static class RelayKeys
{
    private static readonly KeyMap<RelaySettings> _keys = new KeyMap<RelaySettings>()
        .Optional("close_v", r => r.CloseVoltage)
        .Optional("steady_step_v", r => r.SteadyStep)
        .Optional("close_delay_s", r => r.CloseDelay)
        .Optional("settle_s", r => r.SettleTime)
        .Optional("open_v", r => r.OpenVoltage)
        .Optional("open_delay_s", r => r.OpenDelay)
        .Optional("filter_gain", r => r.FilterGain);

    public static DriveSpec Read(TableReader table, PlantSpec plant, DriveSpec drive)
    {
        var relay = _keys.Read(table, drive.RelayFor(plant) ?? default);
        return table.IsEmpty ? drive
            : plant.DcLink.HasRelay ? drive with { Relay = relay }
            : throw table.Origin.Error("There is no relay to set, since dc_link.precharge_resistance_ohm is not given.");
    }
}
