namespace MotorControl.Bounds.Thumb;

/// <summary>Takes an instruction apart.</summary>
/// <param name="Bits">The instruction, with the first halfword on top.</param>
/// <param name="Address">Where it is.</param>
internal readonly record struct Fields(uint Bits, uint Address)
{
    private static readonly Operation[] Shifts = [Operation.ShiftLeft, Operation.ShiftRight, Operation.ShiftRightSigned, Operation.Rotate];

    /// <summary>Gets the program counter as the instruction reads it.</summary>
    public uint Pc => Address + 4;

    /// <summary>Gets the same, as literals are addressed from it.</summary>
    public uint AlignedPc => Pc & ~3u;

    public Refused Unknown =>
        new($"holds the instruction {Bits:X4}, which is not one of Armv6-M, Armv7-M or Armv8-M. Build it for one of those");

    public uint this[int lowest, int width] => (Bits >> lowest) & ((1u << width) - 1);

    public static uint Signed(uint value, int width) => (uint)((int)(value << (32 - width)) >> (32 - width));

    public static Operation ShiftOf(uint type) => Shifts[type];

    public static Operand Shifted(int register, uint type, uint amount) =>
        (type, amount) == (0, 0) ? new(register) : new(register, amount == 0 ? 32 : amount, Shifts[type]);

    /// <summary>Decodes ldm, stm, push and pop. A list that goes down ends just below the base.</summary>
    public static Transfer Multiple(bool isLoad, int baseRegister, int[] registers, bool goesDown, bool writesBack)
    {
        int change = 4 * (goesDown ? -registers.Length : registers.Length);
        return new(isLoad, registers, new(baseRegister), (uint)Math.Min(change, 0)) { WriteBack = writesBack ? change : 0 };
    }

    public static int[] ListOf(uint mask) => [.. Enumerable.Range(0, 16).Where(register => ((mask >> register) & 1) != 0)];

    public bool Is(uint mask, uint pattern) => (Bits & mask) == pattern;

    public bool Has(int bit) => this[bit, 1] != 0;

    public int Register(int lowest, int width = 4) => (int)this[lowest, width];

    /// <returns>The mask of the registers whose four-bit numbers start at these bits. 15 stands for no register.</returns>
    public int Mask(params ReadOnlySpan<int> fields)
    {
        int mask = 0;
        foreach (int lowest in fields)
        {
            mask |= 1 << Register(lowest);
        }

        return mask & 0x7FFF;
    }

    public Operand Read(int register) => register == Instruction.Pc ? Pc : new Operand(register);
}
