using MotorControl.Hal;
using MotorControl.Machines;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>What <see cref="ForcedStartSettings"/> become. Times are in speed periods.</summary>
internal struct ForcedStartTuning
{
    public float Speed;
    public float Current;
    public float FixedVoltage;
    public int FirstAlignmentPeriods;
    public int AlignmentPeriods;
    public int RampPeriods;
    public int HoldPeriods;

    /// <summary>Whether the crossings take over straight from the alignment.</summary>
    public bool IsDirect;

    /// <summary>Below this speed, shorted windings carry less than the current limit.</summary>
    public float ShortableSpeed;
    public int BrakePeriods;

    /// <summary>A rotor that shows no rotation in this time is slow enough to be aligned.</summary>
    public int ListenPeriods;

    /// <summary>So is one whose half turn takes more carrier periods than this.</summary>
    public int RestHalfTurn;
    public int PausePeriods;
    public float PlannedTime;
    public ForcedStartSettings Resolved;

    public readonly int PeriodsOf(SixStepOrder hold) =>
        hold == SixStepOrder.Brake ? BrakePeriods : hold == SixStepOrder.AlignFirst ? FirstAlignmentPeriods : AlignmentPeriods;

    public void Derive(
        in ForcedStartSettings settings, in PmMotor motor, in VoltageFedDesign machine, float maxCurrent, float bus, float slowest,
        in BoardTiming timing, ref SettingCheck check)
    {
        float period = timing.SpeedPeriod;
        FixedVoltage =
            settings.Voltage.HasValue ? check.Range("ForcedStart.Voltage", settings.Voltage.GetValueOrDefault(), 1e-3f, bus) : 0f;

        // With more current than this, reluctance torque turns a salient rotor off the axis that it is aligned to.
        float usual = 0.75f * maxCurrent;
        float aligning = 0.6f * motor.FluxLinkage / FloatMath.Max(motor.InductanceQ - motor.InductanceD, 1e-12f);
        Current = check.Range(
            "ForcedStart.Current", settings.Current ?? FloatMath.Clamp(aligning, 0.05f * usual, usual), 1e-3f * maxCurrent, maxCurrent,
            "the current limit bounds it");
        Current = FixedVoltage > 0f ? FixedVoltage / machine.Resistance : Current;

        // Aligned, the rotor is a pendulum that its own back-EMF damps: lightly if it is heavy, and to a creep if it is light.
        float torque = machine.TorqueConstant * Current;
        float swing = FloatMath.TwoPi * MathF.Sqrt(motor.Inertia / (motor.PolePairs * torque));
        float balance = machine.Resistance * Current / machine.BackEmf;
        float creep = 1f / (motor.PolePairs * balance);

        // Past the speed at which the back-EMF equals the resistive drop, little torque is left to an open loop, and its current runs
        // away. Forced steps also shake a lightly damped rotor out of step, and give a salient one little torque.
        bool isForced = settings.Speed.HasValue || settings.Voltage.HasValue || settings.RampTime.HasValue || settings.HoldTime.HasValue
            || settings.AlignmentTime == 0f;
        IsDirect = !isForced && (balance < 0.05f * motor.MaxSpeed || aligning < usual || swing < 1.5f * machine.TimeConstant);
        float forced = FloatMath.Clamp(balance, motor.MaxSpeed / 20f, motor.MaxSpeed / 7f);

        // A direct start expects its first step to be slower than the voltage and the inertia allow, to leave time for a load.
        float first = 0.4f * FloatMath.Min(balance, 9f / (motor.PolePairs * swing));
        Speed = settings.Speed ?? FloatMath.Max(IsDirect ? first : forced, slowest);
        Speed = check.Range("ForcedStart.Speed", Speed, slowest, motor.MaxSpeed);

        float settling = swing + (IsDirect ? (5f * machine.TimeConstant) + (3f * creep) : 6f * (machine.TimeConstant + creep));
        float alignment = settings.AlignmentTime ?? FloatMath.Clamp(settling, 0.05f, 5f);
        float ramp = IsDirect ? 0f : settings.RampTime ?? FloatMath.Clamp(motor.Inertia * Speed / (0.15f * torque), 0.2f, 1e3f);
        float hold = IsDirect ? 0f : settings.HoldTime ?? FloatMath.Min(12f * VoltageFedDesign.SectorTime(motor, Speed), 1e3f);
        AlignmentPeriods = (int)(alignment / period);

        // The first step only has to move the rotor off the second one's dead point.
        FirstAlignmentPeriods = IsDirect && !settings.AlignmentTime.HasValue ? (int)(0.5f * AlignmentPeriods) : AlignmentPeriods;
        RampPeriods = FloatMath.Periods(ramp, period);
        HoldPeriods = FloatMath.Periods(hold, period);
        Resolved = settings with { Speed = Speed, Current = Current, AlignmentTime = alignment, RampTime = ramp, HoldTime = hold };

        ShortableSpeed = motor.Resistance * maxCurrent / (motor.PolePairs * motor.FluxLinkage);
        BrakePeriods = FloatMath.Periods(FloatMath.Clamp(4f * machine.TimeConstant, 0.02f, 5f), period);
        float resting = FloatMath.Min(0.25f * (IsDirect ? forced : Speed), ShortableSpeed);
        float halfTurn = FloatMath.Min(3f * VoltageFedDesign.SectorTime(motor, resting), 2f);
        RestHalfTurn = FloatMath.Periods(halfTurn, timing.CarrierPeriod);
        ListenPeriods = FloatMath.Periods((IsDirect ? 1.2f : 3f) * halfTurn, period);
        PlannedTime = (3f * halfTurn) + (2f * alignment) + ramp + hold;
        PausePeriods = FloatMath.Periods(0.2f, period);
    }
}
