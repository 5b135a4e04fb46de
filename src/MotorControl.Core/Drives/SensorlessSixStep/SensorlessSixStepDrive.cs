using MotorControl.Hal;

namespace MotorControl.Drives;

/// <summary>Drives a permanent-magnet motor in 120° conduction from the zero crossings of its back-EMF, in speed mode.</summary>
/// <remarks>
/// It follows Renesas' application note for the M16C/28. It needs no position sensor, no current sensor and no dead time.
/// </remarks>
/// <typeparam name="TBoard">The hardware.</typeparam>
public sealed class SensorlessSixStepDrive<TBoard> : Drive<TBoard, SensorlessSixStepSettings>
    where TBoard : struct, IDriveBoard, IPhaseComparators
{
    private FaultLineGuard<TBoard> _guard;
    private SensorlessSixStepLaw<TBoard> _law;

    /// <summary>Creates the drive, stopped and with the outputs off.</summary>
    /// <param name="board">The hardware, already initialised. Its current interrupt must come in every carrier period.</param>
    /// <param name="settings">The settings.</param>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public SensorlessSixStepDrive(TBoard board, in SensorlessSixStepSettings settings)
        : base(
            board,
            settings,
            new DeclaredTuning<SensorlessSixStepSettings, SensorlessSixStepTuning>(BoardFacts.WithoutCurrent(ref board))) =>
        _law.Attach(new(this));

    /// <summary>Gets the gains in use.</summary>
    public SensorlessSixStepGains Gains => Tuning.Gains;

    private ref readonly SensorlessSixStepTuning Tuning
    {
        [MethodImpl(AggressiveInlining)]
        get => ref LawTuning<SensorlessSixStepTuning>();
    }

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public override void OnCurrentInterrupt() => RunCurrentPeriod(ref _guard, ref _law, in Tuning);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public override void OnSpeedInterrupt() => RunSpeedPeriod(ref _guard, ref _law, in Tuning);
}
