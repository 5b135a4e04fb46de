using MotorControl.Frames;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <content>Running on the observer's angle, or on the injection's.</content>
internal partial struct SensorlessSequencer
{
    private const float LostCosine = 0.5f;
    private const float LostFluxShare = 0.45f;
    private const float AgreeingCosine = 0.87f;

    [MethodImpl(AggressiveInlining)]
    private static bool IsObserverLost(in SensorlessFocTuning tuning, in RotorTracker rotor) =>
        !(MathF.Abs(rotor.Observer.FluxError) < LostFluxShare * tuning.Observer.FluxLinkage);

    [MethodImpl(AggressiveInlining)]
    private void CloseLoop(Activity activity, float speed, float load, Dq current)
    {
        _activity = activity;
        _speedLoop.TakeOver(speed, load);
        _speedLoop.Limiter.Torque = load;
        _speedFilter.Speed = speed;
        _speedFilter.Load = load;
        _extraCurrent = current.D;
        _lostPeriods = 0;
        _hasLocked = true;
    }

    [MethodImpl(NoInlining)]
    private Faults Regulate(in SensorlessFocTuning tuning, ref RotorTracker rotor, ref Signals signals, ControlMode mode, float value)
    {
        ref readonly VectorTuning vector = ref tuning.Vector;
        signals.Speed = _speedFilter.Step(tuning.SpeedFilter, _speedLoop.Limiter.Torque, rotor.Pll.Speed / vector.PolePairs);
        signals.ElectricalSpeed = signals.Speed * vector.PolePairs;
        float speed = MathF.Abs(signals.ElectricalSpeed);
        bool lost = IsObserverLost(tuning, rotor) || rotor.ObservedCos < LostCosine;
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
        else if (speed < tuning.FallBackSpeed)
        {
            FallBack(tuning, ref rotor, ref signals, coasts: mode == ControlMode.Torque && value == 0f);
            return Faults.None;
        }

        ActiveLimits limits = ActiveLimits.None;
        float torque = mode == ControlMode.Speed
            ? _speedLoop.FollowSpeed(vector, ref signals, value, ref limits)
            : _speedLoop.FollowTorque(vector, ref signals, value, ref limits);
        bool turns = _speedLoop.Command(vector, ref signals, torque, limits, watchesStall: mode != ControlMode.Torque);
        AddCurrent(tuning, ref signals, speed);
        _lostPeriods = Tally(_lostPeriods, lost);
        return !turns ? Fail(Faults.Stall, vector.Stall.Periods)
            : _lostPeriods >= tuning.LostPeriods ? Fail(Faults.LostLock, _lostPeriods)
            : Faults.None;
    }

    // The open loop's d current fades out here, down to what keeps the phases out of the dead-time band at light load.
    [MethodImpl(AggressiveInlining)]
    private void AddCurrent(in SensorlessFocTuning tuning, ref Signals signals, float speed)
    {
        float q = signals.ReferenceQ;
        float wanted = speed < tuning.LightLoadSpeed ? FloatMath.Max(tuning.LightLoadCurrent - (0.5f * MathF.Abs(q)), 0f) : 0f;
        _extraCurrent += FloatMath.Limit(wanted - _extraCurrent, tuning.OpenLoop.CurrentStep);
        if (_extraCurrent != 0f)
        {
            ref readonly TorqueTuning torque = ref tuning.Vector.Torque;
            float limit = torque.MaxCurrent;
            float d = FloatMath.Min(signals.ReferenceD + _extraCurrent, MathF.Sqrt(FloatMath.Max((limit * limit) - (q * q), 0f)));
            float saliency = tuning.Observer.Saliency;
            float flux = tuning.Observer.FluxLinkage;
            float sameTorque = q * (flux + (saliency * signals.ReferenceD)) / FloatMath.Max(flux + (saliency * d), 0.5f * flux);
            signals.ReferenceD = d;
            signals.ReferenceQ = FloatMath.Limit(sameTorque, MathF.Sqrt(FloatMath.Max((limit * limit) - (d * d), 0f)));
        }
    }

    [MethodImpl(NoInlining)]
    private void FallBack(in SensorlessFocTuning tuning, ref RotorTracker rotor, ref Signals signals, bool coasts)
    {
        if (tuning.Injects)
        {
            _activity = Activity.Injecting;
            rotor.HoldsObserver = false;
            rotor.Request(AngleSource.Injection);
        }
        else if (coasts)
        {
            Coast(ref rotor, ref signals);
        }
        else
        {
            float load = _speedFilter.Load * tuning.Vector.Torque.CurrentPerTorque;
            var current = new Dq(FloatMath.Max(signals.ReferenceD, 0f), FloatMath.Limit(load, tuning.Vector.Torque.MaxCurrent));
            OpenTheLoop(ref rotor, Activity.Dragging, signals.ElectricalSpeed, current, default);
        }
    }
}
