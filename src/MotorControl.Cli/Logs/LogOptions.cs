using System.CommandLine;
using MotorControl.Scenarios.Tables;

namespace MotorControl.Cli.Logs;

/// <summary>The arguments of every subcommand that reads a log.</summary>
internal sealed class LogOptions
{
    private readonly Option<string[]> _columns = new("--column")
    {
        HelpName = "SIGNAL=[FILE:]HEADING[*SCALE]",
        Description = "Takes a signal from the column with this heading or number, such as i_u=CH1*10.",
    };

    private readonly Option<DecimalMark?> _mark = new("--decimal")
    {
        HelpName = "point|comma",
        Description = "Says which decimal mark the log uses, where its numbers do not show it.",
    };

    public Argument<string[]> Paths { get; } = new("LOG.csv")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "The log. Several files, such as one for each channel, are joined by their times.",
    };

    public void AddTo(Command command)
    {
        command.Add(Paths);
        command.Add(_columns);
        command.Add(_mark);
    }

    public LogRequest Request(ParseResult arguments, IReadOnlyList<Signal> signals)
    {
        string[] paths = arguments.GetRequiredValue(Paths);
        var choices = (arguments.GetValue(_columns) ?? []).Select(each => ColumnChoice.Parse(each, [LogSignals.Time, .. signals], paths));
        return new LogRequest(signals, [.. choices], arguments.GetValue(_mark));
    }
}
