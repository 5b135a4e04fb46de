using System.CommandLine;

namespace MotorControl.Cli.Commands;

/// <summary>A subcommand of motorctl. Every class that implements this is offered.</summary>
internal interface ISubcommand
{
    /// <summary>Gives its name, arguments and options.</summary>
    Command Define();

    /// <summary>Does the work. Bad input is an <see cref="Scenarios.InputException"/>.</summary>
    ExitCode Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation);
}
