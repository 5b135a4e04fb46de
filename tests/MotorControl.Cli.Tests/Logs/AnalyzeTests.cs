using MotorControl.Cli.Analysis;
using MotorControl.Scenarios.Output;

namespace MotorControl.Cli.Tests.Logs;

/// <summary>The logs are sums of sines, so every figure has a closed form.</summary>
public class AnalyzeTests : Workspace
{
    private const double Lag = 0.5;

    [Theory]
    [InlineData(49.7, 10_000, 0.5)]
    [InlineData(-49.7, 10_000, 0.5)]
    [InlineData(166.67, 3000, 0.5)]
    [InlineData(50, 100_000, 0.06)]
    public void Harmonics_unbalance_and_power_match_their_closed_forms(double hertz, double rate, double seconds)
    {
        // 10 A lagging 100 V, with 3 % of negative sequence, 8 % of the fifth and 6 % of the seventh. The voltages sit on half a bus.
        string log = Log("t_s,i_u,i_v,i_w,v_u,v_v,v_w", rate, seconds, t =>
        {
            double angle = Math.Tau * hertz * t;
            return
            [
                .. Phases(shift => (10 * Math.Cos(angle - shift - (Math.Sign(hertz) * Lag))) + (0.3 * Math.Cos(angle + shift))
                    + (0.8 * Math.Cos(5 * (angle - shift))) + (0.6 * Math.Cos(7 * (angle - shift)))),
                .. Phases(shift => 150 + (100 * Math.Cos(angle - shift))),
            ];
        });

        Motorctl("analyze", log).Exits(0);

        var u = Summary["phases"]["i_u"];
        double fundamental = Math.Sqrt(100 + 0.09 + (6 * Math.Cos(Lag)));
        Assert.Equal(Math.Abs(hertz), Figure("fundamental_hz"), 0.01);
        Assert.Equal(fundamental / Math.Sqrt(2), (double)u["harmonics_rms"][0], 1e-3);
        Assert.Equal(0.8 / Math.Sqrt(2), (double)u["harmonics_rms"][4], 1e-3);
        Assert.Equal(0, (double)u["harmonics_rms"][5], 1e-3);
        Assert.Equal(100 / fundamental, (double)u["thd_percent"], 0.01);
        Assert.Equal(Math.Sqrt(((fundamental * fundamental) + 1) / 2), (double)u["rms"], 0.03);
        Assert.Equal(100 / Math.Sqrt(2), (double)Summary["phases"]["v_w"]["rms"], 0.3);
        Assert.Equal(3, Figure("current_unbalance_percent"), 0.01);
        Assert.Equal(0, Figure("voltage_unbalance_percent"), 0.01);
        Assert.Equal(1500 * Math.Cos(Lag), Figure("active_power_w"), 0.5);
        Assert.Equal(1500 * Math.Sin(Lag), Figure("reactive_power_var"), 0.2);
        Assert.Equal(Math.Cos(Lag), Figure("displacement_factor"), 1e-4);
        Assert.Equal(Math.Cos(Lag) * 10 / Math.Sqrt(101.09), Figure("power_factor"), 1e-3);
    }

    [Fact]
    public void Dq_values_come_from_two_currents_line_voltages_and_a_mechanical_angle_many_turns_from_zero()
    {
        string log = Log("t_s,i_u,i_v,v_uv,v_vw,position_deg", 5000, 0.2, t =>
        {
            double degrees = 3.6e8 + (9000 * t);
            double angle = ((4 * degrees) + 30) * Math.PI / 180;
            double[] i = Phases(shift => (-2 * Math.Cos(angle - shift)) - (5 * Math.Sin(angle - shift)));
            double[] v = Phases(shift => -20 * Math.Sin(angle - shift));
            return [i[0], i[1], v[0] - v[1], v[1] - v[2], degrees];
        });

        Motorctl("analyze", log, "--pole-pairs", "4", "--angle-offset-deg", "30").Exits(0);

        Assert.All(Column("dq.csv", "i_d"), value => Assert.Equal(-2, Number(value), 1e-4));
        Assert.All(Column("dq.csv", "i_q"), value => Assert.Equal(5, Number(value), 1e-4));
        Assert.Equal(20, Figure("mean_v_q_v"), 1e-3);
        Assert.Equal(150, Figure("active_power_w"), 1e-2);
    }

    [Fact]
    public void Rest_and_a_ramp_are_left_out_of_the_harmonics()
    {
        var noise = new Random(1);
        string log = Log("t_s,i_u,i_v,i_w", 4000, 3, t =>
        {
            double turns = t < 2 ? 40 * (t - 1) * (t - 1) : 40 + (80 * (t - 2));
            return Phases(shift => (t < 1 ? 0 : Math.Cos((Math.Tau * turns) - shift)) + (0.01 * (noise.NextDouble() - 0.5)));
        });

        Motorctl("analyze", log).Exits(0);
        Assert.Equal(80, Figure("fundamental_hz"), 0.1);
        Assert.InRange(Figure("steady_rows"), 3400, 4400);
        Assert.InRange((double)Summary["phases"]["i_u"]["thd_percent"], 0, 0.5);

        Assert.Contains("no harmonics", Motorctl("analyze", log, "--from", "0.25", "--to", "1").Exits(0).Output);
        Assert.Equal(3000, Figure("rows"));
        Assert.Null(Summary["fundamental_hz"]);
    }

    [Theory]
    [InlineData(300.5, 300_000)]
    [InlineData(100_000.5, 330_000)]
    public void A_stream_longer_than_the_buffer_is_measured_through_heavy_ripple(double samplesPerCycle, int samples)
    {
        var meter = new HarmonicMeter(3);
        float[][] block = [new float[3000], new float[3000], new float[3000]];
        for (int n = 0; n < samples; n++)
        {
            for (int phase = 0; phase < 3; phase++)
            {
                double angle = Math.Tau * ((n / samplesPerCycle) - (phase / 3.0));
                block[phase][n % 3000] = (float)(Math.Cos(angle) + (0.1 * Math.Cos(47 * angle)) + (0.5 * Math.Cos(101 * angle)));
            }

            if (n % 3000 == 2999)
            {
                meter.Add(block, 3000);
            }
        }

        var spectrum = meter.Finish();

        Assert.Equal(1, spectrum.Frequency * samplesPerCycle, 1e-4);
        Assert.Equal(0.1, spectrum.Thd(1), 2e-4);
        Assert.InRange(spectrum.Rows, 0.85 * samples, samples);
    }

    [Fact]
    public void Noise_has_no_harmonics()
    {
        var noise = new Random(1);

        Motorctl("analyze", Log("t_s,i_u,i_v,i_w", 1000, 30, _ => Phases(_ => noise.NextDouble() - 0.5))).Exits(0);

        Assert.Equal(0, Figure("steady_rows"));
    }

    [Theory]
    [InlineData("i_u,i_w,v_uv,v_wu", 0, 2, 0, 2)]
    [InlineData("i_w,i_v,v_wu,v_vw", 2, 1, 2, 1)]
    public void Any_two_currents_and_any_two_line_voltages_give_the_third(string columns, int i1, int i2, int v1, int v2)
    {
        string log = Log($"t_s,{columns}", 5000, 0.2, t =>
        {
            double[] i = Phases(shift => 10 * Math.Cos((Math.Tau * 50 * t) - shift - Lag));
            double[] v = Phases(shift => 100 * Math.Cos((Math.Tau * 50 * t) - shift));
            return [i[i1], i[i2], v[v1] - v[(v1 + 1) % 3], v[v2] - v[(v2 + 1) % 3]];
        });

        Assert.Empty(Motorctl("analyze", log).Exits(0).Errors);

        Assert.Equal(0, Figure("current_unbalance_percent"), 0.01);
        Assert.Equal(1500 * Math.Cos(Lag), Figure("active_power_w"), 0.1);
        Assert.Equal(1500 * Math.Sin(Lag), Figure("reactive_power_var"), 0.1);
    }

    [Fact]
    public void One_phase_gives_its_own_figures_and_invents_no_others()
    {
        string log = Log("t_s,i_v", 5000, 0.5, t => [(10 * Math.Cos(Math.Tau * 47 * t)) + (0.5 * Math.Cos(Math.Tau * 141 * t))]);

        Motorctl("analyze", log).Exits(0);

        Assert.Equal("i_v", Assert.Single(Summary["phases"].AsObject()).Key);
        Assert.Equal(47, Figure("fundamental_hz"), 0.01);
        Assert.Equal(5, (double)Summary["phases"]["i_v"]["thd_percent"], 0.01);
        Assert.Null(Summary["current_unbalance_percent"]);
        Assert.StartsWith("t_s,i_v\n0,10.5\n", Result("dq.csv"));
    }

    [Theory]
    [InlineData("time,i_u,i_v,i_w,angle_rad", 1000, 1, 1, 1, "0.05 Hz is unusual", "\"time\" states no unit, so seconds were assumed")]
    [InlineData("t_s,i_u,i_v,i_w,angle_rad", 1000, 1, 1, 1, "0.05 Hz is unusual", "\"t_s\" was read in seconds")]
    [InlineData("t_ms,i_u,i_v,i_w,angle_rad", 1, 1, 1, 1, "5E+04 Hz is unusual", "\"t_ms\" was read in ms")]
    [InlineData("t_s,i_u,i_v,i_w,angle_rad", 1, 1, 1, 57.29578, "as an angle in degrees does", "\"angle_rad\" was read in rad")]
    [InlineData("t_s,i_u,i_v,i_w,angle_deg", 1, 1, 1, 1, "as an angle in radians does", "--column angle_rad=5")]
    [InlineData("t_s,i_u,i_v,i_w,angle_rad", 1, 1, 1, -1, "makes -0.999 turns for each cycle", "direction")]
    [InlineData("t_s,ia,ib,ic,angle_rad", 1, 1000, 1, 1, "7071 A RMS is unusual", "amperes were assumed")]
    [InlineData("t_s,i_u,i_v,i_w,angle_rad", 1, 1, -1, 1, "do not sum to zero", "probe's direction")]
    public void An_implausible_result_is_doubted_with_the_unit_that_was_taken(
        string columns, double time, double current, double third, double angle, string doubt, string unit)
    {
        string log = Log(columns, 5000 / time, 0.2 * time, t =>
        {
            double turns = 50 * t / time;
            double[] i = Phases(shift => 10 * current * Math.Cos((Math.Tau * turns) - shift));
            return [i[0], i[1], third * i[2], angle * Math.Tau * (turns % 1)];
        });

        string errors = Motorctl("analyze", log).Exits(0).Errors;

        Assert.StartsWith("warning: ", errors);
        Assert.All([errors, (string)Assert.Single(Summary["warnings"].AsArray())], text => Assert.Contains(doubt, text));
        Assert.Contains(unit, errors);
        Assert.Contains("class=\"warning\"", Result("report.html"));
    }

    [Fact]
    public void Degrees_that_never_wrap_are_doubted_too()
    {
        string log =
            Log("t_s,i_u,i_v,i_w,angle_rad", 5000, 0.2, t => [.. Phases(shift => Math.Cos((Math.Tau * 50 * t) - shift)), 18_000 * t]);

        Assert.Contains("where it should make one", Motorctl("analyze", log).Exits(0).Errors);
        Assert.Contains("It was read in deg", Motorctl("analyze", log, "--column", "angle_deg=5").Exits(0).Errors);
        Assert.Equal(1, Figure("mean_i_d_a"), 1e-4);
    }

    private static double[] Phases(Func<double, double> of) => [of(0), of(Math.Tau / 3), of(-Math.Tau / 3)];

    private double Figure(string name) => (double)Summary[name];

    private string Log(string columns, double rate, double seconds, Func<double, double[]> row)
    {
        using var file = File.Create(PathOf("log.csv"));
        var csv = new CsvWriter(file, columns.Split(','));
        for (int n = 0; n < Math.Round(rate * seconds); n++)
        {
            Array.ForEach([n / rate, .. row(n / rate)], value => csv.Write(value, 15));
            csv.EndRow();
        }

        csv.Flush();
        return file.Name;
    }
}
