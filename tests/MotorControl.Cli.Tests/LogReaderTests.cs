using System.Text;
using MotorControl.Cli.Logs;
using MotorControl.Scenarios;

namespace MotorControl.Cli.Tests;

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
    [InlineData("t_s;i_u;i_v\n0;1,5;2\n1;1.5;2\n", ":3: Column \"i_u\" is \"1.5\", but the rest of the log has decimal commas")]
    [InlineData("t_s;i_u;i_v\n0;1.5;2\n1;1,5;2\n", ":3: Column \"i_u\" is \"1,5\", but the rest of the log has decimal points")]
    [InlineData("t_s;i_u;i_v\n0;1;2\n1;1,500;2\n", ":3: Column \"i_u\" is \"1,500\", which may be 1500 or 1.5. Give --decimal")]
    [InlineData("PK\u0003\u0004", "Save it as CSV")]
    public void An_ambiguous_or_damaged_log_is_refused_with_its_line_and_the_cause(string text, string message)
    {
        string refusal = Assert.Throws<InputException>(() => Read(Save("log.csv", text))).Message;

        Assert.True(refusal.Contains(message, StringComparison.Ordinal), refusal);
    }

    [Fact]
    public void The_decimal_option_settles_an_ambiguous_log()
    {
        Motorctl("analyze", Save("log.csv", "t_s;i_u;i_v\n0;1,500;2\n1;1,500;2\n"), "--decimal", "comma").Exits(0);

        Assert.Equal(1.5, (double)Summary["phases"]["i_u"]["rms"]);
    }

    private static List<double> Read(string path, params string[] columns)
    {
        LogColumn[] signals = [LogColumn.Time, .. LogColumn.Currents[..2]];
        var choices = columns.Select(each => ColumnChoice.Parse(each, [.. signals, LogColumn.ElectricalAngle]));
        var request = new LogRequest(signals, [LogColumn.ElectricalAngle], [.. choices]);
        using var log = new LogReader(path, request);
        var values = new List<double>();
        while (log.Read())
        {
            values.AddRange(log.Values);
        }

        return values;
    }
}
