namespace MotorControl.BareMetal.Builder.Thumb;

/// <summary>An instruction that adds a constant to a register: an add, or a load or a store with no write-back.</summary>
/// <param name="Kind"><see cref="Add"/>, or the instruction's wide encoding without its base and offset.</param>
/// <param name="Data">The core register that is written or stored; -1 for a float.</param>
/// <param name="Base">The register that the constant is added to.</param>
/// <param name="Offset">The constant.</param>
/// <param name="SetsFlags">Whether it is an add that also sets the condition flags.</param>
internal readonly record struct OffsetUse(uint Kind, int Data, int Base, int Offset, bool SetsFlags = false)
{
    public const uint Add = 0xF200_0000;

    private const uint StoreByte = 0xF880_0000, StoreHalf = 0xF8A0_0000, StoreWord = 0xF8C0_0000, Loads = 0x10_0000;
    private const int Sp = 13, Pc = 15;

    public bool WritesData => Kind == Add || (Kind & Loads) != 0;

    public static OffsetUse? Of(Instruction instruction) =>
        instruction.Form == Form.Plain && Decode(instruction.Bits) is { Base: not (Sp or Pc), Data: not (Sp or Pc) } use ? use : null;

    /// <returns>The same instruction from another base, in its shortest form that leaves the flags alone; null if out of reach.</returns>
    public uint? Encode(int from, int offset)
    {
        uint register = (uint)from, amount = (uint)offset, data = (uint)Data;
        if (Data < 0)
        {
            return offset % 4 == 0 && offset <= 1020 ? Kind | (register << 16) | (amount >> 2) : null;
        }

        if (offset > 0xFFF)
        {
            return null;
        }

        if (Kind == Add)
        {
            return Add | ((amount & 0x800) << 15) | (register << 16) | ((amount & 0x700) << 4) | (data << 8) | (amount & 0xFF);
        }

        (uint narrow, int size) = (Kind & ~Loads) switch { StoreWord => (0x6000u, 4), StoreHalf => (0x8000u, 2), _ => (0x7000u, 1) };
        return Data < 8 && from < 8 && offset % size == 0 && offset / size < 32
            ? narrow | (WritesData ? 0x800u : 0) | ((uint)(offset / size) << 6) | (register << 3) | data
            : Kind | (register << 16) | (data << 12) | amount;
    }

    private static OffsetUse? Decode(uint bits)
    {
        int Field(int lowest, int width) => (int)(bits >> lowest) & ((1 << width) - 1);
        OffsetUse Narrow(uint store, int size) =>
            new(store | (Field(11, 1) == 1 ? Loads : 0), Field(0, 3), Field(3, 3), Field(6, 5) * size);
        int constant = (Field(26, 1) << 11) | (Field(12, 3) << 8) | Field(0, 8);
        return bits switch
        {
            >= 0x1C00 and < 0x1E00 => new(Add, Field(0, 3), Field(3, 3), Field(6, 3), SetsFlags: true),
            >= 0x3000 and < 0x3800 => new(Add, Field(8, 3), Field(8, 3), Field(0, 8), SetsFlags: true),
            >= 0x6000 and < 0x7000 => Narrow(StoreWord, 4),
            >= 0x7000 and < 0x8000 => Narrow(StoreByte, 1),
            >= 0x8000 and < 0x9000 => Narrow(StoreHalf, 2),
            _ when (bits & 0xFBF0_8000) == Add => new(Add, Field(8, 4), Field(16, 4), constant),
            _ when (bits & 0xFBF0_8000) == 0xF100_0000 && Expand(constant) is { } value => new(Add, Field(8, 4), Field(16, 4), value),
            _ when (bits & 0xFFE0_0000) is StoreByte or StoreHalf or StoreWord =>
                new(bits & 0xFFF0_0000, Field(12, 4), Field(16, 4), Field(0, 12)),

            // vldr and vstr of a single, with a positive offset.
            _ when (bits & 0xFFA0_0F00) == 0xED80_0A00 => new(bits & 0xFFF0_FF00, -1, Field(16, 4), Field(0, 8) * 4),
            _ => null,
        };
    }

    // Arm's modified immediate, where it is small enough to be an offset: a byte, or a byte with its top bit set that is rotated.
    private static int? Expand(int constant) =>
        constant < 0x100 ? constant : constant >> 7 >= 28 ? (0x80 | (constant & 0x7F)) << (32 - (constant >> 7)) : null;
}
