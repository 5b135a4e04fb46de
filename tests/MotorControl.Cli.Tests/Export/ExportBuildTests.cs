using MotorControl.Cli.Export;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Drives;
using MotorControl.Scenarios.Files;

namespace MotorControl.Cli.Tests.Export;

/// <summary>Exports build without a warning for four processors, and pass their self-tests under the sanitizers.</summary>
public class ExportBuildTests : CWorkspace
{
    private static readonly string[] _compilers =
    [
        "gcc",
        "arm-none-eabi-gcc -ffreestanding -mthumb -mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16",
        "arm-none-eabi-gcc -ffreestanding -mthumb -mcpu=cortex-m0plus",
        "clang -ffreestanding --target=riscv32-unknown-elf -march=rv32imafc -mabi=ilp32f",
    ];

    private static readonly string[] _variants =
    [
        DeadBeat,
        "examples/induction-vf-brown-out.toml inverter.board=rx26t",
        "examples/sensorless-foc.toml drive.single_shunt=true inverter.model=switching",
    ];

    public static TheoryData<string> Drives => LongTests.AreOn ? [.. DriveFormat.All.Keys, .. _variants] : ["sensorless-six-step"];

    [Theory]
    [MemberData(nameof(Drives))]
    public void A_drive_builds_everywhere_and_runs_clean(string drive)
    {
        string[] words = drive.Split(' ');
        var file = DriveFormat.All.TryGetValue(drive, out var format)
            ? ScenarioFile.Parse(format.Template)
            : ScenarioFile.Load(Repository.PathOf(words[0]), new Samples.DeadBeat.DeadBeatTypes().AddTo(ScenarioCatalogue.BuiltIn));
        file = words.Skip(1).Select(word => word.Split('=')).Aggregate(file, (changed, key) => changed.With(key[0], key[1]));

        // The record is long enough for the whole scenario, so that the sanitizers see every stage of it.
        var export = CExport.Of(new LoadedScenario(file), "d", default, tapeBytes: 8 << 20);
        foreach ((string name, string text) in export.Files)
        {
            Save($"out/{name}", text);
        }

        Assert.False(export.Recording.Tape.IsFull);
        BuildsEverywhereAndRunsClean();
    }

    [Fact]
    public void The_blocks_build_everywhere_and_run_clean_and_so_does_their_readme()
    {
        Export("--blocks").Exits(0);
        Save("out/readme.c", Result("README.md").Split("```c\n")[1].Split("```")[0]);

        BuildsEverywhereAndRunsClean();
        Execute($"gcc {Strict} -fsyntax-only readme.c").Exits(0);
        Assert.Contains("/* Runs one sample.", Result("d.h"));
    }

    [Theory]
    [InlineData("examples/encoder-speed.toml")]
    [InlineData("examples/commissioning.toml")]
    [InlineData("examples/induction-vf-brown-out.toml inverter.board=ra6t2")]
    public void The_header_and_the_readmes_program_are_plain_c_and_the_header_is_also_cpp(string scenario)
    {
        Export(ArgumentsOf(scenario)).Exits(0);
        Save("out/readme.c", Result("README.md").Split("```c\n")[1].Split("```")[0]);

        Execute($"gcc {Strict} -pedantic -fsyntax-only readme.c d.c").Exits(0);
        Execute("clang -x c++ -Wall -Wextra -Werror -ffreestanding -fsyntax-only d.h").Exits(0);
        Assert.True(Result("d.h").All(char.IsAscii));
    }

    [Fact]
    public void The_cmake_project_runs_the_self_test_which_fails_on_the_least_difference()
    {
        Export(ArgumentsOf("examples/sensorless-six-step.toml")).Exits(0);

        Execute("cmake -S . -B build").Exits(0);
        Execute("cmake --build build").Exits(0);
        Assert.Contains("100% tests passed", Execute("ctest --test-dir build").Exits(0).Output);
        Assert.All(
            Execute("nm --defined-only --extern-only --format=just-symbols build/libd.a").Exits(0).Output.Split('\n'),
            symbol => Assert.Matches(@"^(d_\w+|d\.c\.o:|)$", symbol));
        SelfTest("-DD_SELF_TEST_PARTS=1").Exits(0);

        // One unit in the last place of every duty, as a compiler that rounds otherwise might give.
        Save("out/d.c", Result("d.c").Replace("d_board_set_duties(self->Context, u,", "d_board_set_duties(self->Context, u * 1.0000001f,"));
        Assert.Contains("FAILED: part", SelfTest("").Exits(1).Output);
    }

    private void BuildsEverywhereAndRunsClean()
    {
        Assert.All(_compilers, compiler => Execute($"{compiler} {Strict} -O2 -c d.c -o d.o").Exits(0));
        Assert.Contains("Passed", SelfTest(Sanitized).Exits(0).Output);
    }
}
