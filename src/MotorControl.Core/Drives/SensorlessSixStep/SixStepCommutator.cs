using MotorControl.Commutation;
using MotorControl.Estimation;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>The six-step drive's carrier work: it carries out the sequencer's order, and chooses the legs for each period.</summary>
/// <remarks>It belongs to the current interrupt. The sequencer only reads it.</remarks>
internal struct SixStepCommutator
{
    /// <summary>The order that is being carried out.</summary>
    public SixStepOrder Order;

    /// <summary>Whether the crossings have taken over.</summary>
    public bool IsLocked;

    /// <summary>The legs for the next period, packed.</summary>
    public uint Legs;
    public Angle Angle;
    public ZeroCrossingTracker Tracker;
    public CoastingProbe Probe;

    private int _sector;
    private bool _mayLock;

    /// <summary>Begins an order with a period in which all legs float, so that none goes straight from one switch to the other.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Begin(SixStepOrder order)
    {
        Order = order;
        IsLocked = false;
        Legs = 0;
        Probe.Restart();
        _sector = -1;
    }

    /// <summary>Commutates on the crossings. Returns what the period has brought.</summary>
    [MethodImpl(AggressiveInlining)]
    public ZeroCrossingTracker.Outcome Track(in SixStepSequencer orders, int edges)
    {
        ZeroCrossingTracker.Outcome outcome = Tracker.Step(orders.Timing, edges);
        int step = orders.AngleStep;
        if (outcome == ZeroCrossingTracker.Outcome.Crossing)
        {
            Angle = new(((uint)Tracker.Sector * Angle.RawSixth) + (uint)step);
            return outcome;
        }

        Angle += new Angle((uint)step);
        if (outcome == ZeroCrossingTracker.Outcome.Commutation)
        {
            Legs = orders.Table.PackedIn(Tracker.Sector);
        }

        return outcome;
    }

    [MethodImpl(AggressiveInlining)]
    public void Force(in SixStepSequencer orders)
    {
        Angle += new Angle((uint)orders.AngleStep);
        int sector = CommutationTable.SectorOf(Angle);
        if (sector != _sector)
        {
            _sector = sector;
            _mayLock = orders.MayLock;
            Legs = orders.Table.PackedIn(sector);
        }
        else if (_mayLock)
        {
            // A period after the commutation, so that the two do not add up in one interrupt.
            Tracker.BeginAtCommutation(sector, orders.Direction, orders.Interval);
            IsLocked = true;
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void Listen(in SensorlessSixStepTuning tuning, in SixStepSequencer orders, int high)
    {
        if (orders.MayLock && Probe.HasJustCrossed)
        {
            // U falls in sector 0 and rises in sector 3. The legs come on with the next commutation.
            Tracker.BeginAtCrossing(3 * Probe.Sign, orders.Direction, orders.Interval);
            IsLocked = true;
        }
        else
        {
            Legs = Probe.Step(high, tuning.ShortestHalfTurn);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void Hold(in SixStepSequencer orders)
    {
        Legs = orders.HeldLegs;
        Angle = orders.HeldAngle;
    }
}
