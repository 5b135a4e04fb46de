using System.Collections.Immutable;
using MotorControl.Bounds.Thumb;

namespace MotorControl.Bounds.Values;

/// <summary>What holds for all the paths that have come to one place, and the cost of the longest.</summary>
internal sealed class State
{
    private Value[] _registers = new Value[Instruction.Pc];

    public StackMemory Stack { get; private set; } = new();

    public Flags Flags { get; set; } = Flags.Unknown;

    /// <summary>Gets or sets whether interrupts are masked on all these paths.</summary>
    public bool IsMasked { get; set; }

    public long Instructions { get; private set; }

    /// <summary>Gets the address of each of those instructions, with the latest on top.</summary>
    public ImmutableStack<uint> Trail { get; private set; } = [];

    public long Cycles { get; set; }

    /// <summary>Gets or sets why the cost has no bound, once a path has been through such a loop. The stack is still followed.</summary>
    public string? WhyUnbounded { get; set; }

    /// <summary>Gets or sets a register. The stack pointer is moved through <see cref="Stack"/>.</summary>
    public Value this[int register]
    {
        get => register == Instruction.Sp ? new(Origin.Stack, 0, (uint)Stack.Pointer) : _registers[register];
        set => (_registers[register], Flags) = (value, Flags.Without(register));
    }

    public void Spend(Instruction instruction, int cycles)
    {
        if (WhyUnbounded is null)
        {
            (Instructions, Trail, Cycles) = (Instructions + 1, Trail.Push(instruction.Address), Cycles + cycles);
        }
    }

    public State Copy()
    {
        var copy = (State)MemberwiseClone();
        (copy._registers, copy.Stack) = ([.. _registers], Stack.Copy());
        return copy;
    }

    /// <returns>
    /// The state where a condition holds and the one where it fails, or null for one that cannot be. One of them is this.
    /// </returns>
    public (State? Holds, State? Fails) Split(uint condition) => (Flags.Allow(condition), Flags.Allow(condition ^ 1)) switch
    {
        (true, true) => (Copy().Given(condition), Given(condition ^ 1)),
        (true, false) => (this, null),
        _ => (null, this),
    };

    /// <returns>A new state that allows whatever either does. Their stack pointers must be equal.</returns>
    public State Join(State other) => Merge(other, static (a, b) => a.Join(b), new(Flags.Possible | other.Flags.Possible));

    /// <returns>The same, but without anything that differs in the next round of a loop.</returns>
    public State Widen(State next) => Merge(next, static (a, b) => a.Widen(b), Flags.Unknown);

    /// <returns>Whether the two allow the same, whatever they cost.</returns>
    public bool IsSameAs(State other) => (Flags.Possible, IsMasked) == (other.Flags.Possible, other.IsMasked) && Stack.IsSameAs(other.Stack)
        && _registers.Zip(other._registers).All(pair => pair.First.IsSameAs(pair.Second));

    private State Given(uint condition)
    {
        Flags = Flags.Given(condition);
        Flags.Narrow(_registers);
        return this;
    }

    private State Merge(State other, Func<Value, Value, Value> join, Flags flags)
    {
        State merged = Copy();
        merged.Stack.Merge(other.Stack, join);
        for (int register = 0; register < _registers.Length; register++)
        {
            merged._registers[register] = join(_registers[register], other._registers[register]);
            if (merged._registers[register].Origin != Origin.Stack)
            {
                merged.Stack.Lose(_registers[register]);
                merged.Stack.Lose(other._registers[register]);
            }
        }

        (merged.Flags, merged.IsMasked, merged.WhyUnbounded) = (flags, IsMasked && other.IsMasked, WhyUnbounded ?? other.WhyUnbounded);
        (merged.Instructions, merged.Cycles) = (Math.Max(Instructions, other.Instructions), Math.Max(Cycles, other.Cycles));
        merged.Trail = other.Instructions > Instructions ? other.Trail : Trail;
        return merged;
    }
}
