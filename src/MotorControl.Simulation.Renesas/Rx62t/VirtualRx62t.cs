using MotorControl.Hal;
using MotorControl.Hal.Renesas;
using MotorControl.Simulation.Boards;

namespace MotorControl.Simulation.Renesas;

/// <summary>An RX62T wired to a plant as <see cref="Rx62tBoard{TBus}"/> expects, with the shunts' bias network and amplifiers.</summary>
public sealed class VirtualRx62t : VirtualChip
{
    private const double Crystal = 12.5e6;

    // The shunt's voltage at full range (V), which suits the application note's gain of 4.
    private const double ShuntVoltage = 0.4;

    private readonly Rx62tFrontEnd _frontEnd;
    private readonly SensorScale _busScale;
    private readonly Register _clocks;
    private readonly Register _directions;
    private readonly Register _latches;
    private readonly Mtu3Model _timer;
    private readonly Poe3Model _shutOff;
    private readonly S12adaModel _converter;
    private readonly CmtModel _ticks;
    private readonly InterruptLine _scanEnd;
    private readonly InterruptLine _tick;

    /// <summary>Creates the chip in its reset state.</summary>
    /// <param name="plant">What it is wired to.</param>
    /// <param name="frontEnd">The shunts, resistors and gain. Null means a design for the plant's current range.</param>
    public VirtualRx62t(Plant plant, Rx62tFrontEnd? frontEnd = null)
        : base(plant, "RX62T")
    {
        float range = Math.Max(plant.Spec.CurrentScale.Highest, -plant.Spec.CurrentScale.Lowest);
        _frontEnd = frontEnd ?? Rx62tFrontEnd.Design((float)(ShuntVoltage / range), range);
        _busScale = PlantWiring.BusScale(plant.Spec, 12);
        _clocks = Registers.Add32("SCKCR", 0x00080020).Bits(0x0300_0300).Reset(0x0200_0200);
        var stops = Registers.Add32("MSTPCRA", 0x00080010).Reset(uint.MaxValue);
        _directions = Registers.Add8("PORT7.DDR", 0x0008C007);
        _latches = Registers.Add8("PORT7.DR", 0x0008C027);
        Registers.Add8("PORT7.PORT", 0x0008C047).ReadOnly().OnRead(() => plant.Pins.OverCurrent ? 0u : 1);
        _shutOff = new Poe3Model(Registers, plant, Registers.Add8("PORT7.ICR", 0x0008C067));
        _timer = new Mtu3Model(Registers, new Module(stops, "MSTPCRA", 9), SetCarrier);
        _converter = new S12adaModel(Registers, stops, _frontEnd);
        _ticks = new CmtModel(Registers, new Module(stops, "MSTPCRA", 15));
        _ = new RxWatchdogModel(Registers, Watchdog, clock: 125e3, hasWindow: false);

        var interrupts = new RxInterruptModel(Registers);
        Connect(interrupts.Add(Interrupts.OverCurrent, 170, 0x67, () => _shutOff.RequestsInterrupt));
        _scanEnd = Connect(interrupts.Add(Interrupts.Current, 102, 0x48));
        _tick = Connect(interrupts.Add(Interrupts.Speed, 28, 0x04));
    }

    /// <summary>Gets the driver's settings for this plant.</summary>
    public Rx62tSettings Settings => new()
    {
        Timing = PlantWiring.Timing(Plant.Spec),
        FrontEnd = _frontEnd,
        MinLowSideTime = (float)Plant.Spec.Sensors.MinLowSideTime,
        BusScale = _busScale,
    };

    private protected override IChipBoard CreateDriver(ModelBus bus) => new Rx62tBoard<ModelBus>(bus, Settings);

    private protected override void StartCycle()
    {
        _shutOff.SeeLine();
        int triggers = _timer.PassTrough();
        SetCarrier();
        if (_converter.Trigger(triggers, Plant.Pins, _busScale))
        {
            _scanEnd.Raise();
        }
    }

    private protected override LegGates Leg(int phase)
    {
        var timer = _timer.Drive(phase);
        return new LegGates(Gate(phase, phase, timer.High), Gate(phase, phase + 3, timer.Low));
    }

    private protected override void EndCycle(double period)
    {
        if (_ticks.Advance(0, period, Clock(8)))
        {
            _tick.Raise();
        }
    }

    private protected override Register OutputControlOf(int phase) => _timer.Enables;

    private double Clock(int field) => Crystal * (8 >> _clocks[field + 3, field]);

    private void SetCarrier()
    {
        if (_timer.IsRunning)
        {
            SetCarrierPeriod(_timer.PeriodClocks / Clock(24));
        }
    }

    // Bit n of TOERA belongs to pin n + 1 of port 7. POE3 is taken to float only a pin that the timer drives.
    private GateWindow Gate(int phase, int output, GateWindow timer) => _timer.Enables[output]
        ? (_shutOff.Floats(phase) ? GateWindow.Off : timer)
        : Windows.Held(_directions[output + 1] && _latches[output + 1]);
}
