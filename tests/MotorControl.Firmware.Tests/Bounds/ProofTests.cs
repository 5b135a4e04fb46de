using MotorControl.BareMetal.Builder;
using MotorControl.Bounds;
using MotorControl.Budgets;
using MotorControl.Emulation;
using MotorControl.Emulation.Processor;

namespace MotorControl.Firmware.Tests;

/// <summary>The gate's and the build's use of the bounds.</summary>
public class ProofTests
{
    // 4 instructions, 10 cycles and 32 bytes.
    private const string Handler = "push {r4, lr}; sub sp, #24; add sp, #24; pop {r4, pc}";

    [FirmwareTheory(Needs.ArmGcc)]
    [InlineData(Handler, 4, 10, 32, 21, "")]
    [InlineData(Handler, 5, 10, 32, 21, "took 5 instructions, but its bound is 4")]
    [InlineData(Handler, 4, 11, 32, 21, "took 11 estimated cycles, but its bound is 10")]
    [InlineData(Handler, 4, 10, 36, 21, "took 36 bytes of stack, but its bound is 32")]
    [InlineData(Handler, 4, 10, 32, 19, "add up to 52.6 % of the processor")]
    [InlineData("1: ldr r0, [r1]; cmp r0, #0; bne 1b; bx lr", 4, 10, 0, 21, "has a loop with no known bound")]
    [InlineData("sub sp, #4096; add sp, #4096; bx lr", 3, 5, 0, 21, "the bytes of proven stack are 4312")]
    public void The_gate_fails_on_a_count_over_its_bound_on_half_the_CPU_and_on_a_missing_bound(
        string code, int instructions, int cycles, int stack, int cyclesInPeriod, string problem)
    {
        using var image = SmallImage.Assemble("vadd.f32 s0, s0, s0; bx lr", code);
        var record = new HandlerRecord { Line = 1 };
        record.Add(new Cost(instructions, cycles, stack), [], 0);
        var measurement = new Measurement(FirmwareImage.Load(image.Elf), [new("current", "", record, cyclesInPeriod / 240e6)], 0, 0, []);

        var verdict =
            new Verdict(new("small", [], new Dictionary<string, HandlerBudget> { ["current"] = new(99, 99) }, null, null), [measurement]);

        Assert.Equal(problem == "" ? 0 : 1, verdict.Problems.Count);
        Assert.Contains(problem, string.Concat(verdict.Problems));
    }

    [FirmwareTheory(Needs.ArmGcc)]
    [InlineData("induction-vf")]
    [InlineData("encoder-foc")]
    public void A_sample_reserves_its_proven_stack_and_no_more(string sample)
    {
        var priorities = new Dictionary<string, int> { ["Irq2"] = 9, ["Irq3"] = 9 };
        var bounds = ImageBounds.Prove(SampleImages.Load(sample).Path, new() { Priorities = priorities });

        Assert.InRange((bounds.ReservedStack - bounds.Stack).Value, 0, 7);
    }

    [FirmwareTheory(Needs.ArmGcc)]
    [InlineData("sdk")]
    [InlineData("c")]
    public void A_build_that_cannot_prove_its_stack_names_the_cause_and_leaves_no_image(string route)
    {
        using var probe = new Relinker("probe", route);

        BuildError error = Assert.Throws<BuildException>(() => probe.Link("StackSize=proven")).Errors[0];

        Assert.Equal("MCFW013", error.Code);
        Assert.Matches("is recursive|is not known", error.Message);
        Assert.False(probe.HasOutput);
    }
}
