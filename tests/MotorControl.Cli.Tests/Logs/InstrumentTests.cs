using static System.FormattableString;

namespace MotorControl.Cli.Tests.Logs;

/// <summary>One capture, 0.2 s of 50 Hz at 2 A RMS, written here in the layout of each instrument and program.</summary>
public class InstrumentTests : Workspace
{
    private const double Step = 2e-4;
    private const string Probes = "i_u=CH1*10 i_v=CH2*10 i_w=CH3*10";

    private static readonly Dictionary<string, (string Text, string Columns)> Layouts = new()
    {
        ["Rigol, sample numbers"] = (Rigol, Probes),
        ["Rigol, sample numbers picked as time"] = (Rigol, $"t_s=X {Probes}"),
        ["Rigol, no time column"] =
            ("CH1V,CH2V,CH3V,t0 = -0.1s, tInc = 0.0002,\n" + Rows((_, _, u, v, w) => $"{u / 10:e4},{v / 10:e4},{w / 10:e4},,"), Probes),
        ["Rigol, a time column"] = ("Time(s),CH1A,CH2A,CH3A\n" + Plain, ""),
        ["Keysight, with empty ends"] = (Keysight, ""),
        ["Keysight, by its headings"] = (Keysight, "i_u=1 i_v=2 i_w=3"),
        ["Keysight, by place"] = (Keysight, "t_s=1 i_u=2 i_v=3 i_w=4"),
        ["Tektronix, settings above"] = (
            "Model,MSO4054\nFirmware Version,2.68\n\nWaveform Type,ANALOG,,\nHorizontal Units,s,,\nHorizontal Scale,0.02,,\n"
            + "Sample Interval,0.0002,,\nRecord Length,1000,,\nGating,0.0% to 100.0%,,\nProbe Attenuation,10,10,10\n"
            + "Vertical Units,A,A,A\nVertical Offset,0,0,0\nVertical Scale,1,1,1\nLabel,,,\nTIME,CH1,CH2,CH3\n" + Plain,
            ""),
        ["Tektronix, labelled channels"] = (
            "Vertical Units,mA,mA,mA\nLabel,Iw,Iu,Iv\nTIME,CH1,CH2,CH3\n"
            + Rows((_, t, u, v, w) => $"{t:e6},{1e3 * w:f1},{1e3 * u:f1},{1e3 * v:f1}"),
            ""),
        ["Tektronix, settings beside"] =
            (Rows((n, t, u, v, w) => $"{Beside(n, 1)},,{t:f9},{u:f5},,{Beside(n, 2)},,{t:f9},{v:f5},,{Beside(n, 3)},,{t:f9},{w:f5},"), ""),
        ["Siglent"] = (
            "Record Length,Analog:1000\nSample Interval,CH1:0.0002,CH2:0.0002,CH3:0.0002\nVertical Units,CH1:V,CH2:V,CH3:V\n"
            + "Horizontal Units,s\nHorizontal Scale,0.02\nModel Number,SDS1104X-E\n"
            + "Source,CH1,CH2,CH3\nSecond,Value,Value,Value\n" + InVolts,
            Probes),
        ["Siglent, no names"] =
            ("Sample Rate,5000.0\nHorizontal Scale, 0.02\nSecond,Volt,Volt,Volt\n" + InVolts, "i_u=2*10 i_v=3*10 i_w=4*10"),
        ["PicoScope, in German"] = (
            "Zeit;Kanal A;Kanal B;Kanal C\n(ms);(A);(mA);(A)\n\n"
            + Rows((_, t, u, v, w) => $"{1e3 * t:f8};{u:f8};{1e3 * v:f8};{w:f8}").Replace('.', ','),
            ""),
        ["Saleae"] = ("Time [s],Channel 0,Channel 1,Channel 2\n" + InVolts, "i_u=2*10 i_v=3*10 i_w=4*10"),
        ["Rohde & Schwarz"] = ("in s,C1 in A,C2 in A,C3 in A\n" + Plain, ""),
        ["Yokogawa"] = (
            "\"Header Size\",11\n\"Model Name\",\"DLM3000\"\n\"Comment\",\"\"\n\"TraceName\",\"CH1\",\"CH2\",\"CH3\"\n"
            + "\"BlockSize\",1000,1000,1000\n"
            + "\"VUnit\",\"A\",\"A\",\"A\"\n\"HResolution\",2.0E-04,2.0E-04,2.0E-04\n\"HUnit\",\"s\",\"s\",\"s\"\n"
            + "\"Time\",\"12:00:00\",\"12:00:00\",\"12:00:00\"\n\"HOffset\",-0.1,-0.1,-0.1\n\n"
            + Rows((_, _, u, v, w) => $",{u:E4},{v:E4},{w:E4}"),
            ""),
        ["Hioki"] = (
            "\"File name\",\"WAVE0001.CSV\",\"V 1.00\"\n\"Trigger Time\",\"'24-07-01 09:14:03\"\n"
            + "\"Ratio\",\"1.0E+00\",\"1.0E+00\",\"1.0E+00\"\n"
            + "\"Time\",\"CH-1[A]\",\"CH-2[A]\",\"CH-3[A]\",\"Event\",\n" + Rows((_, t, u, v, w) => $"{t:E9},{u:E5},{v:E5},{w:E5},0,"),
            ""),
        ["a logger that states its rate"] =
            ("# Sample rate: 5 kHz\nSample,Iu,Iv,Iw\n" + Rows((n, _, u, v, w) => $"{n},{u:f5},{v:f5},{w:f5}"), ""),
        ["OWON"] = (
            "Channel  :,CH1,CH2\nTime interval  :,200.00000uS,200.00000uS\n\nindex,CH1_Voltage(mV),CH2_Voltage(mV)\n"
            + Rows((n, _, u, v, _) => $"{n + 1},{100 * u:f2},{100 * v:f2}"),
            "i_u=2*10 i_v=3*10"),
        ["LabVIEW"] = (
            "Time\t10:00:00.1\nY_Unit_Label\tAmps\tAmps\nX0\t0\t0\nDelta_X\t0.0002\t0.0002\n***End_of_Header***\nX_Value\tIa\tIb\n"
            + Rows((_, _, u, v, _) => $"\t{u:f5}\t{v:f5}"),
            ""),
        ["LTspice"] = ("time\tI(La)\tI(Lb)\tI(Lc)\n" + Rows((_, t, u, v, w) => $"{t:e15}\t{u:e6}\t{v:e6}\t{w:e6}", Uneven()), ""),
        ["ngspice"] = (" time  i(l1)  time  i(l2)\n" + Rows((_, t, u, v, _) => $" {t:e8}  {u:e8}  {t:e8} {v:e8} ", Uneven()), ""),
        ["PLECS"] = (
            "Time / s,Stator phase currents:1,Stator phase currents:2,Stator phase currents:3\n"
            + Rows((_, t, u, v, w) => $"{t},{u},{v},{w}", Uneven().SelectMany((t, n) => Enumerable.Repeat(t, n % 7 == 0 ? 2 : 1))),
            ""),
        ["Simulink"] = (
            "time,Iabc(1),Iabc(2),Iabc(3)\n,Unit: A,Unit: A,Unit: A\n,Interp: linear,Interp: linear,Interp: linear\n"
            + Rows((_, t, u, v, w) => $"{t},{u},{v},{w}", Uneven()),
            ""),
        ["MATLAB's ASCII"] = (Rows((_, t, u, v, w) => $"{t,16:e7}{u,16:e7}{v,16:e7}{w,16:e7}"), "t_s=1 i_u=2 i_v=3 i_w=4"),
        ["time stamps too coarse to differ"] = ("t_ms;I1;I2;I3;\n" + Rows((n, _, u, v, w) => $"{n / 5};{u:f4};{v:f4};{w:f4};"), ""),
        ["dropped rows"] = ("t,ia,ib,ic\n" + Rows((_, t, u, v, w) => $"{t:f4},{u},{v},{w}", Even().Where((_, n) => n % 50 != 20)), ""),
    };

    private delegate FormattableString Row(int n, double t, double u, double v, double w);

    public static TheoryData<string> Names => [.. Layouts.Keys];

    private static string Plain => Rows((_, t, u, v, w) => $"{t:E6},{u:E6},{v:E6},{w:E6}");

    private static string InVolts => Rows((_, t, u, v, w) => $"{t:f9},{u / 10:f6},{v / 10:f6},{w / 10:f6}");

    private static string Keysight =>
        "x-axis,1,2,3\nsecond,Ampere,Ampere,Ampere\n-100.2E-03,,,\n" + Plain + "+100.0E-03,,,\n+100.2E-03,,,\n";

    private static string Rigol => "X,CH1,CH2,CH3,Start,Increment,\nSequence,Volt,Volt,Volt,-1.000000e-01,2.000000e-04\n"
        + Rows((n, _, u, v, w) => $"{n},{u / 10:e4},{v / 10:e4},{w / 10:e4},");

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_layout_gives_the_same_current_and_frequency(string name)
    {
        var (text, columns) = Layouts[name];

        var outcome = Analyze([Save("log.csv", text)], columns).Exits(0);

        AssertCapture(outcome, phases: 3);
        Assert.DoesNotContain("U, W, V", outcome.Output);
    }

    [Fact]
    public void Channels_saved_one_to_a_file_are_read_alone_or_joined()
    {
        string[] files = [.. Enumerable.Range(1, 3).Select(channel => Save(
            $"F0001CH{channel}.CSV",
            Rows((n, t, u, v, w) => $"{Beside(n, channel)},,{t,18:f12},{new[] { u, v, w }[channel - 1],10:f5},")))];

        AssertCapture(Analyze(files[..1]).Exits(0), phases: 1);
        AssertCapture(Analyze(files[..2]).Exits(0), phases: 3);
        AssertCapture(Analyze(files).Exits(0), phases: 3);
        Assert.Contains("U, W, V", Analyze(files, "i_u=CH1 i_v=F0001CH3.CSV i_w=F0001CH2.CSV:5").Exits(0).Output);
        Analyze(files, "i_u=5").IsRefused("could both be i_u", "--column i_u=F0001CH1.CSV:5");
        Analyze(files, "i_u=CH1 i_v=CH2").IsRefused("F0001CH3.CSV: Nothing is read from this file");
    }

    [Fact]
    public void Files_at_other_times_are_joined_where_they_overlap()
    {
        const string LeCroy = "LECROYWS3024,123,Waveform\nSegments,1,SegmentSize,1000\nSegment,TrigTime,TimeSinceSegment1\n"
            + "#1,01-Jan-2024 00:00:00,0\nTime,Ampl\n";
        string first = Save("C1.csv", LeCroy + Rows((_, t, u, _, _) => $"{t},{u}", Even().Append(0.2)));
        string second =
            Save("C2.csv", LeCroy + Rows((_, t, _, v, _) => $"{t},{v}", Enumerable.Range(-5, 3000).Select(n => -0.1 + (n * 7e-5))));
        string later = Save("C3.csv", LeCroy + Rows((_, t, _, v, _) => $"{t + 1},{v}"));

        var outcome = Analyze([first, second], "i_u=C1.csv i_v=C2.csv").Exits(0);

        AssertCapture(outcome, phases: 3);
        Assert.Contains("that another file does not cover were left out: 1.", outcome.Output);
        string broken = Save("C4.csv", LeCroy + Rows((_, t, _, v, _) => $"{t},{v}", Even().Where((_, n) => n is < 800 or > 850)));
        Analyze([first, broken], "i_u=C1.csv i_v=C4.csv").IsRefused("C4.csv:806: There is a gap");
        Analyze([first, later], "i_u=C1.csv i_v=C3.csv").IsRefused("no time in common");
    }

    [Theory]
    [InlineData("Rigol, sample numbers", "", "", "as in --column i_u=CH1*SCALE")]
    [InlineData("Rigol, sample numbers", "i_u=CH1", "", "is in \"Volt\", which is no unit of current")]
    [InlineData("Rigol, sample numbers", Probes, "1000", "states a sampling interval of 0.0002 s, but --rate-hz 1000 makes it 0.001 s")]
    [InlineData("Rigol, sample numbers", "t_s=X*1e-3 " + Probes, "", "but --column makes it 0.001 s")]
    [InlineData("Rigol, sample numbers", "t_ms=X " + Probes, "", "but --column makes it 0.001 s")]
    [InlineData("Siglent", "i_u=CH1", "", "is in \"V\", which is no unit of current")]
    [InlineData("Keysight, with empty ends", "", "1000", "contradicts the log's own times, which have 5000 rows a second")]
    [InlineData("Keysight, with empty ends", "i_u=2 i_v=3", "", "Write i_u=CH2 or i_u=#2")]
    [InlineData("Saleae", "i_u=1", "", "Column 1 holds the time")]
    [InlineData("LTspice", "", "10000", "contradicts the log's own times, which have steps from")]
    public void An_option_that_contradicts_the_file_or_may_mean_two_things_is_refused(
        string name, string columns, string rate, string cause) =>
        Analyze([Save("log.csv", Layouts[name].Text)], columns, rate.Length > 0 ? ["--rate-hz", rate] : []).IsRefused(cause);

    [Fact]
    public void A_rate_is_taken_where_it_agrees_with_the_file_or_overrules_it_openly()
    {
        string noTimes = Save("bare.csv", "ia,ib\n" + Rows((_, _, u, v, _) => $"{u},{v}"));
        string wrongTimes = Save("wrong.csv", "t,ia,ib\n" + Rows((n, _, u, v, _) => $"{n * n},{u},{v}"));

        AssertCapture(Analyze([Save("log.csv", Keysight)], "", "--rate-hz", "5000").Exits(0), phases: 3);
        AssertCapture(Analyze([noTimes], "", "--rate-hz", "5000").Exits(0), phases: 3);
        AssertCapture(Analyze([wrongTimes], "t_s=none", "--rate-hz", "5000").Exits(0), phases: 3);
        Analyze([noTimes]).IsRefused("or give --rate-hz");
    }

    [Fact]
    public void The_start_that_a_file_states_places_from_and_to()
    {
        Analyze([Save("log.csv", Rigol)], Probes, "--from", "-0.0401", "--to", "0.0399").Exits(0);

        Assert.Equal(400, (int)Summary["rows"]);
        Assert.Equal(-0.04, Number(Column("dq.csv", "t_s")[0]), 1e-12);
    }

    [Fact]
    public void A_gap_that_a_line_cannot_bridge_is_refused_and_coarse_steps_are_doubted()
    {
        string gap = Save("gap.csv", "t,ia,ib\n" + Rows((_, t, u, v, _) => $"{t:f4},{u},{v}", Even().Where((_, n) => n is < 800 or > 850)));
        string coarse = Save("coarse.csv", "t,ia,ib\n" + Rows((_, t, u, v, _) => $"{t:f4},{u},{v}", Even().Where((_, n) => n % 12 < 2)));

        Analyze([gap]).IsRefused("gap.csv:802: There is a gap of 0.0104 s", "--from and --to");
        Analyze([gap], "", "--to", "0.06").Exits(0);
        Analyze([Save("short.csv", "t_s,i_u,i_v\n0,1,0\n1,1,0\n2,1,0\n5,1,0\n")]).IsRefused("short.csv:5: There is a gap of 3 s");
        Analyze([Save("twice.csv", "t,ia,ib,ic\n" + Plain + Plain)]).IsRefused("twice.csv:1002: Time must rise");
        Assert.Contains("% low", Analyze([coarse]).Exits(0).Errors);
    }

    [Fact]
    public void A_simulator_s_pulses_keep_their_RMS_and_their_power_when_resampled()
    {
        // A square wave of 100 V against 2 A RMS in phase. Its edges fall between the rows, and each has two rows of its own.
        var edges = Enumerable.Range(0, 60).Select(n => -0.1 + ((n + 0.5) / 300)).SelectMany(t => new[] { t - 1e-9, t + 1e-9 });
        string log = "t,ia,ib,ic,va,vb,vc\n" + Rows(
            (_, t, u, v, w) => $"{t},{u},{v},{w},{100 * Math.Sign(u)},{100 * Math.Sign(v)},{100 * Math.Sign(w)}",
            Uneven().Concat(edges).Order());

        Analyze([Save("log.csv", log)]).Exits(0);

        Assert.Equal(200 * Math.Sqrt(2) / 3, (double)Summary["phases"]["v_u"]["rms"], 0.1);
        Assert.Equal(3 * 2 * 400 / Math.PI / Math.Sqrt(2), (double)Summary["active_power_w"], 0.5);
    }

    [Fact]
    public void VESC_Tool_s_real_time_log_is_refused_for_want_of_phase_currents() => Analyze(
        [Save("vesc.csv", "ms_today;current_motor;d_axis_current;q_axis_current;\n" + Rows((n, _, _, _, _) => $"{n};5;0;5;"))])
        .IsRefused("The log has d and q currents");

    private static IEnumerable<double> Even() => Enumerable.Range(0, 1000).Select(n => -0.1 + (n * Step));

    // As a solver's do, the steps follow the waveform: they are short where phase U is near zero.
    private static IEnumerable<double> Uneven()
    {
        for (double t = -0.1; t < 0.1; t += Math.Abs(Math.Cos(Math.Tau * 50 * t)) < 0.4 ? 3e-5 : 2.2e-4)
        {
            yield return t;
        }

        yield return 0.1;
    }

    private static string Beside(int row, int channel) => row switch
    {
        0 => "Record Length,1.000000e+03",
        1 => "Sample Interval,2.000000e-04",
        2 => "Trigger Point,5.000000e+02",
        6 => $"Source,CH{channel}",
        7 => "Vertical Units,A",
        8 => "Vertical Scale,1.000000e+00",
        10 => "Horizontal Units,s",
        _ => ",",
    };

    private static string Rows(Row row, IEnumerable<double> times = null) => string.Concat((times ?? Even()).Select((t, n) =>
    {
        double Current(int phase) => 2 * Math.Sqrt(2) * Math.Cos(Math.Tau * ((50 * t) - (phase / 3.0)));
        return Invariant(row(n, t, Current(0), Current(1), Current(2))) + "\n";
    }));

    private Outcome Analyze(string[] files, string columns = "", params string[] options) => Motorctl(
        ["analyze", .. files, .. columns.Split(' ').Where(each => each.Length > 0).Select(each => $"--column={each}"), .. options]);

    private void AssertCapture(Outcome outcome, int phases)
    {
        Assert.Empty(outcome.Errors);
        Assert.Equal(phases, Summary["phases"].AsObject().Count);
        Assert.All(Summary["phases"].AsObject(), phase => Assert.Equal(2, (double)phase.Value["rms"], 0.002));
        Assert.All(Summary["phases"].AsObject(), phase => Assert.InRange((double)phase.Value["thd_percent"], 0, 0.1));
        Assert.Equal(50, (double)Summary["fundamental_hz"], 0.25);
        Assert.InRange((double?)Summary["current_unbalance_percent"] ?? 0, 0, 0.05);
    }
}
