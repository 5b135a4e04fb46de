using System.CommandLine;
using MotorControl.Cli.Motors;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Drives;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Output;

namespace MotorControl.Cli.Commands;

internal sealed class NewCommand : ISubcommand
{
    private readonly Argument<string?> _type = new("DRIVE-TYPE")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = $"One of: {string.Join(", ", DriveFormat.All.Keys)}.",
    };

    private readonly Option<string> _motor = new("--motor")
    {
        HelpName = "NAME",
        Description = $"Starts from a published motor: {string.Join(", ", PublishedMotor.Names)}.",
    };

    private readonly Option<bool> _list = new("--list-motors") { Description = "Describes the published motors, and prints no scenario." };

    public Command Define() => new("new", "Prints a commented scenario to start from.") { _type, _motor, _list };

    public ExitCode Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        if (arguments.GetValue(_list))
        {
            terminal.Show(PublishedMotor.Names.Select(name => PublishedMotor.Find(name)!).Aggregate(
                new ResultTable("Published motors", "Name", "Type", "Bus (V)", "Motor"),
                (table, each) => table.Add(each.Name, each.Type, $"{each.BusVoltage}", each.Title)));
            return ExitCode.Passed;
        }

        string type = arguments.GetValue(_type)
            ?? throw new InputException($"Name a drive: {string.Join(", ", DriveFormat.All.Keys)}. See motorctl new --help.");
        var format = DriveFormat.All.GetValueOrDefault(type.ToLowerInvariant())
            ?? throw new InputException($"There is no drive {UserText.Quote(type)}.{Spelling.Offer(type, [.. DriveFormat.All.Keys])}");
        terminal.Out.Write(arguments.GetValue(_motor) is { } name ? Published(name).ScenarioFor(format) : format.Template);
        return ExitCode.Passed;
    }

    private static PublishedMotor Published(string name) => PublishedMotor.Find(name.ToLowerInvariant())
        ?? throw new InputException(
            $"There is no published motor {UserText.Quote(name)}.{Spelling.Offer(name, [.. PublishedMotor.Names])}");
}
