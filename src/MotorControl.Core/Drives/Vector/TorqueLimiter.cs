using MotorControl.Estimation;
using MotorControl.Frames;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>Says how much torque is to be had, and turns a torque into current references. It runs in the speed interrupt.</summary>
/// <remarks>
/// Call <see cref="FindLimits"/>, keep the torque between <see cref="Min"/> and <see cref="Max"/>, then call <see cref="Command"/>.
/// </remarks>
internal struct TorqueLimiter
{
    private const float DeratingHeat = 0.9f;

    public float Min;
    public float Max;

    /// <summary>The torque last commanded (N m).</summary>
    public float Torque;

    private bool _isPlain; // No option is on and the bus is not high, so the rest of this state is idle.
    private ActiveLimits _minReason;
    private ActiveLimits _maxReason;
    private BusForecast _bus;
    private float _currentLimit;
    private float _burn; // The share of the braking power that d current is to turn into heat.
    private FieldWeakener _weakener;
    private ThermalModel _winding;

    /// <summary>Runs in place of the other two while the control law does not.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Idle(in TorqueTuning tuning, ref Signals signals)
    {
        Torque = 0f;
        _bus.Follow(signals.Bus);
        signals.ReferenceD = 0f;
        signals.ReferenceQ = 0f;
        signals.Limits = ActiveLimits.None;
        if (tuning.HasOptions)
        {
            _winding.Step(tuning.ThermalRate, 0f);
            _weakener = default;
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void FindLimits(in TorqueTuning tuning, in Signals signals)
    {
        float coming = _bus.Step(signals.Bus, periodsAhead: 3f);
        if ((int)FloatMath.Bits(coming) > tuning.PlainBelowBusBits)
        {
            FindDeratedLimits(tuning, signals, coming);
        }
        else
        {
            _isPlain = true;
            Max = tuning.MaxTorque;
            Min = -tuning.MaxTorque;
        }
    }

    /// <summary>Writes the current references for a torque that is within the limits.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Command(in TorqueTuning tuning, ref Signals signals, float torque, ActiveLimits otherLimits)
    {
        Torque = torque;
        if (_isPlain)
        {
            signals.Limits = MathF.Abs(torque) >= Max ? otherLimits | ActiveLimits.Current : otherLimits;
            signals.ReferenceD = 0f;
            signals.ReferenceQ = torque * tuning.CurrentPerTorque;
        }
        else
        {
            CommandBothAxes(tuning, ref signals, torque, otherLimits);
        }
    }

    // The envelope's search ends a hair below the torque of the current limit, which is no voltage limit.
    [MethodImpl(AggressiveInlining)]
    private static float Weakened(float torque, float possible, ref ActiveLimits reason)
    {
        reason |= possible < 0.999f * torque ? ActiveLimits.Voltage : ActiveLimits.None;
        return FloatMath.Min(torque, possible);
    }

    [MethodImpl(NoInlining)]
    private void FindDeratedLimits(in TorqueTuning tuning, in Signals signals, float bus)
    {
        _isPlain = false;
        _minReason = _maxReason = LimitCurrent(tuning, signals);
        float forwards = tuning.UsesMtpa ? tuning.Mtpa.TorqueAt(_currentLimit) : _currentLimit * tuning.Motor.TorqueConstant;
        float backwards = forwards;
        if (tuning.WeakensField)
        {
            _weakener.Step(tuning.Weakening, tuning.Envelope, signals, _currentLimit, isAtLimit: Torque >= Max || Torque <= Min);
            forwards = Weakened(forwards, _weakener.Forwards, ref _maxReason);
            backwards = Weakened(backwards, _weakener.Backwards, ref _minReason);
        }

        _burn = 1f - tuning.Regeneration.ShareAt(bus);
        Max = signals.Speed < 0f ? Eased(tuning, forwards, -signals.Speed, ref _maxReason) : forwards;
        Min = signals.Speed > 0f ? -Eased(tuning, backwards, signals.Speed, ref _minReason) : -backwards;
    }

    [MethodImpl(AggressiveInlining)]
    private ActiveLimits LimitCurrent(in TorqueTuning tuning, in Signals signals)
    {
        float limit = _currentLimit = tuning.MaxCurrent;
        if (tuning.ThermalRate > 0f)
        {
            float rated = tuning.Motor.RatedPeakCurrent;
            float heat = _winding.Step(tuning.ThermalRate, new Dq(signals.CurrentD, signals.CurrentQ).MagnitudeSquared / (rated * rated));
            if (heat > DeratingHeat && limit > rated)
            {
                _currentLimit = rated + ((limit - rated) * FloatMath.Max((1f - heat) / (1f - DeratingHeat), 0f));
                return ActiveLimits.Thermal;
            }
        }

        return ActiveLimits.Current;
    }

    // Braking eases down to the power that the windings can turn into heat, which never reaches the bus.
    [MethodImpl(AggressiveInlining)]
    private readonly float Eased(in TorqueTuning tuning, float braking, float speed, ref ActiveLimits reason)
    {
        float cut = _burn * FloatMath.Max(braking - (tuning.HarmlessPower(_currentLimit) / speed), 0f);
        reason = cut > 0f ? ActiveLimits.Regeneration : reason;
        return braking - cut;
    }

    [MethodImpl(NoInlining)]
    private readonly void CommandBothAxes(in TorqueTuning tuning, ref Signals signals, float torque, ActiveLimits limits)
    {
        signals.Limits = torque >= Max ? limits | _maxReason : torque <= Min ? limits | _minReason : limits;
        float d = tuning.UsesMtpa ? tuning.Mtpa.CurrentFor(torque).D : 0f;
        if (tuning.WeakensField)
        {
            d = _weakener.CurrentD(tuning.Envelope, d, torque, signals.ElectricalSpeed, _currentLimit);
        }

        if (_burn > 0f)
        {
            float q = torque * tuning.CurrentPerTorque;
            float squared = FloatMath.Min(-_burn * torque * signals.Speed / tuning.HarmlessPower(1f), _currentLimit * _currentLimit);
            d = FloatMath.Min(d, -MathF.Sqrt(FloatMath.Max(squared - (q * q), 0f)));
        }

        float room = MathF.Sqrt(FloatMath.Max((_currentLimit * _currentLimit) - (d * d), 0f));
        signals.ReferenceD = d;
        signals.ReferenceQ = FloatMath.Limit(tuning.Envelope.CurrentQ(torque, d), room);
    }
}
