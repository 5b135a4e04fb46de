using MotorControl.Commutation;
using MotorControl.Estimation;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>
/// Takes the six-step drive from an unknown rotor to closed-loop running, and watches the lock. It runs in the speed interrupt.
/// </summary>
/// <remarks>
/// It first listens. It catches a rotor that turns the right way, waits for or brakes one that does not, and starts one at rest.
/// </remarks>
internal partial struct SixStepSequencer
{
    // A miss weighs as much as three crossings found, so a lock that holds only every other step is lost too. A hidden one weighs one.
    private const int MissWeight = 3;
    private const int LostScore = 12;
    private const int SettledCrossings = 12;
    private const int MostStartMisses = 18;
    private const int EarlySteps = 6;

    // The wait for a crossing, in intervals, from which it bounds the speed, and at which the rotor has stopped.
    private const float Overdue = 1.25f;
    private const float Stalled = 2.5f;

    // Read by the commutator. All that an order needs is written before the order.
    public SixStepOrder Order;
    public bool MayLock;
    public int Direction;
    public int AngleStep;
    public int Interval;
    public uint HeldLegs;
    public Angle HeldAngle;
    public CommutationTable Table;
    public float Duty;
    public ZeroCrossingTuning Timing;

    /// <summary>The speed's magnitude: measured, or forced.</summary>
    public float Speed;

    /// <summary>Whether the lock has held for two electrical turns.</summary>
    public bool IsSettled;

    /// <summary>Whether the rotor coasts too fast to be caught.</summary>
    public bool IsTooFast;
    public SixStepRegulator Regulator;

    private DemagnetisationGuard _guard;
    private bool _hasBraked;
    private bool _alignsFromBrake;
    private int _hidden;
    private int _earlySteps;
    private int _unseen;
    private bool _hasStepped;
    private bool _mustSchedule;
    private int _periods;
    private int _pause;
    private int _found;
    private int _missed;
    private int _doubted;
    private int _score;
    private int _inARow;

    /// <summary>Runs one speed period, and returns a fault or none.</summary>
    public FaultReport Step(in SensorlessSixStepTuning tuning, in SixStepCommutator commutator, float target, float bus)
    {
        if (commutator.Order != Order)
        {
            return default;
        }

        if (commutator.IsLocked)
        {
            return Run(tuning, commutator.Tracker, target, bus);
        }

        _periods += _periods < int.MaxValue ? 1 : 0;
        (_found, _missed, _doubted) = (commutator.Tracker.Found, commutator.Tracker.Missed, commutator.Tracker.Doubted);
        _hidden = commutator.Tracker.Hidden;
        _score = _inARow = 0;
        IsTooFast = false;
        ref readonly ForcedStartTuning start = ref tuning.Start;
        if (Order == SixStepOrder.Coast)
        {
            if (target != 0f && _periods > _pause)
            {
                Give(SixStepOrder.Listen);
            }
        }
        else if (target == 0f || (Order is not (SixStepOrder.Listen or SixStepOrder.Brake) && target * Direction < 0f))
        {
            Coast(0);
        }
        else if (Order == SixStepOrder.Listen)
        {
            Listen(tuning, commutator.Probe, target, bus);
        }
        else if (Order == SixStepOrder.Force)
        {
            Force(tuning, (float)_periods / start.RampPeriods, _periods >= start.RampPeriods + start.HoldPeriods, bus);
        }
        else if (_periods > start.PeriodsOf(Order))
        {
            EndHold(tuning, target, bus);
        }

        return default;
    }

    private void Give(SixStepOrder order, bool mayLock = false)
    {
        _periods = 0;
        IsSettled = false;
        Volatile.Write(ref MayLock, mayLock);
        Volatile.WriteBarrier();
        Order = order;
        Volatile.WriteBarrier();
    }

    private void Coast(int pause)
    {
        Hold(SixStepOrder.Coast, 0);
        (Speed, _pause) = (0f, pause);
    }

    private void Face(in SensorlessSixStepTuning tuning, int direction) =>
        (Direction, Table) = (direction, direction < 0 ? tuning.Backward : tuning.Forward);

    private void SetSpeed(in SensorlessSixStepTuning tuning, float speed)
    {
        Speed = speed;
        AngleStep = Direction * (int)(Angle.RawSixth * FloatMath.Min(speed / tuning.SectorSpeed, 0.5f));
    }

    private void AllowLock(in SensorlessSixStepTuning tuning)
    {
        Interval = (int)(ZeroCrossingTracker.One * tuning.SectorSpeed / Speed);
        _guard = default;
        _earlySteps = _unseen = 0;
        _hasBraked = false;
        Timing = tuning.Tracker;
        Volatile.Write(ref MayLock, true);
    }

    private FaultReport Run(in SensorlessSixStepTuning tuning, in ZeroCrossingTracker tracker, float target, float bus)
    {
        int found = tracker.Found - _found;
        int missed = tracker.Missed - _missed;
        _found += found;
        _missed += missed;
        int hidden = tracker.Hidden - _hidden;
        _hidden += hidden;
        int doubted = tracker.Doubted;
        if (doubted != _doubted)
        {
            // With the back-EMF near the bus, the floating terminal no longer follows the PWM, and the crossing is its only edge.
            missed += tuning.Machine.BackEmf * Speed < 0.75f * bus ? doubted - _doubted : 0;
            _doubted = doubted;
        }

        float periods = (float)tracker.Interval / ZeroCrossingTracker.One;
        float waited = tracker.Elapsed;

        // At the current limit and under the lowest speed, the load has won. Waiting would only let it turn the rotor back.
        float longest = IsSettled && Regulator.Limits == ActiveLimits.Current ? tuning.OverloadedInterval : tuning.LongestInterval;
        float patience = FloatMath.Min(Stalled * periods, longest);
        if (waited > patience)
        {
            return Failure(tuning, Faults.Stall, waited, patience);
        }

        SetSpeed(tuning, tuning.SectorSpeed / (waited > Overdue * periods ? waited : FloatMath.Max(periods, 1f)));
        if (IsSettled)
        {
            _score += (MissWeight * missed) + hidden - found;
            _score = _score < 0 ? 0 : _score;
        }
        else
        {
            _periods++;
            _score += missed + hidden;
            _inARow = missed > 0 ? 0 : _inARow + found;
            (IsSettled, _score) = _inARow >= SettledCrossings ? (true, 0) : (false, _score);
        }

        if (_score >= (IsSettled ? LostScore : MostStartMisses))
        {
            return Failure(tuning, Faults.LostLock, LostScore / MissWeight * periods, LostScore / MissWeight * periods);
        }

        // To stop or reverse, the ramp goes down to the lowest speed at which crossings can be seen, and the motor coasts from there.
        bool leaving = target * Direction <= 0f;
        if (leaving && Regulator.Reference <= tuning.SpeedRange.Min)
        {
            Coast(0);
            return default;
        }

        // Each step is followed by two jobs, and no period does both.
        _unseen += IsSettled ? missed + hidden : hidden;
        _earlySteps -= _earlySteps > 0 ? found : 0;
        _hasStepped |= found + missed + hidden > 0;
        if (_mustSchedule)
        {
            Regulator.Schedule(tuning, Speed, IsSettled);
            _mustSchedule = false;
        }
        else if (_hasStepped)
        {
            _guard.Step(tuning, tracker.Demagnetisation, _unseen, Speed, Duty, bus);
            Timing = _earlySteps > 0 ? Timing : _guard.Timing(tuning, Speed);
            (_hasStepped, _mustSchedule, _unseen) = (false, true, 0);
        }

        Regulator.Step(tuning, leaving ? tuning.SpeedRange.Min : MathF.Abs(target), Speed, found, bus, _guard.MostVoltage(tuning, Speed));
        Duty = Regulator.Duty;
        return default;
    }

    /// <summary>Names a loss of the rotor. Until the lock has settled, any loss is a failed start.</summary>
    private readonly FaultReport Failure(in SensorlessSixStepTuning tuning, Faults kind, float periods, float limit) => IsSettled
        ? new(kind, periods * tuning.CarrierPeriod, limit * tuning.CarrierPeriod)
        : new(Faults.StartFailed, _periods * tuning.SpeedPeriod, _periods * tuning.SpeedPeriod);
}
