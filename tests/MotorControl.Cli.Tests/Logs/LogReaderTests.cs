using System.Text;
using MotorControl.Cli.Logs;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Tables;

namespace MotorControl.Cli.Tests.Logs;

public class LogReaderTests : Workspace
{
    private const string Rows = "0,1.5,-1200\n0.001,-0.25,2\n";

    private static readonly double[] _expected = [0, 1.5, -1200, 0.001, -0.25, 2];

    [Theory]
    [InlineData("t_s,i_u,i_v\n" + Rows)]
    [InlineData("t_s,i_u,i_v\r\n0,1.5,-1200\r\n0.001,-0.25,2")]
    [InlineData("t_s,i_u,i_v\r0,1.5,-1200\r0.001,-0.25,2\r")]
    [InlineData("TIME , Ia , IB\n 0 , +1.5 , -1.2E+03\n1e-3, -.25, 2.\n")]
    [InlineData("t_s;i_u;i_v\n0;1,5;-1200\n0,001;-0,25;2\n")]
    [InlineData("sep=;\nt_s;i_u;i_v\n0;1,5;-1.200\n0,001;−0,25;2\n")]
    [InlineData("t_s;i_u;i_v\n0;1.5;-1,200.0\n0.001;-0.25;2\n")]
    [InlineData("t_s\ti_u\ti_v\n0\t1,5\t-1 200\n0,001\t-0,25\t2\n")]
    [InlineData("\"t_s\",\"i_u\",\"i_v\"\n\"0\",\"1,5\",\"-1200\"\n\"0,001\",\"-0,25\",\"2\"\n")]
    [InlineData("Time (ms),I_U [mA],i_v/A\n0,1500,-1200\n1,-250,2\n")]
    [InlineData("t_us,i_u_ma,i_v_ka\n0,1500,-1.2\n1000,-250,0.002\n")]
    [InlineData("Time,Iu,Iv\n(µs),(A),(A)\n\n0,1.5,-1200\n1000,-0.25,2\n")]
    [InlineData("時間（ms）,ｉｕ,ｉｖ\n0,１.５,-1200\n1,-0.25,2\n")]
    [InlineData("Model,MSO54\nRecord Length,2\nSample Interval,0.001,0.001\nNote,\"5 inch\n,,\n\nt_s,i_u,i_v\n" + Rows)]
    [InlineData("# t_s,i_u,i_v,\n\n0,1.5,-1200,\n,,,\n# pause\n   \n0.001,-0.25,2,,\n\n\u001A")]
    [InlineData("note,i_v,t_s,i_u\n\"a,\nb\",-1200,0,1.5\nok,2,0.001,-0.25\n")]
    [InlineData("X,CH1 (mV),CH2 (V)\n0,150,-120\n0.001,-25,0.2\n", "t_s=x", "i_u=ch1*10", "i_v=CH2 (V)*10")]
    [InlineData("a,b,c\n0,1500,-1200\n1,-250,2\n", "t_ms=a", "i_u_ma=2", "i_v=c")]
    [InlineData("t_s,i_v,i_u\n" + Rows, "i_u=i_v", "i_v=i_u")]
    [InlineData("t_s,i_u,i_v,angle_deg\n0,1.5,-1200,\n0.001,-0.25,2,\n")]
    [InlineData("t_s,i_u,i_v,angle\n0,1.5,-1200,7\n0.001,-0.25,2,8\n", "angle=none")]
    [InlineData(Rows, "t_s=1", "i_u=2", "i_v=3")]
    [InlineData("sec,Ia,Ib\n" + Rows)]
    [InlineData("millis,Ia,Ib\n0,1.5,-1200\n1,-0.25,2\n")]
    [InlineData("  time   i_u     i_v\n  0      1.5 -1200  \n\n 0.001\t-0.25   2\n")]
    [InlineData("# Time (ms) Iu (A) Iv (A)\n0 1,5 -1200\n1 -0,25 2\n")]
    [InlineData("Time  Current U  Current V\n----  ---------  ---------\n0  1.5  -1200\n0.001  -0.25  2\n")]
    [InlineData("[Channels]\nNo,Gain,Offset\n1,0.5,0\n2,0.5,0\n\n[Data]\nt,i_u,i_v\n" + Rows + "0.002,,\n0.003,,\n")]
    [InlineData("Time,12:00:00,12:00:00\nX,CH1,CH2\n-0.001,,\n" + Rows, "t_s=1", "i_u=2", "i_v=3")]
    [InlineData("0,1,2\n" + Rows, "t_s=1", "i_u=2", "i_v=3")]
    [InlineData("x-axis,1,2\nsecond,Ampere,Ampere\n" + Rows, "i_u=1", "i_v=2")]
    [InlineData("x-axis,1,2\nsecond,Ampere,Ampere\n" + Rows, "i_u=2", "i_v=3")]
    [InlineData("x-axis,1,2\nsecond,Ampere,Ampere\n" + Rows, "i_u=#2", "i_v=CH2")]
    [InlineData("t,i_u,t,i_v\n0,1.5,0,-1200\n0.001,-0.25,0.001,2\n")]
    public void Logs_as_people_save_them_give_the_same_numbers(string text, params string[] columns) =>
        Assert.Equal(_expected, Read(Save("log.csv", text), columns), (a, b) => Math.Abs(a - b) < 1e-12);

    [Theory]
    [InlineData("utf-8", "Zeit (µs)", true)]
    [InlineData("utf-16", "時間 (μs)", true)]
    [InlineData("utf-16", "Zeit (µs)", false)]
    [InlineData("utf-16BE", "Zeit (µs)", false)]
    [InlineData("windows-1252", "Zeit (µs)", false)]
    [InlineData("shift_jis", "時間 (μs)", false)]
    public void Headings_are_understood_in_any_encoding(string name, string time, bool mark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        File.WriteAllBytes(
            PathOf("log.csv"), encoding.GetBytes($"{(mark ? "\uFEFF" : "")}{time},i_u,i_v\r\n0,1.5,-1200\r\n1000,-0.25,2\r\n"));

        Assert.Equal(_expected, Read(PathOf("log.csv")), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Theory]
    [InlineData("", ": The file is empty")]
    [InlineData("just words\n", "no table")]
    [InlineData("t_s,i_u,i_v\n\n", "no rows of data")]
    [InlineData("title\nTIME,CH1,CH2\n" + Rows, ":2: No column was found for i_u, i_v. The columns are \"TIME\", \"CH1\", \"CH2\"")]
    [InlineData("t_s,i_u,I_U,i_v\n0,1,2,3\n", ":1: Columns 2 and 3 could both be i_u")]
    [InlineData("t_s,i_u (V),i_v\n" + Rows, ":1: Column \"i_u (V)\" is in \"V\", which is no unit of current")]
    [InlineData("t_s,i_u,i_v\nms,A,A\n" + Rows, ":1: Column \"t_s\" has two units")]
    [InlineData("t_s,i_u,i_v,angle\n0,1,2,3\n", ":1: Column \"angle\" does not say its unit")]
    [InlineData("title\n\nt_s,i_u,i_v\n" + Rows + "\n0.002,1.5x,2\n", ":7: Column \"i_u\" is \"1.5x\", which is not a finite number")]
    [InlineData("t_s,i_u,i_v\n" + Rows + "0.002,NaN,2\n", ":4: Column \"i_u\" is \"NaN\"")]
    [InlineData("t_s,i_u,i_v\n" + Rows + "0.002,1e,2\n", ":4: Column \"i_u\" is \"1e\"")]
    [InlineData("t_s,i_u,i_v\n" + Rows + "0.002,-,2\n", ":4: Column \"i_u\" is \"-\"")]
    [InlineData("t_s,i_u,i_v\n" + Rows + "0.002,1 2,2\n", ":4: Column \"i_u\" is \"1 2\"")]
    [InlineData("t_s,i_u,i_v\n" + Rows + "0.002,9.9e37,2\n", ":4: Column \"i_u\" is \"9.9e37\", which is beyond")]
    [InlineData("t_s,i_u,i_v\n" + Rows + "0.002,,2\n", ":4: Column \"i_u\" is empty")]
    [InlineData("t_s,i_u,i_v\n" + Rows + "0.002,1", ":4: The row ends after 2 of 3 cells")]
    [InlineData("t_s,i_u,i_v\n#DIV/0!,1,2\n" + Rows, ":2: Column \"t_s\" is \"#DIV/0!\"")]
    [InlineData("t_s,i_u,i_v\nx,y,z\n" + Rows, ":2: Column \"t_s\" is \"x\"")]
    [InlineData("t_s,i_u,i_v,n\n0,1,2,\"a\n1,1,2,b\n2,1,2,c\n", ":2: A quote on this line is not closed")]
    [InlineData("t_s,i_u,i_v\n0,1,5,2,5\n", ":2: The row has 5 cells, but there are 3 headings. Decimal commas need")]
    [InlineData("t_s;i_u;i_v\n0;1,5;2\n1;1.5;2\n", ":3: Column \"i_u\" is \"1.5\", but the rest of the file has decimal commas")]
    [InlineData("t_s;i_u;i_v\n0;1.5;2\n1;1,5;2\n", ":3: Column \"i_u\" is \"1,5\", but the rest of the file has decimal points")]
    [InlineData("t_s;i_u;i_v\n0;1;2\n1;1,500;2\n", ":3: Column \"i_u\" is \"1,500\", which may be 1500 or 1.5. Give --decimal")]
    [InlineData("t_s,i_u,i_v\n" + Rows + "0.002,,\n0.003,1,2\n", ":4: Column \"i_u\" is empty, though later rows have values")]
    [InlineData("t_s,i_u,i_v\n" + Rows + "t_s,i_u,i_v\n" + Rows + Rows, ":4: Column \"t_s\" is \"t_s\"")]
    [InlineData("t_s,i_u,i_v\n" + Rows + "0.002,-∞,2\n", "Was the input over range?")]
    [InlineData("t i_u i_v x\n0 1 2 3\n1 1 2 3\n2 2 3\n", ":4: The row ends after 3 of 4 cells")]
    [InlineData(
        "time,i_u,i_v\n12:00:00.1,1,2\n12:00:00.2,1,2\n", ":2: Column \"time\" is \"12:00:00.1\", but it must be a number, not a date")]
    [InlineData("t,i_u,t,i_v\n0,1,5,2\n1,1,6,2\n", ":1: Columns 1 and 3 could both be t_s, and they differ")]
    [InlineData("time\tI(La)\tI(Lb)\nStep Information: R=1 (Run: 1/2)\n0\t1\t2\n", "Export one run of a stepped simulation")]
    [InlineData("i_u,i_v\n1,2\n", ":1: No column was found for t_s, and no sampling interval is stated")]
    [InlineData("PK\u0003\u0004", "Save it as CSV")]
    public void An_ambiguous_or_damaged_log_is_refused_with_its_line_and_the_cause(string text, string message)
    {
        string refusal = Assert.Throws<InputException>(() => Read(Save("log.csv", text))).Message;

        Assert.True(refusal.Contains(message, StringComparison.Ordinal), refusal);
    }

    [Fact]
    public void Rows_above_a_damaged_one_are_not_taken_for_titles_when_there_are_no_headings() => Assert.Contains(
        ":3: Column \"column 1\" is \"lost\"",
        Assert.Throws<InputException>(() => Read(Save("log.csv", Rows + "lost\n" + Rows + Rows), "t_s=1", "i_u=2", "i_v=3")).Message);

    [Fact]
    public void The_decimal_option_settles_an_ambiguous_log()
    {
        Motorctl("analyze", Save("log.csv", "t_s;i_u;i_v\n0;1,500;2\n1;1,500;2\n"), "--decimal", "comma").Exits(0);

        Assert.Equal(1.5, (double)Summary["phases"]["i_u"]["rms"]);
    }

    [Fact]
    public void A_table_of_other_signals_is_read_by_its_headings_in_any_order_and_unit()
    {
        Signal[] signals = [new("i_d_a", Quantity.Current, "id"), new("flux_d_wb", Quantity.Flux, "fluxd", "psid")];
        using var rows =
            TableRows.Open(Save("map.csv", "Measured at 400 rpm\n\npsi_d (mWb);i_q_a;i_d_a\n123,5;0;-20\n250;0;2,5\n"), signals);

        Assert.True(rows.Read());
        Assert.Equal([-20, 0.1235], rows.Values.ToArray(), (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.True(rows.Read());
        Assert.Equal(5, rows.Origin.Line);
        Assert.False(rows.Read());
        Assert.Contains(":1: No column was found for flux_d_wb", Refusal("i_d_a,flux\n1,2\n"));
        Assert.Contains("must state one unit of flux linkage", Refusal("i_d_a,flux_d (V)\n1,2\n"));
        Assert.Contains("must state one unit of flux linkage", Refusal("i_d_a,flux_d_wb\nA,mWb\n1,2\n"));

        string Refusal(string text) => Assert.Throws<InputException>(() => TableRows.Open(Save("bad.csv", text), signals)).Message;
    }

    private static List<double> Read(string path, params string[] options)
    {
        Signal[] signals = [.. LogSignals.Currents[..2], LogSignals.ElectricalAngle];
        var choices = options.Select(each => ColumnChoice.Parse(each, [LogSignals.Time, .. signals], [path]));
        var columns = new LogColumns([path], new LogRequest(signals, [.. choices]));
        using var log = columns.Has(signals[0]) ? new LogReader(columns) : throw columns.Missing("i_u, i_v", signals[0]);
        var values = new List<double>();
        while (log.Read())
        {
            values.AddRange(log.Values);
        }

        return values;
    }
}
