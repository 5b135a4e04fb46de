using MotorControl.Numerics;

namespace MotorControl.Estimation;

/// <summary>How an encoder's counts map to angles and travel.</summary>
[NoDefault("counts no movement")]
public readonly struct EncoderGeometry
{
    internal const int MaxCounts = 1 << 20;

    internal readonly int Counts;
    internal readonly int Direction;
    internal readonly float RadiansPerCount;
    private readonly uint _electricalPerCount;

    // One count is _wholePerCount + _fractionPerCount / 2^32 raw units, so that rounding leaves no step at the end of a turn.
    private readonly uint _wholePerCount;
    private readonly uint _fractionPerCount;

    /// <summary>Describes an encoder on a motor.</summary>
    /// <param name="countsPerTurn">Counts in a mechanical turn, after counting all four edges: 4 to 1,048,576.</param>
    /// <param name="polePairs">The motor's pole pairs.</param>
    /// <param name="reversed">Whether the count falls when the motor turns forwards.</param>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public EncoderGeometry(int countsPerTurn, int polePairs, bool reversed = false)
    {
        var check = default(SettingCheck);
        check.Range(nameof(countsPerTurn), countsPerTurn, 4f, MaxCounts);
        check.Range(nameof(polePairs), polePairs, 1f, 200f);
        check.ThrowIfFailed();
        ulong perCount = ulong.MaxValue / (uint)countsPerTurn;
        Counts = countsPerTurn;
        Direction = reversed ? -1 : 1;
        RadiansPerCount = FloatMath.TwoPi / countsPerTurn;
        _wholePerCount = (uint)(perCount >> 32);
        _fractionPerCount = (uint)perCount;
        _electricalPerCount = (uint)(((perCount * (uint)polePairs) + 0x8000_0000) >> 32);
    }

    [MethodImpl(AggressiveInlining)]
    internal Angle ElectricalAngle(int count) => new((uint)count * _electricalPerCount);

    [MethodImpl(AggressiveInlining)]
    internal Angle MechanicalAngle(int count) =>
        new(((uint)count * _wholePerCount) + (uint)(((ulong)(uint)count * _fractionPerCount) >> 32));
}
