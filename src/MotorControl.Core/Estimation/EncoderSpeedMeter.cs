using MotorControl.Numerics;

namespace MotorControl.Estimation;

/// <summary>Measures speed from the time between encoder edges when slow, and from counts a sample when fast. It holds state.</summary>
/// <remarks>
/// Both methods measure the same mean speed, so the switch-over has no bump. While no edge comes, the result is capped at one count
/// over the time waited, and is zero after half a second. The wait is summed sample by sample, so a wrapping timer revives nothing.
/// </remarks>
[Stateful]
public struct EncoderSpeedMeter
{
    private uint _lastTime;
    private uint _waited; // Ticks from the last edge that was counted to the last sample.
    private int _direction; // Of that edge; 0 at rest.
    private int _hysteresis;
    private float _fraction; // Where the shaft is thought to be within its count, from 0 to 1.

    /// <summary>Gets the latest result (mechanical rad/s).</summary>
    public float Speed { readonly get; private set; }

    /// <summary>Gets the speed of the position as interpolated between edges, over the last sample (mechanical rad/s).</summary>
    /// <remarks>
    /// In steady motion it is <see cref="Speed"/>. Unlike that, it always sums to the true travel, which a loop needs at rest.
    /// </remarks>
    public float TravelSpeed { readonly get; private set; }

    /// <summary>Gets whether the latest movement was measured by counts rather than by edge times.</summary>
    public readonly bool UsesCounts => _hysteresis != 0;

    /// <summary>Takes one sample. Read the count first, then the edge time, then the timer.</summary>
    /// <param name="tuning">The constants.</param>
    /// <param name="moved">Counts moved forwards since the last sample.</param>
    /// <param name="edgeTime">The timer's count at the latest edge.</param>
    /// <param name="now">The timer's count now.</param>
    /// <returns>The mechanical speed (rad/s).</returns>
    [MethodImpl(AggressiveInlining)]
    public float Step(in EncoderSpeedTuning tuning, int moved, uint edgeTime, uint now)
    {
        uint waited = _waited + ((now - _lastTime) & tuning.Mask);
        _lastTime = now;
        float fraction = _fraction;
        float speed;
        if (moved == 0)
        {
            speed = FloatMath.Limit(Speed, tuning.SpeedTimesTicks / (int)(waited + 1));
            if (waited >= tuning.RestTicks)
            {
                waited = tuning.RestTicks;
                speed = 0f;
                _direction = 0;
            }

            fraction += speed * tuning.CountsPerSpeed;
        }
        else
        {
            uint age = (now - edgeTime) & tuning.Mask;
            int between = (int)(waited - age);
            int direction = (moved >> 31) | 1;
            if ((moved * direction) + _hysteresis >= tuning.CountsAbove)
            {
                _hysteresis = tuning.Hysteresis;
                speed = moved * tuning.SpeedPerCount;
            }
            else
            {
                _hysteresis = 0;

                // After a reversal the first edge is the one last crossed, so it marks no distance. From rest nothing is known.
                float distance = direction == _direction ? moved : moved - direction;
                float countsPerTick = _direction == 0 || between <= 0 ? distance * tuning.SamplesPerTick : distance / between;
                speed = countsPerTick * tuning.SpeedTimesTicks;
                fraction = (int)((uint)direction >> 31) + (countsPerTick * (int)age);
            }

            waited = age;
            _direction = direction;
        }

        if (FloatMath.Bits(fraction) > FloatMath.Bits(1f))
        {
            fraction = (int)FloatMath.Bits(fraction) > 0 ? 1f : 0f;
        }

        TravelSpeed = (moved + (fraction - _fraction)) * tuning.SpeedPerCount;
        _fraction = fraction;
        _waited = waited;
        return Speed = speed;
    }
}
