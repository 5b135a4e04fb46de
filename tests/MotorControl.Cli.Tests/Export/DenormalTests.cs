namespace MotorControl.Cli.Tests.Export;

/// <summary>Runs the tool on a processor that counts denormals as zero, as RX does.</summary>
public class DenormalTests : CWorkspace
{
    // Every thread inherits the mode. The last function shows that it held to the end.
    private const string Flush = """
        #include <stdio.h>
        __attribute__((constructor)) static void flush(void)
        {
        #ifdef __aarch64__
            __builtin_aarch64_set_fpcr(__builtin_aarch64_get_fpcr() | 1 << 24);
        #else
            __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | 0x8040);
        #endif
        }
        __attribute__((destructor)) static void report(void)
        {
            volatile float tiny = 1e-40f;
            puts(tiny * 1e30f == 0 ? "Denormals count as zero." : "Denormals are kept.");
        }
        """;

    public static TheoryData<string> Examples => LongTests.AreOn
        ? [.. Directory.GetFiles(Repository.PathOf("examples"), "*.toml").Select(Path.GetFileName).Order()]
        : ["sensorless-foc.toml"];

    [Theory]
    [MemberData(nameof(Examples))]
    public void No_trace_depends_on_them(string example)
    {
        string file = Repository.PathOf($"examples/{example}");
        int code = Call(["run", file, "--out", Out]).Code;
        File.WriteAllText(Path.Combine(Out, "flush.c"), Flush);
        Execute("gcc -shared -fPIC flush.c -o flush.so").Exits(0);

        string tool = Path.Combine(AppContext.BaseDirectory, "motorctl.dll");
        string output = Execute($"env LD_PRELOAD=./flush.so dotnet {tool} run {file} --out flushed").Exits(code).Output;

        Assert.Contains("Denormals count as zero.", output);
        Assert.Equal(File.ReadAllBytes(Path.Combine(Out, "trace.csv")), File.ReadAllBytes(Path.Combine(Out, "flushed", "trace.csv")));
    }
}
