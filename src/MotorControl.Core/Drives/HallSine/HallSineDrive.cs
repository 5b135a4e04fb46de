using MotorControl.Hal;

namespace MotorControl.Drives;

/// <summary>Drives a permanent-magnet motor on three Hall sensors: 120° conduction to start, and then sinusoidal 180° conduction.</summary>
/// <remarks>
/// It follows NEC's application note for the V850ES/IE2. It needs no phase currents. In current mode the reference is the DC link's
/// current, and in voltage mode the peak of a phase. The Halls are tracked in every state, so a start meets a turning rotor.
/// </remarks>
/// <typeparam name="TBoard">The hardware.</typeparam>
public sealed class HallSineDrive<TBoard> : Drive<TBoard, HallSineSettings>
    where TBoard : struct, IDriveBoard, IHallSensors, ICaptureTimer, ILinkCurrentSensor
{
    private LinkCurrentGuard<TBoard> _guard;
    private HallSineLaw<TBoard> _law;

    /// <summary>Creates the drive, stopped and with the outputs off.</summary>
    /// <param name="board">The hardware, already initialised. Its capture timer latches both edges of Hall 1.</param>
    /// <param name="settings">The settings.</param>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public HallSineDrive(TBoard board, in HallSineSettings settings)
        : base(board, settings, new DeclaredTuning<HallSineSettings, HallSineTuning>(BoardFacts.WithLinkCurrent(ref board))
        {
            Law = { CaptureFrequency = board.CaptureFrequency, CaptureMask = board.CaptureMask },
        })
    {
        _guard.Attach(ref Board);
        _law.Attach(new(this));
    }

    /// <summary>Gets the settings in force.</summary>
    public new HallSineSettings Settings => base.Settings;

    /// <summary>Gets the gains in use.</summary>
    public HallSineGains Gains => Tuning.Gains;

    /// <summary>Gets whether the drive is running in 180° conduction.</summary>
    public bool IsSinusoidal
    {
        get
        {
            ReadAfresh();
            return IsControlling && Signals.IsSinusoidal;
        }
    }

    private ref readonly HallSineTuning Tuning
    {
        [MethodImpl(AggressiveInlining)]
        get => ref LawTuning<HallSineTuning>();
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
