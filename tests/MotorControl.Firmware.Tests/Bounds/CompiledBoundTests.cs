using MotorControl.Bounds;
using MotorControl.Emulation.Processor;

namespace MotorControl.Firmware.Tests;

/// <summary>Bounds of what compilers make, and the command that gives them to users.</summary>
public class CompiledBoundTests
{
    private const string M33 = SmallImage.M33 + " -O2", M0 = "-mcpu=cortex-m0plus";

    // Each choice has input bits of its own, so some input takes the longest way through all of them.
    private const string Program = """
        static uint32_t rows[4][6];
        APART static void clear(uint32_t *from, int count) { for (uint32_t *end = from + count; from != end; from++) *from = sink; }
        APART static void brief(void) { sink = 1; }
        APART static void lengthy(void) { uint32_t local[20]; clear(local, 20); sink = local[3]; }
        static void (*const jobs[])(void) = { brief, lengthy };
        APART static void choose(uint32_t choice)
        {
            switch (choice)
            {
            case 0: sink = 5; break;
            case 1: sink += 7; break;
            case 2: clear(rows[1], 3); break;
            case 3: for (int i = 0; i < 9; i++) for (int j = 0; j < i; j++) sink ^= j; break;
            case 4: sink <<= 2; break;
            case 5: sink = 0; sink = 9; break;
            }
        }
        void handler(void) { choose(INPUT & 7); jobs[INPUT >> 3 & 1](); clear(rows[INPUT >> 4 & 3], 6); }
        """;

    private const string Waiting = """
        APART static void wait_for_flag(void) { for (uint32_t n = INPUT; n != 0; n--) sink = n; }
        APART void first(void) { sink = 1; }
        APART void second(void) { sink = 1; sink = 2; sink = 3; }
        void (*volatile hook)(void);
        void handler(void) { hook = INPUT & 1 ? first : second; wait_for_flag(); hook(); sink = 0; }
        """;

    [FirmwareTheory(Needs.ArmGcc)]
    [InlineData(M33)]
    [InlineData(SmallImage.M33 + " -Os")]
    [InlineData(SmallImage.M33 + " -O0")]
    [InlineData("-mcpu=cortex-m4 -O3")]
    [InlineData(M0 + " -O2")]
    [InlineData(M0 + " -Os")]
    public void Loops_switches_and_tables_of_functions_are_bounded_exactly(string options)
    {
        using var image = SmallImage.Compile(options, Program);
        ImageBounds bounds = image.Prove();
        Assert.Empty(bounds.Problems);
        Cost measured = image.Measure(inputs: 64)[0], bound = SmallImage.CostOf(bounds.Handlers[0]);

        Assert.Equal((measured.Instructions, measured.Stack), (bound.Instructions, bound.Stack));
        Assert.InRange(bound.Cycles, measured.Cycles, 1.02 * measured.Cycles);
        Assert.Equal(bound.Instructions, bounds.Handlers[0].Longest.Functions.Sum(function => function.Instructions));
    }

    [FirmwareFact(Needs.ArmGcc)]
    public void The_compilers_library_is_followed_too()
    {
        using var image =
            SmallImage.Compile(M33, "void handler(void) { sink = (uint32_t)(0x123456789ABCull * INPUT / (INPUT + 3ull << 7)); }");
        Cost measured = image.Measure(inputs: 64)[0], bound = SmallImage.CostOf(image.Prove().Handlers[0]);

        Assert.Equal(bound, Cost.Max(bound, measured));
        Assert.InRange(bound.Instructions, 30, 3 * measured.Instructions);
    }

    [FirmwareTheory(Needs.ArmGcc)]
    [InlineData(
        "APART int f(int n) { if (n) { f(n - 1); sink = n; } return n; } void handler(void) { f(INPUT); }", "f is recursive (f > f)")]
    [InlineData("void handler(void) { volatile char a[INPUT]; a[0] = 1; }", "moved the stack pointer by an amount that is not constant")]
    public void A_stack_without_a_bound_is_an_error(string source, string problem)
    {
        using var image = SmallImage.Compile(M33, source);
        ImageBounds bounds = image.Prove();

        Assert.Contains(problem, Assert.Single(bounds.Problems));
        Assert.Null(bounds.Stack);
    }

    [FirmwareFact(Needs.ArmGcc)]
    public void Each_error_names_its_function_and_the_option_that_cures_it()
    {
        using var image = SmallImage.Compile(M33, Waiting);
        string[] calls = ["--calls", "handler=first,second"];

        Assert.Matches("(?s)^1 .*error: handler, at 0x.*motorctl bounds --calls handler=TARGET", Run(image.Elf));
        Assert.Matches("(?s)^1 .*error: wait_for_flag, at .* called from handler, has a loop .* --loop wait_for_flag=ROUNDS",
            Run([image.Elf, .. calls]));
        Assert.StartsWith("0 ", Run([image.Elf, .. calls, "--loop", "wait_for_flag=20"]));

        // One round is added, for a loop that is tested at its top.
        ImageBounds stated = image.Prove(new()
        {
            Calls = new Dictionary<string, string[]> { ["handler"] = ["first", "second"] },
            Loops = new Dictionary<string, int> { ["wait_for_flag"] = 20 },
        });
        int measured = image.Measure(inputs: 21)[0].Instructions;
        Assert.InRange(stated.Handlers[0].Longest.Instructions, measured, measured + 4);
    }

    [FirmwareTheory(Needs.ArmGcc)]
    [InlineData("--stack 68", @"^0 .*h0 +4 +10 +32 .*Whole stack \(B\): 68 .*The stack fits")]
    [InlineData("--stack 67", "^1 .*can need 68 bytes, but has 67")]
    [InlineData("--clock-mhz 1 --period-us h0=21", "^0 .*47.6 % at most")]
    [InlineData("--clock-mhz 1 --period-us Irq0=20", "^1 .*50.0 % of the CPU, which is not under half")]
    [InlineData("--profile", "^0 Instructions +Of h0, in.*4 +h0")]
    [InlineData("--period-us h1=20", "^2 error: h1 is not one of the image's handlers: h0")]
    [InlineData("--priority __reset=1", "^2 error: __reset is not one of the image's handlers")]
    [InlineData("--loop typo=3", "^2 error: The image has no function named typo")]
    [InlineData("--loop h0=-1", "^2 error: --loop is .*FUNCTION=ROUNDS")]
    [InlineData("--period-us h0=NaN", "^2 error: --period-us is")]
    [InlineData("--calls h0=", "^2 error: --calls is")]
    [InlineData("--priority h0=1 --priority h0=2", "^2 error: --priority names .* twice")]
    public void The_command_judges_the_stack_and_the_load_and_refuses_bad_options(string options, string expected)
    {
        using var image = SmallImage.Assemble("push {r4, lr}; sub sp, #24; add sp, #24; pop {r4, pc}");

        Assert.Matches("(?s)" + expected, Run([image.Elf, .. options.Split(' ')]));
    }

    [FirmwareFact(Needs.ArmGcc)]
    public void A_damaged_file_is_judged_or_refused_but_never_a_crash()
    {
        using var image = SmallImage.Compile(M33 + " -Wl,--nmagic", Program);
        byte[] whole = File.ReadAllBytes(image.Elf);
        var random = new Random(6);
        for (int trial = 0; trial < (LongTests.AreOn ? 1000 : 40); trial++)
        {
            byte[] damaged = [.. whole];
            random.NextBytes(damaged.AsSpan(random.Next(damaged.Length - 4), 4));
            File.WriteAllBytes(image.Elf, damaged);
            Assert.True(Record.Exception(() => image.Prove()) is null or BoundException, $"Trial {trial} crashed.");
        }

        File.WriteAllBytes(image.Elf, whole[..200]);
        Assert.Contains("damaged or cut short", Run(image.Elf));
        Assert.Contains("is not an existing file", Run(image.Elf + ".missing"));
        Assert.Contains("is not a linked ELF file", Run(Repository.PathOf("README.md")));
    }

    private static string Run(params string[] arguments)
    {
        using var output = new StringWriter();
        return $"{Cli.Tool.Run(["bounds", .. arguments], new Cli.Terminal(output, output))} {output}";
    }
}
