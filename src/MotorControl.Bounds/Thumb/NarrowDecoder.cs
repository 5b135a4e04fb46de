using static MotorControl.Bounds.Thumb.Instruction;
using static MotorControl.Bounds.Thumb.Operation;

namespace MotorControl.Bounds.Thumb;

/// <summary>The 16-bit instructions, in the order of the Armv7-M Architecture Reference Manual, section A5.2.</summary>
internal static class NarrowDecoder
{
    /// <param name="f">The instruction.</param>
    /// <param name="setsFlags">False within an IT block, where arithmetic leaves the flags alone.</param>
    public static Instruction Decode(Fields f, bool setsFlags)
    {
        int low = f.Register(0, 3), middle = f.Register(3, 3), high = f.Register(8, 3);
        uint immediate = f[0, 8];
        return f[11, 5] switch
        {
            <= 2 => new Compute(Move, low, 0, Fields.Shifted(middle, f[11, 2], f[6, 5]), setsFlags),
            3 => new Compute(f.Has(9) ? Subtract : Add, low, new(middle), f.Has(10) ? f[6, 3] : new Operand(f.Register(6, 3)), setsFlags),
            4 => new Compute(Move, high, 0, immediate, setsFlags),
            5 => new Compute(Subtract, None, new(high), immediate, SetsFlags: true),
            6 or 7 => new Compute(f.Has(11) ? Subtract : Add, high, new(high), immediate, setsFlags),
            8 => f.Has(10) ? AnyRegister(f) : Arithmetic(f[6, 4], low, middle, setsFlags),
            9 => new Transfer(IsLoad: true, [high], f.AlignedPc, 4 * immediate),
            10 or 11 => new Transfer(
                f[9, 3] >= 3, [low], new(middle), new(f.Register(6, 3)), f[9, 3] switch { 0 or 4 => 4, 1 or 5 or 7 => 2, _ => 1 })
            {
                IsSigned = f[9, 2] == 3,
            },
            12 or 13 => new Transfer(f.Has(11), [low], new(middle), 4 * f[6, 5]),
            14 or 15 => new Transfer(f.Has(11), [low], new(middle), f[6, 5], Size: 1),
            16 or 17 => new Transfer(f.Has(11), [low], new(middle), 2 * f[6, 5], Size: 2),
            18 or 19 => new Transfer(f.Has(11), [high], new(Sp), 4 * immediate),
            20 => new Compute(Move, high, 0, f.AlignedPc + (4 * immediate)),
            21 => new Compute(Add, high, new(Sp), 4 * immediate),
            22 or 23 => Miscellaneous(f, low, middle),
            24 or 25 => Fields.Multiple(f.Has(11), high, Fields.ListOf(immediate), goesDown: false, writesBack: !f.Has(11) || !f.Has(high)),
            26 or 27 => f[8, 4] switch
            {
                14 => new Trap(),
                15 => new Opaque(Reads: 0x100F, Writes: 0x100F, SetsFlags: true), // svc: its handler may change what was pushed
                _ => new Branch(f.Pc + Fields.Signed(immediate << 1, 9)) { Condition = f[8, 4] },
            },
            _ => new Branch(f.Pc + Fields.Signed(f[0, 11] << 1, 12)),
        };
    }

    private static Instruction Arithmetic(uint code, int first, int second, bool setsFlags) => code switch
    {
        5 or 6 => new Opaque((1 << first) | (1 << second), 1 << first, setsFlags), // adc, sbc
        8 or 10 or 11 => new Compute(code switch { 8 => And, 10 => Subtract, _ => Add }, None, new(first), new(second), SetsFlags: true),
        9 => new Compute(Subtract, first, 0, new(second), setsFlags),
        15 => new Compute(OrNot, first, 0, new(second), setsFlags),
        _ => new Compute(
            code switch { 0 => And, 1 => Xor, 2 or 3 or 4 => Fields.ShiftOf(code - 2), 7 => Rotate, 12 => Or, 13 => Multiply, _ => AndNot },
            first, new(first), new(second), setsFlags),
    };

    private static Instruction AnyRegister(Fields f)
    {
        int first = (int)(f[0, 3] | (f[7, 1] << 3));
        Operand second = f.Read(f.Register(3));
        return f[8, 2] switch
        {
            0 => new Compute(Add, first, f.Read(first), second),
            1 => new Compute(Subtract, None, f.Read(first), second, SetsFlags: true),
            2 => new Compute(Move, first, 0, second),
            _ when f[0, 3] != 0 => new Refused("goes to non-secure code, which is not in this image"),
            _ => f.Has(7) ? new Call(second) : new Compute(Move, Pc, 0, second),
        };
    }

    private static Instruction Miscellaneous(Fields f, int low, int middle) => f[8, 4] switch
    {
        0 => new Compute(f.Has(7) ? Subtract : Add, Sp, new(Sp), 4 * f[0, 7]),
        1 or 3 or 9 or 11 => new Branch(f.Pc + (f[9, 1] << 6) + (f[3, 5] << 1), low) { Condition = f.Has(11) ? NotEqual : Equal },
        2 when f.Has(7) => new Compute(And, low, new(middle), f.Has(6) ? 0xFFu : 0xFFFFu),
        2 => new Compute(SignExtend, low, new(middle), f.Has(6) ? 8u : 16u),
        4 or 5 => Fields.Multiple(isLoad: false, Sp, Fields.ListOf(f[0, 8] | (f[8, 1] << Lr)), goesDown: true, writesBack: true),
        12 or 13 => Fields.Multiple(isLoad: true, Sp, Fields.ListOf(f[0, 8] | (f[8, 1] << Pc)), goesDown: false, writesBack: true),
        10 => new Opaque(1 << middle, 1 << low), // rev
        14 => new Opaque(Reads: 3, Writes: 1), // bkpt: a debugger may answer it, and go on
        6 when f.Has(1) => new Masking(f.Has(4)),
        6 or 15 => new Opaque(), // cps of faults, it, and hints such as wfi
        _ => f.Unknown,
    };
}
