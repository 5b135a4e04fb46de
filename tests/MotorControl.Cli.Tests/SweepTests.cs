using System.Text.Json.Nodes;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Sweeps;

namespace MotorControl.Cli.Tests;

public class SweepTests : Workspace
{
    private static readonly string[] _mixed =
        ["--vary", "event.0.speed_rpm=600,650", "--vary", "motor.inertia_kg_m2=within:20%", "--samples", "3", "--seed", "7"];

    private string Journal => Assert.Single(Directory.GetFiles(Out, "journal-*"));

    [Fact]
    public void A_band_whose_margin_never_changes_does_not_flatten_the_plots_or_the_ranking()
    {
        // The speed starts on the wide band's edge, so the smallest margin of every run is 0 %.
        string scenario = Save("wide.toml", Servo.Replace("expect = [", "expect = [\n{ signal = 'speed_rpm', min = 0, max = 5000 },"));

        Motorctl("sweep", scenario, "--vary", "event.0.speed_rpm=600,612,605").Exits(0);

        var plot = Assert.Single(JsonNode.Parse(Result("report.html").Split("application/json\">")[1].Split("</script>")[0]).AsArray());
        Assert.Equal("Margin (%) of speed_rpm at 0.15 to 0.2 s", (string)plot["up"]);
        Assert.Equal([100, 40, 75], plot["points"].AsArray().Select(point => (double)point[1]), (a, b) => Math.Abs(a - b) < 15);
        Assert.Equal([2, 3, 1], Summary["worst"].AsArray().Select(run => (int)run["run"]));
    }

    [Fact]
    public void A_grid_gives_one_row_for_each_combination_and_the_pass_rate()
    {
        Sweep("--vary", "event.0.speed_rpm=500:700:3", "--vary", "inverter.model=averaged,switching").Exits(1);

        Assert.Equal(["500", "500", "600", "600", "700", "700"], Column("runs.csv", "event.0.speed_rpm"));
        Assert.Equal(["averaged", "switching", "averaged"], Column("runs.csv", "inverter.model")[..3]);
        Assert.Equal(["fail", "fail", "pass", "pass", "fail", "fail"], Column("runs.csv", "result"));
        Assert.Equal(1 / 3.0, (double)Summary["pass_rate"], 1e-12);
        Assert.Equal(-400, (double)Summary["worst"][0]["margin_percent"], 40.0);
    }

    [Fact]
    public void The_worst_case_s_command_reproduces_it_exactly()
    {
        Sweep([.. _mixed, "--fixed-tuning", "--set", "seed=5"]).Exits(1);
        var worst = Summary["worst"][0];
        double swept = Number(Column("runs.csv", "expect.0.speed_rpm.max")[(int)worst["run"] - 1]);
        string[] command = [.. ((string)worst["command"]).Split(" --set ").Skip(1).SelectMany(each => new[] { "--set", each })];

        Motorctl(["run", PathOf("servo.toml"), .. command]).Exits(1);

        Assert.Contains("drive.motor.inertia_kg_m2=1.2E-05", command);
        Assert.Equal(swept, (double)Summary["expectations"][0]["measured_max"], 1e-4);
    }

    [Fact]
    public void Threads_and_shards_do_not_change_the_results()
    {
        Sweep([.. _mixed, "--threads", "1"]).Exits(1);
        var expected = (Result("runs.csv"), Result("summary.json"));
        Directory.Delete(Out, recursive: true);

        Sweep([.. _mixed, "--threads", "4", "--shard", "2/2"]).Exits(1);
        Assert.Equal(["2", "4", "6"], Column("shard-2-of-2/runs.csv", "run"));
        Sweep([.. _mixed, "--merge"]).IsRefused("3 of 6 runs are missing");
        Sweep([.. _mixed, "--threads", "3", "--shard", "1/2"]).Exits(1);
        Sweep([.. _mixed, "--merge"]).Exits(1);

        Assert.Equal(expected, (Result("runs.csv"), Result("summary.json")));
    }

    [Fact]
    public void A_sweep_that_was_killed_in_mid_line_resumes_and_a_changed_one_starts_afresh()
    {
        Sweep(_mixed).Exits(1);
        string expected = Result("runs.csv");
        string[] lines = File.ReadAllLines(Journal);
        File.WriteAllText(Journal, $"{lines[0]}\n{lines[1]}\n{lines[2][..40]}");

        Assert.Contains("Already done: 2", Sweep(_mixed).Exits(1).Output);
        Assert.Equal(expected, Result("runs.csv"));
        Assert.Contains("Already done: 6", Sweep(_mixed).Exits(1).Output);
        Assert.Contains("Already done: 0", Sweep([.. _mixed, "--set", "inverter.bus_v=25"]).Exits(1).Output);
    }

    [Fact]
    public void An_interrupted_sweep_writes_no_results()
    {
        using var interruption = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));

        Call(["sweep", Save("servo.toml", Servo), "--vary", "seed=1:100000:100000", "--out", Out], interruption.Token).Exits(130);

        Assert.False(File.Exists(Path.Combine(Out, "runs.csv")));
    }

    [Fact]
    public void A_combination_that_is_refused_is_a_row_and_fails_the_sweep()
    {
        Sweep("--vary", "inverter.carrier_hz=20000,80000", "--vary", "inverter.dead_time_us=1,3", "--set", "expect=[]").Exits(1);

        Assert.Equal(["pass", "pass", "pass", "refused"], Column("runs.csv", "result"));
        Assert.Contains("inverter.dead_time_us is 3", (string)Summary["worst"][0]["reason"]);
    }

    [Fact]
    public void Draws_have_their_distribution_and_depend_on_the_seed()
    {
        double[][] draws = Draws(seed: 1);
        var (uniform, normal) = (draws.Select(run => run[0]).ToArray(), draws.Select(run => run[1] - 24).ToArray());

        Assert.Equal(180, uniform.Average(), 5.0);
        Assert.Equal(0.25, uniform.Count(each => each < 90) / 4000.0, 0.02);
        Assert.Equal(0, normal.Average(), 0.1);
        Assert.Equal(0.683, normal.Count(each => Math.Abs(each) < 2) / 4000.0, 0.02);
        Assert.Equal(0, uniform.Zip(normal, (a, b) => (a - 180) / 104 * b / 2).Average(), 0.05);
        Assert.NotEqual(draws[0], Draws(seed: 2)[0]);

        static double[][] Draws(int seed)
        {
            var file = ScenarioFile.Parse(Servo, "servo.toml");
            string[] specs = ["motor.initial_angle_deg=uniform:0:360", "inverter.bus_v=normal:24:2"];
            var plan = new SweepPlan(file, [.. specs.Select(spec => Variation.Parse(spec, file.Document, "--vary"))], 4000, seed);
            return [.. Enumerable.Range(1, plan.Count).Select(run => Array.ConvertAll(plan.ValuesOf(run), Number))];
        }
    }

    [Fact]
    public void A_log_grid_has_equal_ratios() =>
        Assert.Equal(["0.1", "1", "10", "100"], Variation.Parse("x=log:0.1:100:4", null, "--vary").Points);

    [Theory]
    [InlineData("--vary motor.ld=1,2", "Did you mean ld_h?")]
    [InlineData("--vary motor.ld_h=0.001:-0.001:50", "motor.ld_h is -0.001")]
    [InlineData("--vary motor.ld_h=1:2", "Write the values as")]
    [InlineData("--vary motor.ld_h=0:1:0.1", "counts the points")]
    [InlineData("--vary motor.pole_pairs=uniform:2:6", "whole number")]
    [InlineData("--vary load.coulomb_friction_nm=within:5", "no number")]
    [InlineData("--vary seed=1,2 --vary seed=3", "twice")]
    [InlineData("--vary seed=1,2 --samples 5", "needs a distribution")]
    [InlineData("--vary seed=1,2 --shard 0/4", "from 1 to N")]
    [InlineData("--vary seed=1:2000:2000 --vary inverter.bus_v=20:30:2000", "4,000,000 runs, and the limit is 1,000,000")]
    public void A_bad_sweep_is_refused_before_it_starts(string options, string message)
    {
        Sweep(options.Split(' ')).IsRefused(message);

        Assert.False(Directory.Exists(Out));
    }

    private Outcome Sweep(params string[] options) => Motorctl(["sweep", Save("servo.toml", Servo), .. options]);
}
