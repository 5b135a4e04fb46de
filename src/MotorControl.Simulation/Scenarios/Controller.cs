using MotorControl.Drives;
using MotorControl.Simulation.Boards;
using MotorControl.Supervision;

namespace MotorControl.Simulation.Scenarios;

/// <summary>The software on a <see cref="VirtualBoard"/>: a drive in this process, or a firmware image in an emulator.</summary>
internal abstract class Controller
{
    /// <summary>Gets what the drive knows of itself.</summary>
    public abstract DriveStatus Status { get; }

    /// <summary>Gets the manager's state. It is read in every period, so override it if <see cref="Status"/> is slow.</summary>
    public virtual DriveState State => Status.State;

    /// <summary>Gets the drive, if it runs in this process.</summary>
    public virtual Drive? Drive => null;

    /// <summary>Gets what its spec said of the drive, if that runs in this process.</summary>
    public virtual DriveReadout? Readout => null;

    /// <summary>Runs the handler of one interrupt.</summary>
    /// <param name="interrupt">Which.</param>
    public abstract void OnInterrupt(Interrupts interrupt);

    /// <summary>Posts a command.</summary>
    /// <param name="command">Which.</param>
    public abstract void Post(DriveCommand command);

    /// <summary>Selects a mode and sets its reference.</summary>
    /// <param name="mode">The mode.</param>
    /// <param name="value">Mechanical rad/s, mechanical rad, N m, A or V.</param>
    /// <returns>False if the drive refuses it.</returns>
    public abstract bool TrySetReference(ControlMode mode, double value);

    /// <summary>Changes the settings while running.</summary>
    /// <param name="settings">A spec of the drive's own type.</param>
    /// <exception cref="SettingException">The drive refuses them.</exception>
    public abstract void Apply(DriveSpec settings);

    /// <summary>Converts mechanical radians without the loss that single precision would bring far from zero.</summary>
    /// <param name="radians">The position.</param>
    protected static Numerics.Travel ToTravel(double radians) => new((long)Math.Round(radians / Math.Tau * (1L << 32)));
}
