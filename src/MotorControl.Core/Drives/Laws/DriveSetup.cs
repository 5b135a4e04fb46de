using MotorControl.Hal;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>What a law's tuning may learn from the drive, and tell it, while settings are derived.</summary>
[NoDefault("belongs to no drive")]
public readonly ref struct DriveSetup
{
    internal readonly DriveTuning Drive;

    internal DriveSetup(DriveTuning drive, bool isLive)
    {
        Drive = drive;
        IsLive = isLive;
    }

    /// <summary>Gets whether these settings replace others. The tuning then begins as a copy of the one in force.</summary>
    public bool IsLive { get; }

    /// <summary>Gets the board's carrier, dead time and interrupt periods.</summary>
    public BoardTiming Timing => Board.Timing;

    /// <summary>Gets the current trip (A peak).</summary>
    public float OverCurrent => Protection.OverCurrent;

    /// <summary>Gets the upper bus trip (V).</summary>
    public float OverVoltage => Protection.OverVoltage;

    /// <summary>Gets the speed trip (mechanical rad/s).</summary>
    public float OverSpeed => Protection.OverSpeed;

    internal ref readonly BoardFacts Board => ref Drive.Board;

    internal ref readonly Protection Protection => ref Drive.Protection;

    /// <summary>Derives the way from a voltage vector to duties that the board's current sensors can follow.</summary>
    /// <param name="settings">The modulation and its compensations.</param>
    /// <param name="check">Collects the first problem.</param>
    /// <returns>The stage, to keep in the tuning.</returns>
    public OutputStage DeriveOutput(in OutputSettings settings, ref SettingCheck check)
    {
        settings.CheckRanges(ref check);
        return new(settings, Board.Timing, Board.MaxDuty, Drive.RatedPeakCurrent, ref check, OutputStage.KneeForReference);
    }

    /// <summary>Derives the current to which a law should hold itself. Its problem is named <c>MaxCurrent</c>.</summary>
    /// <param name="setting">The user's choice (A peak), up to the trip. Null means the rated peak, and at most 70 % of the trip.</param>
    /// <param name="check">Collects the first problem.</param>
    /// <returns>The limit (A peak).</returns>
    public float DeriveCurrentLimit(float? setting, ref SettingCheck check) =>
        Protection.CurrentLimit(setting, Drive.RatedPeakCurrent, shareOfTrip: 0.7f, ref check);

    /// <summary>Derives a PI regulator that runs in the speed interrupt. Unlike the tuning's constructor, it does not throw.</summary>
    /// <param name="name">What a problem with either gain is to be called.</param>
    /// <param name="gains">The gains.</param>
    /// <param name="check">Collects the first problem.</param>
    /// <returns>The constants, to keep in the tuning.</returns>
    public PiTuning DeriveOuterLoop(string name, PiGains gains, ref SettingCheck check) =>
        new(gains, Board.Timing.SpeedPeriod, name, name, ref check);

    /// <summary>Derives a PI regulator that runs in the current interrupt. Unlike the tuning's constructor, it does not throw.</summary>
    /// <inheritdoc cref="DeriveOuterLoop"/>
    public PiTuning DeriveInnerLoop(string name, PiGains gains, ref SettingCheck check) =>
        new(gains, Board.Timing.CurrentPeriod, name, name, ref check);

    /// <summary>Says how long the law's start is planned to take. The default start time-out is twice that, and at least 30 s.</summary>
    /// <param name="time">The sum of its holds and ramps (s).</param>
    public void PlanStart(float time) => Drive.PlannedStart = time;

    /// <summary>Says that the law runs a magnet motor above base speed, where turning the gates off would charge the bus.</summary>
    /// <remarks>
    /// While the speed that the law reports is above base speed, a stop leaves the law running at zero torque, and a fault may short the
    /// windings. A drive that does not measure three phase currents never shorts them. A stop ends once the duties have made less than
    /// a quarter of the bus for 0.1 s, whatever the law reports, and trips if it outlasts the start time-out.
    /// </remarks>
    /// <param name="fluxLinkage">The magnet's flux linkage (Wb peak).</param>
    /// <param name="shortsOnFault">Whether a fault above base speed should short the windings.</param>
    public void WeakenField(float fluxLinkage, bool shortsOnFault)
    {
        Drive.WeakensField = true;
        Drive.FluxLinkage = FloatMath.Max(fluxLinkage, 0f);
        Drive.ShortsOnFault = shortsOnFault && Board.Sensing == CurrentSensing.Phases;
    }
}
