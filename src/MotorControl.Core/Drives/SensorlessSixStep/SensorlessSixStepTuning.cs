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
    public int ShortestHalfTurn;
    public float MinDuty;

    // For the speed interrupt.
    public ZeroCrossingTuning Tracker;
    public CommutationTable Forward;
    public CommutationTable Backward;
    public CommutationTable Aligning;
    public ForcedStartTuning Start;
    public VoltageFedDesign Machine;
    public ReferenceRange SpeedRange;
    public float DutyStep;

    /// <summary>In carrier periods.</summary>
    public float LeastBlanking;
    public float MaxCurrent;
    public float ResistancePerSpeed;
    public float InductanceD;
    public float InductanceQ;

    /// <summary>The speed loop's crossover and its delay at the lowest speed (rad/s and s).</summary>
    public float Crossover;
    public float Delay;

    /// <summary>The crossover to which the loop rises with the speed. It is zero where the user has set the gains.</summary>
    public float MostCrossover;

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

    /// <summary>Returns the volts for each ampere at a speed, with what commutation takes.</summary>
    public readonly float ResistanceAt(float speed) => Machine.Resistance + (ResistancePerSpeed * speed);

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
        (InductanceD, InductanceQ) = (motor.InductanceD, motor.InductanceQ);
        ResistancePerSpeed = VoltageFedDesign.CommutationDrop * motor.PolePairs * MathF.Sqrt(InductanceD * InductanceQ);
        Start.Derive(settings.ForcedStart, motor, Machine, MaxCurrent, settings.BusVoltage, slowest, timing, ref check);
        setup.PlanStart(Start.PlannedTime);
        LongestInterval = 3f * SectorSpeed / FloatMath.Min(minSpeed, Start.Speed);
        OverloadedInterval = 0.4f * LongestInterval;
        DeriveTracker(settings, setup.OverSpeed, ref check);
        DeriveRegulator(settings, minSpeed, carrier, ref check);
    }

    private void DeriveTracker(in SensorlessSixStepSettings settings, float overSpeed, ref SettingCheck check)
    {
        float advance = settings.Advance;
        float blanking = settings.Blanking ?? (0.25f * Sector);

        Tracker = new(Share((0.5f * Sector) - advance), Share(blanking));

        // At least a third of the bus opposes the current that is left in the floating phase.
        LeastBlanking = settings.Blanking.HasValue ? 0f : 3f * InductanceD * MaxCurrent / (settings.BusVoltage * CarrierPeriod);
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
        _ = new PiTuning(gains, SpeedPeriod, "SpeedGains.Proportional", "SpeedGains.Integral", ref check);
        Gains = new(gains, acceleration, Start.Resolved);
        (Crossover, Delay) = (FloatMath.TwoPi * bandwidth, delay);

        // An error of a tenth of top speed asks for the current limit at most, so that the speed's noise asks for little.
        float quiet = 10f * MaxCurrent * Machine.TorqueConstant / (motor.Inertia * motor.MaxSpeed);
        MostCrossover = settings.SpeedBandwidth.HasValue || settings.SpeedGains.HasValue ? 0f : FloatMath.Min(quiet, 0.03f / SpeedPeriod);
    }
}
