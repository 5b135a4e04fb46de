using MotorControl.Hal;

namespace MotorControl.Estimation;

/// <summary>Presents an incremental encoder as an <see cref="IRotorSensor"/>. It holds state, so keep it in a writable field.</summary>
/// <remarks>
/// The angle is zero where the shaft stood when this was created. Read it at least once in every 32,767 counts, also while the drive is
/// stopped. A counter cannot tell a broken wire from a still shaft, so every reading is valid, except those of the default value.
/// </remarks>
/// <typeparam name="TEncoder">The counter, usually the board.</typeparam>
[Stateful]
public struct EncoderRotorSensor<TEncoder> : IRotorSensor
    where TEncoder : struct, IEncoder
{
    private readonly EncoderGeometry _geometry;
#pragma warning disable IDE0044 // A readonly field of a type parameter would be copied for each call.
    private TEncoder _encoder;
#pragma warning restore IDE0044
    private int _lastCount;
    private int _countInTurn;

    /// <summary>Takes the shaft's present position as zero.</summary>
    /// <param name="encoder">The counter.</param>
    /// <param name="countsPerTurn">Counts in a mechanical turn, after counting all four edges: 4 to 1,048,576.</param>
    /// <param name="reversed">Whether the count falls when the motor turns forwards.</param>
    /// <exception cref="SettingException">The counts are out of range.</exception>
    public EncoderRotorSensor(TEncoder encoder, int countsPerTurn, bool reversed = false)
    {
        _geometry = new(countsPerTurn, polePairs: 1, reversed);
        _encoder = encoder;
        _lastCount = _encoder.ReadEncoderCount();
    }

    /// <inheritdoc/>
    public readonly uint RotorResolution => _geometry.ElectricalAngle(1).Raw;

    /// <inheritdoc/>
    public readonly bool IsRotorAbsolute => false;

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public RotorReading ReadRotor()
    {
        int counts = _geometry.Counts;
        if (counts == 0)
        {
            return default;
        }

        int count = _encoder.ReadEncoderCount();
        int inTurn = _countInTurn + ((short)(count - _lastCount) * _geometry.Direction);
        if ((uint)inTurn >= (uint)counts)
        {
            // A remainder, because a coarse encoder may have made many turns since the last reading.
            inTurn %= counts;
            inTurn += (inTurn >> 31) & counts;
        }

        (_lastCount, _countInTurn) = (count, inTurn);
        return new(_geometry.MechanicalAngle(inTurn).Raw, IsValid: true, Age: 0f);
    }
}
