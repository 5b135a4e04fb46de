using System.CommandLine;
using MotorControl.Cli.Export;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Input;

namespace MotorControl.Cli.Commands;

internal sealed class ExportCommand : ISubcommand
{
    private static readonly Dictionary<string, IExportTarget> _targets = Discovery.All<IExportTarget>().ToDictionary(each => each.Name);

    private readonly ScenarioOptions _scenario = new();
    private readonly OutOption _out = new("-export");

    private readonly Option<string> _to = new("--to")
    {
        Required = true,
        HelpName = string.Join('|', _targets.Keys),
        Description = "What to write.",
    };

    private readonly Option<string> _name = new("--name")
    {
        HelpName = "NAME",
        Description = "What the names of the files and of everything in them begin with. The default is the drive's type.",
    };

    private readonly Option<bool> _blocks = new("--blocks")
    {
        Description = "Writes the transforms, the modulator and the regulators as C, in place of a scenario's drive.",
    };

    public Command Define()
    {
        var command = new Command("export", "Writes a scenario's drive, with its settings, for use without .NET.") { _to, _name, _blocks };
        _scenario.AddAsOptionalTo(command);
        _out.AddTo(command);
        return command;
    }

    public ExitCode Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        string to = arguments.GetRequiredValue(_to);
        var target = _targets.GetValueOrDefault(to.ToLowerInvariant())
            ?? throw new InputException($"--to {UserText.Quote(to)}: There is no such format.{Spelling.Offer(to, [.. _targets.Keys])}");
        bool isBlocks = arguments.GetValue(_blocks);
        if (isBlocks == _scenario.IsGiven(arguments) || (isBlocks && target is not CTarget))
        {
            throw new InputException("Give either a scenario, or --blocks with --to c. See motorctl export --help.");
        }

        var loaded = isBlocks ? null : new LoadedScenario(_scenario.Load(arguments));
        using var folder = _out.Open(arguments, loaded?.File.Paths ?? ["blocks"]);
        string? name = arguments.GetValue(_name);
        var files = loaded is null ? CTarget.Encode(BlockExport.Files(name)) : target.Files(loaded, name, cancellation);
        foreach ((string file, byte[] bytes) in files)
        {
            folder.Create(file).Write(bytes);
        }

        folder.Commit();
        terminal.Line($"Wrote {string.Join(", ", files.Keys)} in {folder.PathOf("")}");
        return ExitCode.Passed;
    }
}
