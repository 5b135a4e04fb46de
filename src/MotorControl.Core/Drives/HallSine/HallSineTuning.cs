using MotorControl.Commutation;
using MotorControl.Estimation;
using MotorControl.Hal;
using MotorControl.Machines;
using MotorControl.Numerics;
using MotorControl.Regulators;

namespace MotorControl.Drives;

/// <summary>What <see cref="HallSineSettings"/> become. Voltages are the peak of a phase, and currents the peak on the q axis.</summary>
internal sealed class HallSineTuning(SensorScale linkScale, float captureFrequency, uint captureMask) : DriveTuning<HallSineSettings>
{
    private const float FewestSectorPeriods = 6f;

    // For the current interrupt.
    public readonly CommutationTable Forward = CommutationTable.For120Degrees(Direction.Forward, Chopping.Complementary);
    public readonly CommutationTable Backward = CommutationTable.For120Degrees(Direction.Backward, Chopping.Complementary);
    public HallMap Halls;
    public HallSpeedTuning Meter;
    public float AmperesPerCode;
    public float LinkOffset;
    public OutputStage Output;

    // For the speed interrupt.
    // A code at an end of the range is saturated, unless that end is the zero of a sensor that reads one way only.
    public readonly float LowestLinkCode = linkScale.ZeroCode >= linkScale.MinCode + 1 ? linkScale.MinCode + 1 : 0f;
    public readonly float HighestLinkCode = linkScale.ZeroCode <= linkScale.MaxCode - 1 ? linkScale.MaxCode - 1 : 1e9f;
    public VoltageFedDesign Machine;
    public float PolePairs;
    public float ReactancePerSpeed;
    public ReferenceRange SpeedRange;
    public ReferenceRange CurrentRange;
    public ReferenceRange VoltageRange;
    public PidTuning SpeedPid;
    public PidTuning CurrentPid;
    public int SpeedDivider;
    public int CurrentDivider;
    public float VoltsPerSpeedStep;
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
    public DeratingCurve Regeneration;
    public int ChangeOverPeriods;
    public int StallPeriods;
    public int WatchPeriods;
    public HallSineGains Gains;
    public HallSineSettings Settings;

    public override void Derive(in HallSineSettings settings, in BoardFacts board, DriveTuning? active, ref SettingCheck check)
    {
        PmMotor motor = settings.Motor;
        motor.Check(ref check);
        DeriveCommon(board, settings.Protection, settings.StartUp, settings.BusVoltage, motor.RatedPeakCurrent, motor.MaxSpeed, ref check);
        float fastest = VoltageFedDesign.SectorTime(motor, 1f) / (FewestSectorPeriods * board.Timing.CurrentPeriod);
        check.Range(nameof(motor.MaxSpeed), motor.MaxSpeed, 0f, fastest, "a Hall sector must last six current periods");
        float minSpeed =
            check.Range(nameof(settings.MinSpeed), settings.MinSpeed ?? (0.05f * motor.MaxSpeed), 1e-3f * motor.MaxSpeed, motor.MaxSpeed);
        MaxCurrent = VoltageFedDesign.MaxCurrentFor(motor, settings.MaxCurrent, Protection.OverCurrent, ref check);
        if (active is not null && !SameWiring(Unsafe.As<HallSineTuning>(active).Halls, settings.Halls))
        {
            check.Range(nameof(settings.Halls), 1f, 0f, 0f, "its codes cannot change once the drive exists");
        }

        if (check.Failed)
        {
            return;
        }

        Settings = settings;
        PolePairs = motor.PolePairs;
        ReactancePerSpeed = PolePairs * motor.InductanceQ;
        Machine = new(motor.Resistance, PolePairs * motor.FluxLinkage, motor.TorqueConstant, motor.Inertia);
        DeriveSensing(settings, board.Timing, minSpeed, ref check);
        DeriveOutput(settings, board, ref check);
        DeriveLoops(settings, board.Timing.SpeedPeriod, minSpeed, ref check);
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

    private void DeriveSensing(in HallSineSettings settings, in BoardTiming timing, float minSpeed, ref SettingCheck check)
    {
        float period = timing.CurrentPeriod;
        float longest = 0.5f * VoltageFedDesign.SectorTime(settings.Motor, Protection.OverSpeed);
        float debounce = settings.HallDebounce ?? FloatMath.Min(200e-6f, longest);
        check.Range(nameof(settings.HallDebounce), debounce, 0f, longest, "half a sector at the speed trip");
        float rest = FloatMath.Min(VoltageFedDesign.SectorTime(settings.Motor, 0.25f * minSpeed), 0.25f * HallTracker.Forever * period);
        check.NotNegative("CaptureFrequency", captureFrequency);
        Halls = settings.Halls;
        Meter = new(period, settings.Motor.PolePairs, FloatMath.Periods(debounce, period), FloatMath.Periods(rest, period),
            captureFrequency, captureMask);
        CalibrationTimeout += Meter.RestPeriods;
        DeriveStartTimeout(settings.StartUp, rest, timing, ref check);

        float gain = check.Range(nameof(settings.LinkCurrentGain), settings.LinkCurrentGain ?? 1f, 0.5f, 2f);
        AmperesPerCode = gain * linkScale.UnitsPerCode;
        LinkOffset = check.Range(nameof(settings.LinkCurrentOffset), settings.LinkCurrentOffset, -OffsetTolerance, OffsetTolerance);
        LinkTrip = check.Range(
            nameof(settings.LinkCurrentTrip), settings.LinkCurrentTrip ?? Protection.OverCurrent, float.Epsilon, 0.98f * linkScale.Highest,
            "the board must be able to measure it");
        StallPeriods = FloatMath.Periods(Protection.StallTime, timing.SpeedPeriod);
        WatchPeriods = FloatMath.Periods(0.02f, timing.SpeedPeriod);
    }

    private void DeriveOutput(in HallSineSettings settings, in BoardFacts board, ref SettingCheck check)
    {
        BoardTiming timing = board.Timing;
        DeadShare = settings.Output.CompensateDeadTime ?? true ? timing.DeadTime / timing.CarrierPeriod : 0f;

        // The current is inferred from the voltage, so a steep compensation would multiply the speed loop's gain.
        // But it must be complete before the current limit, or dead time could swallow all the voltage that the limit allows.
        DeadTimeCurrent =
            FloatMath.Clamp(DeadShare * settings.BusVoltage / settings.Motor.Resistance, 0.07f * MaxCurrent, 0.4f * MaxCurrent);
        Output = new(settings.Output, timing, board.MaxDuty, DeadTimeCurrent / 0.07f, ref check);
        ForwardLead = settings.ForwardLead;
        BackwardLead = settings.BackwardLead;
        ForwardLead.GetValueOrDefault().Check(nameof(settings.ForwardLead), ref check);
        BackwardLead.GetValueOrDefault().Check(nameof(settings.BackwardLead), ref check);
        float changeOver = check.Range(nameof(settings.ChangeOverTime), settings.ChangeOverTime, 0f, float.PositiveInfinity);
        ChangeOverPeriods = changeOver > 1e9f * timing.SpeedPeriod ? int.MaxValue : (int)(changeOver / timing.SpeedPeriod);

        float bus = settings.BusVoltage;
        float headroom = Protection.OverVoltage - bus;
        Regeneration = settings.LimitRegeneration ?? true ? new(bus + (0.15f * headroom), bus + (0.7f * headroom)) : new(1e30f, 1e30f);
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
        SpeedPid =
            new(speedGains, SpeedDivider * period, "SpeedGains.Proportional", "SpeedGains.Integral", "SpeedGains.Derivative", ref check);

        // At full voltage, a volt moves the link's current by about 1 / R. The zero cancels the filter's pole.
        CurrentDivider = Divider(nameof(settings.CurrentLoopPeriod), settings.CurrentLoopPeriod, period, ref check);
        float integral = motor.Resistance * FloatMath.Min(FloatMath.TwoPi * cutoff, 0.25f / (winding + (CurrentDivider * period)));
        PidGains currentGains = settings.CurrentGains ?? new(integral / (FloatMath.TwoPi * cutoff), integral);
        CurrentPid = new(currentGains, CurrentDivider * period, "CurrentGains.Proportional", "CurrentGains.Integral",
            "CurrentGains.Derivative", ref check);
        Gains = new(speedGains, currentGains, acceleration);
    }
}
