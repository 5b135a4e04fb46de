using System.Globalization;
using MotorControl.Scenarios;
using MotorControl.Simulation;

namespace MotorControl.Cli.Tests.Package;

/// <summary>MotorControl.Scenarios through its public API, as a test or a script uses it.</summary>
public class ScenarioFileTests : Workspace
{
    private static readonly ScenarioFile _servo = ScenarioFile.Parse(Servo, "servo.toml");

    private static readonly string _motor =
        Servo[Servo.IndexOf("[motor]", StringComparison.Ordinal)..Servo.IndexOf("[inverter]", StringComparison.Ordinal)];

    [Fact]
    public void The_package_brings_no_console_library() => Assert.DoesNotContain(
        typeof(ScenarioFile).Assembly.GetReferencedAssemblies(),
        each => each.Name.Contains("Console", StringComparison.Ordinal) || each.Name == "System.CommandLine");

    [Fact]
    public void A_program_in_any_locale_gets_the_files_that_the_tool_writes()
    {
        string path = Save("servo.toml", Servo);
        Motorctl("run", path, "--set", "inverter.bus_v=22.5", "--set", "inverter.board=ra6t2").Exits(0);
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NegativeSign) = (",", "\u2212");
        CultureInfo.CurrentCulture = commas;

        var trace = new TraceTable();
        var file = ScenarioFile.Load(path).With("inverter.bus_v", 22.5).With("inverter.board", "ra6t2");
        file.Run(new() { OutputFolder = PathOf("own"), Trace = trace });
        trace.SaveCsv(PathOf("table.csv"));

        Assert.Same(commas, CultureInfo.CurrentCulture);
        Assert.Equal(Result("trace.csv"), File.ReadAllText(PathOf("own/trace.csv")));
        Assert.Equal(Result("trace.csv"), File.ReadAllText(PathOf("table.csv")));
        Assert.Contains("encoder-foc, 22.5 V, 20 kHz averaged inverter, ra6t2 board", File.ReadAllText(PathOf("own/report.html")));
        Assert.Contains("wanted 610.5 to 620", file.With("expect.0.min", 610.5).Run().ToString());
        Assert.Contains("is -0.5,", Assert.Throws<InputException>(() => file.With("motor.resistance_ohm", -0.5).ToScenario()).Message);
    }

    [Fact]
    public void An_override_leaves_the_original_as_it_was()
    {
        var changed = _servo.With("event.0.speed_rpm", 900).With("sensor.hall", false).With("expect", "[]").ToScenario();

        Assert.Equal((false, 0), (changed.Plant.Sensors.HasHalls, changed.Expectations.Count));
        Assert.Equal(30 * Math.PI, changed.Events[0].Speed.Value, 1e-9);
        Assert.Equal(20 * Math.PI, _servo.ToScenario().Events[0].Speed.Value, 1e-9);
        Assert.True(_servo.ToScenario().Plant.Sensors.HasHalls);
    }

    [Fact]
    public void A_failed_run_says_what_tripped_and_what_was_missed()
    {
        var run = _servo.With("event", "[{ at_s = 0, command = \"start\", speed_rpm = 600 }, { at_s = 0.01, bus_v = 40 }]").Run();

        Assert.Null(run.ReportPath);
        Assert.Collection(
            run.ToString().Split('\n'),
            line => Assert.Equal("FAIL  0 of 1 expectations met. Faults: over-voltage; expected: none.", line),
            line => Assert.Matches(@"^At 0\.01\d* s, over-voltage: .*above the limit of 30 V", line),
            line => Assert.StartsWith("speed_rpm at 0.15 to 0.2 s: wanted 580 to 620, measured 0", line));
    }

    [Fact]
    public void A_refusal_names_the_line_or_the_member_that_gave_the_value()
    {
        var wrong = ScenarioFile.Parse(Servo.Replace("ld_h = 0.0008", "ld_h = -1"), "servo.toml");

        AssertRefused("servo.toml:13: motor.ld_h is -1", () => wrong.Run());
        AssertRefused("With motor.ldh=1: Unknown key \"motor.ldh\". Did you mean", () => _servo.With("motor.ldh", 1).Run());
        AssertRefused("With motor.ld_h=NaN: motor.ld_h is NaN", () => _servo.With("motor.ld_h", double.NaN).Run());
        AssertRefused("Vary \"seed=1:2\": Write the values as", () => _servo.Sweep(new() { Vary = ["seed=1:2"] }));
        AssertRefused("Samples needs a distribution", () => _servo.Sweep(new() { Vary = ["seed=1,2"], Samples = 3 }));
        AssertRefused("OutputFolder ", () => _servo.Run(new() { OutputFolder = Save("file", "") }));
        AssertRefused("Firmware: ", () => _servo.Run(new() { Firmware = FirmwareSource.FromFile(PathOf("none.elf")), OutputFolder = Out }));
        AssertRefused(PathOf("none.toml"), () => ScenarioFile.Load(PathOf("none.toml")));
        Assert.False(Directory.Exists(Out));

        static void AssertRefused(string start, Func<object> use) => Assert.StartsWith(start, Assert.Throws<InputException>(use).Message);
    }

    [Fact]
    public void A_motor_file_loads_alone_and_can_be_replaced_or_varied()
    {
        string light = Save("light.toml", _motor + "[measured]\ncoulomb_friction_nm = 0\n");
        string heavy = Save("heavy.toml", _motor.Replace("1.2e-5", "4.8e-5"));
        var file = ScenarioFile.Load(Save("servo.toml", "motor_file = \"light.toml\"\n" + Servo.Replace(_motor, "")));

        Assert.Equal(_servo.ToScenario().Plant.Motor, Assert.IsType<PmMotorSpec>(ScenarioFile.LoadMotor(light)));
        Assert.Equal(4.8e-5, file.With("motor_file", heavy).ToScenario().Plant.Motor.Inertia);

        // The acceleration is the same, so the current follows the inertia.
        var runs = file.Sweep(new() { Vary = [$"motor_file={Path.GetRelativePath(".", light)},{Path.GetRelativePath(".", heavy)}"] }).Runs;
        Assert.InRange(runs[1].PeakCurrent / runs[0].PeakCurrent, 3, 5);
    }

    [Fact]
    public void A_sweep_gives_the_rows_that_the_tool_writes_whether_whole_or_in_shards()
    {
        string path = Save("servo.toml", Servo);
        Motorctl("sweep", path, "--vary", "event.0.speed_rpm=560:640:3").Exits(1);
        var file = ScenarioFile.Load(path);
        var options = new SweepOptions { Vary = ["event.0.speed_rpm=560:640:3"], OutputFolder = PathOf("own") };

        var second = file.Sweep(options with { Shard = (2, 2) });
        Assert.Contains("Leave out Merge", Assert.Throws<InputException>(() => file.Sweep(options with { Merge = true })).Message);
        file.Sweep(options with { Shard = (1, 2) });
        var whole = file.Sweep(options with { Merge = true });

        Assert.Equal((true, 2), (second.Passed, Assert.Single(second.Runs).Number));
        Assert.Equal([false, true, false], whole.Runs.Select(run => run.Passed));
        Assert.Equal(Result("runs.csv"), File.ReadAllText(PathOf("own/runs.csv")));
        Assert.Matches(@"^FAIL  1 of 3 runs passed.*\nRun \d \(event.0.speed_rpm=(560|640)\): speed_rpm was", whole.ToString());
    }

    [Fact]
    public void A_sweep_option_out_of_range_is_named()
    {
        var sane = new SweepOptions { Vary = ["seed=1,2"] };
        SweepOptions[] wrong =
        [
            sane with { Vary = [] }, sane with { Samples = 0 }, sane with { Seed = -1 }, sane with { Threads = 0 },
            sane with { Shard = (3, 2) }, sane with { Merge = true },
        ];

        Assert.Equal(
            ["Vary", "Samples", "Seed", "Threads", "Shard", "Merge"],
            wrong.Select(options => Assert.Throws<ArgumentException>(() => _servo.Sweep(options)).Message.Split(' ')[0]));
    }

    [Fact]
    public void A_trace_table_holds_one_run_and_names_a_misspelt_column()
    {
        var trace = new TraceTable();
        Assert.Throws<InvalidOperationException>(() => trace.SaveCsv(PathOf("early.csv")));
        _servo.Run(new() { Trace = trace });

        Assert.Equal(Enumerable.Range(0, 400).Select(row => row / 2000.0), trace["t_s"], (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Contains("Did you mean", Assert.Throws<ArgumentException>(() => trace.SavePlots(PathOf("a.html"), "sped_rpm")).Message);
        Assert.Throws<IOException>(() => trace.SaveCsv(PathOf("")));
        Assert.Throws<InvalidOperationException>(() => _servo.Run(new() { Trace = trace, OutputFolder = Out }));
        Assert.Empty(Directory.GetFileSystemEntries(PathOf("")));
    }
}
