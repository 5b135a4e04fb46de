using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>The sequencer and the protections that all drives share. Each drive adds only its control law.</summary>
/// <remarks>To add a law of your own, see <see cref="IControlLaw{TTuning}"/>.</remarks>
/// <typeparam name="TBoard">The hardware.</typeparam>
/// <typeparam name="TSettings">The drive's settings.</typeparam>
public abstract partial class Drive<TBoard, TSettings> : Drive<TSettings>
    where TBoard : struct, IDriveBoard
    where TSettings : struct
{
    internal TBoard Board;

    private readonly float _voltsPerCode;
    private readonly float _busZero;
    private uint _currentInterrupts;
    private uint _currentInterruptsSeen;

    private protected Drive(in TBoard board, in TSettings settings, DriveTuning<TSettings> tuning)
        : base(settings, tuning)
    {
        Board = board;
        _voltsPerCode = tuning.Board.BusScale.UnitsPerCode;
        _busZero = tuning.Board.BusScale.ZeroCode;
        TurnOff();
    }

    /// <inheritdoc/>
    public sealed override void OnOverCurrentInterrupt()
    {
        Board.DisableOutputs();
        Manager.PostOverCurrent();
    }

    /// <summary>The whole current interrupt. The law has the bridge only in a period whose bus and currents have passed.</summary>
    /// <remarks>
    /// The compiler inlines into a method in proportion to that method's own size. So each handler is one long method, and is itself
    /// not inlined: split up, it would leave the law's blocks as calls.
    /// </remarks>
    [MethodImpl(NoInlining)]
    private protected void RunCurrentPeriod<TGuard, TLaw, TTuning>(ref TGuard guard, ref TLaw law, in TTuning tuning)
        where TGuard : struct, ICurrentGuard<TBoard>
        where TLaw : struct, IControlLaw<TTuning>
        where TTuning : struct
    {
        _currentInterrupts++;
        float bus = (Board.ReadBusVoltage() - _busZero) * _voltsPerCode;
        Signals.Bus = bus;
        RunStage stage = Stage;
        bool tookPost = false;
        bool runs = true;
        if (stage != RunStage.Controlling || Manager.HasPost || !ActiveTuning.Protection.AllowsBus(bus))
        {
            tookPost = Manager.HasPost;
            runs = Supervise(ref guard);
        }

        var context = new CurrentContext(this, bus, stage, tookPost);
        if (!runs || !guard.Sample(ref Board, this, out Uvw currents))
        {
            law.Track(tuning, context);
            if (Stage == RunStage.FirstDuties)
            {
                guard.BeginRun(this);
                law.Begin(tuning, context);
            }

            return;
        }

        // For most laws the code is a constant after inlining, so each drive keeps only the branches that it uses.
        BridgeOrder order = law.Control(tuning, context, currents);
        if (order.Code != _legs)
        {
            if (order.Code < OrderCode.Commutate)
            {
                if (order.Code != OrderCode.Hold)
                {
                    ChangeBridge(ref guard, order.Code, order.U, order.V, order.W);
                }

                return;
            }

            ChangeLegs(order.Code, (uint)order.Code);
        }

        WriteDuties(ref guard, order.U, order.V, order.W);
    }

    /// <summary>The whole speed interrupt: it feeds the watchdog, polls the fault lines, and runs the law's outer loops.</summary>
    [MethodImpl(NoInlining)]
    private protected void RunSpeedPeriod<TGuard, TLaw, TTuning>(ref TGuard guard, ref TLaw law, in TTuning tuning)
        where TGuard : struct, ICurrentGuard<TBoard>
        where TLaw : struct, IControlLaw<TTuning>
        where TTuning : struct
    {
        // If the current interrupt has died, nothing is protecting the bridge, so the watchdog is left to expire.
        uint currentInterrupts = _currentInterrupts;
        if (currentInterrupts != _currentInterruptsSeen)
        {
            _currentInterruptsSeen = currentInterrupts;
            Board.RefreshWatchdog();
        }

        guard.BeforeSpeedStep(this);
        if (Board.IsOverTemperature())
        {
            TripFromSpeed(Faults.OverTemperature, 0f, 0f);
        }
        else if (IsControlling)
        {
            // Not every board gives the fault line an interrupt.
            if (!Board.IsOverCurrentLatched())
            {
                law.Regulate(tuning, new(this));
                guard.AfterSpeedStep(this);
                return;
            }

            TripFromSpeed(Faults.OverCurrentHardware, 0f, 0f);
        }

        RestWatches();
        law.Idle(tuning, new(this));
        guard.AfterSpeedStep(this);
    }
}
