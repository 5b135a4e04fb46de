using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MotorControl.Drives;
using MotorControl.Frames;

namespace MotorControl.Translator.Tests;

/// <summary>What a caller in C sees: names, externs, storage, layouts and lines.</summary>
public class InterfaceTests
{
    private const string Prologue = """
        #include <stdio.h>
        #include <stdlib.h>
        #include "unit.h"
        void unit_halt(int why, const mc_object *thrown) { (void)thrown; printf("halt %d\n", why); exit(0); }

        """;

    private interface IBoard
    {
        int Read();

        void Write(in Dq value);
    }

    [Fact]
    public void A_generic_class_runs_on_a_board_that_is_written_in_C_in_the_storage_that_was_promised()
    {
        using var bench = new Workbench();
        var drive = TypeName.Of(typeof(Filter<Board>));
        Translation translation = CTranslator.Translate(Workbench.Request() with
        {
            Roots = [new(new(drive, ".ctor"), "filter_new"), new(new(drive, "Step"), "filter_step", IsInterrupt: true)],
            Externs = [(new(TypeName.Of(typeof(Board)), nameof(Board.Read)), "board_read")],
            TypePrefix = "my_",
        });
        StorageNeed need = translation.Storage["filter_new"];
        const string Main = Prologue + """
            int32_t board_read(my_InterfaceTests_Board *board) { (void)board; return 21; }
            void board_write(my_Dq *value) { printf("%g %g\n", value->D, value->Q); }
            int main(void)
            {
                unit_use_storage(malloc(SIZE), SIZE);
                my_InterfaceTests_Filter *filter = filter_new(2.0f);
                filter_step(filter);
                filter_step(filter);
                return 0;
            }
            """;

        Assert.Empty(need.Unbounded);
        Assert.Equal(default, translation.Storage["filter_step"].Size);
        Assert.Equal(["42 0", "42 21"], bench.Run(translation, Main, [.. Workbench.Sanitizers, $"-DSIZE={need.Size.With64}"]));
        Assert.Equal(["halt 5"], bench.Run(translation, Main, [$"-DSIZE={need.Size.With64 - 1}"]));
    }

    [Fact]
    public void An_allocation_with_no_bound_is_listed() => Assert.Equal(
        ["InterfaceTests.Allocate makes Int32[] with a length that is not constant", "InterfaceTests.Allocate makes Byte[] in a loop"],
        CTranslator.Translate(Workbench.Request(Allocate)).Storage[nameof(Allocate)].Unbounded);

    [Fact]
    public void Settings_have_the_size_that_they_have_on_dotnet_and_the_offsets_that_are_reported()
    {
        using var bench = new Workbench();
        Type[] types = [typeof(EncoderFocSettings), typeof(InductionVfSettings), typeof(HallSineSettings), typeof(DriveStatus)];
        Translation translation = CTranslator.Translate(Workbench.Request() with { Types = [.. types.Select(TypeName.Of)] });
        var members = translation.Structs.SelectMany(type => type.Members.Select(member => (type.Name, Member: member))).ToList();
        string prints = string.Concat(members.Select(each => $"printf(\"%zu\\n\", offsetof({each.Name}, {each.Member.Name}));\n"));

        Assert.Equal(
            types.Select(type => (long)RuntimeHelpers.SizeOf(type.TypeHandle)), translation.Structs.Select(type => type.Size.With32));
        Assert.Equal(
            members.Select(each => each.Member.Offset.With64.ToString(CultureInfo.InvariantCulture)),
            bench.Run(translation, $"{Prologue}int main(void) {{ {prints} return 0; }}", []));
    }

    [Fact]
    public void Zero_is_not_above_zero_where_denormals_count_as_zero()
    {
        using var bench = new Workbench();
        const string Main = Prologue + """
            int main(void)
            {
            #ifdef __SSE__
                __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | 0x8040);
            #endif
                printf("%s\n%d\n", MC_CHARACTERS(Refused(0.0f)), Refused(1e-30f) == NULL);
                return 0;
            }
            """;

        Assert.Equal(["Gain", "1"], bench.Run(CTranslator.Translate(Workbench.Request(Refused)), Main, ["-O2"]));
        Assert.Equal("Gain", Refused(1e-40f));
    }

    [Fact]
    public void The_C_keeps_the_names_and_the_structure_and_can_name_each_line()
    {
        using var bench = new Workbench();
        string assembly = bench.CompileCSharp("""
            static class Program
            {
                enum Mode { Off, Slow, Fast }
                static float Total(Mode mode, float limit)
                {
                    float total = 0;
                    for (int turn = 0; turn < 10; turn++)
                    {
                        switch (mode) { case Mode.Off: continue; case Mode.Slow: total += 1; break; case Mode.Fast: total *= total; break; }
                        if (total > limit && mode != Mode.Fast) { break; }
                        total -= 0.5f;
                    }

                    return total;
                }
            }
            """);
        var request = new TranslationRequest("unit", [assembly], [new(new(new("Program"), "Total"), "total_of")]);
        string plain = CTranslator.Translate(request).Files["unit.c"];
        Translation mapped = CTranslator.Translate(request with { HasLineDirectives = true });
        mapped.WriteTo(bench.Folder);

        Assert.Contains("for (int32_t turn = 0; turn < 10; ", plain, StringComparison.Ordinal);
        Assert.Contains("if (total > limit && mode != Program_Mode_Fast)", plain, StringComparison.Ordinal);
        Assert.Contains("case Program_Mode_Slow:", plain, StringComparison.Ordinal);
        Assert.DoesNotMatch("goto|#line", plain);
        Assert.Matches(@"#line 11\n *total -= 0.5f;", mapped.Files["unit.c"]);
        Assert.Contains(
            "\"Program.cs\"", bench.Execute("gcc", [.. Workbench.Strict, "-g", "-S", "-o", "-", "unit.c"]), StringComparison.Ordinal);
    }

    private static string Refused(float gain)
    {
        var check = default(SettingCheck);
        check.Positive("Gain", gain);
        return check.Problem.Name;
    }

    private static int Allocate(int count)
    {
        int total = new int[count].Length;
        for (int i = 0; i < count; i++)
        {
            total += new byte[4].Length;
        }

        return total;
    }

    private readonly struct Board : IBoard
    {
        public int Read() => throw new NotSupportedException("C supplies this.");

        public void Write(in Dq value) => WriteInC(value);

#pragma warning disable SYSLIB1054 // The translator reads the attribute, and .NET never calls the method.
        [DllImport("board", EntryPoint = "board_write")]
        private static extern void WriteInC(in Dq value);
#pragma warning restore SYSLIB1054
    }

    private sealed class Filter<TBoard>(float gain)
        where TBoard : struct, IBoard
    {
        private readonly int[] _history = Make(5);

        public void Step()
        {
            TBoard board = default;
            board.Write(new(gain * board.Read(), _history[4]));
            _history[4] = board.Read();
        }

        private static int[] Make(int length) => new int[length];
    }
}
