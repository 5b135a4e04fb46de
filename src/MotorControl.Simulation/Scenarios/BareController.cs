using MotorControl.Drives;
using MotorControl.Simulation.Boards;

namespace MotorControl.Simulation.Scenarios;

/// <summary>Interrupt handlers with no manager, so with no status, commands or settings that the simulator could reach.</summary>
internal sealed class BareController(Action<Interrupts> handler) : Controller
{
    public override DriveStatus Status => throw NoDrive();

    public override Drive Drive => throw NoDrive();

    public override void OnInterrupt(Interrupts interrupt) => handler(interrupt);

    public override void Post(DriveCommand command) => throw NoDrive();

    public override bool TrySetReference(ControlMode mode, double value) => throw NoDrive();

    public override void Apply(DriveSpec settings) => throw NoDrive();

    private static SimulationException NoDrive() => new("This simulator runs a bare controller, which has no drive.");
}
