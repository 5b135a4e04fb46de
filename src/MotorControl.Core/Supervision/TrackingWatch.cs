using MotorControl.Numerics;

namespace MotorControl.Supervision;

/// <summary>The constants of a <see cref="TrackingWatch"/>.</summary>
/// <param name="Floor">The error that is allowed at a reference of zero (mechanical rad/s).</param>
/// <param name="Patience">The looks after which an error, or its absence, counts as lasting.</param>
internal readonly record struct TrackingLimit(float Floor, int Patience)
{
    public static TrackingLimit For(float maxSpeed, float speedPeriod) =>
        new(StallLimit.StillShare * maxSpeed, (int)(0.5f / TrackingWatch.PeriodsPerLook / speedPeriod));
}

/// <summary>Finds a speed that stays far from its reference, or keeps swinging away from it. It needs nothing of the control law.</summary>
/// <remarks>
/// An excursion begins when the error leaves a band, and ends when it is back within half of it. One long excursion is an offset, and
/// many short ones in a row are an oscillation.
/// </remarks>
internal struct TrackingWatch
{
    /// <summary>The speed periods from one look to the next. It is a power of two.</summary>
    public const int PeriodsPerLook = 16;

    private const float BandShare = 0.03f;

    // A step that rings and dies away makes fewer.
    private const int LastingExcursions = 6;

    private int _side; // Of the excursion under way: 1, -1, or 0 for none.
    private int _looks; // Since that changed.
    private int _excursions;
    private float _command;

    /// <summary>Returns the limits to report. An offset needs no word of its own while a limit of the law explains it.</summary>
    public static ActiveLimits Join(ActiveLimits ofLaw, ActiveLimits ofWatch) =>
        ofLaw == ActiveLimits.None ? ofWatch : ofLaw | (ofWatch & ActiveLimits.Oscillation);

    /// <summary>Takes one look, and returns what it finds.</summary>
    /// <param name="limit">The constants.</param>
    /// <param name="speed">The speed (mechanical rad/s).</param>
    /// <param name="reference">What it should be.</param>
    /// <param name="command">Any number that moves when the user asks for something new, whose excursions are no oscillation.</param>
    [MethodImpl(AggressiveInlining)]
    public ActiveLimits Look(in TrackingLimit limit, float speed, float reference, float command)
    {
        float band = limit.Floor + (BandShare * MathF.Abs(reference));
        if (MathF.Abs(command - _command) > band)
        {
            _command = command;
            _excursions = 0;
        }

        float error = speed - reference;
        int side = ((int)FloatMath.Bits(error) >> 31) | 1;
        side = MathF.Abs(side == _side ? error + error : error) > band ? side : 0;
        if (side != _side)
        {
            _side = side;
            _looks = 0;
            _excursions += _excursions < LastingExcursions ? side & 1 : 0;
        }
        else if (_looks < limit.Patience)
        {
            _looks++;
        }
        else
        {
            _excursions = 0;
            return side == 0 ? ActiveLimits.None
                : speed * reference < 0f && MathF.Abs(speed) > limit.Floor ? ActiveLimits.Backwards
                : ActiveLimits.OffReference;
        }

        return _excursions == LastingExcursions ? ActiveLimits.Oscillation : ActiveLimits.None;
    }
}
