using MotorControl.Cli.Export;
using MotorControl.Scenarios;

namespace MotorControl.Cli.Tests.Export;

public class ViaCTests : CWorkspace
{
    private static readonly string[] _few = ["examples/jerk-limited.toml", "examples/sensorless-six-step-m16c28.toml", DeadBeat];

    private static readonly string[] _variants =
    [
        "examples/encoder-speed.toml inverter.board=ra6t2",
        "examples/induction-vf-brown-out.toml inverter.board=ra6t2",
        "examples/induction-vf.toml inverter.board=rx26t",
        "examples/sensorless-foc.toml inverter.board=rx62t",
        "examples/sensorless-foc.toml drive.single_shunt=true inverter.model=switching",
        $"{DeadBeat} sensor.absolute_bits=14",
        $"{DeadBeat} inverter.board=ra6t2",
    ];

    public static TheoryData<string> Scenarios => LongTests.AreOn
        ? [.. _few.Concat(_variants).Union(Directory.GetFiles(Repository.PathOf("examples"), "*.toml", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Root, path)).Order())]
        : [.. _few];

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void The_trace_is_the_same_byte_for_byte(string scenario)
    {
        int code = Call(["run", .. ArgumentsOf(scenario), "--out", PathOf("hosted")]).Code;

        Assert.Contains("as exported C", Motorctl(["run", .. ArgumentsOf(scenario), "--via-c"]).Exits(code).Output);
        Assert.Equal(File.ReadAllBytes(PathOf("hosted/trace.csv")), File.ReadAllBytes(Path.Combine(Out, "trace.csv")));
    }

    [Fact]
    public void It_cannot_be_combined_with_firmware() =>
        Motorctl("run", Save("servo.toml", Servo), "--via-c", "--firmware").IsRefused("--via-c and --firmware");

    [Fact]
    public void A_missing_or_failing_compiler_is_named()
    {
        Save("bad.c", "#error no good\n");

        Assert.Contains(
            "CC names \"no-such-cc\"", Assert.Throws<InputException>(() => CCompiler.Find("--via-c", "no-such-cc -O1")).Message);
        Assert.Contains(
            "no good",
            Assert.Throws<InputException>(() => CCompiler.Find("--via-c", "gcc").BuildLibrary(PathOf(""), ["bad.c"], default)).Message);
    }
}
