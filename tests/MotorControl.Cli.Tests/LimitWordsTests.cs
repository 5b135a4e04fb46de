using MotorControl.Scenarios;

namespace MotorControl.Cli.Tests;

public class LimitWordsTests : Workspace
{
    [Fact]
    public void A_motor_that_the_bus_holds_back_passes_with_words_that_say_so()
    {
        // On 18 V the back-EMF takes all the voltage at 18 / √3 / 0.034 rad/s, or 2919 rpm, which the ramp reaches at 0.18 s.
        string file = Save("servo.toml", Servo.Replace("bus_v = 24", "bus_v = 18").Replace("speed_rpm = 600", "speed_rpm = 3400"));
        string output = Motorctl("run", file, "--set", "expect=[]", "--set", "duration_s=1").Exits(0).Output;

        var limit = Summary["limits"].AsArray().Single(each => (string)each["name"] == "voltage");
        Assert.Equal(0.82, (double)limit["duration_s"], 0.03);
        Assert.Equal(0.18, (double)limit["first_s"], 0.03);
        Assert.Equal(2919, (double)limit["speed_rpm"], 200.0);
        Assert.True((bool)limit["lasts_to_end"]);

        string words = (string)limit["description"];
        Assert.Matches(
            @"^The bus voltage held the drive back for 0\.8\d* s, .* the end\. .* 2\d{3} rpm, for a reference of 3400 rpm\.$", words);
        Assert.Contains(words, output, StringComparison.Ordinal);
        Assert.Contains(words, Result("report.html"), StringComparison.Ordinal);
        var run = ScenarioFile.Load(file).With("expect", "[]").With("duration_s", 1).Run();
        Assert.Contains(words, run.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_that_nothing_holds_back_lists_nothing()
    {
        Assert.DoesNotContain("held", Motorctl("run", Save("servo.toml", Servo)).Exits(0).Output, StringComparison.Ordinal);
        Assert.Empty(Summary["limits"].AsArray());
    }

    [Fact]
    public void What_a_drive_without_a_sensor_cannot_see_is_said_too()
    {
        var run = ScenarioFile.Load(Repository.PathOf("examples/induction-vf.toml"))
            .With("event", "[{ at_s = 0, command = 'start', speed_rpm = 150, lock_rotor = true }]")
            .With("expect", "[]")
            .With("duration_s", 4)
            .Run();

        Assert.Empty(run.Result.Faults);
        Assert.Matches(@"Unseen by the drive, .* The shaft was left at 0 rpm, for a reference of 150 rpm\.", run.ToString());
    }
}
