using MotorControl.Commutation;
using MotorControl.Hal;

namespace MotorControl.Estimation;

/// <summary>
/// Finds the speed and direction of a coasting rotor with comparators at half the bus. It runs once in every carrier period.
/// </summary>
/// <remarks>
/// With the bridge off, the back-EMF is too small to reach the comparators. So in every third period one short pulse across V and W lifts
/// the star point to half the bus, and U's comparator shows the sign of its back-EMF. The pulses alternate and make no torque.
/// Just after U has changed sign, one look at V gives the direction.
/// </remarks>
internal struct CoastingProbe
{
    /// <summary>This many even half turns in a row cannot be noise.</summary>
    public const int Certain = 5;

    /// <summary>It takes this many where they are too short to be plausible, since noise makes short ones often.</summary>
    public const int CertainIfFast = 24;

    private const int Bits = CommutationTable.ModeBits;
    private const uint HighVLowW = ((uint)LegMode.ChopHigh << (4 * Bits)) | ((uint)LegMode.Low << (2 * Bits));
    private const uint HighWLowV = ((uint)LegMode.ChopHigh << (2 * Bits)) | ((uint)LegMode.Low << (4 * Bits));
    private const uint HighULowW = (uint)LegMode.ChopHigh | ((uint)LegMode.Low << (2 * Bits));

    /// <summary>The plausible half turns in a row, all in one direction.</summary>
    public int Streak;

    /// <summary>The even half turns in a row, all in one direction, however short.</summary>
    public int EvenStreak;

    /// <summary>The periods that the last half turn took.</summary>
    public int HalfTurn;

    /// <summary>The periods since U changed sign.</summary>
    public int Elapsed;

    public int Direction;

    /// <summary>1 while U's back-EMF is positive.</summary>
    public int Sign;

    private int _beat;
    private int _seen;
    private uint _pulse;
    private bool _asksDirection;

    /// <summary>Gets whether U changed sign at the last reading, as one more half turn of a certain rotation.</summary>
    public readonly bool HasJustCrossed => Elapsed == 0 && Streak >= Certain;

    [MethodImpl(AggressiveInlining)]
    public void Restart()
    {
        Streak = EvenStreak = HalfTurn = Elapsed = Direction = _beat = 0;
        _asksDirection = false;
    }

    /// <summary>Runs one period, and returns the legs for the next, packed.</summary>
    /// <param name="high">The comparators that have switched or are high.</param>
    /// <param name="shortestHalfTurn">The periods that half a turn takes at the speed trip.</param>
    [MethodImpl(AggressiveInlining)]
    public uint Step(int high, int shortestHalfTurn)
    {
        Elapsed++;
        int beat = _beat++;
        if (beat == 0)
        {
            return _pulse = _asksDirection ? HighULowW : _pulse == HighVLowW ? HighWLowV : HighVLowW;
        }

        // A board may change the legs at once or a period later, so both readings count.
        if (beat == 1)
        {
            _seen = high;
            return 0;
        }

        _beat = 0;
        high |= _seen;
        if (_asksDirection)
        {
            _asksDirection = false;
            int direction = ((high >> 1) & 1) == Sign ? -1 : 1;
            if (direction != Direction)
            {
                Streak = EvenStreak = 0;
            }

            Direction = direction;
            return 0;
        }

        // A slow crossing may chatter.
        int elapsed = Elapsed;
        if ((high & 1) == Sign || elapsed < HalfTurn >> 2)
        {
            return 0;
        }

        bool even = elapsed < 2 * HalfTurn && HalfTurn < 2 * elapsed;
        EvenStreak = even ? EvenStreak + 1 : 0;
        Streak = (even || Streak == 0) && elapsed >= shortestHalfTurn ? Streak + 1 : 0;
        HalfTurn = elapsed;
        Elapsed = 0;
        Sign = high & 1;
        _asksDirection = true;
        return 0;
    }
}
