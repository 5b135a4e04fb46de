using MotorControl.Frames;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <content>Running on the observer's angle, or on the injection's.</content>
internal partial struct SensorlessSequencer
{
    private const float LostCosine = 0.5f;
    private const float LostFluxShare = 0.45f;
    private const float AgreeingCosine = 0.87f;

    // On a salient motor the current makes much of the flux, and wrong inductances much of its error.
    [MethodImpl(AggressiveInlining)]
    private static bool IsObserverLost(in SensorlessFocTuning tuning, in RotorTracker rotor, in Signals signals)
    {
        float byCurrent = MathF.Abs(tuning.Observer.Saliency) * (MathF.Abs(signals.ReferenceD) + MathF.Abs(signals.ReferenceQ));
        return !(MathF.Abs(rotor.Observer.FluxError) < LostFluxShare * (tuning.Observer.FluxLinkage + byCurrent));
    }

    [MethodImpl(AggressiveInlining)]
    private void CloseLoop(in RotorTracker rotor, Activity activity, float speed, float load, Dq current)
    {
        _activity = activity;
        _speedLoop.TakeOver(speed, load);
        _speedLoop.Limiter.Torque = load;
        _speedFilter.Speed = speed;
        _speedFilter.Load = load;
        _lastPllSpeed = rotor.Pll.Speed;
        _extraCurrent = current.D;
        _lostPeriods = _troubledPeriods = 0;
        _hasLocked |= activity != Activity.Crossing;
    }

    [MethodImpl(NoInlining)]
    private Faults Regulate(in SensorlessFocTuning tuning, ref RotorTracker rotor, ref Signals signals, ControlMode mode, float value)
    {
        ref readonly VectorTuning vector = ref tuning.Vector;
        float bandwidth = tuning.Schedule.At(MathF.Abs(signals.ElectricalSpeed));
        EstimateSpeed(tuning, rotor, ref signals, bandwidth);
        float speed = MathF.Abs(signals.ElectricalSpeed);
        bool lost = IsObserverLost(tuning, rotor, signals) || rotor.ObservedCos < LostCosine;
        if (_activity == Activity.Injecting)
        {
            rotor.HoldsObserver = speed < tuning.ObserverSpeed;
            bool due = speed >= tuning.HandOverSpeed;
            lost = due && (lost || rotor.ObservedCos < AgreeingCosine);
            if (due && !lost)
            {
                _activity = Activity.Observing;
                rotor.Request(AngleSource.Observer);
            }
        }
        else if (_activity == Activity.Crossing)
        {
            bool runsAway = Cross(tuning, ref rotor, ref signals, mode, value, lost);
            _troubledPeriods = Tally(_troubledPeriods, runsAway);
            if (_troubledPeriods >= tuning.OpenLoop.RunawayPeriods)
            {
                return Fail(Faults.LostLock, _troubledPeriods);
            }

            lost &= speed >= tuning.FallBackSpeed;
        }
        else if (speed < tuning.FallBackSpeed)
        {
            FallBack(tuning, ref rotor, ref signals, mode, value);
        }
        else if (tuning.TrackingRate > 0f && !lost)
        {
            _resistance.Follow(tuning, signals, rotor.Observer.FluxError);
        }

        if (!IsClosedLoop)
        {
            return Faults.None;
        }

        ActiveLimits limits = ActiveLimits.None;
        var gains = tuning.Vector.Speed.Slowed(FloatMath.Min(bandwidth * tuning.PerSpeedBandwidth, 1f));
        float torque = mode == ControlMode.Speed
            ? _speedLoop.FollowSpeed(vector, gains, RampStep(tuning, value, bandwidth), ref signals, value, ref limits)
            : FollowTorque(vector, gains, ref signals, value, ref limits);
        bool turns = _speedLoop.Command(vector, ref signals, torque, limits, watchesStall: mode != ControlMode.Torque);
        AddCurrent(tuning, ref signals, speed);
        _lostPeriods = Tally(_lostPeriods, lost);
        return !turns ? Fail(Faults.Stall, vector.Stall.Periods)
            : _lostPeriods >= tuning.LostPeriods ? Fail(Faults.LostLock, _lostPeriods)
            : Faults.None;
    }

    // Zero torque is only as exact as the angle, and what is left would carry a free shaft past top speed. So there it brakes a little.
    [MethodImpl(AggressiveInlining)]
    private float FollowTorque(in VectorTuning vector, in PiTuning gains, ref Signals signals, float target, ref ActiveLimits limits)
    {
        float torque = _speedLoop.FollowTorque(vector, gains, 0.5f * _speedFilter.Load, ref signals, target, ref limits);
        float excess = signals.Speed - FloatMath.Limit(signals.Speed, vector.MaxSpeed);
        float braking = excess * target > 0f ? FloatMath.Limit(gains.Proportional * excess, 0.03f * vector.Torque.MaxTorque) : 0f;
        return FloatMath.Clamp(torque - braking, _speedLoop.Limiter.Min, _speedLoop.Limiter.Max);
    }

    // The phase-locked loop's speed lags the rate of its own angle, by as much as that speed is changing.
    [MethodImpl(AggressiveInlining)]
    private void EstimateSpeed(in SensorlessFocTuning tuning, in RotorTracker rotor, ref Signals signals, float bandwidth)
    {
        float lagging = rotor.Pll.Speed;
        float measured = (lagging + (tuning.PllLead * (lagging - _lastPllSpeed))) * tuning.PerPolePair;
        _lastPllSpeed = lagging;
        var filter = tuning.SpeedFilter.Slowed(FloatMath.Min(0.5f * bandwidth * tuning.PerSpeedBandwidth, 1f));
        signals.Speed = _speedFilter.Step(filter, _speedLoop.Limiter.Torque, measured);
        signals.ElectricalSpeed = signals.Speed * tuning.Vector.PolePairs;
    }

    // On the way down to the open loop the ramp eases to the open loop's own, so that speed and load are known when it takes over.
    [MethodImpl(AggressiveInlining)]
    private readonly float RampStep(in SensorlessFocTuning tuning, float target, float bandwidth)
    {
        ref readonly VectorTuning vector = ref tuning.Vector;
        float reference = _speedLoop.Ramp.Value;
        float above = (MathF.Abs(reference) * vector.PolePairs) - tuning.HandOverSpeed;
        bool descends = (reference < 0f ? -target : target) * vector.PolePairs < tuning.FallBackSpeed;
        if (!descends || tuning.Injects || _activity == Activity.Crossing || MayCross(tuning, ControlMode.Speed, target))
        {
            return vector.SpeedStep;
        }

        float rate = 0.5f * FloatMath.Min(bandwidth, FloatMath.TwoPi * vector.SpeedBandwidth);
        float eased = tuning.OpenLoop.Acceleration + (rate * FloatMath.Max(above, 0f));
        return FloatMath.Min(eased * tuning.SpeedPeriod * tuning.PerPolePair, vector.SpeedStep);
    }

    // The open loop's d current fades out here, down to what keeps the phases out of the dead-time band and a broken wire in sight.
    [MethodImpl(AggressiveInlining)]
    private void AddCurrent(in SensorlessFocTuning tuning, ref Signals signals, float speed)
    {
        float q = signals.ReferenceQ;
        float light = speed < tuning.LightLoadSpeed ? tuning.LightLoadCurrent : tuning.FastLightLoadCurrent;
        float wanted = light - FloatMath.Limit(light, tuning.LightLoadFade * MathF.Abs(q));
        float extra = _extraCurrent += FloatMath.Limit(wanted - _extraCurrent, tuning.ExtraCurrentStep);
        if (extra != 0f)
        {
            float limit = tuning.Vector.Torque.MaxCurrent;
            float before = signals.ReferenceD;
            float room = MathF.Sqrt(FloatMath.Max((limit * limit) - (q * q), 0f));
            float d = extra > 0f ? FloatMath.Min(before + extra, room) : FloatMath.Min(before, FloatMath.Max(extra, -room));
            float saliency = tuning.Observer.Saliency;
            float flux = tuning.Observer.FluxLinkage;
            float sameTorque = q * (flux + (saliency * before)) / FloatMath.Max(flux + (saliency * d), 0.5f * flux);
            signals.ReferenceD = d;
            signals.ReferenceQ = FloatMath.Limit(sameTorque, MathF.Sqrt(FloatMath.Max((limit * limit) - (d * d), 0f)));
        }
    }

    [MethodImpl(NoInlining)]
    private void FallBack(in SensorlessFocTuning tuning, ref RotorTracker rotor, ref Signals signals, ControlMode mode, float value)
    {
        if (tuning.Injects)
        {
            _activity = Activity.Injecting;
            rotor.HoldsObserver = false;
            rotor.Request(AngleSource.Injection);
        }
        else if (mode == ControlMode.Torque && value == 0f)
        {
            Coast(ref rotor, ref signals);
        }
        else if (MayCross(tuning, mode, value))
        {
            _activity = Activity.Crossing;
            _blindPeriods = tuning.Crossing.Periods;
        }
        else
        {
            _openLoop.Carry(tuning.OpenLoop, tuning.Vector.Torque, signals.ElectricalSpeed, signals.ReferenceD, _speedFilter.Load);
            OpenTheLoop(ref rotor, Activity.Dragging, default);
        }
    }
}
