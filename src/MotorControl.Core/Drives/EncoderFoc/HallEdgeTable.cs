using System.Runtime.InteropServices;
using MotorControl.Commutation;

namespace MotorControl.Drives;

/// <summary>For each pair of an old and a new Hall code, the raw angle of the edge between them; zero if they are not neighbours.</summary>
[StructLayout(LayoutKind.Sequential, Size = HallEdgeLatch.CodePairs * sizeof(uint))]
internal struct HallEdgeTable
{
    private uint _first;

    /// <summary>Gets the entry for the pair in an edge's lowest bits, which cannot lie outside the table.</summary>
    public readonly uint this[uint edge]
    {
        [MethodImpl(AggressiveInlining)]
        get => Unsafe.Add(ref Unsafe.AsRef(in _first), (int)edge & (HallEdgeLatch.CodePairs - 1));
    }

    public void Fill(in HallMap map)
    {
        for (uint pair = 0; pair < HallEdgeLatch.CodePairs; pair++)
        {
            int from = map.SectorOf(HallEdgeLatch.OldCodeOf(pair));
            int to = map.SectorOf(HallEdgeLatch.NewCodeOf(pair));
            int later = (from | to) < 0 ? -1 : HallMap.Next(from) == to ? to : HallMap.Next(to) == from ? from : -1;
            Unsafe.Add(ref _first, (int)pair) = later < 0 ? 0 : map.EdgeOf(later).Raw | 1;
        }
    }
}
