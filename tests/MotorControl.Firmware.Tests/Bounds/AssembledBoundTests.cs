using System.Text.RegularExpressions;
using MotorControl.Bounds;
using MotorControl.Emulation.Processor;

namespace MotorControl.Firmware.Tests;

/// <summary>Bounds of programs that are small enough to count by hand, with the guide's table of cycles.</summary>
public class AssembledBoundTests
{
    // Two instructions and three cycles, after which r0 could be anything.
    private const string Read = $"mov r0, #{SmallImage.Input}; ldr r0, [r0]";

    [FirmwareTheory(Needs.ArmGcc)]
    [InlineData("bx lr", 1, 3, 0)]
    [InlineData("push {r4, lr}; sub sp, #24; add sp, #24; pop {r4, pc}", 4, 10, 32)]

    // One arm has more instructions, and the other more cycles.
    [InlineData($"{Read}; cbz r0, 1f; nop; nop; nop; bx lr; 1: udiv r0, r0, r0; bx lr", 7, 21, 0)]

    // Ten rounds, of which nine branch back; then three rounds of four.
    [InlineData("movs r0, #10; 1: subs r0, #1; bne 1b; bx lr", 22, 42, 0)]
    [InlineData("movs r0, #3; 1: movs r1, #4; 2: subs r1, #1; bne 2b; subs r0, #1; bne 1b; bx lr", 35, 59, 0)]

    // A pointer that is not known runs to an end that was worked out from it; a count is known only by its mask.
    [InlineData($"{Read}; add r1, r0, #12; 1: adds r0, #4; cmp r0, r1; bne 1b; bx lr", 13, 20, 0)]
    [InlineData($"{Read}; and r0, #7; 1: subs r0, #1; bpl 1b; bx lr", 20, 37, 0)]

    // Skipped instructions count, and the count is 1 or 3.
    [InlineData($"{Read}; cmp r0, #0; ite eq; moveq r1, #1; movne r1, #3; 1: subs r1, #1; bne 1b; bx lr", 13, 20, 0)]

    // The longest case of a table, which ends where the range check says.
    [InlineData($"{Read}; cmp r0, #1; bhi 1f; tbb [pc, r0]; 3: .byte (1f - 3b) / 2, (2f - 3b) / 2; 2: nop; nop; 1: bx lr", 8, 15, 0)]

    // Each call is as long as its own argument makes it, and the second is a jump.
    [InlineData(
        "push {r4, lr}; movs r0, #2; bl f; pop {r4, lr}; movs r0, #5; b f; nop; function f; 1: subs r0, #1; bne 1b; bx lr", 22, 44, 8)]
    public void A_bound_is_the_count_by_hand_and_the_worst_that_the_emulator_finds(string code, int instructions, int cycles, int stack)
    {
        using var image = SmallImage.Assemble(code);

        Assert.Equal(new Cost(instructions, cycles, stack), SmallImage.CostOf(image.Prove().Handlers.Single()));
        Assert.Equal(new Cost(instructions, cycles, stack), image.Measure(inputs: 8)[0]);
    }

    [FirmwareFact(Needs.ArmGcc)]
    public void A_loop_with_two_ways_in_is_bounded_to_within_a_round()
    {
        using var image = SmallImage.Assemble($"{Read}; movs r1, #2; cbz r0, 2f; 1: nop; 2: subs r1, #1; bne 1b; bx lr");

        Assert.Equal(11, image.Measure(inputs: 2)[0].Instructions);
        Assert.InRange(image.Prove().Handlers[0].Longest.Instructions, 11, 14);
    }

    [FirmwareFact(Needs.ArmGcc)]
    public void Random_arithmetic_takes_the_branches_that_the_emulator_takes()
    {
        const int Handlers = 150;
        var random = new Random(15);
        string[] forms =
        [
            "adds a, b, c", "subs a, b, c", "rsbs a, b, #0", "ands a, b", "eors a, b", "orrs a, b", "bics a, b", "mvns a, b",
            "muls r2, b, r2", "lsls a, b", "lsrs a, b", "asrs a, b", "rors a, b", "lsls a, b, #n", "lsrs a, b, #n", "asrs a, b, #n",
            "adds a, #n", "subs a, b, #3", "uxtb a, b", "uxth a, b", "sxtb a, b", "sxth a, b", "uxtb.w a, b", "uxth.w a, b",
            "sxtb.w a, b", "sxth.w a, b", "mov a, b", "add.w a, b, c, lsl #n", "sub.w a, b, c, asr #n", "rsb a, b, c, lsr #n",
            "orn a, b, c, ror #n", "eor a, b, #0xAB00AB00", "and a, b, #0x00CD00CD", "orr a, b, #0x12121212", "bic a, b, #0x3FC00",
            "addw a, b, #0xABC", "subw a, b, #0x987", "movt a, #0xFEDC", "ubfx a, b, #5, #9", "ubfx a, b, #0, #20", "sbfx a, b, #7, #11",
            "mul a, b, c", "udiv a, b, c", "lsl.w a, b, c", "asr.w a, b, c", "push {r0-r3}; ldr a, [sp, #4]; ldrd r2, r3, [sp], #16",
            "sub sp, #8; strh b, [sp]; ldrsh a, [sp]; add sp, #8", "strb b, [sp, #-8]!; ldrsb a, [sp], #8",
            "adr.w r1, 2f; ldrsh a, [r1, #2]", "ldr r0, =2f; ldmia.w r0, {r1, r3}",
        ];
        string[] conditions = ["eq", "ne", "cs", "cc", "mi", "pl", "vs", "vc", "hi", "ls", "ge", "lt", "gt", "le"];
        string Fill(string form) =>
            Regex.Replace(form, @"\b[abcn]\b", letter => letter.Value == "n" ? $"{random.Next(1, 32)}" : $"r{random.Next(4)}");
        string Step() => $"{Fill(forms[random.Next(forms.Length)])}; {Fill(random.Next(2) == 0 ? "cmp a, b" : "cmn a, b")}; "
            + $"b{conditions[random.Next(conditions.Length)]} 1f; add r12, r12, #1; 1:";

        // At the end, the number of rounds depends on every bit of every register.
        string Handler(int _) => string.Join("; ", Enumerable.Range(0, 4).Select(each => $"ldr r{each}, ={random.NextInt64(1L << 32)}"))
            + $"; mov r12, #0; {string.Join("; ", Enumerable.Range(0, 8).Select(_ => Step()))}; add r0, r0, r1, ror #7; "
            + "add r0, r0, r2, ror #13"
            + "; add r0, r0, r3, ror #22; add r0, r12; ldr r1, =0x9E3779B1; muls r0, r1, r0; lsrs r0, #26; 1: subs r0, #1; bpl 1b; bx lr"
            + "; .align 2; 2: .word 0x89ABCDEF, 0x12345678";
        using var image = SmallImage.Assemble([.. Enumerable.Range(0, Handlers).Select(Handler)]);

        Assert.Equal(
            image.Measure(Handlers).Select(cost => (cost.Instructions, cost.Stack)),
            image.Prove().Handlers.Select(SmallImage.CostOf).Select(cost => (cost.Instructions, cost.Stack)));
    }

    [FirmwareTheory(Needs.ArmGcc)]
    [InlineData("nop", 36)]
    [InlineData("vadd.f32 s0, s0, s0", 108)]
    public void The_stack_is_the_main_programs_and_for_each_priority_a_frame_and_the_deepest_handler(string work, int frame)
    {
        static string Using(int bytes) => $"sub sp, #{bytes}; add sp, #{bytes}; bx lr";
        using var image = SmallImage.AssembleWithMain(
            $"ldr r0, =__stack_top; mov sp, r0; 1: bl deep; b 1b; function deep; {work}; {Using(400)}", Using(8), Using(16), Using(64));

        Assert.Equal(400 + (3 * frame) + 8 + 16 + 64, image.Prove().Stack);
        Assert.Equal(
            400 + (2 * frame) + 8 + 64, image.Prove(new() { Priorities = new Dictionary<string, int> { ["h1"] = 9, ["Irq2"] = 9 } }).Stack);
    }

    [FirmwareTheory(Needs.ArmGcc)]
    [InlineData("cpsid i; sub sp, #400; add sp, #300; cpsie i", 400)]
    [InlineData("cpsid i; sub sp, #400; add sp, #8; msr primask, r0", 392 + 44)]
    [InlineData($"{Read}; cbz r0, 2f; cpsid i; 2: sub sp, #400; add sp, #400; cpsie i", 400 + 44)]
    public void No_handler_comes_on_top_of_code_that_masks_interrupts_on_every_path(string startUp, int stack)
    {
        using var image = SmallImage.AssembleWithMain($"{startUp}; 1: wfi; b 1b", "push {r4, lr}; pop {r4, pc}");

        Assert.Equal(stack, image.Prove().Stack);
    }

    [FirmwareFact(Needs.ArmGcc)]
    public void A_path_that_halts_has_no_length_but_its_stack_counts()
    {
        using var image = SmallImage.Assemble($"{Read}; cbz r0, 1f; sub sp, #200; 2: b 2b; 1: bx lr", "push {r4, lr}; 1: b 1b");
        ImageBounds bounds = image.Prove();

        Assert.Equal(new Cost(4, 9, 200), SmallImage.CostOf(bounds.Handlers[0]));
        Assert.True(bounds.Handlers[1].Halts);
        Assert.Equal(36 + 200 + 36 + 8, bounds.Stack);
        Assert.Empty(bounds.Problems);
    }

    [FirmwareTheory(Needs.ArmGcc)]
    [InlineData($"{Read}; bx r0", "h0, at 0x4E, branches to an address that is not known")]
    [InlineData($"{Read}; tbb [pc, r0]; .byte 1, 1; bx lr", "branches to an address that is not known")]
    [InlineData("push {r4, lr}; ldr r0, =0x1FFF0001; blx r0; pop {r4, pc}", "called from h0, is not in the image's code")]
    [InlineData("msr psp, r0; bx lr", "a stack of its own")]
    [InlineData(".inst.w 0xF040E001; bx lr", "holds the instruction F040E001")]
    [InlineData("movw r0, #5000; 1: subs r0, #1; bne 1b; bx lr", "a constant of at most 4096")]

    // The counter's address is given away, so an interrupt could set it back.
    [InlineData(
        $"movs r0, #3; push {{r0, r1}}; mov r1, #{SmallImage.Input}; mov r2, sp; str r2, [r1]; "
        + "1: ldr r0, [sp]; subs r0, #1; str r0, [sp]; bne 1b; add sp, #8; bx lr",
        "has a loop with no known bound")]
    public void What_cannot_be_bounded_is_an_error_and_never_a_number(string code, string problem)
    {
        using var image = SmallImage.Assemble(code);
        ImageBounds bounds = image.Prove();

        Assert.Contains(problem, Assert.Single(bounds.Problems));
        Assert.Equal((null, false), (bounds.Handlers[0].Longest, bounds.Handlers[0].Halts));
    }
}
