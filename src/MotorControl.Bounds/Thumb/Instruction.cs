namespace MotorControl.Bounds.Thumb;

internal enum Operation
{
    Move,
    Add,
    Subtract,
    Multiply,
    Divide,
    And,
    AndNot,
    Or,
    OrNot,
    Xor,
    ShiftLeft,
    ShiftRight,
    ShiftRightSigned,
    Rotate,

    /// <summary>Takes as many low bits of the left operand as the right one says, as a signed number.</summary>
    SignExtend,

    /// <summary>Replaces the left operand's upper half with the right one.</summary>
    MoveTop,
}

/// <summary>A constant, or a register with an optional shift.</summary>
internal readonly record struct Operand(int Register, uint Number = 0, Operation Shift = Operation.Move)
{
    public static implicit operator Operand(uint constant) => new(Instruction.None, constant);

    /// <summary>Gets the register, if the operand is just that.</summary>
    public int Plain => Shift == Operation.Move ? Register : Instruction.None;
}

/// <summary>What an instruction does to the core registers, the stack and the flow of control. Floats' values are of no interest.</summary>
internal abstract record Instruction
{
    public const int None = -1, Sp = 13, Lr = 14, Pc = 15;
    public const uint Equal = 0, NotEqual = 1, Always = 14;

    public uint Address { get; init; }

    /// <summary>Gets it as Arm's manual writes it, with the first halfword on top.</summary>
    public uint Bits { get; init; }

    public uint Condition { get; init; } = Always;

    public uint Next => Address + (Bits > 0xFFFF ? 4u : 2u);

    /// <summary>Gets whether it goes to an address that it computes or loads. A return does.</summary>
    public bool IsIndirectBranch =>
        this is Compute { Result: Pc } or TableBranch || (this is Transfer { IsLoad: true } load && load.Registers.Contains(Pc));
}

internal sealed record Compute(Operation Operation, int Result, Operand Left, Operand Right, bool SetsFlags = false) : Instruction;

/// <summary>A load or store of registers, at consecutive addresses from Base + Offset. A float counts as the register None.</summary>
internal sealed record Transfer(bool IsLoad, int[] Registers, Operand Base, Operand Offset, int Size = 4) : Instruction
{
    public bool IsSigned { get; init; }

    /// <summary>Gets what is added to the base register afterwards.</summary>
    public int WriteBack { get; init; }
}

/// <summary>A direct branch. With a register it is cbz or cbnz, whose condition is about that register and not the flags.</summary>
internal sealed record Branch(uint Target, int Register = Instruction.None) : Instruction;

internal sealed record TableBranch(Operand Table, Operand Index, int Size) : Instruction;

internal sealed record Call(Operand Target) : Instruction;

/// <summary>An instruction whose results are not followed. Each mask has a bit for each register.</summary>
internal sealed record Opaque(int Reads = 0, int Writes = 0, bool SetsFlags = false) : Instruction;

/// <summary>cpsid i, or anything that may undo it.</summary>
internal sealed record Masking(bool Masks) : Instruction;

/// <summary>udf, which faults.</summary>
internal sealed record Trap : Instruction;

/// <summary>Something that no bound can be given for, with the words that say why.</summary>
internal sealed record Refused(string Reason) : Instruction;
