using System.Runtime.InteropServices;
using MotorControl.Drives;
using MotorControl.Hal;
using MotorControl.Supervision;

namespace MotorControl.Samples.Firmware;

// Loops that poll a getter and do nothing else, so that the compiler is free to load a plain field only once.
internal static partial class Program
{
    private static SystemManager<NoRelay> _polledSystem;

    [UnmanagedCallersOnly(EntryPoint = "Irq14")]
    public static void AwaitState()
    {
        for (Drive drive = _drive; drive.State != DriveState.Error;)
        {
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "Irq15")]
    public static void AwaitFault()
    {
        for (Drive drive = _drive; drive.Fault.Kind == Faults.None;)
        {
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "Irq16")]
    public static void AwaitStatus()
    {
        for (Drive drive = _drive; drive.Status.BusVoltage < 30f;)
        {
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "Irq17")]
    public static void AwaitRelay()
    {
        for (SystemManager system = _polledSystem = new(default, _drive, new() { BusVoltage = 24f }); system.Relay != RelayState.Ready;)
        {
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "Irq18")]
    public static void StepRelay() => _polledSystem.OnRelayInterrupt();

    private readonly struct NoRelay : IRelay
    {
        public void SetRelay(bool closed)
        {
        }
    }
}
