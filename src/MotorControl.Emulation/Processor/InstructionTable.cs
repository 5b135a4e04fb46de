using System.Numerics;

namespace MotorControl.Emulation.Processor;

/// <summary>What each Thumb-2 instruction is taken to cost. docs/firmware.md gives the same table in words.</summary>
/// <remarks>Instructions are given as in Arm's manual, with the first halfword on top.</remarks>
internal static class InstructionTable
{
    /// <summary>The cycles added to refill the pipeline whenever the next instruction is not the one that follows in memory.</summary>
    public const int TakenBranch = 2;

    public static int Length(uint bits) => bits > 0xFFFF ? 4 : 2;

    /// <param name="bits">The instruction.</param>
    /// <param name="previous">The instruction before it in the same straight run, or 0.</param>
    public static int Cycles(uint bits, uint previous) => bits switch
    {
        _ when IsSingleTransfer(bits) && !IsLoad(bits) && !Is(bits, 0xFF00_0000, 0xED00_0000) => 1, // str, strh, strb
        _ when IsSingleTransfer(bits) => IsSingleTransfer(previous) && IsLoad(previous) ? 1 : 2,
        _ when RegistersMoved(bits) is > 0 and int registers => 1 + registers,
        _ when Is(bits, 0xFFD0_00F0, 0xFB90_00F0) => 12, // sdiv, udiv
        _ when Is(bits, 0xFFB0_0E50, 0xEE80_0A00) || Is(bits, 0xFFBF_0ED0, 0xEEB1_0AC0) => 14, // vdiv, vsqrt
        _ when Is(bits, 0xFFA0_0E10, 0xEE00_0A00) => 3, // vmla and its kin
        _ when Is(bits, 0xFFB0_0E10, 0xEE90_0A00) || Is(bits, 0xFFB0_0E10, 0xEEA0_0A00) => 3, // vfma and its kin
        _ when Is(bits, 0xFFE0_0E00, 0xEC40_0A00) => 2, // vmov of two core registers
        _ => 1,
    };

    /// <returns>The bytes by which it lowers the stack pointer; negative if it raises it.</returns>
    public static int StackGrowth(uint bits) => bits switch
    {
        _ when Is(bits, 0xFFFF_FE00, 0xB400) || Is(bits, 0xFFFF_0000, 0xE92D_0000) || Is(bits, 0xFFBF_0E00, 0xED2D_0A00) =>
            4 * RegistersMoved(bits),
        _ when Is(bits, 0xFFFF_FE00, 0xBC00) || Is(bits, 0xFFFF_0000, 0xE8BD_0000) || Is(bits, 0xFFBF_0E00, 0xECBD_0A00) =>
            -4 * RegistersMoved(bits),
        _ when Is(bits, 0xFFFF_FF00, 0xB000) => (int)(bits & 0x7F) * ((bits & 0x80) != 0 ? 4 : -4), // sub sp, add sp
        _ when Is(bits, 0xFBFF_8F00, 0xF2AD_0D00) => Immediate12(bits), // subw sp
        _ when Is(bits, 0xFBFF_8F00, 0xF20D_0D00) => -Immediate12(bits), // addw sp
        _ when Is(bits, 0xFBEF_8F00, 0xF1AD_0D00) => Expand(Immediate12(bits)), // sub.w sp
        _ when Is(bits, 0xFBEF_8F00, 0xF10D_0D00) => -Expand(Immediate12(bits)), // add.w sp
        _ when Is(bits, 0xFE8F_0900, 0xF80D_0900) => (int)(bits & 0xFF) * ((bits & 0x200) != 0 ? -1 : 1), // ldr, str that write sp back
        _ when Is(bits, 0xFE6F_0000, 0xE86D_0000) => (int)(bits & 0xFF) * ((bits & 0x80_0000) != 0 ? -4 : 4), // ldrd, strd that do
        _ => 0,
    };

    /// <returns>How many instructions it makes conditional: 0 unless it is an IT.</returns>
    public static int ConditionalCount(uint bits) =>
        Is(bits, 0xFFFF_FF00, 0xBF00) && (bits & 15) != 0 ? 4 - BitOperations.TrailingZeroCount(bits) : 0;

    public static int Immediate12(uint bits) => (int)(((bits >> 15) & 0x800) | ((bits >> 4) & 0x700) | (bits & 0xFF));

    /// <returns>The constant that the twelve bits of a wide data-processing instruction stand for.</returns>
    public static int Expand(int immediate) => (immediate >> 8) switch
    {
        0 => immediate,
        1 => (immediate & 0xFF) * 0x0001_0001,
        2 => (immediate & 0xFF) * 0x0100_0100,
        3 => (immediate & 0xFF) * 0x0101_0101,
        _ => (int)BitOperations.RotateRight((uint)(immediate & 0x7F) | 0x80, immediate >> 7),
    };

    private static bool IsSingleTransfer(uint bits) =>
        bits is >= 0x4800 and < 0xA000 || Is(bits, 0xFE00_0000, 0xF800_0000) || Is(bits, 0xFF20_0F00, 0xED00_0A00);

    private static bool IsLoad(uint bits) => bits switch
    {
        > 0xFFFF => (bits & 0x0010_0000) != 0,
        >= 0x5000 and < 0x6000 => bits >= 0x5600,
        _ => (bits & 0x0800) != 0,
    };

    private static int RegistersMoved(uint bits) => bits switch
    {
        _ when Is(bits, 0xFFFF_F600, 0xB400) => BitOperations.PopCount(bits & 0x1FF), // push, pop
        _ when Is(bits, 0xFFFF_F000, 0xC000) => BitOperations.PopCount(bits & 0xFF), // ldm, stm
        _ when Is(bits, 0xFE40_0000, 0xE800_0000) => BitOperations.PopCount(bits & 0xFFFF), // the same, wide
        _ when Is(bits, 0xFE40_0000, 0xE840_0000) || Is(bits, 0xFF20_0F00, 0xED00_0B00) => 2, // ldrd, strd, and a pair of floats
        _ when Is(bits, 0xFE00_0E00, 0xEC00_0A00) && !Is(bits, 0xFFE0_0000, 0xEC40_0000) => (int)(bits & 0xFF), // vpush, vpop, vldm, vstm
        _ => 0,
    };

    private static bool Is(uint bits, uint mask, uint pattern) => (bits & mask) == pattern;
}
