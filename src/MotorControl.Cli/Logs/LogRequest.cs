using MotorControl.Scenarios.Tables;

namespace MotorControl.Cli.Logs;

/// <summary>What a subcommand wants from a log, and what the user has said about it.</summary>
/// <param name="Signals">The signals that are read if they are there, apart from time. No other column is, so none can be refused.</param>
/// <param name="Choices">The <c>--column</c> options.</param>
/// <param name="Mark">The <c>--decimal</c> option.</param>
internal sealed record LogRequest(IReadOnlyList<Signal> Signals, IReadOnlyList<ColumnChoice> Choices, DecimalMark? Mark = null)
{
    /// <summary>Gets the <c>--rate-hz</c> option.</summary>
    public double? Rate { get; init; }

    /// <summary>Gets whether channels in amperes are taken as the phases, in order, when no heading or option names a current.</summary>
    public bool TakesChannelsAsPhases { get; init; }

    public ColumnChoice? ChoiceFor(Signal signal) => Choices.LastOrDefault(choice => choice.Signal == signal);

    public bool Wants(Heading heading) =>
        Signals.Append(LogSignals.Time).Any(signal => signal.Match(heading) is not null)
        || Choices.Any(choice => choice.Number is null && choice.Names(heading));
}
