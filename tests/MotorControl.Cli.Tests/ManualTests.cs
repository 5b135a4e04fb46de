using System.Text.RegularExpressions;
using MotorControl.Cli.Commands;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Drives;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Supervision;

namespace MotorControl.Cli.Tests;

/// <summary>The manual names every key, word and option that the tool takes.</summary>
public class ManualTests
{
    [Fact]
    public void The_scenario_in_the_manual_passes()
    {
        string text = File.ReadAllText(Repository.PathOf("docs/scenario-format.md")).Split("```toml")[1].Split("```")[0];

        Assert.True(new LoadedScenario(ScenarioFile.Parse(text, "manual.toml")).Run().Passed);
    }

    [Theory]
    [MemberData(nameof(ExampleTests.DriveTypes), MemberType = typeof(ExampleTests))]
    public void Every_key_is_documented(string type)
    {
        var loaded = new LoadedScenario(ScenarioFile.Parse(DriveFormat.All[type].Template, "template.toml"));

        AssertNamed(loaded.Keys.KnownKeys().Select(key => key.Split('.')[^1]), "docs/scenario-format.md", $"docs/drives/{type}.md");
    }

    [Fact]
    public void Every_fault_is_documented() => AssertNamed(
        Enum.GetValues<HardwareFaults>().Skip(1).Select(fault => TableReader.NameOf(fault))
            .Concat(Enum.GetValues<Faults>().Skip(1).Select(kind => new FaultReport(kind).Name)),
        "docs/scenario-format.md");

    [Fact]
    public void Every_option_is_documented() => AssertNamed(
        Discovery.All<ISubcommand>().SelectMany(command => command.Define().Options).Select(option => option.Name),
        [.. Directory.GetFiles(Repository.PathOf("docs"), "*.md")]);

    private static void AssertNamed(IEnumerable<string> names, params string[] pages)
    {
        string text = string.Concat(pages.Select(page => File.ReadAllText(Repository.PathOf(page))));
        string[] missing = [.. names.Distinct().Where(name => !Regex.IsMatch(text, $@"`\[*{Regex.Escape(name)}[\]` ]"))];
        Assert.True(missing.Length == 0, $"Not in the manual: {string.Join(", ", missing)}");
    }
}
