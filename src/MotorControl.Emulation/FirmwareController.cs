using MotorControl.Emulation.Processor;
using MotorControl.Hal.Renesas;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Renesas;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Emulation;

/// <summary>An image running on the virtual RA6T2, in place of a drive in this process.</summary>
internal sealed class FirmwareController : MailboxController, IDisposable
{
    private const uint Erased = 0xFFFF_FFFF;
    private const uint Ofs1 = 0x0100_A180, Ofs1Secure = 0x0100_A200, Ofs1Select = 0x0100_A280;

    private readonly VirtualRa6t2 _chip;
    private readonly ChipRegisters _registers;

    /// <summary>Boots the image and gives it the chip's and the drive's settings.</summary>
    /// <exception cref="SimulationException">The image does not suit the drive, or it halts.</exception>
    public FirmwareController(FirmwareImage image, VirtualRa6t2 chip, DriveSpec drive, bool canPreempt = false)
    {
        _chip = chip;
        Program(chip, image);

        // On a chip, it is a debugger that fills the mailbox.
        chip.IsDebuggerAttached = true;
        Cpu = new CortexM33(image, _registers = new ChipRegisters(chip), canPreempt);
        try
        {
            Boot(Cpu, chip.Settings, drive, chip.Plant.Spec);
            chip.IsCpuAsleep = Cpu.IsSleeping;
        }
        catch
        {
            Cpu.Dispose();
            throw;
        }
    }

    public CortexM33 Cpu { get; }

    public override int PriorityOf(int line) => _registers.PriorityOf(line);

    public override void OnInterrupt(Interrupts interrupt)
    {
        int line = _chip.LineOf(interrupt);
        Cost cost = Cpu.Interrupt(line);
        _chip.IsCpuAsleep = Cpu.IsSleeping;
        Served(interrupt, line).Add(cost, Cpu.LastPath, _chip.Plant.Time);
    }

    public void Dispose() => Cpu.Dispose();

    private static void Program(VirtualRa6t2 chip, FirmwareImage image)
    {
        uint WordAt(uint address) => image.OptionWords.GetValueOrDefault(address, Erased);

        // Each bit of OFS1_SEL says which of the two copies of OFS1 gives that bit.
        chip.Ofs0 = WordAt(Ra6t2.Ofs0Address);
        chip.Ofs1 = (WordAt(Ofs1) & WordAt(Ofs1Select)) | (WordAt(Ofs1Secure) & ~WordAt(Ofs1Select));
    }

    private sealed class ChipRegisters(VirtualRa6t2 chip) : IPeripherals
    {
        private const uint NvicPriorities = 0xE000_E400;

        // A byte for each line, of which the RA6T2 uses the upper four bits.
        public int PriorityOf(int line) => (int)(chip.Read(NvicPriorities + (uint)(line & ~3), 4) >> ((8 * (line & 3)) + 4)) & 15;

        public uint Read(uint address, int size) => chip.Read(address, size);

        public void Write(uint address, int size, uint value) => chip.Write(address, size, value);
    }
}
