using MotorControl.Frames;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>Enforces on a user's law the rules that the built-in laws keep by construction, and so need not pay for.</summary>
internal struct SupervisedLaw<TLaw, TTuning> : IControlLaw<TTuning>
    where TLaw : struct, IControlLaw<TTuning>
    where TTuning : struct
{
    public TLaw Law;

    private float _maxDuty;
    private bool _seesSteps;

    public void Attach(in TLaw law, in BoardFacts board, bool hasSingleShunt)
    {
        var check = default(SettingCheck);
        _maxDuty = OutputStage.CheckMaxDuty(board.MaxDuty, ref check);
        check.ThrowIfFailed();

        // A single shunt is sampled between a step's pulses, and a low-side shunt cannot be read under a leg that stays high.
        _seesSteps = !hasSingleShunt && _maxDuty == 1f;
        Law = law;
    }

    public bool Supports(ControlMode mode) => Law.Supports(mode);

    [MethodImpl(AggressiveInlining)]
    public void Begin(in TTuning tuning, CurrentContext context) => Law.Begin(tuning, context);

    /// <summary>Lets no order put the current out of the sensors' sight.</summary>
    [MethodImpl(AggressiveInlining)]
    public BridgeOrder Control(in TTuning tuning, CurrentContext context, Uvw currents)
    {
        BridgeOrder order = Law.Control(tuning, context, currents);
        if (order.Code == OrderCode.Modulate)
        {
            return BridgeOrder.Modulated(new(Capped(order.U), Capped(order.V), Capped(order.W)));
        }

        // With no packed legs beside its flag, a step floats them all.
        if (_seesSteps || order.Code >= 0 || order.Code == OrderCode.CommutateWithCare)
        {
            return order;
        }

        context.Trip(FaultReport.UnseenStep);
        return default;
    }

    [MethodImpl(AggressiveInlining)]
    public void Track(in TTuning tuning, CurrentContext context) => Law.Track(tuning, context);

    /// <summary>Times a start and a stop by the drive's phase, however seldom or often the law reports.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Regulate(in TTuning tuning, SpeedContext context)
    {
        Drive drive = context.Drive;
        int waited = drive.StartingPeriods;
        Law.Regulate(tuning, context);
        drive.StartingPeriods = waited;
        drive.TimeStart(drive.Signals.IsStarting || drive.Stage == RunStage.Stopping);
        drive.Signals.IsSinusoidal = drive.Signals.IsModulating;
    }

    /// <summary>Keeps the last run's current reference from the next one.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Idle(in TTuning tuning, SpeedContext context)
    {
        context.Command(default, 0f, ActiveLimits.None);
        Law.Idle(tuning, context);
    }

    [MethodImpl(AggressiveInlining)]
    private readonly float Capped(float duty) => FloatMath.Min(duty, _maxDuty);
}
