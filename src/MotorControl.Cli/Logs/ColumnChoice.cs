using System.Globalization;
using MotorControl.Scenarios.Input;

namespace MotorControl.Cli.Logs;

/// <summary>A <c>--column SIGNAL=HEADING[*SCALE]</c> option.</summary>
/// <param name="Signal">The signal.</param>
/// <param name="Unit">The unit that ends the signal's name as it was typed, if any.</param>
/// <param name="Source">The heading, or the column's number counting from 1.</param>
/// <param name="Scale">What the values are multiplied by.</param>
internal sealed record ColumnChoice(LogColumn Signal, string? Unit, string Source, double? Scale)
{
    /// <summary>The source that leaves a signal out.</summary>
    public const string None = "none";

    public int? Number =>
        int.TryParse(Source, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number > 0 ? number : null;

    public static ColumnChoice Parse(string argument, IReadOnlyList<LogColumn> signals)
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

        return new ColumnChoice(signal, signal.Match(heading)!.Value.Suffix, source, scale);
    }

    public bool Names(Heading heading) =>
        heading.Text.Equals(Source, StringComparison.OrdinalIgnoreCase) || heading.Name.Equals(Source, StringComparison.OrdinalIgnoreCase);
}
