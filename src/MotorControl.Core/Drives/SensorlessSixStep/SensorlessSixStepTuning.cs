using MotorControl.Commutation;
using MotorControl.Estimation;
using MotorControl.Hal;
using MotorControl.Machines;
using MotorControl.Numerics;
using MotorControl.Regulators;

namespace MotorControl.Drives;

/// <summary>What <see cref="SensorlessSixStepSettings"/> become. Voltages and currents are those of the two driven terminals.</summary>
internal struct SensorlessSixStepTuning : ILawTuning<SensorlessSixStepSettings>
{
    private const float FewestSectorPeriods = 8f;

    // The tracker's arithmetic holds intervals of five times this.
    private const float MostSectorPeriods = 20000f;
    private const float Sector = FloatMath.TwoPi / 6f;

    // For the current interrupt.
    public ZeroCrossingTuning Tracker;
    public int ShortestHalfTurn;
    public float MinDuty;

    // For the speed interrupt.
    public CommutationTable Forward;
    public CommutationTable Backward;
    public CommutationTable Aligning;
    public ForcedStartTuning Start;
    public VoltageFedDesign Machine;
    public PiTuning Regulator;
    public ReferenceRange SpeedRange;
    public float DutyStep;
    public float MaxCurrent;
    public float ResistancePerSpeed;
    public float SpeedFilterGain;

    /// <summary>The regulator's output at which the current stops being pulsed, for each volt of back-EMF.</summary>
    public float KneeShare;

    /// <summary>The speed at which a sector takes one carrier period (mechanical rad/s).</summary>
    public float SectorSpeed;

    /// <summary>The longest wait for a crossing, in carrier periods: a step at a third of the lowest speed.</summary>
    public float LongestInterval;
    public float OverloadedInterval;
    public float CarrierPeriod;
    public float SpeedPeriod;
    public SensorlessSixStepGains Gains;

    public readonly DriveRatings RatingsOf(in SensorlessSixStepSettings settings) =>
        new(settings.BusVoltage, settings.Motor.RatedCurrent, settings.Motor.MaxSpeed, settings.Protection, settings.StartUp);

    public void Derive(in SensorlessSixStepSettings settings, DriveSetup setup, ref SettingCheck check)
    {
        PmMotor motor = settings.Motor;
        BoardTiming timing = setup.Timing;
        float carrier = timing.CarrierPeriod;
        check.Range(nameof(timing.CurrentPeriod), timing.CurrentPeriod, 0.999f * carrier, 1.001f * carrier,
            "the comparators are read in every carrier period");
        SectorSpeed = VoltageFedDesign.SectorTime(motor, 1f) / carrier;
        check.Range(
            nameof(motor.MaxSpeed), motor.MaxSpeed, 0f, SectorSpeed / FewestSectorPeriods, "a 60° step must last eight carrier periods");
        float slowest = SectorSpeed / MostSectorPeriods;
        float minSpeed = check.Range(nameof(settings.MinSpeed), settings.MinSpeed ?? (0.1f * motor.MaxSpeed), slowest, motor.MaxSpeed);
        MaxCurrent = VoltageFedDesign.MaxCurrentFor(motor, settings.MaxCurrent, setup.Protection, ref check);
        MinDuty = check.Range(nameof(settings.MinPulse), settings.MinPulse ?? 1e-6f, 1e-3f * carrier, 0.25f * carrier) / carrier;
        if (check.Failed)
        {
            return;
        }

        Forward = CommutationTable.For120Degrees(Direction.Forward, Chopping.Alternating);
        Backward = CommutationTable.For120Degrees(Direction.Backward, Chopping.Alternating);
        Aligning = CommutationTable.For180Degrees(Direction.Forward, Chopping.HighSide);
        CarrierPeriod = carrier;
        SpeedPeriod = timing.SpeedPeriod;
        float backEmf = VoltageFedDesign.BlockBackEmf * motor.PolePairs * motor.FluxLinkage;
        Machine = new(2f * motor.Resistance, backEmf, backEmf, motor.Inertia);
        ResistancePerSpeed = VoltageFedDesign.CommutationDrop * motor.PolePairs * motor.InductanceQ;
        Start.Derive(settings.ForcedStart, motor, Machine, MaxCurrent, settings.BusVoltage, slowest, timing, ref check);
        setup.PlanStart(Start.PlannedTime);
        LongestInterval = 3f * SectorSpeed / FloatMath.Min(minSpeed, Start.Speed);
        OverloadedInterval = 0.4f * LongestInterval;
        DeriveTracker(settings, carrier, setup.OverSpeed, ref check);
        DeriveRegulator(settings, minSpeed, carrier, ref check);
    }

    private void DeriveTracker(in SensorlessSixStepSettings settings, float carrier, float overSpeed, ref SettingCheck check)
    {
        float advance = settings.Advance;
        float blanking = settings.Blanking ?? (0.25f * Sector);

        // At least a third of the bus opposes the current that is left in the floating phase.
        float demagnetising = settings.Blanking.HasValue ? 0f : 3f * settings.Motor.InductanceQ * MaxCurrent / settings.BusVoltage;
        Tracker = new(Share((0.5f * Sector) - advance), Share(blanking), (int)FloatMath.Min(demagnetising / carrier, MostSectorPeriods));
        ShortestHalfTurn = (int)FloatMath.Clamp((3f * SectorSpeed / overSpeed) - 3f, 15f, 1e6f);

        static int Share(float angle) =>
            (int)FloatMath.Clamp((angle / Sector * ZeroCrossingTracker.One) + 0.5f, 0f, ZeroCrossingTracker.One);
    }

    private void DeriveRegulator(in SensorlessSixStepSettings settings, float minSpeed, float carrier, ref SettingCheck check)
    {
        PmMotor motor = settings.Motor;
        float acceleration = Machine.AccelerationFor(settings.Acceleration, MaxCurrent, motor.MaxSpeed, ref check);
        SpeedRange = new(minSpeed, motor.MaxSpeed, acceleration * SpeedPeriod);
        DutyStep = settings.DutyStep ?? 0f;

        float delay = (2f * VoltageFedDesign.SectorTime(motor, minSpeed)) + (motor.InductanceQ / motor.Resistance) + (2f * SpeedPeriod);
        float bandwidth = settings.SpeedBandwidth ?? (Machine.CrossoverFor(delay, 0.01f * motor.MaxSpeed, MaxCurrent) / FloatMath.TwoPi);
        check.Range(nameof(settings.SpeedBandwidth), bandwidth, 1e-6f, 0.03f / SpeedPeriod);
        PiGains gains = settings.SpeedGains ?? Machine.GainsFor(FloatMath.TwoPi * bandwidth);
        Regulator = new(gains, SpeedPeriod, "SpeedGains.Proportional", "SpeedGains.Integral", ref check);
        SpeedFilterGain = LowPassFilter.GainFor(8f * bandwidth, SpeedPeriod);
        Gains = new(gains, acceleration, Start.Resolved);

        // In pulses the current does not answer the back-EMF, so the loop's gain there must suit the bare inertia.
        float resistance = FloatMath.Max(Machine.Resistance, gains.Proportional * Machine.TorqueConstant * delay / (0.5f * motor.Inertia));
        KneeShare = FloatMath.Min(resistance * carrier / (4f * motor.InductanceQ), 1f);
    }
}
