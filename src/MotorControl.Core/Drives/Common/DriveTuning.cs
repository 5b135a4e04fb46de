using MotorControl.Estimation;
using MotorControl.Hal;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>What the sequencer and the protections derive from a drive's settings.</summary>
/// <remarks>A drive owns two. New settings are derived into the idle one, and one store makes it the active one.</remarks>
internal abstract class DriveTuning(in BoardFacts board)
{
    public Protection Protection;
    public bool WeakensField;
    public bool ShortsOnFault;
    public float FluxLinkage;
    public float RatedPeakCurrent;
    public int OffsetSamples;
    public float OffsetTolerance;
    public int CalibrationTimeout;
    public int BootstrapPeriods;
    public float BootstrapDuty;
    public float PlannedStart;
    public float StartTimeout;

    /// <summary>The current periods from a start until the gates must be ready to come on.</summary>
    public int WaitPeriods;

    /// <summary>The speed periods that the control law's start may take.</summary>
    public int BootPeriods;

    /// <summary>The current periods for which the gates stay on after a stop or a fault with no sign that the rotor turns.</summary>
    public int EvidencePeriods;
    public StallLimit Stall;
    public TrackingLimit Tracking;
    public LinkTrim Link;
    public readonly BoardFacts Board = board;

    public FaultReport TimedOut => new(Faults.Timeout, StartTimeout, StartTimeout);

    /// <summary>Derives all that the law's own tuning may read, and clears what it may set.</summary>
    protected void DeriveProtections(in DriveRatings ratings, ref SettingCheck check)
    {
        BoardTiming timing = Board.Timing;
        check.Range(nameof(timing.CarrierPeriod), timing.CarrierPeriod, 1e-6f, 1e-2f);
        check.Range(nameof(timing.DeadTime), timing.DeadTime, 0f, 0.25f * timing.CarrierPeriod);
        check.Range(nameof(timing.CurrentPeriod), timing.CurrentPeriod, 0.999f * timing.CarrierPeriod, 1e-1f);
        check.Range(nameof(timing.SpeedPeriod), timing.SpeedPeriod, 0.999f * timing.CurrentPeriod, 1000f * timing.CurrentPeriod);
        RatedPeakCurrent = FloatMath.Sqrt2 * check.Positive(nameof(ratings.RatedCurrent), ratings.RatedCurrent);
        check.Positive(nameof(ratings.MaxSpeed), ratings.MaxSpeed);
        Protection =
            new(ratings.Protection, ratings.BusVoltage, RatedPeakCurrent, ratings.MaxSpeed, Board.BusScale, Board.CurrentRange, ref check);
        Stall = StallLimit.ForSpeed(Periods(Protection.StallTime, timing.SpeedPeriod), ratings.MaxSpeed);
        Tracking = TrackingLimit.For(ratings.MaxSpeed, timing.SpeedPeriod);

        // The speed interrupt must see the drive idle at least once between two runs, to clear its regulators.
        StartUpSettings startUp = ratings.StartUp;
        int fewest = Periods(2f * timing.SpeedPeriod, timing.CurrentPeriod);
        OffsetSamples = (int)check.Range(
            nameof(OffsetSamples), startUp.OffsetSamples ?? (fewest > 512 ? fewest : 512), fewest, OffsetCalibrator.MaxSamples);

        // Offset and noise go with the sensor's range, however small the motor is.
        OffsetTolerance = startUp.OffsetTolerance
            ?? FloatMath.Clamp(0.05f * Board.CurrentRange, 0.15f * Protection.OverCurrent, 0.5f * Protection.OverCurrent);
        float periods = startUp.BootstrapPeriods ?? 144;
        float duty = startUp.BootstrapDuty ?? 0.1f;
        BootstrapDuty = FloatMath.Min(FloatMath.Max(duty, 1f - Board.MaxDuty), Board.MaxBootstrapDuty);
        BootstrapPeriods = (int)(periods * FloatMath.Max(duty / BootstrapDuty, 1f));
        EvidencePeriods = Periods(0.1f, timing.CurrentPeriod);

        WeakensField = ShortsOnFault = false;
        PlannedStart = 0f;
        Link = LinkTrim.None;
    }

    /// <summary>Holds the ratings to their own declared ranges, since a law may give values that its settings do not declare.</summary>
    [MethodImpl(NoInlining)] // Its copies then share no stack with the derivation.
    protected void CheckRatings(in DriveRatings ratings, ref SettingCheck check)
    {
        (ratings.Protection with { OverSpeed = Protection.OverSpeed }).CheckRanges(ref check);
        ratings.StartUp.CheckRanges(ref check);
    }

    /// <summary>Derives the limits of a start, once the law has said how long it plans to take.</summary>
    protected void DeriveStartLimits(float? timeout)
    {
        StartTimeout = timeout ?? FloatMath.Clamp(2f * PlannedStart, 30f, 1e4f);
        WaitPeriods = OffsetSamples + (OffsetSamples >> 3) + Periods(StartTimeout, Board.Timing.CurrentPeriod);
        int forConverter = OffsetSamples + Periods(0.5f, Board.Timing.CurrentPeriod);
        CalibrationTimeout = forConverter < WaitPeriods ? forConverter : WaitPeriods;
        BootPeriods = Periods(StartTimeout, Board.Timing.SpeedPeriod);
    }

    [MethodImpl(NoInlining)] // One copy in flash.
    private static int Periods(float time, float period) => FloatMath.Periods(time, period);
}
