using System.CommandLine;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Toml;

namespace MotorControl.Cli.Commands;

/// <summary>The arguments of every subcommand that reads a scenario.</summary>
internal sealed class ScenarioOptions
{
    private readonly Argument<string> _path = new("SCENARIO.toml") { Description = "The scenario." };

    private readonly Option<string[]> _set = new("--set")
    {
        HelpName = "KEY=VALUE",
        Description = "Replaces a key of the scenario, such as motor.initial_angle_deg=90. May be repeated.",
    };

    private readonly Option<string[]> _assemblies = new(UserAssembly.Option)
    {
        HelpName = "FILE.dll",
        Description = "Runs your assembly's code, so that the scenario can name its drives, loads and motors. May be repeated.",
    };

    public void AddTo(Command command)
    {
        command.Add(_path);
        command.Add(_set);
        command.Add(_assemblies);
    }

    /// <summary>Adds the arguments to a subcommand that can also work without a scenario.</summary>
    public void AddAsOptionalTo(Command command)
    {
        _path.Arity = ArgumentArity.ZeroOrOne;
        AddTo(command);
    }

    public bool IsGiven(ParseResult arguments) => arguments.GetValue(_path) is not null;

    public ScenarioFile Load(ParseResult arguments)
    {
        KeyOverride[] overrides = [.. (arguments.GetValue(_set) ?? []).Select(each => KeyOverride.Parse(each))];
        var catalogue = (arguments.GetValue(_assemblies) ?? []).Aggregate(ScenarioCatalogue.BuiltIn, UserAssembly.AddTo);
        return ScenarioFile.Load(arguments.GetRequiredValue(_path), catalogue, OptionNames.OfTool).With(overrides);
    }
}
