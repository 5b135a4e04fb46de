using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Modulation;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>Rebuilds, from the other two, the current of a phase whose low side was on too briefly for its shunt.</summary>
internal struct ThreeShunts
{
    private const int U = 1;
    private const int V = 2;
    private const int W = 3;

    private readonly uint _readableBits;
    private readonly bool _samplesOlderDuties;
    private int _latest;
    private int _blind;

    public ThreeShunts(in BoardTiming timing, float minLowSideTime)
    {
        _readableBits = FloatMath.Bits(OutputStage.MaxDutyFor(timing, minLowSideTime));
        _samplesOlderDuties = timing.CurrentPeriod < 1.5f * timing.CarrierPeriod;
    }

    /// <summary>Returns the highest duty at which the second highest phase can still be read.</summary>
    public static float MaxDuty(in BoardFacts board, ModulationScheme scheme)
    {
        // That phase peaks where it meets the highest one, at this share of the highest duty. Dead-time compensation comes on top.
        float share = scheme switch
        {
            ModulationScheme.Sinusoidal => 0.751f,
            ModulationScheme.SpaceVector => 0.934f,
            ModulationScheme.Discontinuous => 0.867f,
            _ => 1f,
        };
        float readable = board.MaxDuty;
        return FloatMath.Clamp((readable - (board.Timing.DeadTime / board.Timing.CarrierPeriod)) / share, readable, 1f);
    }

    /// <summary>Takes note of the duties just written.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Note(Uvw duties)
    {
        uint readable = _readableBits;
        int blind =
            FloatMath.Bits(duties.U) > readable ? U : FloatMath.Bits(duties.V) > readable ? V : FloatMath.Bits(duties.W) > readable ? W : 0;

        // At the full rate, the low pulse that is sampled next begins under the duties before these.
        int older = _latest;
        _blind = older != 0 && _samplesOlderDuties ? older : blind;
        _latest = blind;
    }

    [MethodImpl(AggressiveInlining)]
    public readonly Uvw Rebuild(Uvw sampled)
    {
        (float u, float v, float w) = (sampled.U, sampled.V, sampled.W);
        int blind = _blind;
        if (blind > V)
        {
            w = -u - v;
        }
        else if (blind == V)
        {
            v = -u - w;
        }
        else if (blind != 0)
        {
            u = -v - w;
        }

        return new(u, v, w);
    }
}
