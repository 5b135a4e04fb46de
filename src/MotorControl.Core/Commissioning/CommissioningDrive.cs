using MotorControl.Drives;
using MotorControl.Hal;
using MotorControl.Supervision;

namespace MotorControl.Commissioning;

/// <summary>Measures a permanent-magnet motor that it knows nothing of. Start it; it stops by itself with a result, or trips.</summary>
/// <remarks>The shaft must be free to turn. It twitches both ways, and then runs forwards. The drive takes no reference.</remarks>
/// <typeparam name="TBoard">The hardware. The encoder and the Halls are read only if the settings say that they are fitted.</typeparam>
public sealed class CommissioningDrive<TBoard> : Drive<TBoard, CommissioningSettings>
    where TBoard : struct, IDriveBoard, IPhaseCurrentSensor, IEncoder, IHallSensors
{
    private PhaseCurrentGuard<TBoard> _guard;
    private CommissioningLaw<TBoard> _law;

    /// <summary>Creates the drive, stopped and with the outputs off.</summary>
    /// <param name="board">The hardware, already initialised.</param>
    /// <param name="settings">The settings.</param>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public CommissioningDrive(TBoard board, in CommissioningSettings settings)
        : base(board, settings, new DeclaredTuning<CommissioningSettings, CommissioningTuning>(BoardFacts.WithPhaseCurrents(ref board))
        {
            Law = { CurrentRange = PhaseCurrentMeter.RangeOf(board.CurrentScale) },
        })
    {
        _guard.Attach(ref Board);
        _law.Attach(new(this), Tuning);
    }

    /// <summary>Gets the step that is running, or at which the last run ended.</summary>
    public CommissioningStep Step
    {
        get
        {
            ReadAfresh();
            return _law.Step;
        }
    }

    private ref readonly CommissioningTuning Tuning
    {
        [MethodImpl(AggressiveInlining)]
        get => ref LawTuning<CommissioningTuning>();
    }

    /// <summary>Gives what was measured. Call it from the context that gives commands.</summary>
    /// <param name="result">The result of the last run.</param>
    /// <returns>False while the drive is running, and if the last run did not finish.</returns>
    public bool TryGetResult(out CommissioningResult result)
    {
        uint clearings = _law.Clearings;
        bool isDone = State != DriveState.Run && _law.Step == CommissioningStep.Done;
        CommissioningResult measured = isDone ? _law.Result(Tuning.Plan) : default;

        // A start that was already posted may have begun to clear the findings.
        ReadAfresh();
        bool isWhole = isDone && _law.Clearings == clearings;
        result = isWhole ? measured : default;
        return isWhole;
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
