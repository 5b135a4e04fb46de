namespace MotorControl.Bounds.Values;

/// <summary>What is known of the stack's contents. Offsets count from the stack pointer on entry, and so are mostly negative.</summary>
/// <remarks>
/// Once an address in a frame has gone where it cannot be followed, any store or interrupt may change that frame: it is shared, and its
/// variables are unknown from then on. No pointer leads to a saved register, and a variable that holds an object keeps its type.
/// </remarks>
internal sealed class StackMemory
{
    // The array is never changed, so that copies can share it.
    private Slot[] _slots = [];
    private (int Low, int High) _shared;

    /// <summary>Gets the stack pointer.</summary>
    public int Pointer { get; private set; }

    public StackMemory Copy() => (StackMemory)MemberwiseClone();

    public void MoveTo(int pointer)
    {
        if (pointer > Pointer)
        {
            _slots = Array.FindAll(_slots, slot => slot.Offset >= pointer);
            _shared = pointer < _shared.High ? (Math.Max(_shared.Low, pointer), _shared.High) : default;
        }

        Pointer = pointer;
    }

    public Value Load(uint[] offsets, int size, bool isFollowed)
    {
        if (isFollowed && offsets is [uint only] && Array.Find(_slots, slot => slot.Offset == (int)only && slot.Size == size) is { } found)
        {
            return IsShared(found) ? found.Value with { Anchor = null } : found.Value;
        }

        LoseAll(_slots.Where(slot => slot.Overlaps(offsets, size)));
        return Value.Unknown;
    }

    public void Store(uint[] offsets, int size, Value value, bool isSavedRegister)
    {
        if (offsets is not [uint only])
        {
            Forget(slot => !slot.IsSavedRegister && slot.Overlaps(offsets, size));
            Lose(value);
            return;
        }

        var added = new Slot((int)only, size, value, isSavedRegister);
        bool isKept = !value.IsUnknown && (size == 4 || value.IsNumber) && !IsExposed(added);
        Slot[] others = Array.FindAll(_slots, slot => !slot.Overlaps(offsets, size));
        _slots = isKept ? [.. others, added] : others;
        if (!isKept)
        {
            Lose(value);
        }
    }

    /// <summary>
    /// Takes note of a value that is no longer followed. If it is an address in a frame, that frame is shared from now on.
    /// </summary>
    public void Lose(Value value)
    {
        if (value.Origin != Origin.Stack)
        {
            return;
        }

        // A frame reaches from one return address to the next.
        int lowest = value.Offsets.Min(offset => (int)offset), highest = value.Offsets.Max(offset => (int)offset);
        int[] returns = [.. _slots.Where(slot => slot.Value.Origin == Origin.Return).Select(slot => slot.Offset)];
        Share(returns.Where(at => at < lowest).DefaultIfEmpty(Pointer).Max(),
            returns.Where(at => at >= highest).DefaultIfEmpty(int.MaxValue).Min());
    }

    /// <summary>Makes this allow whatever <paramref name="other"/> does too.</summary>
    public void Merge(StackMemory other, Func<Value, Value, Value> join)
    {
        if (_slots != other._slots)
        {
            Slot[] both = [.. _slots, .. other._slots];
            var theirs = other._slots.ToDictionary(slot => slot.Offset);
            _slots = [.. _slots.Where(slot => theirs.GetValueOrDefault(slot.Offset)?.Size == slot.Size)
                .Select(slot => slot with { Value = join(slot.Value, theirs[slot.Offset].Value) })
                .Where(slot => !slot.Value.IsUnknown)];
            LoseAll(both.Where(slot => slot.Value.Origin == Origin.Stack && !Array.Exists(_slots, kept => kept.Offset == slot.Offset)));
        }

        Share(other._shared.Low, other._shared.High);
    }

    public bool IsSameAs(StackMemory other) => (Pointer, _shared, _slots.Length) == (other.Pointer, other._shared, other._slots.Length)
        && _slots.All(slot => Array.Exists(other._slots, each => each.Offset == slot.Offset && each.Value.IsSameAs(slot.Value)));

    private bool IsShared(Slot slot) => slot.Offset >= _shared.Low && slot.Offset < _shared.High && !slot.IsSavedRegister;

    private bool IsExposed(Slot slot) => IsShared(slot) && slot.Value.Origin != Origin.Object;

    private void Share(int low, int high)
    {
        var wider = _shared.Low < _shared.High ? (Math.Min(low, _shared.Low), Math.Max(high, _shared.High)) : (low, high);
        if (low < high && wider != _shared)
        {
            _shared = wider;
            Forget(IsExposed);
        }
    }

    private void Forget(Predicate<Slot> isForgotten)
    {
        Slot[] forgotten = Array.FindAll(_slots, isForgotten);
        _slots = Array.FindAll(_slots, slot => !isForgotten(slot));
        LoseAll(forgotten);
    }

    private void LoseAll(IEnumerable<Slot> slots)
    {
        foreach (Slot slot in slots.ToList())
        {
            Lose(slot.Value);
        }
    }

    private sealed record Slot(int Offset, int Size, Value Value, bool IsSavedRegister)
    {
        public bool Overlaps(uint[] offsets, int size)
        {
            foreach (int offset in offsets)
            {
                if (offset < Offset + Size && Offset < offset + size)
                {
                    return true;
                }
            }

            return false;
        }
    }
}
