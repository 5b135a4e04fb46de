using System.Globalization;
using System.Text.RegularExpressions;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios;

/// <summary>Writes a manual's tables, in Markdown, from what settings and signals declare.</summary>
public static partial class ReferenceTable
{
    private static readonly string[] _keyHeadings = ["Key", "Property", "Range", "Default", "Meaning"];

    /// <summary>Lists a record's scenario keys, with ranges and defaults in each key's own unit.</summary>
    /// <param name="defaults">A record as it is when a file gives no key. Its values stand where the help names no default.</param>
    /// <returns>The table, whose every line ends in a line feed.</returns>
    public static string Of(ISettings defaults) => Table(Rows(defaults, defaults.Declarations()));

    /// <summary>Lists columns of a trace. Neighbours that mean the same share a row.</summary>
    /// <param name="columns">The columns.</param>
    /// <returns>The table, whose every line ends in a line feed.</returns>
    public static string Of(IEnumerable<TraceColumn> columns)
    {
        List<string[]> rows = [];
        foreach (var column in columns)
        {
            string help = InUnitOf(column.Name, column.Help);
            if (rows is [.., var last] && last[1] == column.Unit && last[2] == help)
            {
                last[0] += $", `{column.Name}`";
            }
            else
            {
                rows.Add([$"`{column.Name}`", column.Unit, help]);
            }
        }

        return Markdown(["Column", "Unit", "Meaning"], rows);
    }

    internal static string Table(IEnumerable<string[]> keyRows) => Markdown(_keyHeadings, keyRows);

    internal static string[] Row(SpecialKey special) => [$"`{special.Key}`", "", special.Range, special.Default, special.Help];

    internal static IEnumerable<string[]> Rows(object owner, IEnumerable<SettingDeclaration> declarations) =>
        Rows(owner, declarations, "", "");

    private static IEnumerable<string[]> Rows(object owner, IEnumerable<SettingDeclaration> declarations, string table, string path)
    {
        foreach (var setting in declarations.Where(each => each.InScenario))
        {
            object? value = setting.Get(owner);
            bool isSpecial = SpecialTables.All.TryGetValue(setting.ValueType, out var special);

            // A table that is given whole, such as a pair of gains, takes one row.
            bool isOpened = setting.Blank is not null && !isSpecial && (setting.Key is null || !setting.IsOptional);
            if (setting.Key is { } key)
            {
                string range = isSpecial ? special.Form : isOpened ? "a table of the keys below" : RangeOf(setting);
                string help = InUnitOf(key, setting.Help);
                bool isFixedUnsaid = !setting.IsLive && !help.Contains("cannot change", StringComparison.Ordinal);
                yield return
                [
                    $"`{table}{key}`", $"`{path}{setting.Property}`", range, DefaultOf(setting, value, isInTable: table.Length > 0),
                    isFixedUnsaid ? $"{help} It cannot change once the drive exists." : help,
                ];
            }

            string inner = setting.Key is null ? table : $"{table}{setting.Key}.";
            foreach (string[] row in isOpened ? Rows(value ?? setting.Blank!, setting.Members, inner, $"{path}{setting.Property}.") : [])
            {
                yield return row;
            }
        }
    }

    private static string RangeOf(SettingDeclaration setting)
    {
        if (setting.Blank is not null)
        {
            var keys = setting.Members.Select(each => $"`{each.Key}`{(each.IsRequired ? "" : " (optional)")}");
            return $"a table of {string.Join(", ", keys)}";
        }

        if (setting.ValueType.IsEnum)
        {
            var choices = Enum.GetValues(setting.ValueType).Cast<Enum>().Distinct();
            return string.Join(", ", choices.Select(each => $"`{TableReader.NameOf(each)}`"));
        }

        string? limits = (setting.Min, setting.Max) switch
        {
            ( <= float.MinValue, >= float.MaxValue) => null,
            (float.Epsilon, >= float.MaxValue) => "above 0",
            (float.Epsilon, _) => $"above 0, up to {Number(setting, setting.Max)}",
            (_, >= float.MaxValue) => $"from {Number(setting, setting.Min)}",
            ( <= float.MinValue, _) => $"up to {Number(setting, setting.Max)}",
            _ => $"{Number(setting, setting.Min)} to {Number(setting, setting.Max)}",
        };
        return string.Join("; ", new[] { limits, setting.Bounds }.OfType<string>());
    }

    private static string DefaultOf(SettingDeclaration setting, object? value, bool isInTable) => value switch
    {
        _ when setting.IsRequired => "required",
        Enum choice => $"`{TableReader.NameOf(choice)}`",
        _ when setting.Default is { } words => words,
        bool flag => flag ? "`true`" : "`false`",
        null => isInTable ? "" : "none",
        _ when setting.Blank is not null => "",
        _ => Number(setting, Convert.ToDouble(value, CultureInfo.InvariantCulture)),
    };

    private static string Number(SettingDeclaration setting, double si)
    {
        double value = si * KeyUnit.Of(setting.Key!).PerSi;
        double rounded = double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return setting.ValueType == typeof(int) ? value.ToString("0", CultureInfo.InvariantCulture)
            : rounded.ToString(rounded == 0 || Math.Abs(rounded) is >= 1e-3 and < 1e6 ? "0.#####" : "0.##e0", CultureInfo.InvariantCulture);
    }

    // The help is written for the property, so it gives the SI unit: "(mechanical rad/s)" becomes "(mechanical rpm)".
    private static string InUnitOf(string key, string help) => KeyUnit.Of(key) is { IsScaled: true } unit
        ? LastWordInBrackets().Replace(help, word => word.Value == unit.Si ? unit.Label : word.Value)
        : help;

    private static string Markdown(string[] headings, IEnumerable<string[]> rows) => string.Concat(
        rows.Select(Line).Prepend($"|{string.Concat(headings.Select(_ => "---|"))}\n").Prepend(Line(headings)));

    private static string Line(string[] cells) => $"|{string.Concat(cells.Select(Cell))}\n";

    // Help stays text: a bar would end its cell, and an angle bracket outside code would begin HTML.
    private static string Cell(string text) => text.Length == 0 ? " |" : $" {Markup().Replace(text.ReplaceLineEndings(" "), Escape)} |";

    private static string Escape(Match markup) =>
        markup.Value == "<" ? "&lt;" : markup.Value.Replace("|", "\\|", StringComparison.Ordinal);

    [GeneratedRegex(@"(?<=[( ])[^() ]+(?=\))")]
    private static partial Regex LastWordInBrackets();

    [GeneratedRegex("`[^`]*`|[|<]")]
    private static partial Regex Markup();
}
