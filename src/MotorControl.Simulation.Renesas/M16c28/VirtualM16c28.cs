using MotorControl.Hal;
using MotorControl.Hal.Renesas;
using MotorControl.Simulation.Boards;

namespace MotorControl.Simulation.Renesas;

/// <summary>An M16C/28 at 20 MHz, wired to a plant as <see cref="M16c28Board{TBus}"/> expects.</summary>
public sealed class VirtualM16c28 : VirtualChip
{
    private const double Clock = 20e6;
    private const double OnChipOscillator = 1e6;
    private const int Request = 3;

    private readonly SensorScale _busScale;
    private readonly FallingEdge _shutDownEdge;
    private readonly M16c28TimerModel _timer;
    private readonly M16c28ConverterModel _converter;
    private readonly Register _run;
    private readonly Register _mode2;
    private readonly Register _special;
    private readonly Register _edgeSelect;
    private readonly Register _tickCount;
    private readonly Register _tickMode;
    private readonly (Register Latch, Register Direction) _port7;
    private readonly (Register Latch, Register Direction) _port8;
    private readonly (Register Control, int Number)[] _comparators;
    private readonly InterruptLine _nmi;
    private readonly InterruptLine _carrier;
    private readonly InterruptLine _tick;
    private Interval _tickInterval;
    private bool _floating;

    /// <summary>Creates the chip in its reset state.</summary>
    /// <param name="plant">What it is wired to.</param>
    public VirtualM16c28(Plant plant)
        : base(plant, "M16C/28")
    {
        var protect = Registers.Add8("PRCR", 0x000A).Bits(0x0B);
        string? Protection() => protect[1] ? null : "PRCR protects it";

        _busScale = PlantWiring.BusScale(plant.Spec, 10);
        _shutDownEdge = new FallingEdge(plant);
        _run = Registers.Add8("TABSR", 0x0380).Bits(0xB6).AfterWrite(SetCarrier);
        _mode2 = Registers.Add8("PM2", 0x001E).Bits(0x14).LockedBy(Protection);
        _special = Registers.Add8("TB2SC", 0x039E).Bits(0x02).LockedBy(Protection).AfterWrite(ReleaseFloating);
        _timer = new M16c28TimerModel(Registers, _run, Protection, () => IsShutDownLow);
        _converter = new M16c28ConverterModel(Registers);
        _tickCount = Registers.Add16("TB0", 0x0390);
        _tickMode = Registers.Add8("TB0MR", 0x039B).Bits(0x40);
        _edgeSelect = Registers.Add8("IFSR", 0x035F);
        _comparators =
            [(AddControl("INT5IC", 0x0048, 0x18), 5), (AddControl("INT3IC", 0x0044, 0x18), 3), (AddControl("INT4IC", 0x0049, 0x18), 4)];

        // U is on P17, V on P15 and W on P16.
        Registers.Add8("P1", 0x03E1).ReadOnly()
            .OnRead(() => (uint)(((plant.Pins.ComparatorLevels & 1) << 7) | ((plant.Pins.ComparatorLevels & 6) << 4)));
        _port7 = (Registers.Add8("P7", 0x03ED), Registers.Add8("PD7", 0x03EF));
        _port8 = (Registers.Add8("P8", 0x03F0), Registers.Add8("PD8", 0x03F2).Bits(0xDF));
        _port8.Latch.OnRead(() => (_port8.Latch.Value & _port8.Direction.Value) | (plant.Pins.OverCurrent ? 0u : 0x20));

        // Until PM12 is set, a time-out only interrupts. Until PM22 is set, it counts the CPU's clock, which stops in wait mode.
        var mode1 = Registers.Add8("PM1", 0x0005).Bits(0x04).LockedBy(Protection);
        var prescaler = Registers.Add8("WDC", 0x000F).Bits(0x80);
        Registers.Add8("WDTS", 0x000E).WriteOnly().AfterWrite(() =>
        {
            double rate = _mode2[2] ? OnChipOscillator : Clock / (prescaler[7] ? 128 : 16);
            Watchdog.Timeout = mode1[2] ? 32768 / rate : null;
            Watchdog.Refresh();
        });
        Watchdog.IsHeld = () => IsCpuAsleep && !_mode2[2];

        _nmi = Connect(new InterruptLine(Interrupts.OverCurrent, new Register("NMI", 0, 1, null), 0, () => true));
        _carrier = ConnectTimer(Interrupts.Current, "TB2IC", 0x005C);
        _tick = ConnectTimer(Interrupts.Speed, "TB0IC", 0x005A);
    }

    /// <summary>Gets the driver's settings for this plant.</summary>
    public M16c28Settings Settings => new() { Timing = PlantWiring.Timing(Plant.Spec), BusScale = _busScale };

    /// <summary>Gets or sets the position of the speed knob, from 0 to 1. It starts in the middle.</summary>
    public double SpeedKnob { get; set; } = 0.5;

    private bool IsShutDownLow => _mode2[4] && Plant.Pins.OverCurrent;

    private protected override IChipBoard CreateDriver(ModelBus bus) => new M16c28Board<ModelBus>(bus, Settings);

    private protected override void StartCycle()
    {
        if (_shutDownEdge.Take() && _mode2[4])
        {
            _timer.TurnOutputsOff();
            _floating |= _special[1];
            _nmi.Raise();
        }

        if (_timer.Underflow())
        {
            _carrier.Raise();
        }

        SetCarrier();
        _converter.Convert(5, PlantWiring.KnobCode(SpeedKnob, 10));
        _converter.Convert(7, Plant.Pins.SampleBusVoltage(_busScale));
    }

    private protected override LegGates Leg(int phase)
    {
        if (_floating)
        {
            return default;
        }

        if (_timer.OwnsPins && !(IsShutDownLow && !_special[1]))
        {
            return _timer.Drive(phase);
        }

        // U is on P80 and P81, V on P72 and P73, and W on P74 and P75.
        var (latch, direction) = phase == 0 ? _port8 : _port7;
        int high = 2 * phase;
        return new LegGates(Windows.Held(direction[high] && latch[high]), Windows.Held(direction[high + 1] && latch[high + 1]));
    }

    private protected override void EndCycle(double period)
    {
        if (_run[5] && _tickInterval.Advance(period, (_tickCount.Value + 1.0) * (_tickMode[6] ? 8 : 1) / Clock))
        {
            _tick.Raise();
        }

        var (rises, falls) = (Plant.Pins.ComparatorRises, Plant.Pins.ComparatorFalls);
        for (int phase = 0; phase < _comparators.Length; phase++)
        {
            var (control, number) = _comparators[phase];
            bool hasSlot = number == 3 || _edgeSelect[number + 2];
            int edges = _edgeSelect[number] ? rises | falls : control[4] ? rises : falls;
            control.Set(Request, control[Request] || (hasSlot && ((edges >> phase) & 1) != 0));
        }
    }

    private protected override Register OutputControlOf(int phase) => _timer.Control;

    private void ReleaseFloating() => _floating &= _special[1] || IsShutDownLow;

    private void SetCarrier()
    {
        if (_timer.IsRunning)
        {
            SetCarrierPeriod(_timer.PeriodClocks / Clock);
        }
    }

    /// <summary>Adds an interrupt control register, whose request bit software can clear but not set.</summary>
    private Register AddControl(string name, uint address, uint bits)
    {
        var control = Registers.Add8(name, address).Bits(bits);
        return control.OnWrite(value => control.Value = value & (control.Value | ~(1u << Request)));
    }

    private InterruptLine ConnectTimer(Interrupts role, string name, uint address)
    {
        var control = AddControl(name, address, 0x0F);
        return Connect(new InterruptLine(role, control, Request, () => control[2, 0] != 0));
    }
}
