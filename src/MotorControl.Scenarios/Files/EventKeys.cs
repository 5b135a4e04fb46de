using MotorControl.Scenarios.Drives;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Files;

/// <summary>The keys of <c>[[event]]</c>.</summary>
internal static class EventKeys
{
    private static readonly Dictionary<string, HardwareFaults> _faults =
        Enum.GetValues<HardwareFaults>().Where(fault => fault != HardwareFaults.None).ToDictionary(fault => TableReader.NameOf(fault));

    private static readonly string[] _references = ["speed_rpm", "position_deg", "torque_nm", "current_a", "voltage_v"];

    /// <summary>Reads the events, in order of time. New settings build on those that are in force at their instant.</summary>
    public static List<(ScenarioEvent Event, TableReader Table)> Read(TableReader root, DriveFormat format, DriveSpec drive)
    {
        var events = root.Tables("event").Select(table => (Event: ReadOne(table), Table: table)).OrderBy(each => each.Event.At).ToList();
        for (int i = 0; i < events.Count; i++)
        {
            var (change, table) = events[i];
            if (table.Has("drive"))
            {
                drive = format.Amend(table.Table("drive"), drive);
                events[i] = (change with { Settings = drive }, table);
            }
        }

        return events;
    }

    private static ScenarioEvent ReadOne(TableReader table)
    {
        table.Allow("drive", "inject", "release");
        var change = DeclaredKeys.Read(table, new ScenarioEvent { At = 0 });
        change = change with { Inject = Faults(table, "inject"), Release = Faults(table, "release") };
        table.RefuseUnknownKeys();
        if (_references.Where(table.Has).ToArray() is [var first, var second, ..])
        {
            throw table.Error(second, $"and {first} select different modes. Give one.");
        }

        if (table.Has("ramp_s") && change is { LoadTorque: null, BusVoltage: null })
        {
            throw table.Error("ramp_s", "needs load_nm or bus_v beside it. Speed follows drive.acceleration_rpm_s.");
        }

        table.Sources.Check(() => change.Validate(Scenario.MaxDuration));
        return change;
    }

    private static HardwareFaults Faults(TableReader table, string key) =>
        (table.Choices(key, _faults.Keys) ?? []).Aggregate(HardwareFaults.None, (all, name) => all | _faults[name]);
}
