using MotorControl.Numerics;

namespace MotorControl.Estimation;

/// <summary>
/// Extends a wrapping 16-bit count to an electrical angle and a position, in integers, so neither drifts. It holds state.
/// </summary>
/// <param name="count">The counter's value at position zero.</param>
[Stateful]
public struct EncoderTracker(ushort count)
{
    private int _lastCount = count;
    private int _countInTurn;
    private int _turns;

    /// <summary>Takes one sample. The encoder must have moved by less than a turn, and less than 32,768 counts.</summary>
    /// <param name="geometry">The encoder.</param>
    /// <param name="count">The counter's value.</param>
    /// <returns>The counts moved forwards since the last sample.</returns>
    [MethodImpl(AggressiveInlining)]
    public int Step(in EncoderGeometry geometry, ushort count)
    {
        int moved = (short)(count - _lastCount) * geometry.Direction;
        int inTurn = _countInTurn + moved;
        _lastCount = count;
        if ((uint)inTurn >= (uint)geometry.Counts)
        {
            int turn = (inTurn >> 31) | 1;
            inTurn -= turn * geometry.Counts;
            _turns += turn;
        }

        _countInTurn = inTurn;
        return moved;
    }

    /// <summary>Returns the electrical angle turned since position zero.</summary>
    /// <param name="geometry">The encoder.</param>
    /// <returns>The angle. Add the offset that alignment found.</returns>
    [MethodImpl(AggressiveInlining)]
    public readonly Angle ElectricalAngle(in EncoderGeometry geometry) => geometry.ElectricalAngle(_countInTurn);

    /// <summary>Returns the mechanical position.</summary>
    /// <param name="geometry">The encoder.</param>
    /// <returns>The travel from position zero.</returns>
    [MethodImpl(AggressiveInlining)]
    public readonly Travel Position(in EncoderGeometry geometry) => new(RawPosition(geometry));

    [MethodImpl(AggressiveInlining)]
    internal readonly long RawPosition(in EncoderGeometry geometry) => ((long)_turns << 32) | geometry.MechanicalAngle(_countInTurn).Raw;
}
