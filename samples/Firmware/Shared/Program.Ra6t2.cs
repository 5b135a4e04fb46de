global using Board = MotorControl.Hal.Renesas.Ra6t2Board<MotorControl.Hal.Renesas.MemoryMappedBus>;
using System.Runtime;
using System.Runtime.CompilerServices;
using MotorControl.BareMetal;
using MotorControl.Drives;
using MotorControl.Hal;
using MotorControl.Hal.Renesas;

namespace MotorControl.Samples.Firmware;

/// <summary>The start-up, main loop and handlers of every sample image.</summary>
/// <remarks>Each image adds DriveSettings, DriveType, and a field _drive whose exact type lets the handlers call it directly.</remarks>
internal static partial class Program
{
    private static SystemManager<RelayPin>? _system;

    private static MemoryMappedBus Chip => default;

    [RuntimeExport("Main")]
    public static void Run()
    {
        // Until a host has written the settings, the gate pins stay as the reset left them.
        var mailbox = new Mailbox<Ra6t2Settings, DriveSettings>(DriveType);
        while (!mailbox.HasSettings)
        {
            Ra6t2.RefreshWatchdog(Chip);
        }

        // Start-up needs the most stack. Masking proves that no handler comes on top of it.
        uint previous = Cpu.MaskInterrupts();
        Start(mailbox);
        Cpu.RestoreInterrupts(previous);
        while (true)
        {
            mailbox.Serve(_drive, _system);
            AfterServing();
            Cpu.WaitForInterrupt();
        }
    }

    /// <summary>Lets an image do work of its own in the main loop.</summary>
    static partial void AfterServing();

    // Apart, so that its copies of the board leave the stack before the handlers need it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Start(Mailbox<Ra6t2Settings, DriveSettings> mailbox)
    {
        var board = new Board(Chip, mailbox.BoardSettings);
#if OWN_CREATE
        _drive = Create(board, mailbox.DriveSettings);
#else
        _drive = new(board, mailbox.DriveSettings);
#endif
        if (mailbox.BoardSettings.HasRelay)
        {
            _system = new(default, _drive, mailbox.RelaySettings);
        }

        board.StartInterrupts();
    }

    [RuntimeExport("Irq0")] // Ra6t2.OverCurrentLine
    public static void OnOverCurrent()
    {
        Ra6t2.AcknowledgeOverCurrentInterrupt(Chip);
        _drive.OnOverCurrentInterrupt();
    }

    [RuntimeExport("Irq1")] // Ra6t2.CurrentLine
    public static void OnCurrent()
    {
        Ra6t2.AcknowledgeCurrentInterrupt(Chip);
        _drive.OnCurrentInterrupt();
    }

    [RuntimeExport("Irq2")] // Ra6t2.SpeedLine
    public static void OnSpeed()
    {
        Ra6t2.AcknowledgeSpeedInterrupt(Chip);
        _drive.OnSpeedInterrupt();
    }

    [RuntimeExport("Irq3")] // Ra6t2.RelayLine, enabled only where there is a relay
    public static void OnRelay()
    {
        Ra6t2.AcknowledgeRelayInterrupt(Chip);
        _system!.OnRelayInterrupt();
    }

    /// <summary>Runs after an exception or a processor fault, when no object can be trusted.</summary>
    [RuntimeExport("OutputsOff")]
    public static void OutputsOff() => Ra6t2.ForceGatesOff(Chip);

    private readonly struct RelayPin : IRelay
    {
        public void SetRelay(bool closed) => Ra6t2.SetRelay(Chip, closed);
    }
}
