using MotorControl.Hal;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>Open-loop speed control of an induction motor, with a voltage that follows the frequency.</summary>
/// <remarks>
/// It follows Renesas' application note on V/f control. The voltage lies on the positive q axis in both directions, so the status's
/// q current is the active one. The status's speed is the ramp's output: nothing measures the shaft.
/// </remarks>
/// <typeparam name="TBoard">The hardware.</typeparam>
public sealed class InductionVfDrive<TBoard> : Drive<TBoard, InductionVfSettings>
    where TBoard : struct, IDriveBoard, IPhaseCurrentSensor
{
    private PhaseCurrentGuard<TBoard> _guard;
    private InductionVfLaw<TBoard> _law;

    /// <summary>Creates the drive, stopped and with the outputs off.</summary>
    /// <param name="board">The hardware, already initialised.</param>
    /// <param name="settings">The settings.</param>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public InductionVfDrive(TBoard board, in InductionVfSettings settings)
        : this(board, settings, new VfOptionLaw())
    {
    }

    [MethodImpl(NoInlining)]
    private InductionVfDrive(in TBoard board, in InductionVfSettings settings, VfOptionHook? options)
        : base(board, settings, NewTuning(board, options))
    {
        _guard.Attach(ref Board);
        _law.Attach(new(this));
    }

    /// <summary>Gets the values in use.</summary>
    public InductionVfGains Gains
    {
        get
        {
            ref readonly InductionVfTuning tuning = ref Tuning;
            return new(
                tuning.RampStep * tuning.PerPolePair / tuning.SpeedPeriod,
                tuning.Curve.Floor,
                tuning.Curve.Ceiling,
                tuning.RestartDelay,
                tuning.Options.Damping,
                tuning.Options.StallCurrent,
                tuning.Options.BrakingVoltage,
                tuning.Options.DcBrakingCurrent);
        }
    }

    /// <summary>Gets the output frequency (electrical Hz), which is negative in reverse.</summary>
    public float Frequency
    {
        get
        {
            ReadAfresh();
            return IsControlling ? Signals.ElectricalSpeed / FloatMath.TwoPi : 0f;
        }
    }

    private ref readonly InductionVfTuning Tuning
    {
        [MethodImpl(AggressiveInlining)]
        get => ref LawTuning<InductionVfTuning>();
    }

    /// <summary>
    /// Creates a drive that refuses every one of the <see cref="VfOptions"/>, so that firmware carries none of their code.
    /// </summary>
    /// <param name="board">The hardware, already initialised.</param>
    /// <param name="settings">The settings.</param>
    /// <returns>The drive, stopped and with the outputs off.</returns>
    /// <exception cref="SettingException">A setting is out of range, or an option is on.</exception>
#pragma warning disable CA1000 // It stands in for a constructor.
    public static InductionVfDrive<TBoard> WithoutOptions(in TBoard board, in InductionVfSettings settings) => new(board, settings, null);
#pragma warning restore CA1000

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public override void OnCurrentInterrupt() => RunCurrentPeriod(ref _guard, ref _law, in Tuning);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public override void OnSpeedInterrupt() => RunSpeedPeriod(ref _guard, ref _law, in Tuning);

    private static DeclaredTuning<InductionVfSettings, InductionVfTuning> NewTuning(in TBoard board, VfOptionHook? options) =>
        new(BoardFacts.WithPhaseCurrents(ref Unsafe.AsRef(in board))) { Law = { OptionHook = options } };
}
