using MotorControl.Hal;
using MotorControl.Hal.Renesas;
using MotorControl.Simulation.Boards;

namespace MotorControl.Simulation.Renesas;

/// <summary>A virtual board that software reaches through registers alone.</summary>
/// <remarks>
/// It is strict. An unknown address, a wrong width, a protected or stopped module, a setting that the model lacks, or both gates of
/// a leg on, is a <see cref="SimulationException"/> that names the register. Time passes only in <see cref="RunPeriod"/>.
/// </remarks>
public abstract class VirtualChip : VirtualBoard
{
    private readonly List<InterruptLine> _lines = [];
    private IChipBoard? _driver;

    private protected VirtualChip(Plant plant, string name)
        : base(plant) => Registers = new RegisterMap(name);

    /// <summary>Gets what the gate pins did in the latest carrier period.</summary>
    public BridgeGates Gates { get; private set; }

    /// <summary>Gets or sets whether the CPU sleeps between handlers, which can stop a watchdog. The default is true.</summary>
    public bool IsCpuAsleep { get; set; } = true;

    /// <inheritdoc/>
    /// <remarks>The reset makes every pin an input, and the board pulls the gates and the relay off. The model stays in reset.</remarks>
    public sealed override bool WatchdogExpired => Watchdog.Expired;

    private protected RegisterMap Registers { get; }

    private protected WatchdogModel Watchdog { get; } = new();

    /// <summary>Gets the interrupts that are requested and enabled.</summary>
    private protected virtual Interrupts Pending
    {
        get
        {
            var pending = Interrupts.None;
            foreach (var line in _lines)
            {
                pending |= line.IsPending ? line.Role : Interrupts.None;
            }

            return pending;
        }
    }

    /// <summary>Reads a register of 1, 2 or 4 bytes.</summary>
    /// <exception cref="SimulationException">The chip would not allow it.</exception>
    public uint Read(uint address, int size) => Registers.Find(address, size).Read();

    /// <summary>Writes a register of 1, 2 or 4 bytes. Bits of <paramref name="value"/> beyond that size are ignored.</summary>
    /// <exception cref="SimulationException">The chip would not allow it.</exception>
    public void Write(uint address, int size, uint value) =>
        Registers.Find(address, size).Write(value & (uint.MaxValue >> (32 - (8 * size))));

    /// <inheritdoc/>
    public sealed override Interrupts BeginPeriod()
    {
        if (WatchdogExpired)
        {
            return Interrupts.None;
        }

        StartCycle();
        return Pending;
    }

    /// <inheritdoc/>
    /// <remarks>If <see cref="VirtualBoard.Driver"/> is in use, this calls its acknowledgement. Other software makes its own.</remarks>
    /// <exception cref="SimulationException">The request still stands, so the chip would run the handler for ever.</exception>
    public sealed override void Acknowledge(Interrupts interrupt)
    {
        FindLine(interrupt)?.Accept();
        switch (interrupt)
        {
            case Interrupts.OverCurrent:
                _driver?.AcknowledgeOverCurrentInterrupt();
                break;
            case Interrupts.Current:
                _driver?.AcknowledgeCurrentInterrupt();
                break;
            case Interrupts.Speed:
                _driver?.AcknowledgeSpeedInterrupt();
                break;
            case Interrupts.Relay:
                (_driver as IRelayChipBoard)?.AcknowledgeRelayInterrupt();
                break;
        }

        if ((Pending & interrupt) != 0)
        {
            throw RequestOf(interrupt).Error($"still requests the {interrupt} interrupt after its handler has returned");
        }
    }

    /// <inheritdoc/>
    public sealed override void RunPeriod()
    {
        Gates = WatchdogExpired ? default : new BridgeGates(CheckedLeg(0), CheckedLeg(1), CheckedLeg(2));
        Plant.Pins.RelayCoil = !WatchdogExpired && IsRelayDriven();
        Plant.Step(Gates);
        EndCycle(Plant.CarrierPeriod);
        Watchdog.Advance(Plant.CarrierPeriod);
    }

    /// <inheritdoc/>
    protected sealed override IDriveBoard CreateDriver()
    {
        _driver = CreateDriver(new ModelBus(this));
        _driver.StartInterrupts();
        return _driver;
    }

    private protected abstract IChipBoard CreateDriver(ModelBus bus);

    /// <summary>Moves the buffers, samples the pins and triggers the converter.</summary>
    private protected abstract void StartCycle();

    /// <summary>Returns what the pins of leg 0, 1 or 2 do in this period. The board pulls an undriven gate off.</summary>
    private protected abstract LegGates Leg(int phase);

    /// <summary>Advances the timers by the period (s) that the plant has just run.</summary>
    private protected abstract void EndCycle(double period);

    /// <summary>Returns the register to blame when both gates of a leg are on.</summary>
    private protected abstract Register OutputControlOf(int phase);

    private protected virtual Register RequestOf(Interrupts interrupt) => FindLine(interrupt)!.Request;

    private protected virtual bool IsRelayDriven() => false;

    private protected void SetCarrierPeriod(double period)
    {
        if (period != Plant.CarrierPeriod)
        {
            Plant.CarrierPeriod = period;
        }
    }

    private protected InterruptLine Connect(InterruptLine line)
    {
        _lines.Add(line);
        return line;
    }

    private InterruptLine? FindLine(Interrupts interrupt)
    {
        foreach (var line in _lines)
        {
            if (line.Role == interrupt)
            {
                return line;
            }
        }

        return null;
    }

    private LegGates CheckedLeg(int phase)
    {
        var leg = Leg(phase);
        return Windows.Overlap(leg) ? throw OutputControlOf(phase).Error($"turns both gates of leg {"UVW"[phase]} on at once") : leg;
    }
}
