using MotorControl.Emulation.Processor;
using static MotorControl.Bounds.Thumb.Instruction;
using static MotorControl.Bounds.Thumb.Operation;

namespace MotorControl.Bounds.Thumb;

/// <summary>The 32-bit instructions, in the order of the Armv7-M Architecture Reference Manual, section A5.3.</summary>
internal static class WideDecoder
{
    // Where most instructions keep their registers' numbers.
    private const int Rn = 16, Rt = 12, Rd = 8, Rm = 0;

    public static Instruction Decode(Fields f) => f.Bits switch
    {
        _ when f.Is(0xFE40_0000, 0xE800_0000) => f[23, 2] is 1 or 2 && f.Register(Rn) != Pc
            ? Fields.Multiple(f.Has(20), f.Register(Rn), Fields.ListOf(f[0, 16]), goesDown: f.Has(24), writesBack: f.Has(21))
            : f.Unknown,
        _ when f.Is(0xFE40_0000, 0xE840_0000) => DualOrExclusive(f),
        _ when f.Is(0xFE00_0000, 0xEA00_0000) => ShiftedRegister(f),
        _ when IsFloat(f.Bits) => Float(f),
        _ when f.Is(0xFA00_8000, 0xF000_0000) => Arithmetic(f, (uint)InstructionTable.Expand(InstructionTable.Immediate12(f.Bits))),
        _ when f.Is(0xFA00_8000, 0xF200_0000) => PlainImmediate(f),
        _ when f.Is(0xF800_8000, 0xF000_8000) => BranchOrControl(f),
        _ when f.Is(0xFE00_0000, 0xF800_0000) => Single(f),
        _ when f.Is(0xFF80_F0F0, 0xFA00_F000) => Binary(Fields.ShiftOf(f[21, 2]), f) with { SetsFlags = f.Has(20) },
        _ when f.Is(0xFFBF_F0F0, 0xFA1F_F080) => new Compute(And, f.Register(Rd), new(f.Register(Rm)), f.Has(22) ? 0xFFu : 0xFFFFu),
        _ when f.Is(0xFFBF_F0F0, 0xFA0F_F080) => new Compute(SignExtend, f.Register(Rd), new(f.Register(Rm)), f.Has(22) ? 8u : 16u),
        _ when f.Is(0xFFF0_F0F0, 0xFB00_F000) => Binary(Multiply, f),
        _ when f.Is(0xFFF0_F0F0, 0xFBB0_F0F0) => Binary(Divide, f),
        _ when f.Is(0xFF80_0000, 0xFB80_0000) => new Opaque(f.Mask(Rn, Rm), f.Mask(Rt, Rd)), // long multiplies, sdiv
        _ when f.Is(0xFE00_0000, 0xFA00_0000) => new Opaque(f.Mask(Rn, Rt, Rm), f.Mask(Rd)),
        _ => f.Unknown,
    };

    public static bool IsFloat(uint bits) => (bits & 0xEC00_0E00) == 0xEC00_0A00 && (bits & 0x0300_0000) != 0x0300_0000;

    private static Compute Binary(Operation operation, Fields f) =>
        new(operation, f.Register(Rd), new(f.Register(Rn)), new(f.Register(Rm)));

    private static Instruction DualOrExclusive(Fields f) => f.Bits switch
    {
        0xE97F_E97F => new Opaque(), // sg
        _ when f.Has(24) || f.Has(21) => Indexed(f, [f.Register(Rt), f.Register(Rd)], 4 * f[0, 8], f.Has(24), f.Has(23), f.Has(21)),
        _ when f.Is(0xFFF0_FFE0, 0xE8D0_F000) =>
            new TableBranch(f.Read(f.Register(Rn)), Fields.Shifted(f.Register(Rm), 0, f[4, 1]), f.Has(4) ? 2 : 1),
        _ when f.Has(20) => new Opaque(f.Mask(Rn), f.Mask(Rt)), // ldrex, lda
        _ => new Opaque(f.Mask(Rn, Rt), f.Mask(f.Has(23) ? Rm : Rd)), // strex, stl, tt
    };

    private static Instruction ShiftedRegister(Fields f)
    {
        uint amount = (f[12, 3] << 2) | f[6, 2];

        // Armv8.1-M has put its long shifts and conditional selects here.
        return f.Register(Rm) == Pc || f.Has(15) || (f.Register(Rm) == Sp && f.Has(20)) ? f.Unknown
            : (f[4, 2], amount) == (3, 0) ? new Opaque(f.Mask(Rn, Rm), f.Mask(Rd), f.Has(20)) // rrx
            : Arithmetic(f, Fields.Shifted(f.Register(Rm), f[4, 2], amount));
    }

    private static Instruction Arithmetic(Fields f, Operand right)
    {
        int result = f.Register(Rd) == Pc ? None : f.Register(Rd);
        bool setsFlags = f.Has(20), hasLeft = f.Register(Rn) != Pc;
        Operand left = hasLeft ? new Operand(f.Register(Rn)) : 0;
        Operation? operation = f[21, 4] switch
        {
            0 => And,
            1 => AndNot,
            2 => hasLeft ? Or : Move,
            3 => OrNot,
            4 => Xor,
            8 => Add,
            13 => Subtract,
            _ => null,
        };
        return operation is { } known ? new Compute(known, result, left, right, setsFlags) : f[21, 4] switch
        {
            14 => new Compute(Subtract, result, right, left, setsFlags),
            6 or 10 or 11 =>
                new Opaque(f.Mask(Rn) | (right.Register == None ? 0 : 1 << right.Register), f.Mask(Rd), setsFlags), // pkh, adc, sbc
            _ => f.Unknown,
        };
    }

    private static Instruction PlainImmediate(Fields f)
    {
        int result = f.Register(Rd), source = f.Register(Rn);
        uint immediate = (uint)InstructionTable.Immediate12(f.Bits), half = (f[16, 4] << 12) | immediate;
        Operand field = Fields.Shifted(source, (f[12, 3] | f[6, 2]) == 0 ? 0u : 1u, (f[12, 3] << 2) | f[6, 2]);
        return f[20, 5] switch
        {
            0 or 10 => new Compute(f.Has(23) ? Subtract : Add, result, source == Pc ? f.AlignedPc : new Operand(source), immediate),
            4 => new Compute(Move, result, 0, half),
            12 => new Compute(MoveTop, result, new(result), half),
            20 => new Compute(SignExtend, result, field, f[0, 5] + 1),
            28 => new Compute(And, result, field, uint.MaxValue >> (31 - (int)f[0, 5])),
            22 => new Opaque(f.Mask(Rn, Rd), f.Mask(Rd)), // bfi, bfc
            _ => new Opaque(f.Mask(Rn), f.Mask(Rd)), // ssat, usat
        };
    }

    private static Instruction BranchOrControl(Fields f)
    {
        const uint LastStatusRegister = 7, MainStackPointer = 8, ProcessStackPointer = 9, PriorityMask = 16;
        uint sign = f[26, 1], j1 = f[13, 1], j2 = f[11, 1], low = f[0, 11] << 1;
        uint near = f.Pc + Fields.Signed((sign << 20) | (j2 << 19) | (j1 << 18) | (f[16, 6] << 12) | low, 21);
        uint far = f.Pc + Fields.Signed((sign << 24) | ((1 ^ j1 ^ sign) << 23) | ((1 ^ j2 ^ sign) << 22) | (f[16, 10] << 12) | low, 25);
        return f.Bits switch
        {
            _ when f.Has(12) => f.Has(14) ? new Call(far | 1) : new Branch(far),
            _ when f.Has(14) => f.Unknown,
            _ when f[22, 4] < Always => new Branch(near) { Condition = f[22, 4] },
            _ when f.Is(0xFFF0_0000, 0xF380_0000) => f[0, 8] switch // msr
            {
                MainStackPointer => new Compute(Move, Sp, 0, new(f.Register(Rn))),
                ProcessStackPointer =>
                    new Refused("gives a task a stack of its own, as an operating system does. Only one stack can be bounded"),
                PriorityMask => new Masking(false),
                _ => new Opaque(SetsFlags: f[0, 8] <= LastStatusRegister),
            },
            _ when f.Is(0xFFFF_0000, 0xF3EF_0000) => // mrs
                f[0, 8] == MainStackPointer ? new Compute(Move, f.Register(Rd), 0, new(Sp)) : new Opaque(Writes: f.Mask(Rd)),
            _ when f.Is(0xFFEF_0000, 0xF3AF_0000) => new Opaque(), // hints, barriers
            _ when f.Is(0xFFF0_F000, 0xF7F0_A000) => new Trap(),
            _ => f.Unknown,
        };
    }

    private static Instruction Single(Fields f)
    {
        int size = 1 << (int)f[21, 2];
        int[] register = [f.Register(Rt)];
        Transfer transfer = f.Register(Rn) == Pc || f.Has(23) ? Indexed(f, register, f[0, 12], isBefore: true, f.Has(23), writesBack: false)
            : f.Has(11) ? Indexed(f, register, f[0, 8], f.Has(10), f.Has(9), f.Has(8))
            : new(f.Has(20), register, new(f.Register(Rn)), Fields.Shifted(f.Register(Rm), 0, f[4, 2]));
        return size > 4 ? f.Unknown
            : register[0] == Pc && size < 4 ? new Opaque() // pld, pli
            : transfer with { Size = size, IsSigned = f.Has(24) };
    }

    private static Transfer Indexed(Fields f, int[] registers, uint distance, bool isBefore, bool goesUp, bool writesBack)
    {
        uint offset = goesUp ? distance : 0 - distance;
        return new(f.Has(20), registers, f.Register(Rn) == Pc ? f.AlignedPc : new Operand(f.Register(Rn)), isBefore ? offset : 0)
        {
            WriteBack = writesBack && f.Register(Rn) != Pc ? (int)offset : 0,
        };
    }

    private static Instruction Float(Fields f)
    {
        static int[] Words(uint count) => [.. Enumerable.Repeat(None, (int)count)];
        return f.Bits switch
        {
            _ when f.Is(0xFFE0_0000, 0xEC40_0000) =>
                f.Has(20) ? new Opaque(Writes: f.Mask(Rn, Rt)) : new Opaque(f.Mask(Rn, Rt)), // vmov of two
            _ when f.Is(0xFF20_0000, 0xED00_0000) =>
                Indexed(f, Words(1 + f[8, 1]), 4 * f[0, 8], isBefore: true, f.Has(23), writesBack: false),
            _ when f.Is(0xFE00_0000, 0xEC00_0000) && f.Has(24) != f.Has(23) && f.Register(Rn) != Pc =>
                Fields.Multiple(f.Has(20), f.Register(Rn), Words(f[0, 8]), goesDown: f.Has(24), writesBack: f.Has(21)),
            _ when f.Is(0xEF00_0010, 0xEE00_0000) => new Opaque(), // arithmetic
            _ when f.Is(0xFF10_0010, 0xEE00_0010) => new Opaque(f.Mask(Rt)), // vmov and vmsr, from a core register
            _ when f.Is(0xFF10_0010, 0xEE10_0010) => new Opaque(Writes: f.Mask(Rt), SetsFlags: f.Register(Rt) == Pc),
            _ => f.Unknown,
        };
    }
}
