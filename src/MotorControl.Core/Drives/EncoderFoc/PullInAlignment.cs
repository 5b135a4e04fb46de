using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>Finds the magnet's angle on an incremental encoder by pulling a resting rotor to a current vector.</summary>
/// <remarks>
/// Friction stops the rotor short of the vector. So the vector steps on by 90° the way that the rotor came, which leaves it short by the
/// same angle and proves the encoder's direction and counts. It then steps back, which leaves the rotor short on the other side, and
/// the mean of the two readings is free of friction. Tilting the vector against the speed damps each swing.
/// </remarks>
internal struct PullInAlignment
{
    private const float Quarter = 0.25f * FloatMath.TwoPi;

    // 15°. Less shows no side that the rotor came from; on the way back, it shows friction of over 60 % of the aligning torque.
    private const float ClearMove = Quarter / 6f;

    private const int Forever = 1 << 29;

    private Pull _pull;
    private float _direction;
    private Angle _target;
    private int _periods;
    private int _restingPeriods;
    private Angle _restingAt;
    private Angle _last;

    public enum Outcome
    {
        Busy,
        Done,
        Failed,
    }

    private enum Pull
    {
        First,

        /// <summary>For a rotor that the first did not move: it lies along that vector, or exactly opposite.</summary>
        Second,
        Onwards,
        Back,
    }

    /// <summary>Gets the angle of the current vector.</summary>
    public Angle Vector { readonly get; private set; }

    /// <summary>Gets its magnitude (A peak).</summary>
    public float Current { readonly get; private set; }

    /// <summary>Gets how far the encoder has moved in this step (electrical rad).</summary>
    public float Moved { readonly get; private set; }

    /// <summary>Gets what to add to the encoder's electrical angle, once done.</summary>
    /// <remarks>The way back was shorter than a quarter turn by twice the angle at which friction holds the rotor.</remarks>
    public readonly Angle Offset => _target + Angle.FromRadians(0.5f * (Moved - Due)) - _last;

    /// <summary>Gets how far the encoder should move in this step, but for friction (electrical rad).</summary>
    public readonly float Due => _direction * Quarter;

    public readonly bool IsAtRest(in PullInTuning tuning) => _restingPeriods >= tuning.Still.Periods;

    /// <summary>Runs while the outputs are off, to learn whether the rotor is at rest.</summary>
    public void Watch(in PullInTuning tuning, Angle encoder)
    {
        Track(tuning.Still, encoder);
        _pull = Pull.First;
        _direction = 1f;
        _target = -new Angle(Angle.RawQuarter);
        _periods = 0;
        Current = Moved = 0f;
    }

    public Outcome Step(in PullInTuning tuning, Angle encoder, float electricalSpeed)
    {
        Track(tuning.Settled, encoder);
        if (Current < tuning.Current)
        {
            _restingPeriods = 0;
        }
        else if (_restingPeriods >= tuning.Settled.Periods && 3 * _restingPeriods >= _periods)
        {
            // A rotor that is heavier than believed lingers at each turning point, so it must rest for half as long as it has moved.
            if (!HasFollowed(tuning))
            {
                return Outcome.Failed;
            }

            if (_pull == Pull.Back)
            {
                return Outcome.Done;
            }

            BeginNextPull();
        }

        float tilt = FloatMath.Limit(-electricalSpeed * tuning.RawPerSpeed, Angle.RawSixth);
        Vector = _target.Advance(tilt);
        Current = FloatMath.Min(Current + tuning.CurrentStep, tuning.Current);

        // A reversed encoder turns the damping round, and the swing grows until the rotor goes over the top.
        return ++_periods > tuning.TimeoutPeriods || MathF.Abs(Moved) > FloatMath.TwoPi ? Outcome.Failed : Outcome.Busy;
    }

    private readonly bool HasFollowed(in PullInTuning tuning) => _pull switch
    {
        Pull.First => true,
        Pull.Second => MathF.Abs(Moved) > ClearMove,
        Pull.Onwards => MathF.Abs(Moved - Due) <= tuning.Tolerance,
        _ => _direction * Moved > ClearMove && _direction * Moved <= Quarter + tuning.Tolerance,
    };

    private void BeginNextPull()
    {
        _pull = _pull == Pull.First && MathF.Abs(Moved) > ClearMove ? Pull.Onwards : _pull + 1;
        _direction = _pull == Pull.Back ? -_direction : _pull == Pull.Onwards && Moved < 0f ? -1f : 1f;
        _target += Angle.FromRadians(Due);
        _periods = _restingPeriods = 0;
        Moved = 0f;
    }

    private void Track(in RestLimit rest, Angle encoder)
    {
        Moved += (encoder - _last).Radians;
        _last = encoder;
        if (MathF.Abs((encoder - _restingAt).Radians) > rest.Band)
        {
            _restingAt = encoder;
            _restingPeriods = 0;
        }
        else if (_restingPeriods < Forever)
        {
            _restingPeriods++;
        }
    }
}
