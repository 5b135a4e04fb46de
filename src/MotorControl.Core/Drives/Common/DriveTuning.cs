using MotorControl.Estimation;
using MotorControl.Hal;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>Everything that is derived from a drive's settings, ready for the interrupts.</summary>
/// <remarks>A drive owns two. New settings are derived into the idle one, and one store makes it the active one.</remarks>
internal abstract class DriveTuning
{
    public Protection Protection;
    public int OffsetSamples;
    public float OffsetTolerance;
    public int CalibrationTimeout;
    public int BootstrapPeriods;
    public float BootstrapDuty;
    public float StartTimeout;

    /// <summary>The current periods from a start until the gates must be ready to come on.</summary>
    public int WaitPeriods;

    /// <summary>The speed periods that the control law's start may take.</summary>
    public int BootPeriods;

    /// <summary>The current periods for which the gates stay on after a stop or a fault with no sign that the rotor turns.</summary>
    public int EvidencePeriods;

    public FaultReport TimedOut => new(Faults.Timeout, StartTimeout, StartTimeout);

    /// <summary>Derives what all drives share.</summary>
    /// <remarks>A board that senses no current passes <see cref="float.MaxValue"/> as its range.</remarks>
    protected void DeriveCommon(
        in BoardFacts board,
        in ProtectionLimits limits,
        in StartUpSettings startUp,
        float bus,
        float ratedPeakCurrent,
        float maxSpeed,
        ref SettingCheck check)
    {
        BoardTiming timing = board.Timing;
        check.Range(nameof(timing.CarrierPeriod), timing.CarrierPeriod, 1e-6f, 1e-2f);
        check.Range(nameof(timing.DeadTime), timing.DeadTime, 0f, 0.25f * timing.CarrierPeriod);
        check.Range(nameof(timing.CurrentPeriod), timing.CurrentPeriod, 0.999f * timing.CarrierPeriod, 1e-1f);
        check.Range(nameof(timing.SpeedPeriod), timing.SpeedPeriod, 0.999f * timing.CurrentPeriod, 1000f * timing.CurrentPeriod);
        Protection = new(limits, bus, ratedPeakCurrent, maxSpeed, board.BusScale, board.CurrentRange, ref check);

        // The speed interrupt must see the drive idle at least once between two runs, to clear its regulators.
        int fewest = Periods(2f * timing.SpeedPeriod, timing.CurrentPeriod);
        OffsetSamples = (int)check.Range(
            nameof(OffsetSamples), startUp.OffsetSamples ?? (fewest > 512 ? fewest : 512), fewest, OffsetCalibrator.MaxSamples);
        OffsetTolerance = check.Positive(nameof(OffsetTolerance), startUp.OffsetTolerance ?? (0.15f * Protection.OverCurrent));
        CalibrationTimeout = OffsetSamples + Periods(0.5f, timing.CurrentPeriod);
        float periods = check.Range(nameof(BootstrapPeriods), startUp.BootstrapPeriods ?? 144, 0f, 1e6f);
        float duty = check.Range(nameof(BootstrapDuty), startUp.BootstrapDuty ?? 0.1f, 0.01f, 1f);
        BootstrapDuty = FloatMath.Min(FloatMath.Max(duty, 1f - board.MaxDuty), board.MaxBootstrapDuty);
        BootstrapPeriods = (int)(periods * FloatMath.Max(duty / BootstrapDuty, 1f));
        EvidencePeriods = Periods(0.1f, timing.CurrentPeriod);
    }

    /// <summary>Derives the limits of a start, given the time that its ramps and holds are planned to take (s).</summary>
    protected void DeriveStartTimeout(in StartUpSettings startUp, float planned, in BoardTiming timing, ref SettingCheck check)
    {
        StartTimeout = check.Range(nameof(StartTimeout), startUp.StartTimeout ?? FloatMath.Clamp(2f * planned, 30f, 1e4f), 0.01f, 1e4f);
        WaitPeriods = OffsetSamples + (OffsetSamples >> 3) + Periods(StartTimeout, timing.CurrentPeriod);
        CalibrationTimeout = CalibrationTimeout < WaitPeriods ? CalibrationTimeout : WaitPeriods;
        BootPeriods = Periods(StartTimeout, timing.SpeedPeriod);
    }

    [MethodImpl(NoInlining)] // One copy in flash.
    private static int Periods(float time, float period) => FloatMath.Periods(time, period);
}

/// <inheritdoc/>
internal abstract class DriveTuning<TSettings> : DriveTuning
    where TSettings : struct
{
    /// <summary>Checks settings and fills this object from them. It must neither allocate nor throw.</summary>
    /// <param name="settings">The settings.</param>
    /// <param name="board">The board.</param>
    /// <param name="active">The tuning in use, against which to refuse changes that cannot be made live; null at construction.</param>
    /// <param name="check">Collects the first problem.</param>
    public abstract void Derive(in TSettings settings, in BoardFacts board, DriveTuning? active, ref SettingCheck check);
}
