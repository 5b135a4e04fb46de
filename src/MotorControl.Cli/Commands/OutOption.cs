using System.CommandLine;
using MotorControl.Scenarios.Output;

namespace MotorControl.Cli.Commands;

/// <summary>The <c>--out</c> option.</summary>
/// <param name="suffix">What follows the input's name in the default folder, so that subcommands keep out of each other's results.</param>
internal sealed class OutOption(string suffix = "")
{
    private readonly Option<string> _option = new("--out")
    {
        HelpName = "DIR",
        Description = $"The folder for the results. The default is out/NAME{suffix}, after the input's name.",
    };

    public void AddTo(Command command) => command.Add(_option);

    public string Folder(ParseResult arguments, string input) =>
        arguments.GetValue(_option) ?? Path.Combine("out", Path.GetFileNameWithoutExtension(input) + suffix);

    /// <summary>Opens the folder. The first input gives the default its name.</summary>
    public OutputFolder Open(ParseResult arguments, params IReadOnlyList<string> inputs) =>
        new(Folder(arguments, inputs[0]), inputs, _option.Name);
}
