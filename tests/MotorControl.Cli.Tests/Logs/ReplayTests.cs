using System.Text.Json.Nodes;

namespace MotorControl.Cli.Tests.Logs;

public class ReplayTests : Workspace
{
    [Theory]
    [InlineData("spmsm-24v")]
    [InlineData("ipmsm-2kw")]
    [InlineData("induction-2kw")]
    public void Replay_follows_motulator_to_1e_4_of_each_peak(string name)
    {
        string log = Repository.PathOf($"tests/data/reference/{name}.csv");
        var data = JsonNode.Parse(File.ReadAllText(Path.ChangeExtension(log, "json"))).AsObject();
        var keys = data.SkipWhile(each => each.Key != "pole_pairs").TakeWhile(each => each.Key != "step_s");
        string motor = $"[motor]\ntype = '{data["machine"]}'\n{string.Join('\n', keys.Select(each => $"{each.Key} = {each.Value}"))}";

        Motorctl("replay", Save("motor.toml", motor), log).Exits(0);

        string[][] reference = [.. File.ReadAllLines(log).Select(line => line.Split(','))];
        Assert.StartsWith(string.Join(',', reference[0]) + "\n", Result("trace.csv"));
        foreach (var (index, column) in reference[0].Index())
        {
            double[] expected = [.. reference.Skip(1).Select(row => Number(row[index]))];
            double[] replayed = [.. Column("trace.csv", column).Select(Number)];
            double error = expected.Zip(replayed, (a, b) => Math.Abs(a - b)).Max() / expected.Max(Math.Abs);
            Assert.Equal(expected.Length, replayed.Length);
            Assert.InRange(error, 0, index < 5 ? 0 : 1e-4);
            Assert.Equal(error, (double?)Summary["errors"][column]?["max_error_of_peak"] ?? 0, 1e-8);
        }
    }

    [Fact]
    public void Uneven_rows_of_voltage_alone_give_the_winding_s_exponential()
    {
        double[] times = [0, 0.0004, 0.0005, 0.003, 0.7];
        string log = "t_s,v_u,v_v,v_w\n" + string.Concat(times.Select(t => FormattableString.Invariant($"{t},1.2,-0.6,-0.6\n")));

        Motorctl("replay", Save("servo.toml", Servo), Save("log.csv", log)).Exits(0);

        Assert.All(
            times.Zip(Column("trace.csv", "i_u")), row => Assert.Equal(2 * (1 - Math.Exp(-row.First * 750)), Number(row.Second), 1e-4));
        Assert.Empty(Summary["errors"].AsObject());
    }

    [Fact]
    public void Two_rows_at_one_instant_are_a_switching_edge()
    {
        string log = Save("log.txt", "time\tV(a)\tV(b)\tV(c)\n0\t0\t0\t0\n0.001\t0\t0\t0\n0.001\t1.8\t0\t0\n0.002\t1.8\t0\t0\n");

        Motorctl("replay", Save("servo.toml", Servo), log).Exits(0);

        Assert.Equal(2 * (1 - Math.Exp(-0.75)), Number(Column("trace.csv", "i_u")[^1]), 1e-4);
    }

    [Theory]
    [InlineData(20_000, 1e-4)]
    [InlineData(2000, 0.05)]
    public void A_run_s_own_trace_is_replayed_from_its_duties(int rate, double tolerance)
    {
        // The motor has friction and a load, and coasts with the gates off at the end.
        string scenario = Save("servo.toml", Servo + "[load]\ncoulomb_friction_nm = 0.002\n");
        string events =
            "event=[{at_s=0,command='start',speed_rpm=600},{at_s=0.1,load_nm=0.05},{at_s=0.15,load_nm=0},{at_s=0.18,command='stop'}]";
        Call(["run", scenario, "--set", $"trace_hz={rate}", "--set", events, "--set", "expect=[]", "--out", PathOf("run")]).Exits(0);

        Assert.Empty(Motorctl("replay", scenario, PathOf("run/trace.csv")).Exits(0).Errors);

        Assert.Equal(6, Summary["errors"].AsObject().Count);
        Assert.All(
            Summary["errors"].AsObject(),
            each => Assert.InRange((double)each.Value["rms_error"] / (double)each.Value["peak"], 0, tolerance));

        string wrong = Motorctl("replay", scenario, PathOf("run/trace.csv"), "--set", "motor.flux_linkage_peak_wb=0.017").Exits(0).Errors;
        Assert.Contains("warning: The motor is far from the log", wrong);
    }

    [Fact]
    public void A_trace_of_120_degree_conduction_is_compared_only_where_the_duties_give_the_voltages()
    {
        string hall = Save("hall.toml", Call(["new", "hall-sine"]).Output);
        string sixStep = Save("six.toml", Call(["new", "sensorless-six-step"]).Output);
        Call(["run", hall, "--out", PathOf("hall")]).Exits(0);
        Call(["run", sixStep, "--set", "duration_s=0.01", "--set", "expect=[]", "--out", PathOf("six")]).Exits(0);

        Motorctl("replay", sixStep, PathOf("six/trace.csv")).IsRefused("do not say which leg floats");
        Assert.Contains("120° conduction", Motorctl("replay", hall, PathOf("hall/trace.csv")).Exits(0).Output);

        Assert.InRange((double)Summary["errors"]["speed_mech_rad_s"]["rms_error"], 0, 2);
    }

    [Theory]
    [InlineData("0,1,0,0\n0.1,1,0,0\n0.1,1,0,0\n", "log.csv:4: Time must rise")]
    [InlineData("0,1,0,0\n1e6,1,0,0\n", "log.csv:3: The log lasts longer than the limit")]
    public void Impossible_times_are_refused(string rows, string message) =>
        Motorctl("replay", Save("servo.toml", Servo), Save("log.csv", "t_s,v_u,v_v,v_w\n" + rows)).IsRefused(message);
}
