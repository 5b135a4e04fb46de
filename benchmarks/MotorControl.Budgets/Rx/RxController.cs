using MotorControl.Emulation;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Renesas;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Budgets;

/// <summary>An image running on the model of an RX chip.</summary>
internal sealed class RxController : MailboxController
{
    private const uint PriorityRegisters = 0x0008_7300;
    private const int UnusedVector = 255, HighestLevel = 15;

    private readonly RxChip _chip;
    private readonly VirtualChip _model;

    /// <exception cref="SimulationException">The image does not suit the chip or the drive, or it halts.</exception>
    public RxController(FirmwareImage image, RxChip chip, VirtualChip model, DriveSpec drive)
    {
        (_chip, _model, Cpu) = (chip, model, new(image, model));
        foreach (uint address in chip.ErasedWords)
        {
            if ((image.OptionWords.TryGetValue(address, out uint word) ? word : Cpu.WordAt(address)) != uint.MaxValue)
            {
                throw new SimulationException($"{image.Path} must program the word at 0x{address:X8} as 0xFFFFFFFF.");
            }
        }

        Boot(Cpu, chip.SettingsOf(model), drive, model.Plant.Spec);
    }

    public RxProcessor Cpu { get; }

    /// <summary>Gets whether an interrupt without a handler comes as soon as a gate is on.</summary>
    public bool IsDoomed { get; init; }

    public override int PriorityOf(int line) =>
        (int)_model.Read(PriorityRegisters + _chip.Lines.Values.Single(each => each.Vector == line).Priority, 1);

    public override void OnInterrupt(Interrupts interrupt)
    {
        if (IsDoomed && _model.Gates.AnyOn)
        {
            Cpu.Interrupt(UnusedVector, HighestLevel);
        }

        int vector = _chip.Lines[interrupt].Vector;
        HandlerRecord record = Served(interrupt, vector);
        record.Add(Cpu.Interrupt(vector, record.Priority), [], _model.Plant.Time);
    }
}
