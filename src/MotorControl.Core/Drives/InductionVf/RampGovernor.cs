using MotorControl.Frames;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>The ramp's options: skip bands, a second rate, and the limits on the current and on regeneration.</summary>
/// <remarks>Each limit offers a step of the frequency, and the most cautious one is taken.</remarks>
internal struct RampGovernor
{
    private RampLimiter _byCurrent;
    private RampLimiter _byBus;
    private float _lastStep;
    private float _brakingFrom;
    private float _drainedBus;
    private float _brakingBus;
    private float _earned;
    private StallWatch _stall;

    /// <summary>Gets whether the current limit has kept the frequency from rising in its lowest fifth for the stall time.</summary>
    public bool HasStalled { readonly get; private set; }

    /// <summary>Moves a target out of the skip bands, to the edge on the ramp's side, so that a noisy one cannot hop across.</summary>
    public static float Skip(in InductionVfTuning tuning, float target, float speed)
    {
        float sign = target < 0f ? -1f : 1f;
        speed *= sign;
        ref readonly VfOptionTuning options = ref tuning.Options;
        float size = Skip(options.ThirdSkip, Skip(options.SecondSkip, Skip(options.FirstSkip, target * sign, speed), speed), speed);
        return sign * FloatMath.Min(size, tuning.MaxReference);
    }

    /// <summary>Takes over a running motor without a bump.</summary>
    public void Begin(in InductionVfTuning tuning, in Signals signals, float speed)
    {
        MarkBrakingPoint(tuning, signals.Bus, MathF.Abs(speed));
        _byCurrent = new(tuning.Options.StallCurrent - new Dq(signals.CurrentD, signals.CurrentQ).Magnitude);
        _byBus = new(signals.CurrentQ + (tuning.Options.RegenerationPerVolt * (_brakingBus - signals.Bus)));
    }

    /// <summary>Steps the ramp towards a target as far as the limits allow, or back from it. Returns the limits that acted.</summary>
    public ActiveLimits Step(in InductionVfTuning tuning, in Signals signals, float target, ref Ramp ramp)
    {
        ActiveLimits limits = ActiveLimits.None;
        float speed = ramp.Value;
        float size = MathF.Abs(speed);
        float active = signals.CurrentQ;
        float squared = (signals.CurrentD * signals.CurrentD) + (active * active);
        float current = MathF.Sqrt(squared);
        bool slowing = (target - speed) * speed < 0f;
        if (!slowing && active >= 0f)
        {
            MarkBrakingPoint(tuning, signals.Bus, size);
        }

        // A rotor that overshoots the end of a ramp has to be braked too.
        bool charging = signals.Bus > _drainedBus;
        slowing |= target == speed && charging && active < 0f;
        float step = slowing ? tuning.Options.DecelerationStep : tuning.RampStep;

        // A motoring current falls with the frequency, and a generating one falls as the frequency rises.
        bool generating = signals.VoltageQ * active < tuning.Model.StatorResistance * squared;
        float byCurrent = _byCurrent.Offer(tuning, tuning.Options.StallCurrent - current, _lastStep);
        if (tuning.Options.PreventsStall && byCurrent < step)
        {
            step = slowing == generating ? byCurrent : FloatMath.Max(byCurrent, 0.1f * step);
            limits = ActiveLimits.Current;
        }

        // A bus that stays low is being drained by a chopper or the supply, which earns the right to brake harder.
        _earned += 4f * tuning.SpeedPeriod * (charging ? -10f * _earned : (2f * tuning.RatedCurrent) - _earned);
        float spare = active + _earned + (tuning.Options.RegenerationPerVolt * (_brakingBus - signals.Bus));
        float byBus = _byBus.Offer(tuning, spare, _lastStep);
        if (slowing && tuning.Options.PreventsOverVoltage && byBus < step)
        {
            step = byBus;
            limits |= ActiveLimits.Regeneration;
        }

        // Turning back ends at standstill, or a little above where the braking began.
        float retreat = slowing ? FloatMath.Max(_brakingFrom, size) : 0f;
        ramp.Step(step >= 0f ? target : speed < 0f ? -retreat : retreat, MathF.Abs(step));
        _lastStep = FloatMath.Min(step, MathF.Abs(ramp.Value - speed));
        bool strains =
            tuning.Options.PreventsStall && current > 0.9f * tuning.Options.StallCurrent && !slowing && size <= 0.2f * tuning.RatedSpeed;
        HasStalled = _stall.Step(tuning.Options.Stall, strains, ramp.Value - speed);
        return limits;
    }

    [MethodImpl(NoInlining)]
    private static float Skip(in SkipBand band, float target, float speed) =>
        target <= band.From || target >= band.To ? target : speed + speed > band.From + band.To ? band.To : band.From;

    // A bus that is high before the braking is not the motor's doing, and must not keep it from stopping.
    private void MarkBrakingPoint(in InductionVfTuning tuning, float bus, float speed)
    {
        _brakingFrom = FloatMath.Min(speed + (0.03f * tuning.RatedSpeed), tuning.MaxReference);
        _brakingBus = FloatMath.Max(RegenerationBand.Between(bus, tuning.Options.OverVoltage, 0.3f), tuning.Options.BrakingVoltage);

        // It lies above the mains' ripple, or the right to brake would be won and lost in every cycle.
        _drainedBus = bus + FloatMath.Max(0.1f * (_brakingBus - bus), 0.004f * bus);
        _earned = 0f;
    }
}
