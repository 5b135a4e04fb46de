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
    public int AlignmentPeriods;
    public int RampPeriods;
    public int HoldPeriods;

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

    public void Derive(
        in ForcedStartSettings settings, in PmMotor motor, in VoltageFedDesign machine, float maxCurrent, float bus, float slowest,
        in BoardTiming timing, ref SettingCheck check)
    {
        float period = timing.SpeedPeriod;
        FixedVoltage =
            settings.Voltage.HasValue ? check.Range("ForcedStart.Voltage", settings.Voltage.GetValueOrDefault(), 1e-3f, bus) : 0f;
        Current = check.Range(
            "ForcedStart.Current", settings.Current ?? (0.75f * maxCurrent), 1e-3f * maxCurrent, maxCurrent, "the current limit bounds it");
        Current = FixedVoltage > 0f ? FixedVoltage / machine.Resistance : Current;

        // Past the speed at which the back-EMF equals the resistive drop, little torque is left to an open loop.
        float level = FloatMath.Clamp(machine.Resistance * Current / machine.BackEmf, motor.MaxSpeed / 20f, motor.MaxSpeed / 7f);
        Speed = check.Range("ForcedStart.Speed", settings.Speed ?? FloatMath.Max(level, slowest), slowest, motor.MaxSpeed);

        // Aligned, the rotor is a pendulum that its own back-EMF damps: lightly if it is heavy, and to a creep if it is light.
        float torque = machine.TorqueConstant * Current;
        float swing = FloatMath.TwoPi * MathF.Sqrt(motor.Inertia / (motor.PolePairs * torque));
        float creep = machine.BackEmf / (motor.PolePairs * machine.Resistance * Current);
        float settling = FloatMath.Clamp(swing + (6f * machine.TimeConstant) + (6f * creep), 0.05f, 5f);
        float alignment = settings.AlignmentTime ?? settling;
        float ramp = settings.RampTime ?? FloatMath.Clamp(motor.Inertia * Speed / (0.15f * torque), 0.2f, 1e3f);
        float hold = settings.HoldTime ?? FloatMath.Min(12f * VoltageFedDesign.SectorTime(motor, Speed), 1e3f);
        AlignmentPeriods = (int)(alignment / period);
        RampPeriods = FloatMath.Periods(ramp, period);
        HoldPeriods = FloatMath.Periods(hold, period);
        Resolved = settings with { Speed = Speed, Current = Current, AlignmentTime = alignment, RampTime = ramp, HoldTime = hold };

        ShortableSpeed = motor.Resistance * maxCurrent / (motor.PolePairs * motor.FluxLinkage);
        BrakePeriods = FloatMath.Periods(FloatMath.Clamp(4f * machine.TimeConstant, 0.02f, 5f), period);
        float halfTurn = FloatMath.Min(3f * VoltageFedDesign.SectorTime(motor, FloatMath.Min(0.25f * Speed, 0.5f * ShortableSpeed)), 2f);
        RestHalfTurn = FloatMath.Periods(halfTurn, timing.CarrierPeriod);
        ListenPeriods = FloatMath.Periods(3f * halfTurn, period);
        PlannedTime = (3f * halfTurn) + (2f * alignment) + ramp + hold;
        PausePeriods = FloatMath.Periods(0.2f, period);
    }
}
