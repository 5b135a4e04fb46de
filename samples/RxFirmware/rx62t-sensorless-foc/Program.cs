using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MotorControl.BareMetal;
using MotorControl.Drives;
using MotorControl.Hal.Renesas;
using Board = MotorControl.Hal.Renesas.Rx62tBoard<MotorControl.Hal.Renesas.MemoryMappedBus>;

namespace MotorControl.Samples.RxFirmware;

/// <summary>Sensorless vector control on an RX62T.</summary>
internal static class Program
{
    private static Board _board;
    private static SensorlessFocDrive<Board> _drive = null!;

    [UnmanagedCallersOnly(EntryPoint = "Main")]
    public static void Run()
    {
        var mailbox = new Mailbox<Rx62tSettings, SensorlessFocSettings>("sensorless-foc"u8);
        while (!mailbox.HasSettings)
        {
            // The gate pins stay as the reset left them, and the watchdog has not started.
        }

        Start(mailbox);
        while (true)
        {
            mailbox.Serve(_drive);
            Cpu.WaitForInterrupt();
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "Irq170")] // POE3
    public static void OnOverCurrent()
    {
        _board.AcknowledgeOverCurrentInterrupt();
        _drive.OnOverCurrentInterrupt();
    }

    [UnmanagedCallersOnly(EntryPoint = "Irq102")] // The end of a scan
    public static void OnCurrent() => _drive.OnCurrentInterrupt();

    [UnmanagedCallersOnly(EntryPoint = "Irq28")] // CMT0
    public static void OnSpeed() => _drive.OnSpeedInterrupt();

    [UnmanagedCallersOnly(EntryPoint = "OutputsOff")]
    public static void OutputsOff() => Rx62t.ForceGatesOff(default(MemoryMappedBus));

    // Apart, so that its copies of the board leave the stack before the handlers need it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Start(Mailbox<Rx62tSettings, SensorlessFocSettings> mailbox)
    {
        _board = new(default, mailbox.BoardSettings);
        _drive = new(_board, mailbox.DriveSettings);
        _board.StartInterrupts();
    }
}
