using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Tables;

namespace MotorControl.Cli.Logs;

/// <summary>How the rows of one file get their times: from a column, or from a start and a step.</summary>
/// <param name="Column">The column of times or of sample numbers, or null if rows are counted.</param>
/// <param name="Start">What is added to every time (s).</param>
/// <param name="Step">The step that the file or <c>--rate-hz</c> states (s), or null if the column holds times.</param>
internal sealed record TimeBase(FoundColumn? Column, double Start = 0, double? Step = null)
{
    /// <summary>How far two statements of one sampling rate may differ, as a share.</summary>
    public const double Tolerance = 0.01;

    /// <summary>Finds a file's time base.</summary>
    /// <param name="table">The file.</param>
    /// <param name="request">The options.</param>
    /// <param name="chosen">The column that <c>--column</c> names, if it does.</param>
    /// <param name="warnings">Takes any disagreement that can be lived with.</param>
    public static TimeBase Of(TableLayout table, LogRequest request, int? chosen, List<string> warnings)
    {
        var choice = request.ChoiceFor(LogSignals.Time) is { } given && given.LooksIn(table) ? given : null;
        if (choice is { IsNone: true } && request.Rate is { } forced)
        {
            return new TimeBase(null, 0, 1 / forced);
        }

        double? interval = table.Settings.Interval;
        int? column = choice is { IsNone: true } ? null : chosen ?? Find(table, request.Rate is not null);
        int counter = column ?? table.Numeric[0];
        if (interval is { } step && (column is null || CountsSamples(table, counter)))
        {
            RefuseOtherStep(table, step, 1 / request.Rate, $"--rate-hz {request.Rate}");

            // Picking the counter as t_s says only where the time is. Another unit, or a scale, says how long a step is.
            double perUnit = Quantity.Time.ScaleOf(choice?.Unit ?? "") ?? 1;
            RefuseOtherStep(table, step, (choice?.Scale ?? (perUnit == 1 ? null : 1)) * perUnit, "--column");
            var counts = CountsSamples(table, counter) ? new FoundColumn(LogSignals.Time, table, counter, step) : null;
            return new TimeBase(counts, table.Settings.Start ?? 0, step);
        }

        if (request.Rate is { } rate && (column is null || (choice is null && IsBareCounter(table, counter))))
        {
            return new TimeBase(null, 0, 1 / rate);
        }

        // A column of dates is taken last, so that its refusal names the cell.
        column ??= choice is null && table.Find(LogSignals.Time) is [var dates, ..] ? dates : throw table.Origin.Error(
            $"No column was found for t_s, and no sampling interval is stated. The columns are {table.Listed}. "
            + $"Name one with --column t_s=HEADING{(request.TakesChannelsAsPhases ? ", or give --rate-hz" : "")}.");
        var heading = table.Headings[column.Value];
        string? unit = Quantity.Time.ScaleOf(heading.Name) is null ? table.Settings.TimeUnit : heading.Name;
        var found = FoundColumn.Of(LogSignals.Time, table, column.Value, choice, unit);
        if (interval is { } stated && MeanStep(table, found) is { } mean && Math.Abs((mean / stated) - 1) > 10 * Tolerance)
        {
            warnings.Add($"{table.Path} states a sampling interval of {stated:G4} s, but {found.Quoted} rises by {mean:G4} s a row. "
                + "The column was followed.");
        }

        return new TimeBase(found);
    }

    /// <summary>Gives the column that holds time by its heading or its unit, if there is one.</summary>
    public static int? Find(TableLayout table, bool mayBeAmbiguous = true)
    {
        var first = table.Headings.ElementAtOrDefault(table.Numeric[0]);
        return table.Find(LogSignals.Time, table.Numeric.Contains) switch
        {
            [var only] => only,
            [] => first is not null && Quantity.Time.ScaleOf(first.Unit ?? first.Name) is not null ? table.Numeric[0] : null,
            var several when mayBeAmbiguous => several[0],
            var several => throw table.Origin.Error($"Columns {several[0] + 1} and {several[1] + 1} could both be t_s, and they differ. "
                + $"Pick one with --column t_s={several[0] + 1}, or save each channel to a file of its own."),
        };
    }

    private static bool CountsSamples(TableLayout table, int column) =>
        column < table.Headings.Count
        && table.Headings[column] is var heading
        && Quantity.ScaleOfAny(heading.Unit ?? LogSignals.Time.Match(heading)?.Suffix ?? heading.Name) is null
        && table.SampleOf(column).Select(CellNumber.ParseEither).OfType<double>().ToArray() is [var first, _, ..] values
        && double.IsInteger(first)
        && values.Index().All(each => each.Item == first + each.Index);

    private static bool IsBareCounter(TableLayout table, int column) => table.Settings.TimeUnit is null && CountsSamples(table, column);

    private static double? MeanStep(TableLayout table, FoundColumn column) =>
        table.SampleOf(column.Index).Select(CellNumber.ParseEither).OfType<double>().ToArray() is [var first, .., var last] times
            ? (last - first) * column.Scale / (times.Length - 1)
            : null;

    private static void RefuseOtherStep(TableLayout table, double stated, double? given, string option)
    {
        if (given is { } step && Math.Abs((step / stated) - 1) > Tolerance)
        {
            throw new Origin(table.Path).Error($"The file states a sampling interval of {stated:G6} s, but {option} makes it {step:G6} s. "
                + "Leave the option out, or overrule the file with --rate-hz and --column t_s=none.");
        }
    }
}
