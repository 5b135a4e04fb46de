using MotorControl.Commutation;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>
/// Finds the magnet's angle on an incremental encoder from Hall sensors: the middle of the sector at once, and exactly at the first edge.
/// </summary>
/// <remarks>Later edges check the encoder, which exposes swapped wires and lost counts.</remarks>
internal struct HallAlignment
{
    // Half a sector, and room for a misplaced sensor and a coarse encoder.
    private const uint LargestDisagreement = 50 * (Angle.RawSixth / 60);

    private uint _edgeSeen;
    private bool _isExact;

    /// <summary>Guesses the offset from the sector. Returns false if the code is invalid, or not read yet.</summary>
    public bool TryBegin(in HallMap map, uint edge, Angle encoder, ref Angle offset)
    {
        int sector = edge == 0 ? -1 : map.SectorOf(HallEdgeLatch.NewCodeOf(edge));
        _edgeSeen = edge;
        _isExact = false;
        offset = sector < 0 ? offset : map.CentreOf(sector) - encoder;
        return sector >= 0;
    }

    [MethodImpl(AggressiveInlining)]
    public readonly bool IsNew(uint edge) => edge != _edgeSeen;

    /// <summary>
    /// Takes a new edge, which was sampled <paramref name="lateness"/> raw units late. Returns false if the sensors disagree.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public bool TryFollow(in HallEdgeTable edges, uint edge, float lateness, ref Angle offset)
    {
        uint place = edges[edge];
        Angle found = new Angle(place - edge).Advance(lateness);
        _edgeSeen = edge;
        if (place == 0 || (found - offset).Raw + LargestDisagreement > 2 * LargestDisagreement)
        {
            return false;
        }

        if (!_isExact)
        {
            _isExact = true;
            offset = found;
        }

        return true;
    }
}
