using System.Runtime.InteropServices;
using MotorControl.BareMetal;
using MotorControl.Drives;
using MotorControl.Hal.Renesas;

internal static class Program
{
    private static Drive? _drive;

    private static MemoryMappedBus Chip => default;

    [UnmanagedCallersOnly(EntryPoint = "Main")]
    public static void Run()
    {
        var mailbox = new Mailbox<Ra6t2Settings, EncoderFocSettings>("encoder-foc"u8);
        while (!mailbox.HasSettings)
        {
            Ra6t2.RefreshWatchdog(Chip);
        }

        var board = new Ra6t2Board<MemoryMappedBus>(Chip, mailbox.BoardSettings);
        var drive = new EncoderFocDrive<Ra6t2Board<MemoryMappedBus>>(board, mailbox.DriveSettings);
        _drive = drive;
        board.StartInterrupts();
        while (true)
        {
            mailbox.Serve(drive);
            Cpu.WaitForInterrupt();
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "Irq0")] // Ra6t2.OverCurrentLine
    public static void OnOverCurrent()
    {
        Ra6t2.AcknowledgeOverCurrentInterrupt(Chip);
        _drive!.OnOverCurrentInterrupt();
    }

    [UnmanagedCallersOnly(EntryPoint = "Irq1")] // Ra6t2.CurrentLine
    public static void OnCurrent()
    {
        Ra6t2.AcknowledgeCurrentInterrupt(Chip);
        _drive!.OnCurrentInterrupt();
    }

    [UnmanagedCallersOnly(EntryPoint = "Irq2")] // Ra6t2.SpeedLine
    public static void OnSpeed()
    {
        Ra6t2.AcknowledgeSpeedInterrupt(Chip);
        _drive!.OnSpeedInterrupt();
    }

    [UnmanagedCallersOnly(EntryPoint = "OutputsOff")]
    public static void OutputsOff() => Ra6t2.ForceGatesOff(Chip);
}
