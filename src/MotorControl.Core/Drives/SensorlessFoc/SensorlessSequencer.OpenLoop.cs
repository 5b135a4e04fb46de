using MotorControl.Frames;
using MotorControl.Machines;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <content>Aligning the rotor and dragging it, up to the hand-over.</content>
internal partial struct SensorlessSequencer
{
    // The open loop may run this far past the hand-over speed while it waits for the observer.
    private const float WaitingSpeed = 1.25f;

    // Below this share of the expected back-EMF, the rotor is not following the vector.
    private const float FollowingShare = 0.35f;

    [MethodImpl(AggressiveInlining)]
    private void OpenTheLoop(ref RotorTracker rotor, Activity activity, float speed, Dq current, Angle jump)
    {
        _activity = activity;
        _openLoop.Begin(speed, current.D, current.Q);
        _watch = default;
        _slip = _movement = 0f;
        _lostPeriods = _troubledPeriods = 0;
        rotor.ForcedSpeed = speed;
        rotor.HoldsObserver = activity == Activity.Aligning;
        rotor.Request(AngleSource.OpenLoop, jump);
    }

    [MethodImpl(NoInlining)]
    private Faults Align(in SensorlessFocTuning tuning, ref RotorTracker rotor, ref Signals signals)
    {
        bool aligned = _openLoop.Align(tuning.OpenLoop, new(rotor.BackEmfD, rotor.BackEmfQ));
        Force(tuning, ref rotor, ref signals);
        rotor.HoldsObserver = true;
        if (!aligned)
        {
            int periods = _openLoop.AlignmentPeriods;
            return periods >= tuning.OpenLoop.AlignmentTimeout ? Fail(Faults.StartFailed, periods) : Faults.None;
        }

        if (tuning.OpenLoop.MeasuresResistance)
        {
            // A resting rotor has no back-EMF, so what looks like one is the error in the resistance.
            float nominal = tuning.Observer.Resistance;
            float measured = nominal + rotor.Observer.ExtraResistance + (rotor.BackEmfD / signals.ReferenceD);
            _measuredResistance = FloatMath.Clamp(measured, 0.5f * nominal, 2f * nominal);
        }

        _activity = Activity.Dragging;
        if (tuning.Injects)
        {
            CloseLoop(Activity.Injecting, 0f, 0f, new(signals.ReferenceD, 0f));
            rotor.Request(AngleSource.Injection);
        }

        return Faults.None;
    }

    [MethodImpl(NoInlining)]
    private Faults Drag(in SensorlessFocTuning tuning, ref RotorTracker rotor, ref Signals signals, ControlMode mode, float value)
    {
        // A torque cannot be held without the angle. The vector accelerates as that torque would accelerate the bare inertia.
        ref readonly PmMotor motor = ref tuning.Vector.Torque.Motor;
        float pairs = tuning.Vector.PolePairs;
        float fastest = WaitingSpeed * tuning.HandOverSpeed;
        bool followsSpeed = mode == ControlMode.Speed;
        float target = followsSpeed ? FloatMath.Limit(value * pairs, fastest) : value < 0f ? -fastest : fastest;
        float ramp = tuning.OpenLoop.Acceleration;
        _openLoop.RampTo(target, followsSpeed ? ramp : FloatMath.Min(ramp, MathF.Abs(value) * pairs / motor.Inertia), tuning.SpeedPeriod);
        Force(tuning, ref rotor, ref signals);

        float speed = MathF.Abs(_openLoop.Speed);
        bool blind = speed < tuning.ObserverSpeed;
        rotor.HoldsObserver = blind;
        bool inStep = _watch.Step(blind ? 0f : rotor.ObservedCos, rotor.ObservedSin, speed * tuning.SpeedPeriod);
        bool due = speed >= tuning.HandOverSpeed;
        if (due && inStep && !IsObserverLost(tuning, rotor))
        {
            HandOver(tuning, ref rotor, ref signals);
            return Faults.None;
        }

        // Much slower than this, dead time hides whether the rotor follows, but not a load that drags it along.
        float expected = _openLoop.ExpectedBackEmf(motor);
        float found = rotor.BackEmfQ;
        float least = FollowingShare * expected * expected;
        _slip += tuning.OpenLoop.SlipGain * (((found - expected) * (found - expected)) - _slip);
        _movement += tuning.OpenLoop.SlipGain * (new Dq(rotor.BackEmfD, found).MagnitudeSquared - _movement);
        bool lags = (speed > 0.5f * tuning.ObserverSpeed && found * expected < least) || _slip > tuning.OpenLoop.SlipSquared + least;
        _troubledPeriods = Tally(_troubledPeriods, due || lags);
        return _troubledPeriods < tuning.OpenLoop.AttemptPeriods ? Faults.None : Retry(tuning, ref rotor, ref signals, _movement < least);
    }

    // The vector has left the rotor behind, and a heavy one never catches up. So the start begins again, for as long as the stall time.
    [MethodImpl(NoInlining)]
    private Faults Retry(in SensorlessFocTuning tuning, ref RotorTracker rotor, ref Signals signals, bool stands)
    {
        int uncounted = _retries.Periods > 0 ? 0 : _troubledPeriods;
        bool givesUp = _retries.Step(tuning.OpenLoop.Retries, isStraining: true, uncounted, uncounted);
        Coast(ref rotor, ref signals);
        return !givesUp ? Faults.None
            : Fail(stands ? Faults.Stall : _hasLocked ? Faults.LostLock : Faults.StartFailed, _retries.Periods, tuning.Vector.Stall.Periods);
    }

    [MethodImpl(NoInlining)]
    private void Force(in SensorlessFocTuning tuning, ref RotorTracker rotor, ref Signals signals)
    {
        ref readonly TorqueTuning torque = ref tuning.Vector.Torque;
        float limit =
            FloatMath.Min(torque.MaxCurrent, FloatMath.Max(_speedLoop.Limiter.Max, -_speedLoop.Limiter.Min) * torque.CurrentPerTorque);
        Dq current = _openLoop.Current(tuning.OpenLoop, torque.Motor, rotor.BackEmfQ, limit);
        signals.ReferenceD = current.D;
        signals.ReferenceQ = current.Q;
        signals.Limits = ActiveLimits.None;
        rotor.ForcedSpeed = _openLoop.Speed;
        Publish(tuning, ref signals, _activity == Activity.Dragging ? _openLoop.Speed : 0f);
        signals.SpeedReference = signals.Speed;
    }

    // The same current vector, seen from the observer's frame, gives the torque to go on from.
    [MethodImpl(NoInlining)]
    private void HandOver(in SensorlessFocTuning tuning, ref RotorTracker rotor, ref Signals signals)
    {
        var ahead = new Rotation(rotor.ObservedCos, rotor.ObservedSin);
        Dq current = Park.Forward(new(signals.ReferenceD, signals.ReferenceQ), ahead);
        Angle jump = Angle.Atan2(ahead.Sin, ahead.Cos);
        ref readonly PmMotor motor = ref tuning.Vector.Torque.Motor;
        float torque = motor.Torque(current);
        CloseLoop(Activity.Observing, signals.Speed, torque - (motor.Inertia * _openLoop.Acceleration / tuning.Vector.PolePairs), current);
        _speedLoop.Limiter.Torque = torque;
        signals.ReferenceD = current.D;
        signals.ReferenceQ = current.Q;
        rotor.Request(AngleSource.Observer, jump);
    }
}
