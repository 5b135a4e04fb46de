using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Toml;

namespace MotorControl.Cli.Tests;

public class IdentifyTests : Workspace
{
    [Theory]
    [InlineData("encoder-speed", "sensor.encoder_reversed=true", "inverter.board=ra6t2")]
    [InlineData("encoder-position", "sensor.encoder_reversed=true", "sensor.hall_order=h321", "sensor.hall2_error_deg=9")]
    [InlineData("sensorless-foc")]
    [InlineData("hall-sine", "sensor.hall_order=h213")]
    [InlineData("hall-sine", "sensor.hall_order=h231", "sensor.hall_spacing_deg=60")]
    [InlineData("sensorless-six-step")]
    public void An_example_passes_on_what_was_measured(string example, params string[] changes)
    {
        Identify(example, changes).Exits(0);
        Assert.NotEmpty(Summary["gains"].AsObject());
        Assert.InRange((double)Summary["measured"]["resistance_ohm"] / (double)Summary["true"]["resistance_ohm"], 0.97, 1.03);

        var overrides = changes.Select(each => KeyOverride.Parse(each)).Append(new("drive.motor_file", PathOf("out/motor.toml")));
        Assert.True(LoadedScenario.Load(Example(example), overrides).Run().Passed);
    }

    [Fact]
    public void The_motor_file_is_a_whole_motor_for_a_scenario_with_no_motor_and_no_drive()
    {
        Identify("commissioning").Exits(0);
        Assert.Equal("encoder-foc", (string)Summary["drive"]);
        string scenario = Save("bare.toml", "motor_file = 'out/motor.toml'\n[inverter]\nbus_v = 540\ncarrier_hz = 8000\n");
        Assert.Matches(@"lq_h +0\.05\d+ +0\.05\d+ ", Call(["identify", scenario, "--out", PathOf("again")]).Exits(0).Output);
    }

    [Theory]
    [InlineData("inject=open-phase-w", "open-phase")]
    [InlineData("lock_rotor=true", "blocked-shaft")]
    public void A_trip_is_named_and_leaves_the_earlier_file(string change, string fault)
    {
        Save("out/motor.toml", "earlier");
        string output = Identify("encoder-speed", $"event.0.{change}").Exits(1).Output;
        Assert.Equal(fault, (string)Summary["faults"][0]["name"]);
        Assert.Contains(fault, output, StringComparison.Ordinal);
        Assert.Contains("is from an earlier run", output, StringComparison.Ordinal);
        Assert.Equal("earlier", Result("motor.toml"));
    }

    [Fact]
    public void It_waits_for_an_inrush_relay() =>
        Identify("commissioning", "dc_link.supply=three-phase", "dc_link.precharge_resistance_ohm=50", "event.0.at_s=1").Exits(0);

    [Fact]
    public void A_board_without_phase_currents_gives_way_to_the_ideal_one() =>
        Assert.Contains("on the ideal board", Identify("hall-sine", "inverter.board=v850es-ie2").Exits(0).Output, StringComparison.Ordinal);

    [Fact]
    public void Bad_input_is_refused_before_anything_is_written()
    {
        Identify("induction-vf").IsRefused("only permanent-magnet motors");
        Motorctl("identify", Example("encoder-speed"), "--test-current-a", "30").IsRefused("--test-current-a", "is 30");
        Identify("encoder-speed", "drive.test_current_a=30").IsRefused("--set drive.test_current_a", "is 30");
        Identify("hall-sine", "sensor.hall_spacing_deg=90").IsRefused("hall_spacing_deg", "120° or 60° apart");
        Assert.False(Directory.Exists(Out));
    }

    [Fact]
    public void A_key_of_the_procedure_counts_in_another_drives_scenario()
    {
        Identify("encoder-speed", "drive.test_current_a=1").Exits(0);
        Assert.InRange((double)Summary["peak_current_a"], 1, 1.3);

        Identify("encoder-speed", "drive.motor.rated_current_a_rms=1").Exits(0);
        Assert.InRange((double)Summary["peak_current_a"], 1, 1.3);

        Identify("encoder-speed", "drive.under_voltage_v=23", "event.0.bus_v=22").Exits(1);
        Assert.Equal("under-voltage", (string)Summary["faults"][0]["name"]);
    }

    [Fact]
    public void A_duration_ends_it_and_a_bandwidth_reaches_the_gains()
    {
        string output = Identify("encoder-speed", "expect=[]", "duration_s=1").Exits(1).Output;
        Assert.Contains("had not ended after 1 s", output, StringComparison.Ordinal);

        output = Identify("encoder-speed", "drive.speed_bandwidth_hz=5").Exits(0).Output;
        Assert.Contains("drive.speed_bandwidth_hz changes the listed gains", output, StringComparison.Ordinal);
        Assert.Equal(2 * Math.Tau * 5 * 1.2e-5, (double)Summary["gains"]["speed_kp_nm_s_rad"], 2e-5);
    }

    [Theory]
    [InlineData("encoder-speed", "drive.modulation=sinusoidal", "changes none of the listed gains")]
    [InlineData("encoder-speed", "drive.motor.resistance_ohm=1", "measures the motor")]
    [InlineData("commissioning", "drive.motor.ld_h=0.01", "measures the motor")]
    [InlineData("encoder-speed", "drive={ type = 'encoder-foc' }", "one at a time")]
    [InlineData("encoder-speed", "event.0.load_nm=0.1", "events of the hardware")]
    [InlineData("encoder-speed", "event.1.inject=open-phase-u", "up to then")]
    [InlineData("encoder-speed", "event=[{ at_s = 0, command = 'start', speed_rpm = 5 }]", "events of the hardware")]
    [InlineData("commissioning", "event.0.at_s=1", "starts at 0 s")]
    [InlineData("encoder-speed", "expect.0.max=5000", "no expectations")]
    [InlineData("encoder-speed", "expect_faults=['stall']", "type commissioning")]
    [InlineData("encoder-speed", "trace_hz=5000", "at most 2000")]
    public void A_key_that_would_do_nothing_is_refused(string example, string change, string reason)
    {
        Identify(example, change).IsRefused($"--set {change}", "would not use", reason);
        Assert.False(Directory.Exists(Out));
    }

    private static string Example(string name) => Repository.PathOf($"examples/{name}.toml");

    private Outcome Identify(string example, params string[] changes) =>
        Motorctl(["identify", Example(example), .. changes.SelectMany(each => new[] { "--set", each })]);
}
