using MotorControl.Hal;
using MotorControl.Numerics;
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
    public OutputStage DeriveOutput(in OutputSettings settings, ref SettingCheck check) =>
        new(settings, Board.Timing, Board.MaxDuty, Drive.RatedPeakCurrent, ref check, OutputStage.KneeForReference);

    /// <summary>Says how long the law's start is planned to take. The default start time-out is twice that, and at least 30 s.</summary>
    /// <param name="time">The sum of its holds and ramps (s).</param>
    public void PlanStart(float time) => Drive.PlannedStart = time;

    /// <summary>Says that the law runs a magnet motor above base speed, where turning the gates off would charge the bus.</summary>
    /// <remarks>
    /// While the speed that the law reports is above base speed, a stop leaves the law running at zero torque, and a fault may short the
    /// windings. A drive that does not measure three phase currents never shorts them.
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
