using MotorControl.Scenarios;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Output;
using MotorControl.Scenarios.Tables;

namespace MotorControl.Cli.Logs;

/// <summary>Decides which column of which file holds each signal.</summary>
internal sealed class LogColumns
{
    private readonly Dictionary<Signal, (TableLayout Table, int Index)> _chosen = [];
    private readonly List<FoundColumn> _found = [];

    public LogColumns(IReadOnlyList<string> paths, LogRequest request)
    {
        Request = request;
        Tables = [.. paths.Select(path => new TableLayout(path, request.Wants))];
        foreach (var choice in request.Signals.Select(request.ChoiceFor).OfType<ColumnChoice>().Where(choice => !choice.IsNone))
        {
            _chosen[choice.Signal] = Single(choice.Signal, [.. Tables.SelectMany(table => Named(table, choice), (table, i) => (table, i))])
                ?? throw NoSuchColumn(Tables.First(choice.LooksIn), choice);
        }

        Times = [.. Tables.Select(table => TimeBase.Of(table, request, ChosenTime(table), Warnings))];
        _found.AddRange(request.Signals.Select(Locate).OfType<FoundColumn>());
        if (request.TakesChannelsAsPhases && !LogSignals.Currents.Any(Has))
        {
            TakeChannelsAsPhases();
        }

        Warnings.AddRange(All.Select(column => column.Disagreement(request.ChoiceFor(column.Signal))).OfType<string>());
        var assumed = All.Where(column => column.IsAssumed && column.Heading != column.Signal.Name)
            .GroupBy(column => column.Signal.Quantity.Usual, column => column.Quoted)
            .Select(group => $"{group.Key} for {string.Join(", ", group.Distinct())}")
            .ToList();
        if (assumed.Count > 0)
        {
            Notes.Add($"Where no unit is stated, these were assumed: {string.Join("; ", assumed)}.");
        }
    }

    public LogRequest Request { get; }

    public IReadOnlyList<TableLayout> Tables { get; }

    /// <summary>Gets each file's time base.</summary>
    public IReadOnlyList<TimeBase> Times { get; }

    /// <summary>Gets the signals that were found, apart from time.</summary>
    public IReadOnlyList<FoundColumn> Found => _found;

    /// <summary>Gets what the user should know of how the columns were read.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Gets the reasons to doubt the results.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Gets which column was taken for each signal, for the user to check.</summary>
    public ResultTable Table => All.Aggregate(
        new ResultTable("Columns read", "Signal", "Column", "Heading", "Scale to SI"),
        (table, each) => table.Add(each.Signal.Name, $"{FileOf(each.Table)}{each.Index + 1}", each.Heading, ResultTable.Show(each.Scale)));

    /// <summary>Gets the same in one line.</summary>
    public string Description => string.Join(", ", _found
        .Select(each => each.Heading == each.Signal.Name ? each.Heading : $"{each.Signal.Name} from {FileOf(each.Table)}{each.Quoted}")
        .Prepend(Times[0] switch
        {
            { Step: { } step } => $"t_s in steps of {step:G6} s",
            { Column.Heading: "t_s" } => "t_s",
            var time => $"t_s from {time.Column!.Quoted}",
        }));

    private IEnumerable<FoundColumn> All => Times.Select(time => time.Column).OfType<FoundColumn>().Concat(_found);

    public FoundColumn? this[Signal signal] => signal == LogSignals.Time ? Times[0].Column : _found.Find(each => each.Signal == signal);

    public bool Has(Signal signal) => this[signal] is not null;

    /// <summary>Gives a signal's place in a row of the log, in which time comes first, or -1 if the log lacks it.</summary>
    public int IndexOf(Signal signal) => _found.FindIndex(column => column.Signal == signal) is >= 0 and var index ? index + 1 : -1;

    /// <summary>Makes the error for signals that the subcommand cannot do without.</summary>
    /// <param name="what">Their names.</param>
    /// <param name="example">The signal to show in an option.</param>
    /// <param name="cause">What the log has in their place, if that is known.</param>
    public InputException Missing(string what, Signal example, string cause = "")
    {
        var table = Tables[0];
        int? channel = Channels(table).Cast<int?>().FirstOrDefault(column => table.Headings[column!.Value].IsChannel);
        bool needsScale = channel is { } probe && table.Headings[probe].Unit is { } unit && example.Quantity.ScaleOf(unit) is null;
        string source = FileOf(table) + (channel is { } column ? FoundColumn.SourceOf(table, column) : "HEADING");
        return table.Origin.Error($"No column was found for {what}. {cause}The columns are {table.Listed}. Name each by heading or number, "
            + $"as in --column {example.Name}={source}{(needsScale ? "*SCALE, with the probe's scale" : "")}.");
    }

    private static InputException NoSuchColumn(TableLayout table, ColumnChoice choice) => table.Origin.Error(choice.Source.Length == 0
        ? $"The file has several channels: {table.Listed}. Name one with --column {choice.Signal.Name}=FILE:HEADING."
        : $"There is no column {UserText.Quote(choice.Source)}. The columns are {table.Listed}.");

    private static IEnumerable<int> Channels(TableLayout table) => table.Numeric.Where(column => column < table.Headings.Count
        && LogSignals.Time.Match(table.Headings[column]) is null && column != TimeBase.Find(table)
        && Heading.Letters(table.Headings[column].Unit ?? "") != "sequence");

    private string FileOf(TableLayout table) => Tables.Count > 1 ? $"{Path.GetFileName(table.Path)}:" : "";

    private int? ChosenTime(TableLayout table) =>
        Request.ChoiceFor(LogSignals.Time) is { IsNone: false } choice && choice.LooksIn(table)
            ? Named(table, choice) is [var column, ..] ? column : throw NoSuchColumn(table, choice)
            : null;

    private List<int> Named(TableLayout table, ColumnChoice choice)
    {
        var columns = Enumerable.Range(0, choice.LooksIn(table) ? table.Headings.Count : 0);
        return choice.Source.Length == 0 ? [.. Channels(table).Count() == 1 ? columns.Intersect(Channels(table)) : []]
            : choice.Number is { } number && !(choice.Source[0] != '#' && choice.Signal != LogSignals.Time && NumbersAreHeadings(table))
                ? [.. columns.Where(column => column == number - 1)]
            : [.. columns.Where(column => choice.Names(table.Headings[column]))];
    }

    // Where channels are headed 1, 2, 3, a number in --column may be a heading or a place. All the options together must show which.
    private bool NumbersAreHeadings(TableLayout table)
    {
        var numbered =
            Request.Choices.Where(choice => choice.LooksIn(table) && choice.Number is not null && choice.Source[0] != '#').ToList();
        if (!numbered.All(choice => choice.Signal != LogSignals.Time && table.Headings.Any(choice.Names)))
        {
            return false;
        }

        var unsure = numbered.Find(choice => !(table.Headings.ElementAtOrDefault(choice.Number!.Value - 1) is { } at && choice.Names(at)));
        return unsure is null || !numbered.All(choice => Channels(table).Contains(choice.Number!.Value - 1))
            ? true
            : throw table.Origin.Error(
                $"--column {unsure.Signal.Name}={unsure.Source} may mean the column headed {unsure.Source} or column "
                + $"number {unsure.Source}. Write {unsure.Signal.Name}=CH{unsure.Source} or {unsure.Signal.Name}=#{unsure.Source}.");
    }

    private (TableLayout Table, int Index)? Single(Signal signal, List<(TableLayout Table, int Index)> places) => places switch
    {
        [] => null,
        [var only] => only,
        [var first, var second, ..] => throw first.Table.Origin.Error(
            $"Columns {FileOf(first.Table)}{first.Index + 1} and {FileOf(second.Table)}{second.Index + 1} could both be {signal.Name}. "
            + $"Pick one with --column {signal.Name}={FileOf(first.Table)}{first.Index + 1}."),
    };

    private bool IsTime(TableLayout table, int column) => Times.Any(time => time.Column?.Table == table && time.Column.Index == column);

    private bool IsFree(TableLayout table, int column) => !IsTime(table, column) && !_chosen.ContainsValue((table, column));

    private FoundColumn? Locate(Signal signal)
    {
        if (Request.ChoiceFor(signal) is { } choice)
        {
            return !_chosen.TryGetValue(signal, out var place) ? null
                : IsTime(place.Table, place.Index)
                    ? throw place.Table.Origin.Error($"Column {place.Index + 1} holds the time, so it cannot be {signal.Name}.")
                : FoundColumn.Of(signal, place.Table, place.Index, choice);
        }

        // A column with no values is a channel that was switched off.
        var places = Tables.SelectMany(
            table => table.Find(signal, column => IsFree(table, column) && !table.SampleOf(column).All(string.IsNullOrWhiteSpace)),
            (table, column) => (table, column));
        return Single(signal, [.. places]) is var (found, index) ? FoundColumn.Of(signal, found, index, null) : null;
    }

    private void TakeChannelsAsPhases()
    {
        var channels = Tables.SelectMany(Channels, (table, index) => (Table: table, Index: index, Heading: table.Headings[index]))
            .Where(each => IsFree(each.Table, each.Index) && each.Heading.IsChannel)
            .Where(each => Quantity.Current.ScaleOf(each.Heading.Unit ?? "") is not null)
            .ToList();
        if (channels.Count is >= 1 and <= 3)
        {
            var phases = LogSignals.Currents.Where(signal => Request.ChoiceFor(signal) is null);
            _found.InsertRange(0, phases.Zip(channels, (signal, channel) => FoundColumn.Of(signal, channel.Table, channel.Index, null)));
            Notes.Add("No heading names a phase, so the channels in amperes were taken as the phases, in order. --column picks others.");
        }
    }
}
