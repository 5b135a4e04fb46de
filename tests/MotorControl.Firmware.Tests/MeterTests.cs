using MotorControl.Emulation.Processor;
using MotorControl.Simulation.Boards;

namespace MotorControl.Firmware.Tests;

/// <summary>The emulator's figures, against other ways of getting them.</summary>
public class MeterTests
{
    private const uint Load = 0x6801;

    // The encodings are those of LLVM's assembler.
    [Theory]
    [InlineData(0x4419, 0, 1, 0)] // add r1, r3
    [InlineData(0xFBA0_0102, 0, 1, 0)] // umull
    [InlineData(0xFB90_F0F1, 0, 12, 0)] // sdiv
    [InlineData(0xFBB0_F0F1, 0, 12, 0)] // udiv
    [InlineData(Load, 0, 2, 0)] // ldr r1, [r0]
    [InlineData(Load, Load, 1, 0)]
    [InlineData(Load, 0x6001, 2, 0)]
    [InlineData(0x6001, 0, 1, 0)] // str r1, [r0]
    [InlineData(0xED94_4A05, 0, 2, 0)] // vldr s8, [r4, #20]
    [InlineData(0xED84_4A05, 0, 2, 0)] // vstr s8, [r4, #20]
    [InlineData(0xEE24_4A24, 0, 1, 0)] // vmul.f32
    [InlineData(0xEE84_4A24, 0, 14, 0)] // vdiv.f32
    [InlineData(0xEEB1_4AC4, 0, 14, 0)] // vsqrt.f32
    [InlineData(0xEEA4_4A24, 0, 3, 0)] // vfma.f32
    [InlineData(0xB530, 0, 4, 12)] // push {r4, r5, lr}
    [InlineData(0xE8BD_8830, 0, 5, -16)] // pop.w {r4, r5, r11, pc}
    [InlineData(0xED2D_8B04, 0, 5, 16)] // vpush {d8, d9}
    [InlineData(0xB08B, 0, 1, 44)] // sub sp, #44
    [InlineData(0xF5AD_7D40, 0, 1, 768)] // sub.w sp, sp, #768
    [InlineData(0xF2AD_4D04, 0, 1, 1028)] // subw sp, sp, #1028
    public void Each_kind_of_instruction_costs_what_the_guide_says(uint bits, uint previous, int cycles, int stack) =>
        Assert.Equal((cycles, stack), (InstructionTable.Cycles(bits, previous), InstructionTable.StackGrowth(bits)));

    [FirmwareFact]
    public void Counting_by_blocks_agrees_with_stepping_and_the_stack_figure_with_the_RAM_that_was_written()
    {
        using var bench = new Bench("encoder-position", canPreempt: true);
        bench.Energise();
        bench.Begin(served: 0);
        int line = bench.Chip.LineOf(Interrupts.Current);
        int entry = (int)(bench.Cpu.HandlerStackPointer - bench.Cpu.Image.RamOrigin);
        bench.Cpu.Ram[..entry].Fill(0xC3);
        Action restore = bench.Save();

        Cost cost = bench.Cpu.Interrupt(line);

        // The deepest frame may end in a few slots that this call did not use.
        Assert.InRange(cost.Stack - (entry - bench.Cpu.Ram.IndexOfAnyExcept((byte)0xC3)), 0, 64);
        Assert.InRange(cost.Cycles, cost.Instructions, 2 * cost.Instructions);

        // Stepping does not see an instruction that an IT block skips. The lowest bit of its mask tells the block's length.
        int conditional =
            bench.Cpu.LastPath.SelectMany(block => block.Instructions).Select(each => bench.Cpu.Image.InstructionAt(each.Address))
            .Where(bits => bits >> 8 == 0xBF && (bits & 15) != 0).Sum(bits => 4 - (int)uint.TrailingZeroCount(bits));
        Assert.InRange(conditional, 0, 12);
        Assert.Equal([false, true], new[] { cost.Instructions - conditional - 1, cost.Instructions }.Select(steps =>
        {
            restore();
            bench.Cpu.PreemptAfter(steps, () => { });
            bench.Cpu.Interrupt(line);
            return bench.Cpu.CancelPreemption();
        }));
    }
}
