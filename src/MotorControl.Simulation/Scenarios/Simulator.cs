using System.Runtime.CompilerServices;
using MotorControl.Drives;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Simulation;

/// <summary>Closes the loop: serves a board's interrupts with a controller, and steps the plant, one carrier period at a time.</summary>
public sealed class Simulator
{
    /// <summary>Times this close (s) count as equal, so that rounding never moves anything by a period.</summary>
    internal const double SameInstant = 1e-9;

    /// <summary>Connects a drive to the board that it was created on.</summary>
    /// <param name="board">The board.</param>
    /// <param name="drive">The drive.</param>
    public Simulator(VirtualBoard board, Drive drive)
        : this(board, new HostedController(drive, null))
    {
    }

    /// <summary>Connects a drive with an inrush relay to the board that both were created on.</summary>
    /// <param name="board">The board.</param>
    /// <param name="system">The manager of the relay and the drive.</param>
    public Simulator(VirtualBoard board, SystemManager system)
        : this(board, new HostedController(system.Drive, system))
    {
    }

    /// <summary>Creates a spec's drive on a board, and a system manager if the plant has a relay.</summary>
    /// <param name="board">The board.</param>
    /// <param name="drive">The drive's kind and settings.</param>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    /// <exception cref="SimulationException">The board lacks a role that the drive needs.</exception>
    public Simulator(VirtualBoard board, DriveSpec drive)
        : this(board, HostedController.Create(board, drive))
    {
    }

    /// <summary>Connects a bare controller: your own handlers, with no manager and no protection but the board's.</summary>
    /// <param name="board">The board that the controller uses.</param>
    /// <param name="onInterrupt">Called once for each pending interrupt, in order of priority.</param>
    public Simulator(VirtualBoard board, Action<Interrupts> onInterrupt)
        : this(board, new BareController(onInterrupt ?? throw new ArgumentNullException(nameof(onInterrupt))))
    {
    }

    /// <summary>Connects any controller to a board.</summary>
    /// <param name="board">The board.</param>
    /// <param name="controller">The controller.</param>
    internal Simulator(VirtualBoard board, Controller controller) => (Board, Plant, Controller) = (board, board.Plant, controller);

    /// <summary>Gets the board.</summary>
    public VirtualBoard Board { get; }

    /// <summary>Gets the plant.</summary>
    public Plant Plant { get; }

    /// <summary>Gets the drive, to command it and to read its status.</summary>
    /// <exception cref="SimulationException">The controller is bare, or runs as firmware.</exception>
    public Drive Drive => Controller.Drive ?? throw new SimulationException("The drive runs as firmware, not in this process.");

    internal Controller Controller { get; }

    /// <summary>Runs on for a time, rounded up to whole carrier periods.</summary>
    /// <param name="duration">The time (s).</param>
    /// <param name="observer">Called after the handlers of each current interrupt, with the plant still as it was sampled.</param>
    /// <exception cref="SimulationException">The controller has broken the HAL's contract, or the rotor has run away.</exception>
    public void Run(double duration, Action? observer = null)
    {
        for (double end = EndOf(duration); Plant.Time < end;)
        {
            if (ServeInterrupts())
            {
                observer?.Invoke();
            }

            Board.RunPeriod();
        }
    }

    /// <summary>Runs on until a condition holds. It is tested before each carrier period.</summary>
    /// <param name="condition">The condition.</param>
    /// <param name="timeout">The longest time to run (s).</param>
    /// <returns>Whether the condition was met.</returns>
    /// <exception cref="SimulationException">The controller has broken the HAL's contract, or the rotor has run away.</exception>
    public bool RunUntil(Func<bool> condition, double timeout)
    {
        for (double end = EndOf(timeout); !condition(); Board.RunPeriod())
        {
            if (Plant.Time >= end)
            {
                return false;
            }

            ServeInterrupts();
        }

        return true;
    }

    /// <summary>Begins a carrier period and runs its handlers. Returns whether the current interrupt was among them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool ServeInterrupts()
    {
        var pending = Board.BeginPeriod();
        for (int left = (int)pending; left != 0; left &= left - 1)
        {
            var interrupt = (Interrupts)(left & -left);
            Controller.OnInterrupt(interrupt);
            Board.Acknowledge(interrupt);
        }

        return (pending & Interrupts.Current) != 0;
    }

    private double EndOf(double duration)
    {
        SpecCheck.NotNegative(nameof(duration), duration);
        return Plant.Time + duration - SameInstant;
    }
}
