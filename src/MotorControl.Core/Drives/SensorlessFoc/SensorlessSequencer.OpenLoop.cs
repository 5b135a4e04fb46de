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
    private void BeginAlignment(in SensorlessFocTuning tuning, ref RotorTracker rotor, Angle jump)
    {
        _openLoop.Carry(tuning.OpenLoop, tuning.Vector.Torque, speed: 0f, current: 0f, load: 0f);
        OpenTheLoop(ref rotor, Activity.Aligning, jump);
    }

    [MethodImpl(AggressiveInlining)]
    private void OpenTheLoop(ref RotorTracker rotor, Activity activity, Angle jump)
    {
        _activity = activity;
        _watch = default;
        _slip = _movement = 0f;
        _lostPeriods = _troubledPeriods = 0;
        rotor.ForcedSpeed = _openLoop.Speed;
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
            _resistance.Measure(tuning.Vector.Torque.Motor, _openLoop.RestingBackEmf / signals.ReferenceD);

            // The request clears the back-EMF's filters, in which the old error would pass for a movement.
            rotor.Observer.ExtraResistance = _resistance.Extra(tuning.Vector.Torque.Motor);
            rotor.Request(AngleSource.OpenLoop);
        }

        _activity = Activity.Dragging;
        if (tuning.Injects)
        {
            CloseLoop(rotor, Activity.Injecting, 0f, 0f, new(signals.ReferenceD, 0f));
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
        float ramp = _openLoop.AccelerationTowards(tuning.OpenLoop, target, tuning.Vector.Torque.MaxTorque);
        _openLoop.RampTo(target, followsSpeed ? ramp : FloatMath.Min(ramp, MathF.Abs(value) * pairs / motor.Inertia), tuning.SpeedPeriod);
        Force(tuning, ref rotor, ref signals);
        if (followsSpeed && _openLoop.Acceleration != 0f && ramp < pairs * tuning.Vector.Gains.Acceleration)
        {
            signals.Limits = ActiveLimits.Current;
        }

        float speed = MathF.Abs(_openLoop.Speed);
        float expected = _openLoop.ExpectedBackEmf(motor);
        bool blind = speed < tuning.ObserverSpeed;
        bool isPulledAway = followsSpeed && IsPulledAway(tuning, rotor, expected);
        rotor.HoldsObserver = blind && !isPulledAway;
        bool inStep = _watch.Step(blind ? 0f : rotor.ObservedCos, rotor.ObservedSin, speed * tuning.SpeedPeriod);
        bool due = speed >= tuning.HandOverSpeed;
        if (due && inStep && !IsObserverLost(tuning, rotor, signals))
        {
            _hasFailedToCross = false;
            HandOver(tuning, ref rotor, ref signals, Activity.Observing);
            return Faults.None;
        }

        if (MayCross(tuning, mode, value))
        {
            _blindPeriods = tuning.Crossing.Periods;
            HandOver(tuning, ref rotor, ref signals, Activity.Crossing);
            return Faults.None;
        }

        if (TryCatchLoad(tuning, ref rotor, ref signals, isPulledAway))
        {
            return Faults.None;
        }

        if (StandsFarOff(tuning, rotor, signals, expected))
        {
            _openLoop.HoldHarder();
        }
        else if (speed == 0f && !isPulledAway)
        {
            _resistance.FollowAtRest(tuning, new(rotor.BackEmfD, rotor.BackEmfQ), new(signals.ReferenceD, signals.ReferenceQ));
        }

        // Much slower than this, dead time hides whether the rotor follows, but not a load that drags it along.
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
        Faults cause = stands ? Faults.Stall : _hasLocked ? Faults.LostLock : Faults.StartFailed;
        return !givesUp ? Faults.None : Fail(cause, _retries.Periods, tuning.Vector.Stall.Periods);
    }

    [MethodImpl(NoInlining)]
    private void Force(in SensorlessFocTuning tuning, ref RotorTracker rotor, ref Signals signals)
    {
        ref readonly TorqueTuning torque = ref tuning.Vector.Torque;
        float limit =
            FloatMath.Min(torque.MaxCurrent, FloatMath.Max(_speedLoop.Limiter.Max, -_speedLoop.Limiter.Min) * torque.CurrentPerTorque);
        Dq current = _openLoop.Current(tuning.OpenLoop, torque, rotor.BackEmfQ, limit);
        signals.ReferenceD = current.D;
        signals.ReferenceQ = current.Q;
        signals.Limits = ActiveLimits.None;
        rotor.ForcedSpeed = _openLoop.Speed;
        Publish(tuning, ref signals, _activity == Activity.Dragging ? _openLoop.Speed : 0f);
        signals.SpeedReference = signals.Speed;
    }

    // The same current vector, seen from the observer's frame, gives the torque to go on from.
    [MethodImpl(NoInlining)]
    private void HandOver(in SensorlessFocTuning tuning, ref RotorTracker rotor, ref Signals signals, Activity activity)
    {
        var ahead = new Rotation(rotor.ObservedCos, rotor.ObservedSin);
        Dq current = Park.Forward(new(signals.ReferenceD, signals.ReferenceQ), ahead);
        Angle jump = Angle.Atan2(ahead.Sin, ahead.Cos);
        ref readonly PmMotor motor = ref tuning.Vector.Torque.Motor;
        float torque = motor.Torque(current);
        CloseLoop(rotor, activity, signals.Speed, torque - (tuning.OpenLoop.TorquePerAcceleration * _openLoop.Acceleration), current);
        _speedLoop.Limiter.Torque = torque;
        signals.ReferenceD = current.D;
        signals.ReferenceQ = current.Q;
        rotor.Request(AngleSource.Observer, jump);
    }
}
