using MotorControl.Commutation;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Commissioning;

/// <summary>Averages the angle at which each Hall code begins, and sorts the codes into sectors.</summary>
/// <remarks>The current interrupt writes only while it is asked to survey, and the speed interrupt only at other times.</remarks>
internal sealed class HallSurvey
{
    private const int Codes = HallMap.Codes;
    private const float LargestShiftDegrees = 43f;

    private readonly Entry[] _entries = new Entry[Codes];
    private readonly int[] _codes = new int[HallMap.Sectors];
    private readonly Angle[] _edges = new Angle[HallMap.Sectors];
    private int _code;
    private int _codeBefore;
    private int _changes;
    private int _sorted;
    private int _filledSectors;
    private int _unused;
    private Angle _lastAngle;
    private Angle _firstShift;

    /// <summary>Gets the map, once all codes are sorted. It is too slow for an interrupt.</summary>
    public HallMap Map => new(_codes, _edges);

    /// <summary>Readies a new survey. The last map stays valid, since this may pre-empt its reader.</summary>
    public void Clear()
    {
        for (int code = 0; code < Codes; code++)
        {
            _entries[code] = default;
        }

        _code = _codeBefore = -1;
        _changes = _sorted = _filledSectors = 0;
    }

    /// <summary>Takes one sample, in the current interrupt, with the rotor turning forwards.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Add(int code, Angle angle)
    {
        // Going back to the code before is a bounce. The first code has no edge, and the second may be the end of a bounce.
        if (code != _code && code != _codeBefore)
        {
            _codeBefore = _code;
            _code = code;
            if (++_changes > 3)
            {
                ref Entry entry = ref _entries[code & (Codes - 1)];
                Angle midway = _lastAngle + new Angle((uint)((int)(angle - _lastAngle).Raw >> 1));
                entry.First = entry.Count++ == 0 ? midway : entry.First;
                entry.Sum += (midway - entry.First).Radians;
            }
        }

        _lastAngle = angle;
    }

    /// <summary>Places one code, to keep the interrupt short, and returns true when all six are placed and in a possible order.</summary>
    public bool Sort(Measurement measurement, Angle lag)
    {
        if (_sorted == HallMap.Sectors)
        {
            return IsInOrder(measurement);
        }

        // Inverting the bits of one unused code turns the six codes of any spacing into 1 to 6.
        bool isFirst = _sorted == 0;
        _unused = isFirst ? RarestPair() : _unused;
        int code = ++_sorted ^ _unused;
        ref readonly Entry entry = ref _entries[code];
        if (entry.Count == 0 || CountOfPair(_unused) > entry.Count / 2)
        {
            int stray = _entries[_unused].Count > 0 ? _unused : Codes - 1 - _unused;
            return measurement.Fail(Faults.Hall, _entries[stray].Count > 0 ? stray : _code, 0f);
        }

        // Sensors can sit halfway between two ideal places. So the first edge picks its sector, and the others go by that edge.
        Angle edge = entry.First + Angle.FromRadians(entry.Sum / entry.Count) - lag;
        Angle fromIdeal = edge + new Angle(Angle.RawSixth / 2);
        int sector = NearestSector(fromIdeal - (isFirst ? default : _firstShift));
        Angle shift = fromIdeal - new Angle((uint)sector * Angle.RawSixth);
        _firstShift = isFirst ? shift : _firstShift;
        _filledSectors |= 1 << sector;
        _codes[sector] = code;
        _edges[sector] = edge;
        return MathF.Abs(shift.Degrees) > LargestShiftDegrees && measurement.Fail(Faults.Hall, code, 0f);
    }

    private static int NearestSector(Angle angle) => (int)((((angle.Raw + (Angle.RawSixth / 2)) >> 8) * HallMap.Sectors) >> 24);

    /// <summary>Returns the lower of the two inverse codes that were read least: 000 if the sensors are 120° apart.</summary>
    private int RarestPair()
    {
        int rarest = 0;
        for (int code = 1; code < Codes / 2; code++)
        {
            rarest = CountOfPair(code) < CountOfPair(rarest) ? code : rarest;
        }

        return rarest;
    }

    private int CountOfPair(int code) => _entries[code].Count + _entries[Codes - 1 - code].Count;

    private bool IsInOrder(Measurement measurement)
    {
        bool inOrder = _filledSectors == (1 << HallMap.Sectors) - 1;
        for (int sector = 0; sector < HallMap.Sectors; sector++)
        {
            int changed = _codes[sector] ^ _codes[HallMap.Next(sector)];
            inOrder &= (changed & (changed - 1)) == 0;
        }

        return inOrder || measurement.Fail(Faults.Hall, _code, 0f);
    }

    private struct Entry
    {
        public int Count;
        public Angle First;
        public float Sum;
    }
}
