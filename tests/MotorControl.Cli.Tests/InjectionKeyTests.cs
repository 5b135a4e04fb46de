using MotorControl.Scenarios;
using MotorControl.Scenarios.Drives;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Cli.Tests;

public class InjectionKeyTests
{
    [Fact]
    public void A_file_that_declines_injection_does_not_get_it_for_saliency()
    {
        ScenarioFile silent = ScenarioFile.Parse(DriveFormat.All["sensorless-foc"].Template);
        ScenarioFile declining = silent.With("drive.injection", false);

        Assert.Null(Automatic(silent));
        Assert.False(Automatic(declining));
        Assert.True(Automatic(declining.With("drive.automatic_injection", true)));

        static bool? Automatic(ScenarioFile file) => ((SensorlessFocSpec)file.ToScenario().Drive).Settings.Injection.Automatic;
    }
}
