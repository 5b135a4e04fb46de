using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MotorControl.BareMetal;
using MotorControl.Drives;
using MotorControl.Hal.Renesas;
using Board = MotorControl.Hal.Renesas.Rx26tBoard<MotorControl.Hal.Renesas.MemoryMappedBus>;

namespace MotorControl.Samples.RxFirmware;

/// <summary>The V/f drive and its inrush relay on an RX26T.</summary>
internal static class Program
{
    private static Board _board;
    private static InductionVfDrive<Board> _drive = null!;
    private static SystemManager<Board>? _system;

    [UnmanagedCallersOnly(EntryPoint = "Main")]
    public static void Run()
    {
        var mailbox = new Mailbox<Rx26tSettings, InductionVfSettings>("induction-vf"u8);
        while (!mailbox.HasSettings)
        {
            // The gate pins stay as the reset left them, and the watchdog has not started.
        }

        Start(mailbox);
        while (true)
        {
            mailbox.Serve(_drive, _system);
            Cpu.WaitForInterrupt();
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "Irq111")] // Group BL1, for POEG
    public static void OnOverCurrent()
    {
        _board.AcknowledgeOverCurrentInterrupt();
        _drive.OnOverCurrentInterrupt();
    }

    [UnmanagedCallersOnly(EntryPoint = "Irq128")] // The end of a scan
    public static void OnCurrent() => _drive.OnCurrentInterrupt();

    [UnmanagedCallersOnly(EntryPoint = "Irq28")] // CMT0
    public static void OnSpeed() => _drive.OnSpeedInterrupt();

    [UnmanagedCallersOnly(EntryPoint = "Irq29")] // CMT1, enabled only where there is a relay
    public static void OnRelay() => _system!.OnRelayInterrupt();

    [UnmanagedCallersOnly(EntryPoint = "OutputsOff")]
    public static void OutputsOff() => Rx26t.ForceGatesOff(default(MemoryMappedBus));

    // Apart, so that its copies of the board leave the stack before the handlers need it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Start(Mailbox<Rx26tSettings, InductionVfSettings> mailbox)
    {
        _board = new(default, mailbox.BoardSettings);
        _drive = InductionVfDrive<Board>.WithoutOptions(_board, mailbox.DriveSettings);
        _system = mailbox.BoardSettings.HasRelay ? new(_board, _drive, mailbox.RelaySettings) : null;
        _board.StartInterrupts();
    }
}
