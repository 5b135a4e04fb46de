using MotorControl.Drives;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Cli.Export;

/// <summary>What a scenario does to an exported drive, as numbers for the C. From SetSpeed on, each has two words.</summary>
internal enum Step
{
    Init,
    OverCurrentInterrupt,
    CurrentInterrupt,
    SpeedInterrupt,
    RelayInterrupt,
    Start,
    Stop,
    Reset,
    ForceOff,
    RaiseFault,
    GetStatus,
    SetSpeed,
    SetTorque,
    SetPosition,
    SetCurrent,
    SetVoltage,
    Apply,

    /// <summary>Only in the self-test: compares the digest so far.</summary>
    Check,
}

/// <summary>A controller that takes everything as a <see cref="Step"/>, as the C around an exported drive does.</summary>
/// <param name="changes">The settings that the scenario's events apply. The C holds the same list.</param>
internal abstract class SteppedController(IReadOnlyList<DriveSpec> changes) : Controller
{
    public static DriveSpec[] ChangesIn(Scenario scenario) => [.. scenario.Events.Select(each => each.Settings).OfType<DriveSpec>()];

    protected static Step StepOf(Interrupts interrupt) => Step.OverCurrentInterrupt + int.Log2((int)interrupt);

    protected static Step StepOf(DriveCommand command) => Enum.Parse<Step>($"{command}");

    protected static Step StepOf(ControlMode mode) => Enum.Parse<Step>($"Set{mode}");

    protected static ulong WordsOf(ControlMode mode, double value) =>
        mode == ControlMode.Position ? (ulong)ToTravel(value).Raw : BitConverter.SingleToUInt32Bits((float)value);

    protected ulong NumberOf(DriveSpec settings) => (ulong)changes.Index().First(each => ReferenceEquals(each.Item, settings)).Index;
}
