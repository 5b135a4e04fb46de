using System.Numerics;
using MotorControl.Bounds.Thumb;

namespace MotorControl.Bounds.Values;

/// <summary>What the offsets of a <see cref="Value"/> are counted from.</summary>
internal enum Origin : byte
{
    Unknown,

    /// <summary>Zero: the offsets are the numbers themselves.</summary>
    Number,

    /// <summary>The stack pointer on entry to the handler.</summary>
    Stack,

    /// <summary>Zero too, but the value is an address that a call has left to return to.</summary>
    Return,

    /// <summary>Any object of a family of classes, or null. See <see cref="ClassFamilies"/>.</summary>
    Object,

    /// <summary>The method table of any class of such a family.</summary>
    MethodTable,
}

/// <summary>All that a word may hold at one place in the program: an origin, plus one of a few offsets.</summary>
internal readonly struct Value
{
    /// <summary>The size of the largest set, which is enough for a switch on a byte.</summary>
    public const int MostOffsets = 256;

    // A mask of more bits than these says too little to be worth following.
    private const int MostMaskBits = 6;

    private readonly uint[]? _offsets;

    public Value(Origin origin, uint identity, params uint[] sortedOffsets) =>
        (Origin, Identity, _offsets) = (origin, identity, sortedOffsets);

    public static Value Unknown => default;

    public Origin Origin { get; }

    /// <summary>Gets which family of classes.</summary>
    public uint Identity { get; }

    public uint[] Offsets => _offsets ?? [];

    /// <summary>Gets which earlier value this is a constant distance from, so that a pointer can be compared with its end.</summary>
    public (uint Name, uint Distance)? Anchor { get; init; }

    public bool IsUnknown => Origin == Origin.Unknown && Anchor is null;

    public bool IsNumber => Origin == Origin.Number;

    public static Value Of(uint number) => new(Origin.Number, 0, number);

    public static Value Of(IEnumerable<uint> numbers) => Of(0).With(numbers);

    public static uint Evaluate(Operation operation, uint left, uint right) => operation switch
    {
        Operation.Move => right,
        Operation.Add => left + right,
        Operation.Subtract => left - right,
        Operation.Multiply => left * right,
        Operation.Divide => right == 0 ? 0 : left / right,
        Operation.And => left & right,
        Operation.AndNot => left & ~right,
        Operation.Or => left | right,
        Operation.OrNot => left | ~right,
        Operation.Xor => left ^ right,
        Operation.ShiftLeft => (byte)right < 32 ? left << (int)right : 0,
        Operation.ShiftRight => (byte)right < 32 ? left >> (int)right : 0,
        Operation.ShiftRightSigned => (uint)((int)left >> Math.Min((int)(byte)right, 31)),
        Operation.Rotate => BitOperations.RotateRight(left, (int)right),
        Operation.SignExtend => Fields.Signed(left, (int)right),
        _ => (left & 0xFFFF) | (right << 16),
    };

    public static Value Apply(Operation operation, Value left, Value right) => (operation, left, right) switch
    {
        (Operation.Move, _, _) => right,

        // On a Cortex-M0, a switch calls a routine that finds its table from the return address.
        (_, { Origin: Origin.Return, Offsets: [uint address] }, _) when address % 2 == 0 => Apply(operation, Of(address + 1), right),
        (Operation.Subtract, _, _) when left.DistanceFrom(right) is { } distance => Of(distance),
        (Operation.Add or Operation.Subtract, { Anchor: var (name, distance) }, { IsNumber: true, Offsets: [uint step] }) =>
            ApplyToSets(operation, left, right) with { Anchor = (name, Evaluate(operation, distance, step)) },
        (Operation.Add, { IsNumber: true, Offsets: [_] }, { Anchor: not null }) => Apply(operation, right, left),
        _ => ApplyToSets(operation, left, right),
    };

    /// <returns>This less the other, where that is known although neither is a known number.</returns>
    public uint? DistanceFrom(Value other) => (this, other) switch
    {
        ({ Anchor: { } a }, { Anchor: { } b }) when a.Name == b.Name => a.Distance - b.Distance,
        ({ Origin: Origin.Stack, Offsets: [uint a] }, { Origin: Origin.Stack, Offsets: [uint b] }) => a - b,
        _ => null,
    };

    public bool IsSameAs(Value other) => Anchor == other.Anchor && HasOriginOf(other) && Offsets.AsSpan().SequenceEqual(other.Offsets);

    /// <returns>A value that allows whatever either does.</returns>
    public Value Join(Value other) => IsSameAs(other) ? this : Union(other) with { Anchor = Anchor == other.Anchor ? Anchor : null };

    /// <returns>The same, but unknown if the set would grow, so that going round a loop soon changes nothing more.</returns>
    public Value Widen(Value next) => Join(next) is var joined && joined.Offsets.Length <= Offsets.Length ? joined : Unknown;

    private static Value ApplyToSets(Operation operation, Value left, Value right) => operation switch
    {
        _ when left.IsNumber && right.IsNumber => left.Combine(operation, left, right),
        Operation.Add or Operation.Subtract when right.IsNumber && left.Origin != Origin.Return => left.Combine(operation, left, right),
        Operation.Add when left.IsNumber && right.Origin != Origin.Return => right.Combine(operation, left, right),
        Operation.And when right is { IsNumber: true, Offsets: [uint mask] } => Within(mask),
        Operation.ShiftRight when right is { IsNumber: true, Offsets: [uint count] } => Within(Evaluate(operation, uint.MaxValue, count)),
        _ => Unknown,
    };

    private static Value Within(uint mask)
    {
        if (BitOperations.PopCount(mask) > MostMaskBits)
        {
            return Unknown;
        }

        // This steps through the mask's subsets in rising order.
        uint[] numbers = new uint[1 << BitOperations.PopCount(mask)];
        for (int i = 1; i < numbers.Length; i++)
        {
            numbers[i] = (numbers[i - 1] - mask) & mask;
        }

        return new(Origin.Number, 0, numbers);
    }

    private bool HasOriginOf(Value other) => Origin == other.Origin && Identity == other.Identity;

    private Value Union(Value other) => (this, other) switch
    {
        _ when HasOriginOf(other) => With(Offsets.Concat(other.Offsets)),
        ({ Origin: Origin.Object, Offsets: [0] }, { IsNumber: true, Offsets: [0] }) => this,
        ({ IsNumber: true, Offsets: [0] }, { Origin: Origin.Object, Offsets: [0] }) => other,
        _ => Unknown,
    };

    private Value Combine(Operation operation, Value left, Value right) => (left.Offsets, right.Offsets) switch
    {
        ([uint a], [uint b]) => new(Origin, Identity, Evaluate(operation, a, b)),
        var (a, b) when a.Length * b.Length is 0 or > 4 * MostOffsets => Unknown,
        var (a, b) => With(a.SelectMany(_ => b, (x, y) => Evaluate(operation, x, y))),
    };

    private Value With(IEnumerable<uint> offsets)
    {
        uint[] set = [.. offsets.Distinct()];
        Array.Sort(set);
        return set.Length is > 0 and <= MostOffsets ? new(Origin, Identity, set) : Unknown;
    }
}
