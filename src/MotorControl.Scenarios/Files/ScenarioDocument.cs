using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Toml;

namespace MotorControl.Scenarios.Files;

/// <summary>A scenario's TOML with the overrides and any motor files put in, before its keys are read.</summary>
internal sealed class ScenarioDocument
{
    private const int Format = 1;
    private const string MotorFileKey = "motor_file";

    private static readonly string[] _topKeys =
    [
        "format", "duration_s", "trace_hz", "seed", "expect_faults", MotorFileKey,
        "motor", "inverter", "dc_link", "load", "sensor", "relay", "drive", "event", "expect",
    ];

    private readonly List<string> _paths;
    private readonly MotorFileCache _motorFiles;

    /// <summary>Changes <paramref name="document"/>, which was read from <paramref name="path"/>, and keeps it.</summary>
    public ScenarioDocument(
        TomlNode document, string path, IEnumerable<KeyOverride> overrides, ScenarioCatalogue catalogue, MotorFileCache motorFiles)
    {
        Root = document.Table!.Count > 0 ? document : throw document.Origin.Error("The file holds no keys. See motorctl new --help.");
        (_paths, _motorFiles) = ([path], motorFiles);
        foreach (var change in overrides)
        {
            change.ApplyTo(document);
        }

        CheckFormat(document);
        TakeMotorFile(document);
        if (document.Table!.GetValueOrDefault("drive") is { Table: not null } drive && TakeMotorFile(drive) is { } motorFile)
        {
            TakeWiring(new TableReader(motorFile).Table("wiring"), drive, catalogue);
        }
    }

    public TomlNode Root { get; }

    /// <summary>Gets every file that was read.</summary>
    public IReadOnlyList<string> Paths => _paths;

    /// <summary>Starts reading the keys. An unknown one at the top is refused at once.</summary>
    public TableReader Open()
    {
        var root = new TableReader(Root);
        root.Allow(_topKeys);
        root.RefuseUnknownKeys();
        return root;
    }

    // This comes first, because a later format's keys would otherwise be reported as misspelt.
    private static void CheckFormat(TomlNode document)
    {
        var root = new TableReader(document);
        if (root.Integer("format") is not (null or Format) and var format)
        {
            throw root.Error("format", $"is {format}, but this motorctl reads format {Format}.{(format > Format ? " Update it." : "")}");
        }
    }

    // What self-commissioning found out about the sensors applies where the drive has such a sensor, and the scenario does not say.
    private void TakeWiring(TableReader wiring, TomlNode drive, ScenarioCatalogue catalogue)
    {
        var root = new TableReader(Root);
        var driveKeys = catalogue.Drives.Of(root.Table("drive")).KeyNames;
        bool hasHalls = root.Table("sensor").Flag("hall") ?? false;
        foreach (var (key, fitted) in new[] { ("encoder_reversed", true), ("hall_map", hasHalls) })
        {
            if (wiring.Find(key) is { } value && fitted && driveKeys.Contains(key))
            {
                drive.Table!.TryAdd(key, value);
            }
        }

        wiring.RefuseUnknownKeys();
    }

    private TomlNode? TakeMotorFile(TomlNode owner)
    {
        if (new TableReader(owner).Text(MotorFileKey) is not { } name)
        {
            return null;
        }

        // A path in a file starts from that file's folder; one on the command line starts from the working folder.
        var origin = owner.Table![MotorFileKey].Origin;
        string path = origin.Line > 0 ? Path.Combine(Path.GetDirectoryName(_paths[0]) ?? "", name.Replace('\\', '/')) : name;
        var included = _motorFiles.Find(path)
            ?? throw origin.Error($"{MotorFileKey} names {UserText.Quote(path)}, but there is no such file.");
        CheckFormat(included);
        var motor = included.Table!.GetValueOrDefault("motor") is { Table: not null } found
            ? found
            : throw included.Origin.Error("The file has no [motor] table.");
        if (owner.Table.GetValueOrDefault("motor") is { } own)
        {
            var changes = own.Table ?? throw own.Origin.Error($"motor is {own}, but it must be a table.");

            // A value replaces the file's in whichever form the file has it.
            changes.Keys.SelectMany(DataSheetKeys.Equivalents).ToList().ForEach(key => motor.Table!.Remove(key));
            foreach (var (key, value) in changes)
            {
                motor.Table![key] = value;
            }
        }

        owner.Table["motor"] = motor;
        owner.Table.Remove(MotorFileKey);
        _paths.Add(path);
        return included;
    }
}
