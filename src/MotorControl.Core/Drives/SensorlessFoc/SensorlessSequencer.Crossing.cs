using MotorControl.Frames;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <content>The short spells of closed loop below the fall-back speed, which have all the torque that the open loop lacks.</content>
internal partial struct SensorlessSequencer
{
    // One catch is paid off in this many of its own lengths, and this many may follow each other at once.
    private const int CatchCost = 4;
    private const int MostCatches = 3;

    /// <summary>Returns whether the reference leads beyond the hand-over speed, and gets there before the observer can drift.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly bool MayCross(in SensorlessFocTuning tuning, ControlMode mode, float value)
    {
        if (_hasFailedToCross)
        {
            return false;
        }

        ref readonly VectorTuning vector = ref tuning.Vector;
        float size = MathF.Abs(value);
        float torque = mode != ControlMode.Speed ? size
            : size * vector.PolePairs >= tuning.HandOverSpeed ? vector.Gains.Acceleration * vector.Torque.Motor.Inertia
            : 0f;
        float least = _resistance.IsMeasured ? tuning.Crossing.LeastTorque : tuning.Crossing.LeastTorqueUnmeasured;
        return FloatMath.Min(torque, vector.Torque.MaxTorque) > least;
    }

    /// <summary>Returns whether a load is seen to move the rotor away from the open loop's vector.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly bool IsPulledAway(in SensorlessFocTuning tuning, in RotorTracker rotor, float expected)
    {
        var found = new Dq(rotor.QuickBackEmfD, rotor.QuickBackEmfQ);
        float least = tuning.Crossing.MovementSquared;
        return found.MagnitudeSquared > least && new Dq(found.D, found.Q - expected).MagnitudeSquared > least && _resistance.IsMeasured;
    }

    /// <summary>Returns whether the rotor moves far from the vector, which gives a back-EMF along the current.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly bool StandsFarOff(in SensorlessFocTuning tuning, in RotorTracker rotor, in Signals signals, float expected)
    {
        // Dead time can fake one on the d axis, and a step of the q current one along the current, but neither fakes both.
        float least = tuning.Crossing.MovementAlongSquared + (0.5f * expected * expected);
        if (rotor.QuickBackEmfD * rotor.QuickBackEmfD <= least || !_resistance.IsMeasured)
        {
            return false;
        }

        var current = new Dq(signals.ReferenceD, signals.ReferenceQ);
        float power = (rotor.QuickBackEmfD * current.D) + ((rotor.QuickBackEmfQ - expected) * current.Q);
        return power * power > least * current.MagnitudeSquared;
    }

    // The closed loop stops the rotor and learns its load, which the open loop then carries.
    [MethodImpl(AggressiveInlining)]
    private bool TryCatchLoad(in SensorlessFocTuning tuning, ref RotorTracker rotor, ref Signals signals, bool isPulledAway)
    {
        int periods = tuning.Crossing.CatchPeriods;
        if (!isPulledAway || rotor.ObservedCos > tuning.Crossing.SlippingCosine || _catchDebt > (MostCatches - 1) * CatchCost * periods)
        {
            _catchDebt -= _catchDebt > 0 ? 1 : 0;
            return false;
        }

        _catchDebt += CatchCost * periods;
        _blindPeriods = periods;
        HandOver(tuning, ref rotor, ref signals, Activity.Crossing);
        return true;
    }

    /// <summary>Ends the spell once the observer sees the rotor, or the time is up. Returns whether the load has run away.</summary>
    [MethodImpl(NoInlining)]
    private bool Cross(in SensorlessFocTuning tuning, ref RotorTracker rotor, ref Signals signals, ControlMode mode, float value, bool lost)
    {
        float speed = MathF.Abs(signals.ElectricalSpeed);
        bool obeys = mode != ControlMode.Speed || signals.Speed * _speedLoop.Ramp.Value > 0f;
        _blindPeriods -= _blindPeriods > 0 ? 1 : 0;
        if (obeys && !lost && speed >= (_blindPeriods > 0 ? tuning.HandOverSpeed : tuning.FallBackSpeed))
        {
            _activity = Activity.Observing;
            _hasLocked = true;
            _hasFailedToCross = false;
        }
        else if (_blindPeriods == 0 && speed < tuning.FallBackSpeed)
        {
            _hasFailedToCross |= MayCross(tuning, mode, value);
            FallBack(tuning, ref rotor, ref signals, mode, value);
        }

        return !obeys && speed > tuning.OpenLoop.RunawaySpeed;
    }
}
