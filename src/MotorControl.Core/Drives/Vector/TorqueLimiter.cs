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
    // The current loops keep the rest of the voltage for their transients.
    private const float VoltageMargin = 0.95f;
    private const float DeratingHeat = 0.9f;

    public float Min;
    public float Max;

    /// <summary>The torque last commanded (N m).</summary>
    public float Torque;

    private bool _isPlain; // No option is on and the bus is not high, so the rest of this state is idle.
    private ActiveLimits _reason;
    private ActiveLimits _brakingReason;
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

    [MethodImpl(NoInlining)]
    private void FindDeratedLimits(in TorqueTuning tuning, in Signals signals, float bus)
    {
        _isPlain = false;
        _reason = ActiveLimits.Current;
        float max = DeratedTorque(tuning, signals);

        // Braking eases down to the power that the windings can turn into heat, which never reaches the bus.
        _burn = 1f - tuning.Regeneration.ShareAt(bus);
        float braking = max - (_burn * FloatMath.Max(max - (tuning.HarmlessPower(_currentLimit) / MathF.Abs(signals.Speed)), 0f));
        _brakingReason = braking < max ? ActiveLimits.Regeneration : _reason;
        Min = signals.Speed < 0f ? -max : -braking;
        Max = signals.Speed < 0f ? braking : max;
    }

    [MethodImpl(AggressiveInlining)]
    private float DeratedTorque(in TorqueTuning tuning, in Signals signals)
    {
        float limit = tuning.MaxCurrent;
        if (tuning.ThermalRate > 0f)
        {
            float rated = tuning.Motor.RatedPeakCurrent;
            float heat = _winding.Step(tuning.ThermalRate, new Dq(signals.CurrentD, signals.CurrentQ).MagnitudeSquared / (rated * rated));
            if (heat > DeratingHeat && limit > rated)
            {
                limit = rated + ((limit - rated) * FloatMath.Max((1f - heat) / (1f - DeratingHeat), 0f));
                _reason = ActiveLimits.Thermal;
            }
        }

        _currentLimit = limit;
        float torque = tuning.UsesMtpa ? tuning.Mtpa.TorqueAt(limit) : limit * tuning.Motor.TorqueConstant;
        if (tuning.WeakensField)
        {
            float weakened = _weakener.Step(tuning, signals, VoltageMargin * tuning.VoltagePerBus * signals.Bus, limit);
            if (weakened < torque)
            {
                _reason |= ActiveLimits.Voltage;
                return weakened;
            }
        }

        return torque;
    }

    [MethodImpl(NoInlining)]
    private readonly void CommandBothAxes(in TorqueTuning tuning, ref Signals signals, float torque, ActiveLimits limits)
    {
        bool brakes = (torque >= Max) == (signals.Speed < 0f);
        signals.Limits = torque < Max && torque > Min ? limits : limits | (brakes ? _brakingReason : _reason);
        float d = tuning.UsesMtpa ? tuning.Mtpa.CurrentFor(torque).D : 0f;
        d = tuning.WeakensField ? FloatMath.Min(d, _weakener.HighestD) : d;
        if (_burn > 0f)
        {
            float q = torque * tuning.CurrentPerTorque;
            float squared = FloatMath.Min(-_burn * torque * signals.Speed / tuning.HarmlessPower(1f), _currentLimit * _currentLimit);
            d = FloatMath.Min(d, -MathF.Sqrt(FloatMath.Max(squared - (q * q), 0f)));
        }

        float room = MathF.Sqrt(FloatMath.Max((_currentLimit * _currentLimit) - (d * d), 0f));
        signals.ReferenceD = d;
        signals.ReferenceQ = FloatMath.Limit(torque / tuning.Motor.Torque(new(d, 1f)), room);
    }
}
