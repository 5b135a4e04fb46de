using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Acceptance.Tests;

public class LoadAtRestTests
{
    public static TheoryData<string> Files =>
        [.. CatalogueFiles.Names.Where(name => name.Contains(".sensorless-foc", StringComparison.Ordinal))];

    [Theory]
    [MemberData(nameof(Files))]
    public void With_current_to_spare_the_sensorless_drive_holds_rated_torque_at_rest(string name)
    {
        var file = CatalogueFiles.Load(name);
        var motor = (PmMotorSpec)file.ToScenario().Plant.Motor;
        double peak = Math.Sqrt(2) * motor.RatedCurrent;
        double still = 0.01 * motor.MaxSpeed * 30 / Math.PI;
        foreach (double rampTime in LongTests.AreOn ? [0, 2] : new[] { 0.0 })
        {
            var result = ScenarioRunner.Run(file.With("drive.max_current_a", 1.4 * peak).ToScenario() with
            {
                Duration = 7.5,
                Events =
                [
                    new() { At = 0, Command = DriveCommand.Start },
                    new() { At = 3, LoadTorque = 1.5 * motor.PolePairs * motor.FluxLinkage * peak, RampTime = rampTime },
                ],
                Expectations = [new() { Signal = "speed_rpm", From = 6.5, Min = -still, Max = still }],
            });

            Assert.True(result.Passed, $"{string.Join(", ", result.Faults)} {result.Expectations[0]}");
        }
    }
}
