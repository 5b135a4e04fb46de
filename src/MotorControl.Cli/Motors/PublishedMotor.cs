using System.Text.RegularExpressions;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Drives;
using MotorControl.Scenarios.Toml;

namespace MotorControl.Cli.Motors;

/// <summary>A motor whose data has been published, with its credit, an inverter that suits it and a duty within its reach.</summary>
/// <remarks>Each is a TOML file in this folder, whose first three comments give its title, its source and what is estimated.</remarks>
internal sealed partial class PublishedMotor
{
    private const string Folder = "motors/";
    private const double Window = 0.3; // s

    // A drive that measures speed only six times a cycle has a slower speed loop.
    private const double ExtraTimeWhenCommutated = 2; // s

    private readonly string _text;
    private readonly TableReader _keys;

    private PublishedMotor(string resource)
    {
        using var text = new StreamReader(typeof(PublishedMotor).Assembly.GetManifestResourceStream(resource)!);
        (Name, _text) = (resource[Folder.Length..], text.ReadToEnd().ReplaceLineEndings("\n"));
        _keys = new TableReader(TomlFile.Parse(_text, Name));
    }

    public static IEnumerable<string> Names => typeof(PublishedMotor).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
        .Select(name => name[Folder.Length..])
        .Order(StringComparer.Ordinal);

    public string Name { get; }

    public string Title => _text[2.._text.IndexOf('\n', StringComparison.Ordinal)];

    public string Type => _keys.Table("motor").Text("type")!;

    public double BusVoltage => _keys.Table("inverter").Number("bus_v")!.Value;

    public static PublishedMotor? Find(string name) => Names.Contains(name) ? new PublishedMotor(Folder + name) : null;

    /// <summary>Gives a drive's template with this motor, its inverter and its duty in place of the template's own.</summary>
    public string ScenarioFor(DriveFormat drive)
    {
        string template = drive.Template.ReplaceLineEndings("\n");
        string? needed = new TableReader(TomlFile.Parse(template, drive.Type)).Table("motor").Text("type");
        if (needed != Type)
        {
            var fitting = Names.Where(name => Find(name)!.Type == needed);
            throw new InputException(
                $"The {drive.Type} drive is for a motor of type {needed}, and {Name} is of type {Type}. "
                + $"These fit: {string.Join(", ", fitting)}.");
        }

        // The template's settings suit its own motor, so they become comments. A V/f ramp may have to wait for a big rotor.
        string settings = Setting().Replace(Section(template, "drive"), "# $0")
            .Replace("# prevent_stall = true", "prevent_stall = true  ", StringComparison.Ordinal);
        string[] parts =
        [
            _text[.._text.IndexOf("\n\n", StringComparison.Ordinal)],
            drive.Type == CommissioningFormat.Name ? Commissioning : Duty(drive.Type),
            Section(_text, "motor"),
            Section(_text, "inverter"),
            Section(_text, "load"),
            Section(template, "sensor"),
            $"# The gains and limits are derived from the motor. The values in comments only show each key's form.\n{settings}",
        ];
        string scenario = string.Join("\n\n", parts.Where(part => part.Length > 0)) + "\n";
        try
        {
            ScenarioFile.Parse(scenario, Name).ToScenario();
            return scenario;
        }
        catch (InputException refusal)
        {
            throw new InputException($"The {drive.Type} drive cannot run {Name} on its inverter: {refusal.Message.Split(": ", 2)[^1]}");
        }
    }

    private static string Commissioning => """
        # Self-commissioning, which runs until the procedure ends:  motorctl identify THIS-FILE
        format = 1
        event = [{ at_s = 0.0, command = "start" }]
        """;

    // A table runs from its heading to the next empty line.
    private static string Section(string toml, string name) => Regex.Match(toml, $@"^\[{name}\].*(\n.+)*", RegexOptions.Multiline).Value;

    private string Duty(string drive)
    {
        var duty = _keys.Table("duty");
        double extra = drive is "hall-sine" or "sensorless-six-step" ? ExtraTimeWhenCommutated : 0;
        double speed = duty.Number("speed_rpm")!.Value, loadAt = duty.Number("run_up_s")!.Value + extra;
        double end = loadAt + duty.Number("recovery_s")!.Value + extra;
        var (lowest, why) = drive == "induction-vf" ? (0.92, "   # The load adds slip.") : (0.98, "");
        return $$"""
            # It starts, reaches 80 % of the speed that the bus allows, and takes 70 % of full load:  motorctl run THIS-FILE
            format = 1
            duration_s = {{end:G6}}

            event = [
              { at_s = 0.0, command = "start", speed_rpm = {{speed}} },
              { at_s = {{loadAt:G6}}, load_nm = {{duty.Number("load_nm")}} },
            ]

            expect = [
              {{Band(loadAt, 0.98)}},
              {{Band(end, lowest)}},{{why}}
            ]
            """;

        string Band(double to, double low) =>
            $"{{ signal = \"speed_rpm\", from_s = {to - Window:G6}, to_s = {to:G6}, min = {low * speed:0}, max = {1.02 * speed:0} }}";
    }

    [GeneratedRegex(@"^(?!type\b)\w+ =", RegexOptions.Multiline)]
    private static partial Regex Setting();
}
