using MotorControl.Scenarios;

namespace MotorControl.Acceptance.Tests;

public class LargeInductionMotorTests
{
    private const double RatedPeak = 351;

    private static readonly ScenarioFile Reversal = CatalogueFiles.Load("faults/vf-150kw-start")
        .With("duration_s", 9)
        .With("event", """[{ at_s = 0, command = "start", speed_rpm = 1200 }, { at_s = 4, speed_rpm = -1200 }]""")
        .With("expect", """[{ signal = "speed_rpm", from_s = 8.9, min = -1224, max = -1176 }]""");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_start_and_a_reversal_stay_under_the_rated_current(bool catchRotor)
    {
        var run = Reversal.With("drive.catch_rotor", catchRotor).Run();

        Assert.True(run.Passed, run.ToString());
        Assert.InRange(run.Result.PeakCurrent, 0, RatedPeak);
    }

    [Fact]
    public void Without_magnetising_the_start_takes_far_more() =>
        Assert.True(Reversal.With("drive.magnetise", false).Run().Result.PeakCurrent > 1.5 * RatedPeak);
}
