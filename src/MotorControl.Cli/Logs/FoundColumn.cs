using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Tables;

namespace MotorControl.Cli.Logs;

/// <summary>Where a log holds a signal, and what turns its values into SI units.</summary>
/// <param name="Signal">The signal.</param>
/// <param name="Table">The file.</param>
/// <param name="Index">The column, counting from 0.</param>
/// <param name="Scale">What its values are multiplied by.</param>
/// <param name="IsAssumed">Whether neither the file nor an option gave its unit.</param>
internal sealed record FoundColumn(Signal Signal, TableLayout Table, int Index, double Scale, bool IsAssumed = false)
{
    public string Heading => Table.Headings[Index].Text;

    /// <summary>Gets the column's name in a message.</summary>
    public string Quoted => UserText.Quote(Heading);

    /// <summary>Gets how <c>--column</c> can name it.</summary>
    public string Source => SourceOf(Table, Index);

    public static string SourceOf(TableLayout table, int index) => table.Headings[index].Name switch
    {
        [>= '0' and <= '9', ..] name when name.All(char.IsAsciiDigit) => $"CH{name}",
        [_, ..] name when name.All(char.IsAsciiLetterOrDigit) && table.Headings.Count(other => other.Name == name) == 1 => name,
        _ => $"{index + 1}",
    };

    public static FoundColumn Of(Signal signal, TableLayout table, int index, ColumnChoice? choice, string? unitInSettings = null)
    {
        var (quantity, heading, source) = (signal.Quantity, table.Headings[index], SourceOf(table, index));
        string name = UserText.Quote(heading.Text);
        string? inName = signal.Match(heading)?.Suffix;
        string? suffix = choice?.Unit ?? inName;
        string? unit = heading.Unit ?? (inName is null ? unitInSettings : null);
        double? named = suffix is null ? null : quantity.ScaleOf(suffix);
        double? stated = unit is null ? null : quantity.ScaleOf(unit);
        if (choice?.Scale is { } factor)
        {
            // The factor turns the column's base unit (a probe's volts) into the unit in the signal's name.
            return new(signal, table, index, factor * (stated ?? ((Quantity.ScaleOfAny(unit ?? "") ?? 1) * (named ?? 1))));
        }

        if (unit is not null && stated is null && (named is null || Quantity.ScaleOfAny(unit) is not null))
        {
            throw table.Origin.Error($"Column {name} is in {UserText.Quote(unit)}, which is no unit of {quantity.Name}. "
                + $"Give its scale with --column {signal.Name}={source}*SCALE.");
        }

        if (choice is null && named is not null && stated is not null && named != stated)
        {
            throw table.Origin.Error($"Column {name} has two units, {suffix} and {unit}. "
                + $"Remove one, or take {unit} with --column {signal.Name}={source}.");
        }

        return (stated ?? named) is { } scale ? new(signal, table, index, scale)
            : quantity.Usual is not null ? new(signal, table, index, 1, IsAssumed: true)
            : throw table.Origin.Error($"Column {name} does not say its unit. Add ({quantity.Units[0].Letters}) to the heading if that is "
                + $"the one, use --column {signal.Name}={source} for the unit in that name, or --column {signal.Name}=none.");
    }

    /// <summary>Says so if an option gave one unit and the heading another, and which of them holds.</summary>
    public string? Disagreement(ColumnChoice? choice)
    {
        var (quantity, heading) = (Signal.Quantity, Table.Headings[Index]);
        string? own = heading.Unit ?? Signal.Match(heading)?.Suffix;
        return choice is { Unit: { } typed, Scale: null } && quantity.ScaleOf(own ?? "") is { } scale && scale != quantity.ScaleOf(typed)
            ? $"Column {Quoted} is in {own} by its heading, and in {typed} by --column. It was read in {(scale == Scale ? own : typed)}."
            : null;
    }
}
