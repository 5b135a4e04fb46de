using System.CommandLine;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Drives;
using MotorControl.Scenarios.Input;

namespace MotorControl.Cli.Commands;

internal sealed class NewCommand : ISubcommand
{
    private readonly Argument<string> _type = new("DRIVE-TYPE") { Description = $"One of: {string.Join(", ", DriveFormat.All.Keys)}." };

    public Command Define() => new("new", "Prints a commented scenario to start from.") { _type };

    public ExitCode Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        string type = arguments.GetRequiredValue(_type);
        var format = DriveFormat.All.GetValueOrDefault(type.ToLowerInvariant())
            ?? throw new InputException($"There is no drive {UserText.Quote(type)}.{Spelling.Offer(type, [.. DriveFormat.All.Keys])}");
        terminal.Out.Write(format.Template);
        return ExitCode.Passed;
    }
}
