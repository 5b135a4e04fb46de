using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>A PI regulator in velocity form that offers steps of the frequency, to keep a current inside its limit.</summary>
/// <remarks>
/// It does not wind up while a smaller step is taken, and it begins to act as soon as the current heads for the limit too fast.
/// </remarks>
internal struct RampLimiter(float room)
{
    // The integral corner (rad/s).
    private const float Reset = 20f;

    private float _room = room;
    private float _offer;

    /// <summary>Returns the largest step, given the current that is left to the limit (A). A negative one turns back.</summary>
    [MethodImpl(NoInlining)]
    public float Offer(in InductionVfTuning tuning, float room, float lastStep)
    {
        // A little of what was not taken is kept, or noise would only ever push the ramp back.
        float kept = FloatMath.Clamp(_offer - lastStep, 0f, 0.03f * tuning.RatedCurrent * tuning.Yield);

        // The integral gain grows with the room, so that a ramp far from its limit is not held back.
        float integral = Reset * tuning.SpeedPeriod * room * (1f + (4f * MathF.Abs(room) / tuning.RatedCurrent));
        _offer = kept + (tuning.Yield * (integral + room - _room));
        _room = room;
        return _offer;
    }
}
