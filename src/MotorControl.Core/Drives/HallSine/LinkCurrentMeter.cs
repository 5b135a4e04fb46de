using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>Reads the DC link's current, and infers from it when the phase current has passed its trip.</summary>
/// <remarks>The speed interrupt turns the trip into a range of codes, so that the current interrupt only compares.</remarks>
internal struct LinkCurrentMeter(float nominalZero)
{
    // The share of the phase current that is taken to reach the link at zero voltage, so that noise cannot trip the drive.
    private const float LeastShare = 0.15f;

    // Written by the current interrupt.
    public CurrentChannel Channel = new(nominalZero);
    public int Code;

    // Written by the speed interrupt.
    private int _lowest;
    private int _highest = int.MaxValue;
    private float _drawnShare = 1f;
    private float _returnedShare = 1f;

    /// <summary>Takes one sample. Returns false if it is invalid or beyond the trip.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool Sample(int code)
    {
        Code = code;
        return code >= _lowest && code <= _highest;
    }

    /// <summary>Returns the last sample (A).</summary>
    public readonly float Current(HallSineTuning tuning) => ((Code - Channel.Zero) * tuning.AmperesPerCode) + tuning.LinkOffset;

    /// <summary>Returns the phase current for which the last sample stands (A peak).</summary>
    public readonly float PhaseCurrent(HallSineTuning tuning)
    {
        float current = Current(tuning);
        return current / (current < 0f ? _returnedShare : _drawnShare);
    }

    /// <summary>Sets the share of the time for which the link carries the phase current.</summary>
    /// <remarks>At a commutation, the phase that is let go returns all its current to the bus for a moment, whatever the duty.</remarks>
    public void SetShare(HallSineTuning tuning, float share, bool commutates)
    {
        share = FloatMath.Clamp(share, LeastShare, 1f);
        _drawnShare = Follow(tuning, _drawnShare, share);
        _returnedShare = commutates ? 1f : Follow(tuning, _returnedShare, share);
        float zero = Channel.Zero - (tuning.LinkOffset / tuning.AmperesPerCode);
        float span = tuning.Protection.OverCurrent / tuning.AmperesPerCode;
        float drawn = zero + (_drawnShare * span);
        float returned = zero - (_returnedShare * span);
        _lowest = (int)FloatMath.Max(span < 0f ? drawn : returned, tuning.LowestLinkCode);
        _highest = (int)FloatMath.Min(span < 0f ? returned : drawn, tuning.HighestLinkCode);
    }

    // It falls slowly, since the current and the board's filter lag.
    [MethodImpl(AggressiveInlining)]
    private static float Follow(HallSineTuning tuning, float last, float share) =>
        FloatMath.Max(share, last + (tuning.BiasGain * (share - last)));
}
