using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Toml;

namespace MotorControl.Cli.Tests;

public class EncoderScenarioTests
{
    [Theory]
    [InlineData("encoder-speed")]
    [InlineData("encoder-position")]
    public void The_scenario_passes_from_any_rotor_angle(string name)
    {
        // Multiples of 30° are the Hall edges and the pull-in's dead points. The long run tries every degree.
        int step = LongTests.AreOn ? 1 : 15;

        Assert.DoesNotContain(Enumerable.Range(0, 360 / step).Select(index => index * step), degrees => !LoadedScenario.Load(
            Repository.PathOf($"examples/{name}.toml"), KeyOverride.Parse($"motor.initial_angle_deg={degrees}"),
            KeyOverride.Parse($"seed={degrees}")).Run().Passed);
    }
}
