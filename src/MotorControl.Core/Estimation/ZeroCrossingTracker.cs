using MotorControl.Commutation;

namespace MotorControl.Estimation;

/// <summary>Commutates 30° after each zero crossing of the floating phase's back-EMF. It runs once in every carrier period.</summary>
/// <remarks>
/// With <see cref="Chopping.Alternating"/>, the floating terminal's comparator is quiet until the crossing, and then follows the PWM.
/// So the first edge after that quiet is the crossing. While the phase demagnetises, the comparator is quiet too, but at the other
/// level. Edges with no true quiet before them mean that the crossing has passed: it was hidden by a long demagnetisation, or the rotor
/// is ahead. The tracker then steps on at once. An edge with no more behind it was noise, and is doubted.
/// </remarks>
internal struct ZeroCrossingTracker
{
    /// <summary>Times are kept in 256ths of a carrier period.</summary>
    public const int FractionBits = 8;
    public const int One = 1 << FractionBits;

    // An edge is read 0.9 periods after the crossing on average, and new legs act one period later. Half a period rounds.
    private const int Latency = 14 * One / 10;

    // New legs act from the next period, so the first reading after a commutation still shows the old ones.
    private const int StaleReadings = 1;

    // Under this, the period's coarseness needs a longer average.
    private const int FineInterval = 48 * One;

    public int Sector;

    /// <summary>The filtered time between crossings.</summary>
    public int Interval;

    /// <summary>The periods since the last crossing.</summary>
    public int Elapsed;

    /// <summary>The crossings found, missed and hidden, and those found that had too few edges behind them. All wrap.</summary>
    public int Found;
    public int Missed;
    public int Hidden;
    public int Doubted;

    /// <summary>The whole periods for which the last step's floating phase demagnetised.</summary>
    public int Demagnetisation;

    private int _direction;
    private int _untilCommutation;
    private int _sinceCommutation;
    private int _blanking;
    private int _quiet;
    private int _demagnetising;
    private int _quietAllowed;
    private bool _armed;
    private bool _timed;
    private bool _hasSwitched;

    public enum Outcome
    {
        None,
        Crossing,
        Commutation,

        /// <summary>The comparator has not switched, and its level is wanted for <see cref="Rest"/>.</summary>
        Quiet,
    }

    /// <summary>Takes over just as a sector begins.</summary>
    [MethodImpl(AggressiveInlining)]
    public void BeginAtCommutation(int sector, int direction, int interval) => Begin(sector, direction, interval, 0, 0);

    /// <summary>Takes over three periods after a sector's crossing.</summary>
    [MethodImpl(AggressiveInlining)]
    public void BeginAtCrossing(int sector, int direction, int interval)
    {
        int delay = (interval >> (FractionBits + 1)) - 3;
        Begin(sector, direction, interval, 2, delay < 1 ? 1 : delay);
    }

    [MethodImpl(AggressiveInlining)]
    public Outcome Step(in ZeroCrossingTuning tuning, int edges)
    {
        Elapsed++;
        if (_untilCommutation > 0)
        {
            if (--_untilCommutation == 0)
            {
                return Commutate();
            }

            if (!Switched(edges) && --_quietAllowed == 0)
            {
                Doubted++;
            }

            return Outcome.None;
        }

        int since = ++_sinceCommutation;
        if (since <= StaleReadings)
        {
            Demagnetisation = _demagnetising;
            _quiet = _demagnetising = 0;
            _armed = _hasSwitched = false;
            return Outcome.None;
        }

        if (!Switched(edges))
        {
            return Outcome.Quiet;
        }

        bool armed = _armed || _quiet > Interval >> (FractionBits + 4);
        if (since <= _blanking)
        {
            _armed = armed;
            _quiet = 0;
            return Outcome.None;
        }

        if (armed || _hasSwitched)
        {
            return Cross(tuning, armed);
        }

        // This may be the end of the demagnetisation.
        _hasSwitched = true;
        return Outcome.None;
    }

    /// <summary>Finishes a period whose outcome was <see cref="Outcome.Quiet"/>, given the comparators that are high.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Rest(int levels)
    {
        // The back-EMF falls in the even sectors, so there the terminal is high before the crossing.
        // The positive leg is high there too, so a reading of all low is from a board that cannot read the levels.
        if (levels == 0 || (((levels >> CommutationTable.FloatingPhaseIn(Sector)) ^ Sector) & 1) != 0)
        {
            _quiet++;
        }
        else if (++_demagnetising > Interval >> FractionBits)
        {
            Hidden++;
            Elapsed = _quietAllowed = 0;
            _untilCommutation = 1;
            _timed = false;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private readonly bool Switched(int edges) => ((edges >> CommutationTable.FloatingPhaseIn(Sector)) & 1) != 0;

    [MethodImpl(AggressiveInlining)]
    private void Begin(int sector, int direction, int interval, int elapsed, int untilCommutation)
    {
        Sector = sector;
        Interval = interval;
        Elapsed = elapsed;
        _direction = direction;
        _untilCommutation = untilCommutation;
        _sinceCommutation = _quietAllowed = _demagnetising = 0;
        _blanking = interval >> (FractionBits + 2);
        _timed = false;
    }

    // The commutation itself is left to the next period at the earliest, which keeps the longest path through the interrupt short.
    [MethodImpl(AggressiveInlining)]
    private Outcome Cross(in ZeroCrossingTuning tuning, bool armed)
    {
        int interval = Interval;
        int delay = 1;
        if (armed)
        {
            // Timed from a crossing that was seen late, a step can only seem too short.
            int change = (Elapsed << FractionBits) - interval;
            if (_timed || change > 0)
            {
                interval += interval < FineInterval ? change >> 2 : change - (change >> 2);
            }

            delay = (((interval >> 4) * tuning.DelayShare >> 4) - Latency) >> FractionBits;
            Found++;
        }
        else if (_demagnetising > interval >> (FractionBits + 2))
        {
            Hidden++;
        }
        else
        {
            interval -= interval >> 3;
            Missed++;
        }

        int blanking = (interval >> 4) * tuning.BlankingShare >> (FractionBits + 4);
        int longest = (interval >> (FractionBits + 1)) - 2;
        _blanking = (blanking > longest ? longest : blanking) + StaleReadings;
        _untilCommutation = delay < 1 ? 1 : delay;
        _quietAllowed = (delay >> 2) + 1;
        _timed = armed;
        Interval = interval;
        Elapsed = 0;
        return Outcome.Crossing;
    }

    [MethodImpl(AggressiveInlining)]
    private Outcome Commutate()
    {
        int sector = Sector + _direction;
        Sector = (uint)sector < HallMap.Sectors ? sector : sector - (HallMap.Sectors * _direction);
        _sinceCommutation = 0;
        return Outcome.Commutation;
    }
}
