using MotorControl.Commutation;
using MotorControl.Estimation;
using MotorControl.Hal;
using MotorControl.Machines;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>What <see cref="HallSineSettings"/> become. Voltages are the peak of a phase, and currents the peak on the q axis.</summary>
internal struct HallSineTuning : ILawTuning<HallSineSettings>
{
    private const float FewestSectorPeriods = 6f;

    // For the current interrupt.
    public CommutationTable Forward;
    public CommutationTable Backward;
    public HallMap Halls;
    public HallSpeedTuning Meter;
    public int PowerUpPeriods;
    public OutputStage Output;

    // For the speed interrupt.
    public VoltageFedDesign Machine;
    public float PolePairs;
    public float ReactancePerSpeed;
    public float InductanceD;
    public float InductanceQ;
    public CurrentLine Line;
    public SynchronousTuning Synchronous;
    public ReferenceRange SpeedRange;
    public ReferenceRange CurrentRange;
    public ReferenceRange VoltageRange;
    public PidTuning SpeedPid;
    public PidTuning CurrentPid;
    public int SpeedDivider;
    public int CurrentDivider;
    public float VoltsPerSpeedStep;

    /// <summary>Below this speed, a start or a reversal does not wait for the rotor.</summary>
    public float RestSpeed;

    public float MaxCurrent;
    public float LinkTrip;
    public float LinkFilterGain;
    public float WindingGain;
    public float BiasGain;
    public float RestGain;
    public float DeadShare;
    public float DeadTimeCurrent;
    public LeadTable? ForwardLead;
    public LeadTable? BackwardLead;
    public RegenerationBand Regeneration;
    public int ChangeOverPeriods;
    public StallLimit Stall;
    public int WatchPeriods;
    public HallSineGains Gains;

    // The board's, given when the drive is made.
    public float CaptureFrequency;
    public uint CaptureMask;

    public readonly DriveRatings RatingsOf(in HallSineSettings settings) =>
        new(settings.BusVoltage, settings.Motor.RatedCurrent, settings.Motor.MaxSpeed, settings.Protection, settings.StartUp);

    public void Derive(in HallSineSettings settings, DriveSetup setup, ref SettingCheck check)
    {
        ref readonly BoardFacts board = ref setup.Board;
        PmMotor motor = settings.Motor;
        float fastest = VoltageFedDesign.SectorTime(motor, 1f) / (FewestSectorPeriods * board.Timing.CurrentPeriod);
        check.Range(nameof(motor.MaxSpeed), motor.MaxSpeed, 0f, fastest, "a Hall sector must last six current periods");
        float minSpeed =
            check.Range(nameof(settings.MinSpeed), settings.MinSpeed ?? (0.05f * motor.MaxSpeed), 1e-3f * motor.MaxSpeed, motor.MaxSpeed);
        MaxCurrent = VoltageFedDesign.MaxCurrentFor(motor, settings.MaxCurrent, setup.Protection, ref check);
        check.Require(
            nameof(settings.Halls), !setup.IsLive || SameWiring(Halls, settings.Halls), "its codes cannot change once the drive exists");
        if (check.Failed)
        {
            return;
        }

        Forward = CommutationTable.For120Degrees(Direction.Forward, Chopping.Complementary);
        Backward = CommutationTable.For120Degrees(Direction.Backward, Chopping.Complementary);
        PolePairs = motor.PolePairs;
        ReactancePerSpeed = PolePairs * motor.InductanceQ;
        Machine = new(motor.Resistance, PolePairs * motor.FluxLinkage, motor.TorqueConstant, motor.Inertia);
        (InductanceD, InductanceQ) = (motor.InductanceD, motor.InductanceQ);
        Line = new(motor, settings.ForwardLead.HasValue || settings.BackwardLead.HasValue ? 0f : MaxCurrent);
        Synchronous.Derive(settings, MaxCurrent, board.Timing.CurrentPeriod, board.Timing.SpeedPeriod);
        DeriveSensing(settings, setup, minSpeed, ref check);
        DeriveOutput(settings, setup, ref check);
        DeriveLoops(settings, board.Timing.SpeedPeriod, minSpeed, ref check);
        DeriveLinkTrim(settings, setup, ref check);
    }

    // The edges' angles may be trimmed while running.
    private static bool SameWiring(in HallMap first, in HallMap second)
    {
        bool same = true;
        for (int code = 1; code <= HallMap.Sectors; code++)
        {
            same &= first.SectorOf(code) == second.SectorOf(code);
        }

        return same;
    }

    private static int Divider(string name, float? time, float period, ref SettingCheck check) =>
        (int)FloatMath.Clamp((check.Range(name, time ?? period, 0.5f * period, 10f) / period) + 0.5f, 1f, 1e8f);

    private void DeriveSensing(in HallSineSettings settings, DriveSetup setup, float minSpeed, ref SettingCheck check)
    {
        BoardTiming timing = setup.Timing;
        float period = timing.CurrentPeriod;
        float longest = 0.5f * VoltageFedDesign.SectorTime(settings.Motor, setup.OverSpeed);
        float debounce = settings.HallDebounce ?? FloatMath.Min(200e-6f, longest);
        check.Range(nameof(settings.HallDebounce), debounce, 0f, longest, "half a sector at the speed trip");

        // The voltage stays within the resistive drop of the measured back-EMF. So a rotor that this drop turns must not read as at rest.
        float crawl = 0.4f * Line.ShareOfQ * Machine.Resistance * MaxCurrent / Machine.BackEmf;
        RestSpeed = 0.25f * minSpeed;
        float longestRest = 0.25f * HallTracker.Forever * period;
        float wait = FloatMath.Min(VoltageFedDesign.SectorTime(settings.Motor, RestSpeed), longestRest);
        float rest = FloatMath.Clamp(VoltageFedDesign.SectorTime(settings.Motor, crawl), wait, longestRest);
        PowerUpPeriods = FloatMath.Periods(wait, period);
        check.NotNegative("CaptureFrequency", CaptureFrequency);
        Halls = settings.Halls;
        Meter = new(period, settings.Motor.PolePairs, FloatMath.Periods(debounce, period), FloatMath.Periods(rest, period),
            CaptureFrequency, CaptureMask);
        setup.PlanStart(wait);
        LinkTrip = check.Range(
            nameof(settings.LinkCurrentTrip), settings.LinkCurrentTrip ?? setup.OverCurrent, float.Epsilon,
            0.98f * setup.Board.CurrentRange, "the board must be able to measure it");

        // Two swapped Hall wires make the rotor rock on one edge, so it takes three steps to count as turning.
        Stall = new(FloatMath.Periods(setup.Protection.StallTime, timing.SpeedPeriod), Progress: 2.5f);
        WatchPeriods = FloatMath.Periods(0.02f, timing.SpeedPeriod);
    }

    private readonly void DeriveLinkTrim(in HallSineSettings settings, DriveSetup setup, ref SettingCheck check)
    {
        float tolerance = setup.Drive.OffsetTolerance;
        float offset = check.Range(nameof(settings.LinkCurrentOffset), settings.LinkCurrentOffset, -tolerance, tolerance);
        setup.Drive.Link = new(settings.LinkCurrentGain ?? 1f, offset, BiasGain);
    }

    private void DeriveOutput(in HallSineSettings settings, DriveSetup setup, ref SettingCheck check)
    {
        BoardTiming timing = setup.Timing;
        DeadShare = settings.Output.CompensateDeadTime ?? true ? timing.DeadTime / timing.CarrierPeriod : 0f;

        // The current is inferred from the voltage, so a steep compensation would multiply the speed loop's gain.
        // But it must be complete before the current limit, or dead time could swallow all the voltage that the limit allows.
        DeadTimeCurrent =
            FloatMath.Clamp(DeadShare * settings.BusVoltage / settings.Motor.Resistance, 0.07f * MaxCurrent, 0.4f * MaxCurrent);
        Output = new(settings.Output, timing, setup.Board.MaxDuty, DeadTimeCurrent / 0.07f, ref check);
        ForwardLead = settings.ForwardLead;
        BackwardLead = settings.BackwardLead;
        ForwardLead.GetValueOrDefault().Check(nameof(settings.ForwardLead), ref check);
        BackwardLead.GetValueOrDefault().Check(nameof(settings.BackwardLead), ref check);
        float changeOver = settings.ChangeOverTime;
        ChangeOverPeriods = changeOver > 1e9f * timing.SpeedPeriod ? int.MaxValue : (int)(changeOver / timing.SpeedPeriod);

        // The current takes longer to fall than under a current loop, so the band lies lower.
        (float bus, float trip) = (settings.BusVoltage, setup.OverVoltage);
        Regeneration = new(
            settings.LimitRegeneration ?? true, RegenerationBand.Between(bus, trip, 0.15f), RegenerationBand.Between(bus, trip, 0.7f),
            bus, trip, ref check);
    }

    private void DeriveLoops(in HallSineSettings settings, float period, float minSpeed, ref SettingCheck check)
    {
        PmMotor motor = settings.Motor;
        float acceleration = Machine.AccelerationFor(settings.Acceleration, MaxCurrent, motor.MaxSpeed, ref check);
        SpeedRange = new(minSpeed, motor.MaxSpeed, acceleration * period);
        VoltsPerSpeedStep = motor.Resistance * motor.Inertia / (motor.TorqueConstant * period);

        ReferenceLimits current = settings.CurrentMode;
        float maxLink = check.Range("CurrentMode.Max", current.Max ?? FloatMath.Min(MaxCurrent, 0.9f * LinkTrip), float.Epsilon, LinkTrip);
        float rate = check.Range("CurrentMode.Rate", current.Rate ?? (2f * maxLink), 1e-6f, 1e9f);
        CurrentRange = new(check.Range("CurrentMode.Min", current.Min, 0f, maxLink), maxLink, rate * period);

        ReferenceLimits voltage = settings.VoltageMode;
        float maxVoltage = check.Range("VoltageMode.Max", voltage.Max ?? (Machine.BackEmf * motor.MaxSpeed), float.Epsilon, 1e10f);
        float slew = check.Range("VoltageMode.Rate", voltage.Rate ?? (Machine.BackEmf * acceleration), 1e-12f, 1e14f);
        VoltageRange = new(check.Range("VoltageMode.Min", voltage.Min, 0f, maxVoltage), maxVoltage, slew * period);

        float winding = motor.InductanceQ / motor.Resistance;
        float cutoff = check.Range(nameof(settings.LinkCurrentCutoff), settings.LinkCurrentCutoff ?? 13f, 0.01f, 0.5f / period);
        LinkFilterGain = LowPassFilter.GainFor(cutoff, period);
        WindingGain = LowPassFilter.GainFor(1f / (FloatMath.TwoPi * winding), period);
        BiasGain = period / (4f * (winding + (2f * period)));
        RestGain = period / (0.5f + period);

        // The speed is the mean over three sectors, held for a fourth.
        SpeedDivider = Divider(nameof(settings.SpeedLoopPeriod), settings.SpeedLoopPeriod, period, ref check);
        float delay = (2f * VoltageFedDesign.SectorTime(motor, minSpeed)) + winding + (SpeedDivider * period);
        float bandwidth = settings.SpeedBandwidth ?? (Machine.CrossoverFor(delay, 0.01f * motor.MaxSpeed, MaxCurrent) / FloatMath.TwoPi);
        PiGains designed =
            Machine.GainsFor(FloatMath.TwoPi * check.Range(nameof(settings.SpeedBandwidth), bandwidth, 1e-6f, 0.1f / period));
        PidGains speedGains = settings.SpeedGains ?? new(designed.Proportional, designed.Integral);
        SpeedPid = PidTuning.FromChecked(speedGains, SpeedDivider * period);

        // At full voltage, a volt moves the link's current by about 1 / R. The zero cancels the filter's pole.
        CurrentDivider = Divider(nameof(settings.CurrentLoopPeriod), settings.CurrentLoopPeriod, period, ref check);
        float integral = motor.Resistance * FloatMath.Min(FloatMath.TwoPi * cutoff, 0.25f / (winding + (CurrentDivider * period)));
        PidGains currentGains = settings.CurrentGains ?? new(integral / (FloatMath.TwoPi * cutoff), integral);
        CurrentPid = PidTuning.FromChecked(currentGains, CurrentDivider * period);
        Gains = new(speedGains, currentGains, acceleration);
    }
}
