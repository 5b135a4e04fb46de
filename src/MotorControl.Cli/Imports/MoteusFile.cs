using System.Text.RegularExpressions;
using MotorControl.Machines;
using MotorControl.Scenarios.Input;

namespace MotorControl.Cli.Imports;

/// <summary>The <c>KEY VALUE</c> lines of <c>moteus_tool --dump-config</c>, with or without <c>conf set</c> before each.</summary>
internal static partial class MoteusFile
{
    // What moteus_tool itself uses when it upgrades a configuration from motor.v_per_hz to motor.Kv.
    private const double KvTimesVoltsPerHertz = 1.09 * 30;

    public static bool Recognises(string text) =>
        Lines(text, "").Any(each => each.Name is "motor.poles" or "motor.resistance_ohm" or "motor.Kv");

    public static ImportedMotor Read(string text, string path)
    {
        var file = new NamedValues(Lines(text, path));
        double? pairs = file["motor.poles"] / 2;
        var kv = file.Has("motor.Kv") || !file.Has("motor.v_per_hz")
            ? Imported.From(file["motor.Kv"], "motor.Kv")
            : Imported.From(KvTimesVoltsPerHertz / file["motor.v_per_hz"], "(32.7 / motor.v_per_hz)", "It is from older firmware.");
        return new ImportedMotor("moteus", path)
        {
            PolePairs = Imported.From(pairs, "motor.poles / 2"),
            Resistance = Imported.From(file["motor.resistance_ohm"], "motor.resistance_ohm"),
            InductanceD = Imported.From(file["motor.inductance_d_H"], "motor.inductance_d_H"),
            InductanceQ = Imported.From(file["motor.inductance_q_H"], "motor.inductance_q_H"),
            FluxLinkage = kv.Value is null
                ? kv
                : Imported.From(PmDataSheet.FluxLinkageFromKv(1, 1) / (kv.Value * pairs), $"5.513 / ({kv.Note} x pole_pairs)", kv.Doubt),
            RatedCurrent = Imported.FromPeakLimit(file["servo.max_current_A"], "servo.max_current_A"),
        };
    }

    private static IEnumerable<(string Name, string Text, Origin Origin)> Lines(string text, string path) =>
        from line in text.Split('\n').Index()
        let match = Setting().Match(line.Item.Split('#')[0].Trim())
        where match.Success
        select (match.Groups["name"].Value, match.Groups["value"].Value, new Origin(path, line.Index + 1));

    [GeneratedRegex(@"^(?:conf\s+set\s+)?(?<name>[\w.]+)\s+(?<value>.*)$")]
    private static partial Regex Setting();
}
