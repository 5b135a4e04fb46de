using System.Globalization;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Toml;

namespace MotorControl.Cli.Tests;

public class SensorlessScenarioTests
{
    // The first aligning vector is at 255° and the last at 15°, so 75° and 195° feel no torque from one of them.
    private static IEnumerable<int> Angles => LongTests.AreOn
        ? Enumerable.Range(0, 36).Select(step => 5 + (10 * step))
        : [75, 195];

    [Theory]
    [InlineData("inverter.board=ideal")]
    [InlineData("inverter.board=ra6t2")]
    [InlineData("inverter.model=switching")]
    [InlineData("drive.single_shunt=true")]
    [InlineData("inverter.control_divider=2")]
    public void The_example_passes_from_any_angle(string variant) => Assert.All(Angles, angle =>
    {
        var start = KeyOverride.Parse(string.Create(CultureInfo.InvariantCulture, $"motor.initial_angle_deg={angle}"));

        Assert.True(LoadedScenario.Load(Repository.PathOf("examples/sensorless-foc.toml"), KeyOverride.Parse(variant), start).Run().Passed);
    });
}
