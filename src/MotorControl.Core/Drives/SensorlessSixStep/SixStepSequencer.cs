using MotorControl.Commutation;
using MotorControl.Estimation;
using MotorControl.Hal;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>
/// Takes the six-step drive from an unknown rotor to closed-loop running, and watches the lock. It runs in the speed interrupt.
/// </summary>
/// <remarks>
/// It first listens. It catches a rotor that turns the right way, waits for or brakes one that does not, and starts one at rest.
/// </remarks>
internal struct SixStepSequencer
{
    // A miss weighs as much as three crossings found, so a lock that holds only every other step is lost too.
    private const int MissWeight = 3;
    private const int LostScore = 12;
    private const int SettledCrossings = 12;
    private const int MostStartMisses = 18;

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

    /// <summary>The speed's magnitude: measured, or forced.</summary>
    public float Speed;

    /// <summary>Whether the lock has held for two electrical turns.</summary>
    public bool IsSettled;
    public SixStepRegulator Regulator;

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
        _score = _inARow = 0;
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
            Force(tuning, bus);
        }
        else if (_periods > (Order == SixStepOrder.Brake ? start.BrakePeriods : start.AlignmentPeriods))
        {
            EndHold(tuning);
        }

        return default;
    }

    private void Give(SixStepOrder order)
    {
        _periods = 0;
        IsSettled = false;
        Volatile.Write(ref MayLock, false);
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
        Volatile.Write(ref MayLock, true);
    }

    private void Listen(in SensorlessSixStepTuning tuning, in CoastingProbe probe, float target, float bus)
    {
        ref readonly ForcedStartTuning start = ref tuning.Start;
        int streak = Volatile.Read(in probe.Streak);
        MayLock &= streak >= CoastingProbe.Certain;
        bool turning = streak > 0 && probe.HalfTurn < start.RestHalfTurn && probe.Elapsed < start.RestHalfTurn;
        if (turning && streak >= CoastingProbe.Certain)
        {
            Face(tuning, probe.Direction);
            SetSpeed(tuning, 3f * tuning.SectorSpeed / probe.HalfTurn);
            if (target * Direction > 0f && Speed > 0.8f * FloatMath.Min(tuning.SpeedRange.Min, start.Speed))
            {
                // The load is unknown, but a coasting rotor has little, and the back-EMF's own voltage draws next to no current.
                Duty = FloatMath.Clamp(0.9f * tuning.Machine.BackEmf * Speed / bus, tuning.MinDuty, 1f - tuning.MinDuty);
                Regulator.Begin(tuning, Speed, 1e-3f * tuning.MaxCurrent, Duty);
                AllowLock(tuning);
            }
            else if (Speed < start.ShortableSpeed)
            {
                Hold(SixStepOrder.Brake, CommutationTable.PackAll(LegMode.Low));
                Speed = 0f;
            }
            else
            {
                Coast(start.PausePeriods);
            }
        }
        else if (turning || _periods < start.ListenPeriods)
        {
            Speed = 0f;
        }
        else
        {
            Face(tuning, target < 0f ? -1 : 1);
            Speed = 0f;
            HeldAngle = default;

            // With two windings in parallel, three quarters of the voltage gives the same current.
            Duty = FloatMath.Clamp(0.75f * tuning.Machine.Resistance * start.Current / bus, 0f, 1f);
            Hold(SixStepOrder.AlignFirst, start.AlignmentPeriods > 0 ? tuning.Aligning.PackedIn(4) : 0);
        }
    }

    // The legs float until the order has been given, so that a pre-empting commutator cannot hold the new ones under the old order.
    private void Hold(SixStepOrder order, uint legs)
    {
        HeldLegs = 0;
        Give(order);
        HeldLegs = legs;
    }

    private void EndHold(in SensorlessSixStepTuning tuning)
    {
        if (Order == SixStepOrder.Brake)
        {
            Coast(0);
        }
        else if (Order == SixStepOrder.AlignFirst)
        {
            // From here, the forced start's first step is 30° ahead of the rotor.
            HeldAngle = new((uint)(2 - Direction) * Angle.RawSixth);
            Hold(SixStepOrder.AlignSecond, tuning.Start.AlignmentPeriods > 0 ? tuning.Aligning.PackedIn(0) : 0);
        }
        else
        {
            SetSpeed(tuning, 0f);
            Give(SixStepOrder.Force);
        }
    }

    private void Force(in SensorlessSixStepTuning tuning, float bus)
    {
        ref readonly ForcedStartTuning start = ref tuning.Start;
        SetSpeed(tuning, start.Speed * FloatMath.Min((float)_periods / start.RampPeriods, 1f));

        // A lightly loaded rotor runs ahead until its back-EMF is at right angles to the current.
        float backEmf = tuning.Machine.BackEmf * Speed;
        float drop = tuning.Machine.Resistance * start.Current;
        float along = backEmf + (tuning.ResistancePerSpeed * Speed * start.Current);
        float voltage = start.FixedVoltage > 0f ? start.FixedVoltage : MathF.Sqrt((along * along) + (drop * drop));
        Duty = FloatMath.Clamp(voltage / bus, 0f, 1f - tuning.MinDuty);
        if (_periods >= start.RampPeriods + start.HoldPeriods)
        {
            Regulator.Begin(tuning, Speed, 0.7f * (voltage - backEmf) / tuning.Machine.Resistance, Duty);
            AllowLock(tuning);
        }
    }

    private FaultReport Run(in SensorlessSixStepTuning tuning, in ZeroCrossingTracker tracker, float target, float bus)
    {
        int found = tracker.Found - _found;
        int missed = tracker.Missed - _missed;
        _found += found;
        _missed += missed;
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
            _score += (MissWeight * missed) - found;
            _score = _score < 0 ? 0 : _score;
        }
        else
        {
            _periods++;
            _score += missed;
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

        Regulator.Step(tuning, leaving ? tuning.SpeedRange.Min : MathF.Abs(target), Speed, found, bus);
        Duty = Regulator.Duty;
        return default;
    }

    /// <summary>Names a loss of the rotor. Until the lock has settled, any loss is a failed start.</summary>
    private readonly FaultReport Failure(in SensorlessSixStepTuning tuning, Faults kind, float periods, float limit) => IsSettled
        ? new(kind, periods * tuning.CarrierPeriod, limit * tuning.CarrierPeriod)
        : new(Faults.StartFailed, _periods * tuning.SpeedPeriod, _periods * tuning.SpeedPeriod);
}
