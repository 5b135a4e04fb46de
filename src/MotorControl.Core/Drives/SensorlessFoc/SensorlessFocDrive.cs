using MotorControl.Hal;

namespace MotorControl.Drives;

/// <summary>Vector control of a permanent-magnet motor with no position sensor, in speed or torque mode.</summary>
/// <remarks>
/// It follows Renesas application note R01AN0902, with a flux observer as the estimator. Every start first looks for a coasting rotor.
/// For one shunt in the DC link, wrap the board in a <see cref="SingleShuntBoard{TBoard}"/>.
/// </remarks>
/// <typeparam name="TBoard">The hardware.</typeparam>
public sealed class SensorlessFocDrive<TBoard> : Drive<TBoard, SensorlessFocSettings>
    where TBoard : struct, IDriveBoard, IPhaseCurrentSensor
{
    private RebuildingCurrentGuard<TBoard> _guard;
    private SensorlessFocLaw _law;

    /// <summary>Creates the drive, stopped and with the outputs off.</summary>
    /// <param name="board">The hardware, already initialised.</param>
    /// <param name="settings">The settings.</param>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public SensorlessFocDrive(TBoard board, in SensorlessFocSettings settings)
        : base(board, settings, new DeclaredTuning<SensorlessFocSettings, SensorlessFocTuning>(BoardFacts.WithPhaseCurrents(ref board))) =>
        _guard.Attach(ref Board);

    /// <summary>Gets the gains in use.</summary>
    public SensorlessFocGains Gains => Tuning.Gains;

    /// <summary>Gets the phase resistance in use (ohm): what this run has measured and followed, or else the motor's setting.</summary>
    public float Resistance
    {
        get
        {
            ReadAfresh();
            return Tuning.Observer.Resistance + _law.ExtraResistance;
        }
    }

    private ref readonly SensorlessFocTuning Tuning
    {
        [MethodImpl(AggressiveInlining)]
        get => ref LawTuning<SensorlessFocTuning>();
    }

    /// <inheritdoc/>
    public override bool Supports(ControlMode mode) => _law.Supports(mode);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public override void OnCurrentInterrupt() => RunCurrentPeriod(ref _guard, ref _law, in Tuning);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public override void OnSpeedInterrupt() => RunSpeedPeriod(ref _guard, ref _law, in Tuning);
}
