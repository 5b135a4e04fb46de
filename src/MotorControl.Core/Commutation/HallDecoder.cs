namespace MotorControl.Commutation;

/// <summary>What one Hall sample showed.</summary>
public enum HallEvent
{
    /// <summary>The same sector as before, the first valid code, or a bad sample that was ridden through.</summary>
    None,

    /// <summary>The rotor entered the next sector.</summary>
    Forward,

    /// <summary>The rotor entered the sector before.</summary>
    Backward,

    /// <summary>The code has been invalid, or not a neighbour of the last, for <see cref="HallDecoder.FaultSamples"/> samples.</summary>
    Fault,
}

/// <summary>
/// Follows Hall codes from sector to sector, and rides through a glitch. It holds state; the default value knows no sector yet.
/// </summary>
[Stateful]
public struct HallDecoder
{
    /// <summary>The number of bad samples in a row that is a fault.</summary>
    public const int FaultSamples = 3;

    private int _sectorPlusOne;
    private int _badSamples;

    /// <summary>Gets the sector, 0 to 5, or -1 before the first valid code.</summary>
    public readonly int Sector => _sectorPlusOne - 1;

    /// <summary>Gets the sectors passed forwards less those passed backwards, so bounce adds nothing. It wraps.</summary>
    public int Steps { readonly get; private set; }

    /// <summary>Gets whether the last sample was bad.</summary>
    public readonly bool IsDoubtful => _badSamples != 0;

    /// <summary>Takes one sample. After a fault the decoder starts afresh from the next valid code.</summary>
    /// <param name="map">The wiring.</param>
    /// <param name="code">The code read.</param>
    /// <returns>What the sample showed.</returns>
    [MethodImpl(AggressiveInlining)]
    public HallEvent Step(in HallMap map, int code)
    {
        int sector = map.SectorOf(code);
        int change = sector - Sector;
        if (sector >= 0 && (change == 0 || _sectorPlusOne == 0))
        {
            _sectorPlusOne = sector + 1;
            _badSamples = 0;
            return HallEvent.None;
        }

        bool forward = change is 1 or 1 - HallMap.Sectors;
        if (sector >= 0 && (forward || change is -1 or HallMap.Sectors - 1))
        {
            _sectorPlusOne = sector + 1;
            _badSamples = 0;
            Steps += forward ? 1 : -1;
            return forward ? HallEvent.Forward : HallEvent.Backward;
        }

        if (_badSamples < FaultSamples - 1)
        {
            _badSamples++;
            return HallEvent.None;
        }

        _sectorPlusOne = 0;
        return HallEvent.Fault;
    }
}
