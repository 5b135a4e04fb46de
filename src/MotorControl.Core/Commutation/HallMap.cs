using MotorControl.Numerics;

namespace MotorControl.Commutation;

/// <summary>Which Hall code is read in which 60° sector, and where the edges lie. Sector n is centred on n x 60° electrical.</summary>
/// <remarks>The default value is Renesas' wiring: H3 H2 H1 = 001, 101, 100, 110, 010, 011 in sectors 0 to 5, with ideal edges.</remarks>
public readonly partial record struct HallMap
{
    /// <summary>The number of sectors in an electrical turn.</summary>
    public const int Sectors = 6;

    /// <summary>The number of codes that three sensors can give. Two of them are in no sector.</summary>
    internal const int Codes = 8;

    // One nibble for each code, holding its sector or -1. Stored as a difference from this, so that the default value is valid.
    private const uint StandardSectors = 0xF312_540F;
    private const uint SixtyDegreeSectors = 0x12F3_0F54;
    private const int ShiftBits = 10;
    private const int ShiftUnit = 20; // An edge's shift is kept in 2^-12 turn: 0.09°.
    private const float MaxShiftDegrees = 44f;

    private readonly uint _sectors;
    private readonly uint _firstShifts;
    private readonly uint _lastShifts;

    /// <summary>Describes any wiring.</summary>
    /// <param name="codes">The six codes in sectors 0 to 5.</param>
    /// <param name="edges">Optionally, the electrical angle at which each sector begins, within 44° of n x 60° - 30°.</param>
    /// <exception cref="SettingException">
    /// The codes are not an order that three sensors 120° or 60° apart can give, or an edge is too far out.
    /// </exception>
    public HallMap(ReadOnlySpan<int> codes, ReadOnlySpan<Angle> edges = default)
    {
        var check = default(SettingCheck);
        check.Range("HallCodes.Length", codes.Length, Sectors, Sectors);
        check.Range("HallEdges.Length", edges.Length, edges.Length == 0 ? 0 : Sectors, Sectors);
        check.ThrowIfFailed();
        uint sectors = uint.MaxValue;
        for (int sector = 0; sector < Sectors; sector++)
        {
            int code = (int)check.Range("HallCodes", codes[sector], 0f, Codes - 1);
            bool fits = TryPlace(ref sectors, sector, code, codes[sector == 0 ? Sectors - 1 : sector - 1]);
            check.Require("HallCodes", fits, "each code must come once and differ from the last in one bit");
            if (edges.Length != 0)
            {
                Angle shift = edges[sector] - IdealEdge(sector);
                check.Range(
                    "HallEdges", shift.Degrees, -MaxShiftDegrees, MaxShiftDegrees, "this is the edge's distance from its ideal place");
                _firstShifts = sector < 3 ? WithShift(_firstShifts, sector, shift) : _firstShifts;
                _lastShifts = sector < 3 ? 0 : WithShift(_lastShifts, sector - 3, shift);
            }
        }

        check.Require("HallCodes", HasEqualHalves(sectors), "each sensor must be high in three sectors and low in the other three");
        check.ThrowIfFailed();
        _sectors = sectors ^ StandardSectors;
    }

    /// <summary>Gets the usual wiring of sensors 60° apart: 011, 111, 110, 100, 000, 001. It is the default with H2 inverted.</summary>
    public static HallMap SixtyDegreesApart => new(SixtyDegreeSectors ^ StandardSectors, 0, 0);

    /// <summary>Returns the sector in which a code is read.</summary>
    /// <param name="code">The code. Only its low three bits count.</param>
    /// <returns>0 to 5, or -1 for the two codes that are never read: 000 and 111 if the sensors are 120° apart.</returns>
    [MethodImpl(AggressiveInlining)]
    public int SectorOf(int code) => (int)((_sectors ^ StandardSectors) << (28 - (4 * code))) >> 28;

    /// <summary>Returns where a sector begins when turning forwards.</summary>
    /// <param name="sector">0 to 5.</param>
    /// <returns>The electrical angle.</returns>
    [MethodImpl(AggressiveInlining)]
    public Angle EdgeOf(int sector)
    {
        uint fields = sector < 3 ? _firstShifts >> (ShiftBits * sector) : _lastShifts >> (ShiftBits * (sector - 3));
        return IdealEdge(sector) + new Angle((uint)((int)(fields << (32 - ShiftBits)) >> (32 - ShiftBits - ShiftUnit)));
    }

    /// <summary>Returns the middle of a sector.</summary>
    /// <param name="sector">0 to 5.</param>
    /// <returns>The electrical angle.</returns>
    public Angle CentreOf(int sector)
    {
        Angle start = EdgeOf(sector);
        return start + new Angle((EdgeOf(Next(sector)) - start).Raw >> 1);
    }

    [MethodImpl(AggressiveInlining)]
    internal static int Next(int sector) => sector == Sectors - 1 ? 0 : sector + 1;

    // Gives a code its sector, and returns whether it had none and differs from its neighbour in one bit.
    private static bool TryPlace(ref uint sectors, int sector, int code, int neighbour)
    {
        int changed = code ^ neighbour;
        bool fits = (changed & (changed - 1)) == 0 && ((sectors >> (4 * code)) & 0xF) == 0xF;
        sectors ^= (0xFu ^ (uint)sector) << (4 * code);
        return fits;
    }

    // Half a turn inverts every sensor, so the two codes that are left over must be each other's inverse too.
    private static bool HasEqualHalves(uint sectors)
    {
        bool found = false;
        for (int code = 0; code < Codes / 2; code++)
        {
            found |= ((sectors >> (4 * code)) & (sectors >> (4 * (Codes - 1 - code))) & 8) != 0;
        }

        return found;
    }

    private static uint WithShift(uint fields, int place, Angle shift)
    {
        const uint Mask = (1u << ShiftBits) - 1;
        uint field = ((shift.Raw + (1u << (ShiftUnit - 1))) >> ShiftUnit) & Mask;
        return (fields & ~(Mask << (ShiftBits * place))) | (field << (ShiftBits * place));
    }

    [MethodImpl(AggressiveInlining)]
    private static Angle IdealEdge(int sector) => new(((uint)sector * Angle.RawSixth) - (Angle.RawSixth / 2));
}
