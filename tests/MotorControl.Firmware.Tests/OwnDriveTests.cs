using System.Text.Json.Nodes;
using MotorControl.Emulation;
using MotorControl.Samples.DeadBeat;
using MotorControl.Scenarios;

namespace MotorControl.Firmware.Tests;

/// <summary>The sample of docs/your-own-drive.md, from its file to its image.</summary>
public sealed class OwnDriveTests : IDisposable
{
    private static readonly string Scenario = Repository.PathOf("samples/DeadBeat/compressor.toml");
    private static readonly ScenarioCatalogue Catalogue = new DeadBeatTypes().AddTo(ScenarioCatalogue.BuiltIn);

    private readonly string _folder = Directory.CreateTempSubdirectory("own-drive-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Theory]
    [InlineData("sensor.absolute_bits=0")]
    [InlineData("sensor.absolute_bits=14")]
    public void The_tool_runs_it_on_either_sensor_and_reports_its_gains_and_columns(string sensor)
    {
        Assert.Equal((0, ""), Run("out", "--set", sensor));

        JsonNode summary = JsonNode.Parse(Read("out", "summary.json"));
        Assert.Equal(0.6 / (1 - Math.Exp(-0.6 * 50e-6 / 0.8e-3)), (double)summary["gains"]["current_q_v_a"], 1e-3);
        Assert.Contains("current_q_v_a", Read("out", "report.html"));
        Assert.EndsWith("v_d,v_q,position_est_deg", Read("out", "trace.csv").Split('\n')[0].TrimEnd());
    }

    [Fact]
    public void The_load_follows_the_stroke_and_the_event_changes_the_ramp()
    {
        var trace = new TraceTable();
        ScenarioFile.Load(Scenario, Catalogue).Run(new() { Trace = trace });

        int row = trace["t_s"].Count(time => time < 0.52);
        Assert.Equal(2000 - (40_000 * 0.02), trace["speed_ref_rpm"][row], 25.0);
        Assert.All(
            Enumerable.Range(row - 100, 50),
            at => Assert.Equal(0.05 * Math.Pow(Math.Sin(trace["position_deg"][at] * Math.PI / 360), 2), trace["load_nm"][at], 1e-5));
    }

    [Fact]
    public void A_sweep_varies_the_keys_of_the_drive_and_of_the_load()
    {
        SweepSummary sweep = ScenarioFile.Load(Scenario, Catalogue)
            .Sweep(new() { Vary = ["drive.speed_bandwidth_hz=3,30", "load.peak_torque_nm=0.05,0.5"] });

        Assert.Equal(4, sweep.Runs.Count);
        Assert.Equal(["30", "0.05"], Assert.Single(sweep.Runs, run => run.Passed).Values.Values);
    }

    [Theory]
    [InlineData("drive.speed_bandwidth_hz=500", "speed_bandwidth_hz is 500, but it must be from 0.1 to 100")]
    [InlineData("sensor.encoder_counts=0", "The dead-beat drive needs an absolute sensor or an encoder.")]
    [InlineData("load.peak_torque_nm=-1", "peak_torque_nm is -1")]
    public void Bad_input_is_refused_by_its_key(string change, string message)
    {
        (int code, string errors) = Run("out", "--set", change);

        Assert.Equal(2, code);
        Assert.Contains(message, errors);
    }

    [FirmwareFact]
    public void Its_image_gives_the_hosted_trace_byte_for_byte()
    {
        Assert.Equal((0, ""), Run("hosted", "--set", "inverter.board=ra6t2"));
        Assert.Equal((0, ""), Run("emulated", "--firmware", SampleImages.Load("dead-beat").Path));

        Assert.Equal(Read("hosted", "trace.csv"), Read("emulated", "trace.csv"));
    }

    [FirmwareFact]
    public void A_test_can_hold_its_image_to_a_budget()
    {
        ScenarioFile compressor = ScenarioFile.Load(Scenario, Catalogue);
        string image = SampleImages.Load("dead-beat").Path;

        #region doc:dead-beat-budget
        RunSummary run = compressor.Run(new() { Firmware = FirmwareSource.FromFile(image) });
        JsonNode current = JsonNode.Parse(run.ToJson())!["interrupts"]!["current"]!;

        Assert.True(run.Passed, run.ToString());
        Assert.InRange((int)current["max_cycles_estimate"]!, 1, 1200);
        #endregion
    }

    private string Read(string name, string file) => File.ReadAllText(Path.Combine(_folder, name, file));

    private (int Code, string Errors) Run(string name, params string[] options)
    {
        using StringWriter output = new(), errors = new();
        string[] arguments = ["run", Scenario, "--assembly", typeof(Compressor).Assembly.Location, "--out", Path.Combine(_folder, name)];
        return (Cli.Tool.Run([.. arguments, .. options], new Cli.Terminal(output, errors)), errors.ToString());
    }
}
