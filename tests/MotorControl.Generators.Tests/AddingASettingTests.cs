using System.Text.RegularExpressions;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Toml;

namespace MotorControl.Generators.Tests;

/// <summary>The manual's example is compiled with and without its one new declaration, and nothing else differs.</summary>
public class AddingASettingTests
{
    private static readonly string Page = File.ReadAllText(Repository.PathOf("docs/settings.md"));
    private static readonly string Source = Page.Split("<!-- source: settings -->\n```csharp")[1].Split("```")[0];
    private static readonly Lazy<ISettings> Before = new(() => Compile(Regex.Replace(Source, @".*\n.*idle_rpm.*\n.*IdleSpeed.*\n", "")));
    private static readonly Lazy<ISettings> After = new(() => Compile(Source));

    [Fact]
    public void Before_it_is_declared_there_is_no_key_no_row_and_no_number()
    {
        Assert.Contains("Unknown key \"idle_rpm\"", Assert.Throws<InputException>(() => Read(Before.Value, "idle_rpm = 600")).Message);
        Assert.DoesNotContain("idle", ReferenceTable.Of(Before.Value));
        Assert.Null(Declared.Get((dynamic)Before.Value, 1));
    }

    [Fact]
    public void The_declaration_gives_a_key_in_its_unit_and_a_number()
    {
        dynamic fan = Read(After.Value, "idle_rpm = 600\nstall_time_s = 2");

        Assert.Equal((62.831852f, 2f), ((float)fan.IdleSpeed, (float)fan.Protection.StallTime));
        Assert.Equal(new SettingValue(62.831852f), Declared.Get(fan, 1));
    }

    [Fact]
    public void The_declaration_gives_the_refusal_that_the_manual_shows() =>
        Assert.Contains($"```text\n{Assert.Throws<InputException>(() => Read(After.Value, "idle_rpm = 4000")).Message}\n```", Page);

    [Fact]
    public void The_declaration_gives_the_row_that_the_manual_shows() =>
        Assert.Contains($"\n\n{string.Join('\n', ReferenceTable.Of(After.Value).Split('\n')[..3])}\n\n", Page);

    [Fact]
    public void Every_kind_of_setting_is_read_from_a_file()
    {
        var pump = Read(new PumpSettings { Current = new() { Min = 1f } }, """
            strokes = 3
            run_dry = false
            valve = "half-open"
            gains = { kp = 1, ki = 2 }
            current.rate_a_s = 4
            filter.corner_hz = 5
            """, check: false);

        Assert.Equal(
            new PumpSettings
            {
                Strokes = 3,
                RunsDry = false,
                Valve = Valve.HalfOpen,
                Gains = new(1f, 2f),
                Current = new() { Min = 1f, Rate = 4f },
                Filter = new(5f, Order: 2),
            },
            pump);
    }

    [Theory]
    [InlineData("gains = { kp = 1 }", "gains.ki is missing.")]
    [InlineData("gains = { kp = 1, ki = -2 }", "gains.ki is -2, but it must be from 0 to 1E+12.")]
    [InlineData("strokes = 1.5", "strokes is 1.5, but it must be a whole number.")]
    [InlineData("valve = 'ajar'", "valve cannot be \"ajar\".")]
    [InlineData("motor.pole_pairs = 2", "Unknown key \"motor\".")]
    public void A_bad_value_is_refused_by_its_key(string line, string message) =>
        Assert.StartsWith($"fan.toml:1: {message}", Assert.Throws<InputException>(() => Read(default(PumpSettings), line)).Message);

    private static ISettings Compile(string source) =>
        (ISettings)Activator.CreateInstance(new UserProject(source).Build().GetType("FanSettings"));

    private static ISettings Read(ISettings defaults, string toml, bool check = true)
    {
        var table = new TableReader(TomlFile.Parse(toml, "fan.toml"));
        var settings = DeclaredKeys.Override(table, defaults);
        table.RefuseUnknownKeys();
        return check && settings.Problem() is { } problem ? throw table.Sources.Explain(problem) : settings;
    }
}
