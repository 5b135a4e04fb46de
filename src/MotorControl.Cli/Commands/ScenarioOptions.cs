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

    public void AddTo(Command command)
    {
        command.Add(_path);
        command.Add(_set);
    }

    public ScenarioFile Load(ParseResult arguments)
    {
        KeyOverride[] overrides = [.. (arguments.GetValue(_set) ?? []).Select(each => KeyOverride.Parse(each))];
        return ScenarioFile.Load(arguments.GetRequiredValue(_path), ScenarioCatalogue.BuiltIn, OptionNames.OfTool).With(overrides);
    }
}
