using MotorControl.Commutation;
using MotorControl.Estimation;
using MotorControl.Hal;
using MotorControl.Numerics;

namespace MotorControl.Drives;

// From an unknown rotor to the lock: listening, braking, aligning and forcing.
internal partial struct SixStepSequencer
{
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

                // A rotor that turns again after braking is being driven, and must be aligned before it is let go.
                (_alignsFromBrake, _hasBraked) = (_hasBraked, true);
            }
            else
            {
                Coast(start.PausePeriods);
            }
        }
        else if (probe.EvenStreak >= CoastingProbe.CertainIfFast && probe.HalfTurn < tuning.ShortestHalfTurn)
        {
            Face(tuning, probe.Direction);
            SetSpeed(tuning, 3f * tuning.SectorSpeed / probe.HalfTurn);
            IsTooFast = true;
        }
        else if (probe.Elapsed < start.RestHalfTurn
            && (turning || probe.EvenStreak > CoastingProbe.Certain || _periods < start.ListenPeriods))
        {
            Speed = 0f;
        }
        else
        {
            Align(tuning, target, bus);
        }
    }

    private void Align(in SensorlessSixStepTuning tuning, float target, float bus)
    {
        Face(tuning, target < 0f ? -1 : 1);
        Speed = 0f;
        HeldAngle = default;

        // With two windings in parallel, three quarters of the voltage gives the same current.
        Duty = FloatMath.Clamp(0.75f * tuning.Machine.Resistance * tuning.Start.Current / bus, 0f, 1f);
        Hold(SixStepOrder.AlignFirst, tuning.Start.AlignmentPeriods > 0 ? tuning.Aligning.PackedIn(4) : 0);
    }

    // The legs float until the order has been given, so that a pre-empting commutator cannot hold the new ones under the old order.
    private void Hold(SixStepOrder order, uint legs)
    {
        HeldLegs = 0;
        Give(order);
        HeldLegs = legs;
    }

    private void EndHold(in SensorlessSixStepTuning tuning, float target, float bus)
    {
        if (Order == SixStepOrder.Brake && _alignsFromBrake)
        {
            Align(tuning, target, bus);
        }
        else if (Order == SixStepOrder.Brake)
        {
            Coast(0);
        }
        else if (Order == SixStepOrder.AlignFirst)
        {
            // From here, a forced start's first step is 30° ahead of the rotor. A direct one's is 150° ahead, 60° before its crossing.
            HeldAngle = new((uint)(tuning.Start.IsDirect ? 2 + Direction : 2 - Direction) * Angle.RawSixth);
            Hold(SixStepOrder.AlignSecond, tuning.Start.AlignmentPeriods > 0 ? tuning.Aligning.PackedIn(0) : 0);
        }
        else if (tuning.Start.IsDirect)
        {
            Force(tuning, 1f, handsOver: true, bus);
            Give(SixStepOrder.Force, mayLock: true);
        }
        else
        {
            SetSpeed(tuning, 0f);
            Give(SixStepOrder.Force);
        }
    }

    private void Force(in SensorlessSixStepTuning tuning, float shareOfRamp, bool handsOver, float bus)
    {
        ref readonly ForcedStartTuning start = ref tuning.Start;
        SetSpeed(tuning, start.Speed * FloatMath.Min(shareOfRamp, 1f));

        // A lightly loaded rotor runs ahead until its back-EMF is at right angles to the current.
        float backEmf = tuning.Machine.BackEmf * Speed;
        float drop = tuning.Machine.Resistance * start.Current;
        float along = backEmf + (tuning.ResistancePerSpeed * Speed * start.Current);
        float voltage = start.FixedVoltage > 0f ? start.FixedVoltage : MathF.Sqrt((along * along) + (drop * drop));
        Duty = FloatMath.Clamp(voltage / bus, 0f, 1f - tuning.MinDuty);
        if (handsOver)
        {
            Regulator.Begin(tuning, Speed, 0.7f * (voltage - backEmf) / tuning.Machine.Resistance, Duty);
            AllowLock(tuning);
            if (start.IsDirect)
            {
                // From rest, one step says little of the next. So the first ones end at their crossings, with next to no blanking.
                (_earlySteps, Timing) = (EarlySteps, new(DelayShare: 8, BlankingShare: 16));
            }
        }
    }
}
