using System.Text;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Output;
using MotorControl.Scenarios.Reports;

namespace MotorControl.Cli.Tests;

public class OutputTests : Workspace
{
    [Fact]
    public void A_run_that_is_refused_or_interrupted_midway_leaves_the_earlier_results_whole()
    {
        string scenario = Save("servo.toml", Servo);
        Motorctl("run", scenario).Exits(0);
        var before = Snapshot();
        using var interruption = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));

        Call(["run", scenario, "--out", Out, "--set", "duration_s=10000"], interruption.Token).Exits(130);
        Motorctl("replay", scenario, Save("log.csv", "t_s,v_u,v_v,v_w\n0,1,0,0\n0.001,1,0,0\n0.002,oops,0,0\n")).IsRefused("log.csv:4");

        Assert.Equal(before, Snapshot());

        Dictionary<string, string> Snapshot() => Directory.GetFiles(Out).ToDictionary(path => path, File.ReadAllText);
    }

    [Fact]
    public void A_result_never_replaces_an_input()
    {
        string log = Save("out/trace.csv", "t_s,v_u,v_v,v_w\n0,1,0,0\n");

        Motorctl("replay", Save("servo.toml", Servo), Path.Combine(Out, "..", "out", "trace.csv")).IsRefused("Choose another --out");

        Assert.Equal("t_s,v_u,v_v,v_w\n0,1,0,0\n", File.ReadAllText(log));
    }

    [Fact]
    public void Two_runs_cannot_write_to_one_folder_at_once()
    {
        using var first = new OutputFolder(Out, [], "--out");
        first.Write("trace.csv", "first");

        Motorctl("run", Save("servo.toml", Servo)).IsRefused();
        first.Commit();

        Assert.Equal("first", Result("trace.csv"));
    }

    [Fact]
    public void Names_from_a_file_stay_text_in_the_terminal_and_the_report()
    {
        const string Name = "</script><img src=x>[red]\u001B[2J";
        string log = Save("log.csv", $"t_s,{Name},i_v\n0,1,2\n1,2,3\n");

        var outcome = Motorctl("analyze", log, "--column", "i_u=2").Exits(0);
        var refusal = Motorctl("analyze", log, "--column", "i_u=CH1").Exits(2);

        Assert.All([outcome.Output, refusal.Errors], text => Assert.Contains("<img src=x>[red]\\u001B[2J", text));
        Assert.Contains("&lt;/script&gt;&lt;img src=x&gt;", Result("report.html"));
        Assert.DoesNotContain("<img src=x>", Result("report.html"));
    }

    [Fact]
    public void The_report_holds_its_own_plotting_library_and_links_to_nothing()
    {
        Motorctl("run", Save("servo.toml", Servo)).Exits(0);
        string page = Result("report.html");

        Assert.Contains("var uPlot=", page);
        Assert.Contains("Leon Sorokin", page);
        Assert.Contains("default-src 'none'", page);
        Assert.DoesNotContain("<script src", page);
        Assert.DoesNotContain("<link", page);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("-1.5e-3", "-1.5e-3")]
    [InlineData("a,\"b\"\n", "\"a,\"\"b\"\"\\u000A\"")]
    public void A_text_cell_is_no_formula_and_stays_one_cell(string text, string cell) => Assert.Equal(cell, UserText.ForCsv(text));

    [SeededProperty(MaxTest = 3000)]
    public bool A_number_reads_back_to_its_digits(int mantissa, sbyte exponent, byte choice)
    {
        double value = Math.Sin(mantissa) * Math.Pow(10, exponent / 5.0);
        int digits = 6 + (choice % 10);
        return Math.Abs(Number(Written(value, digits)) - value) <= Math.Abs(value) * ((5.01 * Math.Pow(10, -digits)) + 4e-16);
    }

    [Theory]
    [InlineData(-0.0, "0")]
    [InlineData(0.0005, "0.0005")]
    [InlineData(-0.25, "-0.25")]
    [InlineData(0.99999999, "1")]
    [InlineData(1200.0, "1200")]
    [InlineData(123456789.0, "123456789")]
    [InlineData(3.14159265, "3.141593")]
    [InlineData(1e-300, "1E-300")]
    [InlineData(double.NegativeInfinity, "-Infinity")]
    [InlineData(double.NaN, "")]
    public void A_number_is_written_in_its_shortest_plain_form(double value, string text) => Assert.Equal(text, Written(value, 7));

    [SeededProperty(MaxTest = 100)]
    public void A_plot_of_any_length_is_bounded_and_keeps_every_extreme(ushort rows, int seed)
    {
        var random = new Random(seed);
        double[] values = [.. Enumerable.Range(0, (rows * 37 % 3000) + 1).Select(_ => Math.Tan(random.NextDouble() * Math.PI))];
        var envelope = new Envelope(["t", "x"], capacity: 64);

        for (int i = 0; i < values.Length; i++)
        {
            envelope.Add([i, values[i]]);
        }

        Assert.InRange(envelope["x"].Length, Math.Min(32, values.Length), 64);
        Assert.Equal((values.Min(), values.Max()), (envelope["x"].Min(), envelope["x"].Max()));
        Assert.Equal(envelope["t"].Order(), envelope["t"]);
        Assert.Equal((0, values.Length - 1), (envelope["t"][0], envelope["t"][^1]));
        Assert.True(values.Length >= 64 || values.SequenceEqual(envelope["x"]));
    }

    private static string Written(double value, int digits)
    {
        using var file = new MemoryStream();
        var csv = new CsvWriter(file, ["x"]);
        csv.Write(value, digits);
        csv.EndRow();
        csv.Flush();
        return Encoding.UTF8.GetString(file.ToArray()).Split('\n')[1];
    }
}
