using MotorControl.Bounds.Thumb;

namespace MotorControl.Bounds.Values;

/// <summary>What the flags may be, and the comparison that set them.</summary>
/// <param name="Possible">One bit for each of the 16 values of NZCV.</param>
internal sealed record Flags(int Possible)
{
    private const int N = 8, Z = 4, C = 2, V = 1, All = 0xFFFF;
    private const uint LowerOrSame = 9;

    private static readonly int[] Conditions = [.. Enumerable.Range(0, 16)
        .Select(condition => Enumerable.Range(0, 16).Where(flags => Holds(condition, flags)).Sum(flags => 1 << flags))];

    public static Flags Unknown { get; } = new(All);

    private Operation Operation { get; init; }

    private Value Left { get; init; }

    private Value Right { get; init; }

    // The registers that still hold the operands and the result.
    private (int Left, int Right, int Result) Holders { get; init; } = (Instruction.None, Instruction.None, Instruction.None);

    public static Flags After(Compute instruction, Value left, Value right)
    {
        Operation operation = instruction.Operation;
        int possible = left.IsNumber && right.IsNumber ? 0 : All;
        foreach (uint a in possible == 0 ? left.Offsets : [])
        {
            foreach (uint b in right.Offsets)
            {
                possible |= Outcomes(operation, a, b);
            }
        }

        // Two addresses may lie either side of where numbers wrap, so unless they are equal only their difference is known.
        if (operation == Operation.Subtract && left.DistanceFrom(right) is { } distance)
        {
            possible &= distance == 0 ? Outcomes(operation, 0, 0) : Outcomes(Operation.Move, 0, distance);
        }

        int Kept(Operand operand) => operand.Plain == instruction.Result ? Instruction.None : operand.Plain;
        return new(possible)
        {
            Operation = operation,
            Left = left,
            Right = right,
            Holders = (Kept(instruction.Left), Kept(instruction.Right), instruction.Result),
        };
    }

    public bool Allow(uint condition) => (Possible & Conditions[condition]) != 0;

    public Flags Given(uint condition) => this with { Possible = Possible & Conditions[condition] };

    public Flags Without(int register)
    {
        int Kept(int holder) => holder == register ? Instruction.None : holder;
        return (Kept(Holders.Left), Kept(Holders.Right), Kept(Holders.Result)) is var kept && kept == Holders
            ? this
            : this with { Holders = kept };
    }

    /// <summary>Narrows the registers to the values that can have given these flags.</summary>
    public void Narrow(Value[] registers)
    {
        // The range check before a jump table turns an unknown number into a few.
        Value left = !Left.IsNumber && Left.Origin != Origin.Stack && Operation == Operation.Subtract
            && (Possible & ~Conditions[LowerOrSame]) == 0
            && Right is { IsNumber: true, Offsets: [< Value.MostOffsets and uint most] }
            ? Value.Of(Enumerable.Range(0, (int)most + 1).Select(number => (uint)number))
            : Left;
        if (!left.IsNumber || !Right.IsNumber || left.Offsets.Length * Right.Offsets.Length > 4 * Value.MostOffsets)
        {
            return;
        }

        var pairs = left.Offsets.SelectMany(_ => Right.Offsets, (a, b) => (Left: a, Right: b))
            .Where(pair => (Outcomes(Operation, pair.Left, pair.Right) & Possible) != 0).ToList();
        Keep(Holders.Left, pairs.Select(pair => pair.Left));
        Keep(Holders.Right, pairs.Select(pair => pair.Right));
        Keep(Holders.Result, pairs.Select(pair => Value.Evaluate(Operation, pair.Left, pair.Right)));

        void Keep(int register, IEnumerable<uint> numbers)
        {
            if (register != Instruction.None && pairs.Count > 0)
            {
                registers[register] = Value.Of(numbers) with { Anchor = registers[register].Anchor };
            }
        }
    }

    private static int Outcomes(Operation operation, uint left, uint right)
    {
        uint result = Value.Evaluate(operation, left, right);
        int flags = ((int)result < 0 ? N : 0) | (result == 0 ? Z : 0);
        return operation switch
        {
            Operation.Add => 1 << (flags | (result < left ? C : 0) | ((int)((left ^ result) & (right ^ result)) < 0 ? V : 0)),
            Operation.Subtract => 1 << (flags | (left >= right ? C : 0) | ((int)((left ^ right) & (left ^ result)) < 0 ? V : 0)),
            _ => 0b1111 << flags, // with any carry and overflow
        };
    }

    private static bool Holds(int condition, int flags)
    {
        bool n = (flags & N) != 0, z = (flags & Z) != 0, c = (flags & C) != 0, v = (flags & V) != 0;
        bool even = (condition >> 1) switch { 0 => z, 1 => c, 2 => n, 3 => v, 4 => c && !z, 5 => n == v, 6 => n == v && !z, _ => true };
        return even == ((condition & 1) == 0);
    }
}
