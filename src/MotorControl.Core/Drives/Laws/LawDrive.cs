using MotorControl.Hal;

namespace MotorControl.Drives;

/// <summary>A drive around your own control law, on a board that measures the phase currents.</summary>
/// <remarks>For one shunt in the DC link, wrap the board in a <see cref="SingleShuntBoard{TBoard}"/>.</remarks>
/// <typeparam name="TBoard">The hardware.</typeparam>
/// <typeparam name="TLaw">The control law.</typeparam>
/// <typeparam name="TSettings">Its settings.</typeparam>
/// <typeparam name="TTuning">What it derives from them.</typeparam>
public sealed class LawDrive<TBoard, TLaw, TSettings, TTuning> : Drive<TBoard, TSettings>
    where TBoard : struct, IDriveBoard, IPhaseCurrentSensor
    where TLaw : struct, IControlLaw<TTuning>
    where TSettings : struct, ISettings<TSettings>
    where TTuning : struct, ILawTuning<TSettings>
{
    private PhaseCurrentGuard<TBoard> _guard;
    private SupervisedLaw<TLaw, TTuning> _law;

    /// <summary>Creates the drive, stopped and with the outputs off.</summary>
    /// <param name="board">The hardware, already initialised.</param>
    /// <param name="law">The law, with its sensors. The drive keeps its own copy.</param>
    /// <param name="settings">The settings.</param>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public LawDrive(TBoard board, in TLaw law, in TSettings settings)
        : base(board, settings, new DeclaredTuning<TSettings, TTuning>(BoardFacts.WithPhaseCurrents(ref board)))
    {
        _guard.Attach(ref Board);
        _law.Attach(law, ActiveTuning.Board, hasSingleShunt: ActiveTuning.Board.Sensing == CurrentSensing.Link);
    }

    /// <summary>Gets the law, to read what it has measured or estimated. Its interrupts may change it at any time.</summary>
    public ref readonly TLaw Law
    {
        get
        {
            ReadAfresh();
            return ref _law.Law;
        }
    }

    /// <summary>Gets the constants in force.</summary>
    public TTuning Tuning => LawTuning<TTuning>();

    /// <inheritdoc/>
    public override bool Supports(ControlMode mode) => _law.Supports(mode);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public override void OnCurrentInterrupt() => RunCurrentPeriod(ref _guard, ref _law, in LawTuning<TTuning>());

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public override void OnSpeedInterrupt() => RunSpeedPeriod(ref _guard, ref _law, in LawTuning<TTuning>());
}
