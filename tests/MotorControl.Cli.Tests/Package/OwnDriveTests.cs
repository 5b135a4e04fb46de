using MotorControl.Scenarios;
using MotorControl.UserCatalogue;

namespace MotorControl.Cli.Tests.Package;

/// <summary>A control law from a user's assembly, named in a scenario file.</summary>
public class OwnDriveTests : Workspace
{
    // At rest the current is 1.2 V over 0.6 ohm. At 10 Hz, four pole pairs turn at 150 rpm.
    private static readonly string _forced = """
        duration_s = 0.6
        event = [{ at_s = 0, command = "start" }, { at_s = 0.2, drive.field_hz = 10 }]
        expect = [
          { signal = "i_field", from_s = 0.15, to_s = 0.19, min = 1.95, max = 2.05 },
          { signal = "speed_rpm", from_s = 0.5, of = "mean", min = 149, max = 151 },
        ]
        drive = { type = "forced-field", field_v = 1.2 }

        """ + Servo[Servo.IndexOf("[motor]", StringComparison.Ordinal)..Servo.IndexOf("[sensor]", StringComparison.Ordinal)];

    private static readonly string _assembly = typeof(MyTypes).Assembly.Location;

    private static readonly ScenarioFile _file =
        ScenarioFile.Parse(_forced, "own.toml", ScenarioCatalogue.BuiltIn.WithDrive("forced-field", ForcedFieldSpec.For));

    [Theory]
    [InlineData("ideal")]
    [InlineData("ra6t2")]
    public void It_runs_from_a_program_and_from_the_tool_with_its_own_keys_columns_and_gains(string board)
    {
        var run = _file.With("inverter.board", board).Run(new() { OutputFolder = PathOf("program") });
        Motorctl("run", Save("own.toml", _forced), "--assembly", _assembly, "--set", $"inverter.board={board}").Exits(0);

        Assert.True(run.Passed, run.ToString());
        Assert.Equal(File.ReadAllText(PathOf("program/trace.csv")), Result("trace.csv"));
        Assert.Equal(("forced-field", 1.2), ((string)Summary["drive"], (double)Summary["gains"]["field_v"]));
        Assert.Contains("\"name\":\"i_field\"", Result("report.html"));
    }

    [Fact]
    public void Its_keys_are_swept_and_a_value_out_of_range_is_refused_first()
    {
        string path = Save("own.toml", _forced);

        Motorctl("sweep", path, "--assembly", _assembly, "--vary", "drive.field_v=0.9:1.5:3").Exits(1);

        Assert.Equal([1.5, 2, 2.5], Column("runs.csv", "expect.0.i_field.max").Select(Number), (a, b) => Math.Abs(a - b) < 0.05);
        Motorctl("sweep", path, "--assembly", _assembly, "--vary", "drive.field_v=1,11")
            .IsRefused("--vary drive.field_v=11: drive.field_v is 11, but it must be from 0 to 10.");
    }

    [Fact]
    public void It_has_the_shared_trip_levels_and_the_controllers_motor_data()
    {
        var tripped = _file.With("drive.over_current_a", 1.5).Run().Result;
        var believed = _file.With("drive", "{ type = \"forced-field\", motor.resistance_ohm = 0.4 }").Run().Result;

        Assert.Equal("over-current", Assert.Single(tripped.Faults).Name);
        Assert.Equal(0.4 * 2.5, Assert.Single(believed.Gains).Value, 1e-6);
    }

    [Fact]
    public void A_refusal_names_the_event_or_says_that_there_is_no_sample_image()
    {
        Assert.Contains("event.1.drive.field_hz is 500", Refusal(() => _file.With("event.1.drive.field_hz", 500).Run()));
        Assert.Contains("Unknown key \"drive.bus_v\"", Refusal(() => _file.With("drive.bus_v", 12).Run()));
        Assert.Contains("the path of your own .elf", Refusal(() => _file.Run(new() { Firmware = FirmwareSource.Sample })));

        static string Refusal(Func<object> run) => Assert.Throws<InputException>(run).Message;
    }
}
