using System.Runtime.CompilerServices;

namespace MotorControl.Simulation.Physics;

/// <summary>The instants of one carrier period at which a gate changes or the shunt is sampled, in order.</summary>
internal sealed class GateSchedule
{
    public const int GateBits = 0x3F;
    public const int FirstSample = 0x40;
    public const int SecondSample = 0x80;

    private readonly (double Time, int Bits)[] _entries = new (double, int)[15];

    /// <summary>Gets the number of instants. The last is the period's end.</summary>
    public int Count { get; private set; }

    /// <summary>Gets the gates that are on as the period begins: high sides in bits 0 to 2, and low sides in bits 3 to 5.</summary>
    public int InitialGates { get; private set; }

    /// <summary>Gets an instant, as a fraction of the period, with the gates that toggle or the sample that is taken.</summary>
    public (double Time, int Bits) this[int index] => _entries[index];

    public void Build(in BridgeGates gates, (double First, double Second)? samples)
    {
        Count = 0;

        // Added first, a sample that coincides with an edge is taken before it.
        if (samples is var (first, second))
        {
            Insert(first, FirstSample);
            Insert(second, SecondSample);
        }

        InitialGates = On(gates.U, 0) | On(gates.V, 1) | On(gates.W, 2);

        // Nearly the order of a triangle carrier's edges, which leaves little to sort.
        AddRise(gates.U, 0);
        AddRise(gates.V, 1);
        AddRise(gates.W, 2);
        AddFall(gates.W, 2);
        AddFall(gates.V, 1);
        AddFall(gates.U, 0);
        Insert(1, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int On(in LegGates leg, int phase) => ((leg.High.IsOnAt(0) ? 1 : 0) | (leg.Low.IsOnAt(0) ? 8 : 0)) << phase;

    private void AddRise(in LegGates leg, int phase)
    {
        AddEdge(leg.Low.End, leg.Low.Start, 8 << phase);
        AddEdge(leg.High.Start, leg.High.End, 1 << phase);
    }

    private void AddFall(in LegGates leg, int phase)
    {
        AddEdge(leg.High.End, leg.High.Start, 1 << phase);
        AddEdge(leg.Low.Start, leg.Low.End, 8 << phase);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddEdge(double time, double windowsOtherEdge, int bit)
    {
        if (time is > 0 and < 1 && time != windowsOtherEdge)
        {
            Insert(time, bit);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Insert(double time, int bits)
    {
        var entries = _entries;
        int index = Count++;
        for (; index > 0 && entries[index - 1].Time > time; index--)
        {
            entries[index] = entries[index - 1];
        }

        entries[index] = (time, bits);
    }
}
