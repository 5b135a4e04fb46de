using MotorControl.Hal;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>Vector control of a permanent-magnet motor on an incremental encoder, in torque, speed or position mode.</summary>
/// <remarks>
/// It follows Renesas application note R01AN3789. The encoder is tracked in every state, so the angle is found only once.
/// </remarks>
/// <typeparam name="TBoard">The hardware.</typeparam>
public sealed class EncoderFocDrive<TBoard> : Drive<TBoard, EncoderFocSettings>
    where TBoard : struct, IDriveBoard, IPhaseCurrentSensor, IEncoder, ICaptureTimer, IHallSensors
{
    private PhaseCurrentGuard<TBoard> _guard;
    private EncoderFocLaw<TBoard> _law;

    /// <summary>Creates the drive, stopped and with the outputs off. The shaft's position now is position zero.</summary>
    /// <param name="board">The hardware, already initialised.</param>
    /// <param name="settings">The settings.</param>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public EncoderFocDrive(TBoard board, in EncoderFocSettings settings)
        : base(board, settings, new DeclaredTuning<EncoderFocSettings, EncoderFocTuning>(BoardFacts.WithPhaseCurrents(ref board))
        {
            Law = { CaptureFrequency = board.CaptureFrequency, CaptureMask = board.CaptureMask },
        })
    {
        _guard.Attach(ref Board);
        _law.Attach(new(this), Tuning);
    }

    /// <summary>Gets the gains in use.</summary>
    public EncoderFocGains Gains => new(Tuning.Vector.Gains, Tuning.Position.Gain, Tuning.Position.Ipd, Tuning.ObserverBandwidth);

    /// <summary>Gets the shaft's mechanical position at the last speed interrupt. Read it from the context that gives commands.</summary>
    public Travel Position => ReadPosition();

    private ref readonly EncoderFocTuning Tuning
    {
        [MethodImpl(AggressiveInlining)]
        get => ref LawTuning<EncoderFocTuning>();
    }

    /// <inheritdoc/>
    public override bool Supports(ControlMode mode) => _law.Supports(mode);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public override void OnCurrentInterrupt() => RunCurrentPeriod(ref _guard, ref _law, in Tuning);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public override void OnSpeedInterrupt() => RunSpeedPeriod(ref _guard, ref _law, in Tuning);

    private protected override Travel LoadPosition() => _law.Position(Tuning);
}
