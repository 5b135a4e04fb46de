using MotorControl.Drives;
using MotorControl.Hal;
using MotorControl.Simulation.Boards;
using MotorControl.Supervision;

namespace MotorControl.Simulation.Scenarios;

/// <summary>A drive that runs in this process.</summary>
internal sealed class HostedController(Drive drive, SystemManager? system, DriveReadout? readout = null) : Controller
{
    public override DriveStatus Status => drive.Status;

    public override DriveState State => drive.State;

    public override Drive Drive => drive;

    public override DriveReadout Readout { get; } = readout ?? new();

    /// <summary>Creates a spec's drive on a board, and a system manager if the plant has a relay.</summary>
    public static HostedController Create(VirtualBoard board, DriveSpec spec)
    {
        var plant = board.Plant.Spec;
        if (board is IdealChip ideal)
        {
            return Create(ideal.Board, spec, plant);
        }

        bool lacksRelay = plant.DcLink.HasRelay && board.Driver is not IRelay;
        return (spec.RoleMissingFrom(board.Driver) ?? (lacksRelay ? typeof(IRelay) : null)) is { } missing
            ? throw ForwardingBoard.Missing(missing)
            : Create(new ForwardingBoard(board.Driver), spec, plant);
    }

    public override void OnInterrupt(Interrupts interrupt)
    {
        if (interrupt == Interrupts.Current)
        {
            drive.OnCurrentInterrupt();
        }
        else if (interrupt == Interrupts.Speed)
        {
            drive.OnSpeedInterrupt();
        }
        else if (interrupt == Interrupts.OverCurrent)
        {
            drive.OnOverCurrentInterrupt();
        }
        else
        {
            system?.OnRelayInterrupt();
        }
    }

    public override void Post(DriveCommand command)
    {
        Action post = command switch
        {
            DriveCommand.Start => system is null ? drive.Start : system.Start,
            DriveCommand.Stop => system is null ? drive.Stop : system.Stop,
            DriveCommand.Reset => system is null ? drive.Reset : system.Reset,
            DriveCommand.ForceOff => drive.ForceOff,
            DriveCommand.RaiseFault => () => drive.RaiseFault(0),
            _ => throw new ArgumentOutOfRangeException(nameof(command)),
        };
        post();
    }

    public override bool TrySetReference(ControlMode mode, double value) => mode switch
    {
        ControlMode.Speed => drive.TrySetSpeed((float)value),
        ControlMode.Position => double.IsFinite(value) && drive.TrySetPosition(ToTravel(value)),
        ControlMode.Torque => drive.TrySetTorque((float)value),
        ControlMode.Current => drive.TrySetCurrent((float)value),
        ControlMode.Voltage => drive.TrySetVoltage((float)value),
        _ => false,
    };

    public override void Apply(DriveSpec settings) => settings.ApplyTo(drive);

    private static HostedController Create<TBoard>(TBoard board, DriveSpec spec, PlantSpec plant)
        where TBoard : struct, IEveryRole
    {
        var drive = spec.Create(board, out var readout);
        return new(drive, spec.RelayFor(plant) is { } relay ? new SystemManager<TBoard>(board, drive, relay) : null, readout);
    }
}
