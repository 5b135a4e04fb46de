using MotorControl.Scenarios;
using MotorControl.Scenarios.Drives;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Cli.Identification;

/// <summary>Sees that every <c>--set</c> reaches the procedure, its hardware or the listed gains, and refuses one that would not.</summary>
/// <remarks>A file may be written for another drive, so most of its keys are passed over. A key on the command line never is.</remarks>
internal sealed class IdentifyKeys
{
    public const double HighestTraceRate = 2000;

    private static readonly KeyOverride _procedureType = new("drive.type", CommissioningFormat.Name);
    private static readonly string[] _ratings = ["rated_current_a_rms", "max_speed_rpm"];
    private static readonly string[] _hardwareEvents = ["bus_v", "lock_rotor", "hold_speed_rpm", "inject", "release"];

    private readonly ScenarioFile _file;
    private readonly IReadOnlyList<KeyOverride> _overrides;
    private readonly KeyOverride[] _ofProcedure;

    public IdentifyKeys(ScenarioFile file)
    {
        _overrides = file.Overrides;
        _file = _procedureType.Find(file.Document) is null ? file.With([_procedureType]) : file;
        var drives = file.Catalogue.Drives;
        var ownKeys = drives.Of(_file.Open().Table("drive")).KeyNames;
        _ofProcedure = [.. _overrides.Where(each => each.Steps() switch
        {
            ["drive", "motor", var key] => _ratings.Contains(key),
            ["drive", var key, ..] => drives[CommissioningFormat.Name].KeyNames.Contains(key),
            _ => false,
        })];

        // The scenario's own drive takes those of the procedure's keys that it has too.
        Loaded = new(_file.Without(_ofProcedure.Where(each => each.Steps()[1] is not "motor" and var key && !ownKeys.Contains(key))));
        RequireMagnets(Loaded);
        Procedure = IsForProcedure ? Loaded : new(_file.Without(_ofProcedure).With(
            [new("drive", $"{{ type = \"{CommissioningFormat.Name}\" }}"), new("event", "[]"), new("expect", "[]"), .. _ofProcedure]));
    }

    /// <summary>Gets the scenario with its own drive.</summary>
    public LoadedScenario Loaded { get; }

    /// <summary>Gets the scenario with the procedure as its drive.</summary>
    public LoadedScenario Procedure { get; }

    /// <summary>Gets whether the scenario is of the type commissioning, and so keeps all its hardware events.</summary>
    public bool IsForProcedure => Loaded.Scenario.Drive is CommissioningSpec;

    /// <summary>Returns the last override of a key, if there is one.</summary>
    public KeyOverride? Find(string key) => _overrides.LastOrDefault(each => each.Key == key);

    /// <summary>Refuses the first override that would do nothing, and returns a note for each that only the gains follow.</summary>
    /// <param name="start">When the procedure starts (s).</param>
    public List<string> Check(double start)
    {
        List<string> notes = [];
        foreach (var change in _overrides.Except(_ofProcedure))
        {
            if (WhyUnused(change, start) is { } reason)
            {
                throw change.Origin.Error($"identify would not use this key. {reason}");
            }

            if (change.Steps() is ["drive", not "type", ..])
            {
                notes.Add($"{change.Key} changes the listed gains, and not the procedure.");
            }
        }

        return notes;
    }

    private static void RequireMagnets(LoadedScenario loaded)
    {
        if (loaded.Scenario.Plant.Motor.DataSheet() is not PmMotorSpec)
        {
            var motor = loaded.Keys.Table("motor");
            string type = loaded.File.Catalogue.Motors.NameIn(motor);
            throw motor.Error("type", $"is {type}, but identify measures only permanent-magnet motors.");
        }
    }

    private string? WhyUnused(KeyOverride change, double start) => change.Steps() switch
    {
        ["expect", ..] when Loaded.Scenario.Expectations.Count > 0 => "It checks no expectations.",
        ["expect_faults", ..] when !IsForProcedure && Loaded.Scenario.ExpectedFaults.Count > 0 =>
            "It expects faults only in a scenario of the type commissioning.",
        ["trace_hz"] when Loaded.Scenario.TraceRate > HighestTraceRate => $"Its trace has at most {HighestTraceRate} rows a second.",
        ["event", .. var place] => WhyUnused(place, start),
        ["drive"] when !IsForProcedure => "Set the drive's keys one at a time.",
        ["drive", "motor" or "motor_file", ..] =>
            "It measures the motor, and is told only drive.motor.rated_current_a_rms, drive.motor.max_speed_rpm and drive.pole_pairs.",
        ["drive", not "type", ..] when !ChangesGains(change) => "It is no setting of the procedure, and changes none of the listed gains.",
        _ => null,
    };

    // The place is nothing for all events, an event's number, or that and a key.
    private string? WhyUnused(string[] place, double start)
    {
        var events = _file.Document.Table!["event"].Items!.Select(each => each.Table!).ToList();
        foreach (var table in place is [var number, ..] ? events.Skip(int.Parse(number, provider: null)).Take(1) : events)
        {
            double at = table.GetValueOrDefault("at_s")?.Value as double? ?? 0;
            foreach (string key in table.Keys.Where(key => place.Length < 2 || key == place[1]))
            {
                bool isUsed = key switch
                {
                    "at_s" => table.Keys.Any(Counts),
                    "ramp_s" => table.Keys.Any(other => other is "bus_v" or "load_nm" && Counts(other)),
                    _ => Counts(key),
                };
                if (!isUsed)
                {
                    return $"It starts at {start} s, and takes only events of the hardware{(IsForProcedure ? "" : " up to then")}: "
                        + $"{string.Join(", ", _hardwareEvents)}{(IsForProcedure ? ", load_nm" : "")}.";
                }
            }

            bool Counts(string key) => key == "command"
                ? table[key].Value is "start" && at == start
                : (IsForProcedure || at <= start) && (_hardwareEvents.Contains(key) || (IsForProcedure && key == "load_nm"));
        }

        return null;
    }

    private bool ChangesGains(KeyOverride change)
    {
        try
        {
            var without = Loaded.File.Without(_overrides.Where(each => each.Key == change.Key));
            return !TunedDrive.GainsOf(Loaded.File).SequenceEqual(TunedDrive.GainsOf(without));
        }
        catch (InputException)
        {
            // The drive cannot do without it.
            return true;
        }
    }
}
