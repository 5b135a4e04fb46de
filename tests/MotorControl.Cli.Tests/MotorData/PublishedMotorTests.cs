using MotorControl.Cli.Motors;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Drives;

namespace MotorControl.Cli.Tests.MotorData;

public class PublishedMotorTests : Workspace
{
    public static TheoryData<string> Motors => [.. PublishedMotor.Names];

    [Theory]
    [MemberData(nameof(Motors))]
    public void Each_motor_keeps_its_credit_and_passes_on_the_simplest_drive_of_its_kind(string motor)
    {
        var outcomes = DriveFormat.All.Keys.ToDictionary(drive => drive, drive => Call(["new", drive, "--motor", motor]));
        string simplest = PublishedMotor.Find(motor).Type == "pm" ? "encoder-foc" : "induction-vf";

        foreach (var (drive, outcome) in outcomes.Where(each => each.Value.Code == 0))
        {
            Assert.Matches("^# .+\n# Source: .+\n# Estimates: ", outcome.Output);
            Assert.Equal(drive, ScenarioFile.Parse(outcome.Output).ToScenario().Drive.Type);
        }

        outcomes[simplest == "encoder-foc" ? "induction-vf" : "encoder-foc"].IsRefused("is for a motor of type", "These fit:");
        var run = ScenarioFile.Parse(outcomes[simplest].Exits(0).Output).Run();
        Assert.True(run.Passed, $"{run}");
    }

    [Fact]
    public void The_list_and_the_manual_name_every_motor()
    {
        string list = Call(["new", "--list-motors"]).Exits(0).Output, manual = File.ReadAllText(Repository.PathOf("docs/motor-data.md"));

        Assert.Equal(17, PublishedMotor.Names.Count());
        Assert.All(PublishedMotor.Names, name => Assert.All([list, manual], text => Assert.Contains(name, text)));
        Call(["new", "encoder-foc", "--motor", "hub-hoverbord"]).IsRefused("Did you mean hub-hoverboard?");
        Call(["new", "hall-sine", "--motor", "compressor-gmcc-ksk89"]).IsRefused("cannot run", "motor.max_speed_rpm is 7200");
        Call(["new"]).IsRefused("encoder-foc");
    }
}
