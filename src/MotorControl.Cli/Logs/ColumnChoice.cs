using System.Globalization;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Tables;

namespace MotorControl.Cli.Logs;

/// <summary>A <c>--column SIGNAL=[FILE:]HEADING[*SCALE]</c> option.</summary>
/// <param name="Signal">The signal.</param>
/// <param name="Unit">The unit that ends the signal's name as it was typed, if any.</param>
/// <param name="File">The only file to look in, if one is named.</param>
/// <param name="Source">The heading, or the column's number counting from 1. It is empty for a file's only channel.</param>
/// <param name="Scale">What the values are multiplied by.</param>
internal sealed record ColumnChoice(Signal Signal, string? Unit, string? File, string Source, double? Scale)
{
    /// <summary>Gets whether the signal is to be left out.</summary>
    public bool IsNone => Source == "none";

    /// <summary>Gets the number in a source such as <c>2</c>, or <c>#2</c>, which is never taken for a heading.</summary>
    public int? Number =>
        int.TryParse(Source.TrimStart('#'), NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    public static ColumnChoice Parse(string argument, IReadOnlyList<Signal> signals, IReadOnlyList<string> paths)
    {
        var origin = new Origin($"--column {UserText.Quote(argument)}");
        if (argument.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, { Length: > 0 } source])
        {
            throw origin.Error("Write SIGNAL=HEADING, such as i_u=CH1, or i_u=CH1*10 to scale it.");
        }

        var heading = Heading.Parse(name);
        var signal = signals.FirstOrDefault(each => each.Match(heading) is not null)
            ?? throw origin.Error($"There is no such signal.{Spelling.Offer(name, [.. signals.Select(each => each.Name)])}");
        double? scale = null;
        if (source.LastIndexOf('*') is > 0 and var star)
        {
            scale = double.TryParse(source[(star + 1)..], NumberStyles.Float, CultureInfo.InvariantCulture, out double factor)
                && double.IsFinite(factor) && factor != 0
                ? factor
                : throw origin.Error("The scale after * must be a finite number other than 0.");
            source = source[..star].TrimEnd();
        }

        var (file, spelling) = paths.Select(path => (path, path)).Concat(paths.Select(path => (path, Path.GetFileName(path))))
            .FirstOrDefault(each => $"{source}:".StartsWith($"{each.Item2}:", StringComparison.Ordinal));
        source = file is null ? source : source[spelling.Length..].TrimStart(':');
        return new ColumnChoice(signal, signal.Match(heading)!.Value.Suffix, file, source, scale);
    }

    /// <summary>Says whether the source is this heading. A channel that is headed 1 also answers to CH1.</summary>
    public bool Names(Heading heading) => Source.Length > 0
        && new[] { heading.Text, heading.Name, heading.Label, heading.Name is [>= '0' and <= '9', ..] ? $"CH{heading.Name}" : null }
            .Contains(Source, StringComparer.OrdinalIgnoreCase);

    public bool LooksIn(TableLayout table) => File is null || File == table.Path;
}
