using MotorControl.Hal;
using MotorControl.Hal.Renesas;
using MotorControl.Simulation.Boards;

namespace MotorControl.Simulation.Renesas;

/// <summary>An RX26T wired to a plant as <see cref="Rx26tBoard{TBus}"/> expects.</summary>
public sealed class VirtualRx26t : VirtualChip
{
    private const int TimerFunction = 0x14;
    private const int TriggerFunction = 0x15;

    private readonly SensorScale _currentScale;
    private readonly SensorScale _busScale;
    private readonly Rx26tSystemModel _system;
    private readonly Rx26tPortModel _port7;
    private readonly Rx26tPortModel _portA;
    private readonly GptBridgeModel _bridge;
    private readonly S12adModel _converter;
    private readonly CmtModel _ticks;
    private readonly InterruptLine _scanEnd;
    private readonly InterruptLine[] _tickLines;

    /// <inheritdoc cref="VirtualRa6t2(Plant)"/>
    public VirtualRx26t(Plant plant)
        : base(plant, "RX26T")
    {
        _currentScale = PlantWiring.CurrentScale(plant.Spec, 12);
        _busScale = PlantWiring.BusScale(plant.Spec, 12);
        _system = new Rx26tSystemModel(Registers);
        var pinLock = Registers.Add8("PWPR", 0x0008C11F).AsPinLock();
        _ = new Rx26tPortModel(Registers, 2, pinLock, () => plant.Pins.OverTemperature ? 0 : 1 << 2);
        _port7 = new Rx26tPortModel(Registers, 7, pinLock, () => plant.Pins.OverCurrent ? 0 : 1);
        _portA = new Rx26tPortModel(Registers, 0xA, pinLock, () => 0);
        _converter = new S12adModel(Registers, _system.Converter, new Rx26tPortModel(Registers, 4, pinLock, () => 0));
        _ticks = new CmtModel(Registers, _system.Ticks);

        var gpt = new GptModel(Registers, "GPTW", 0x000C2000, 8, _system.GptAndPoeg);
        bool? FaultPinIsLow() => _port7.HasFunction(0, TriggerFunction) ? plant.Pins.OverCurrent : null;
        var poeg = new PoegModel(Registers, "POEGGB", 0x0009E100, _system.GptAndPoeg, FaultPinIsLow);
        _bridge = new GptBridgeModel(plant, gpt, [2, 1, 0], poeg, poegGroup: 1, () => _system.Pclkc);

        var watchdog = new RxWatchdogModel(Registers, Watchdog, clock: 120e3, hasWindow: true);
        var resets = watchdog.WrittenOnce(Registers.Add8("IWDTRCR", 0x00088036).Reset(0x80).Bits(0x80));
        var stopsInSleep = watchdog.WrittenOnce(Registers.Add8("IWDTCSTPR", 0x00088038).Reset(0x80).Bits(0x80));

        // The alternative to a reset is an NMI, which stays masked until software enables it.
        Watchdog.IsHeld = () => !_system.HasWatchdogClock || (stopsInSleep[7] && IsCpuAsleep) || !resets[7];

        var interrupts = new RxInterruptModel(Registers);
        var groupEnables = Registers.Add32("GENBL1", 0x00087674).Bits(0xF);
        bool GroupRequests() => poeg.RequestsInterrupt && groupEnables[1];
        Registers.Add32("GRPBL1", 0x00087634).ReadOnly().OnRead(() => GroupRequests() ? 2u : 0);
        Connect(interrupts.Add(Interrupts.OverCurrent, 111, 111, GroupRequests));
        _scanEnd = Connect(interrupts.Add(Interrupts.Current, 128, 128));
        _tickLines = [Connect(interrupts.Add(Interrupts.Speed, 28, 4)), Connect(interrupts.Add(Interrupts.Relay, 29, 5))];
    }

    /// <summary>Gets the driver's settings for this plant.</summary>
    public Rx26tSettings Settings => new()
    {
        Timing = PlantWiring.Timing(Plant.Spec),
        CurrentScale = _currentScale,
        MinLowSideTime = (float)Plant.Spec.Sensors.MinLowSideTime,
        BusScale = _busScale,
        HasRelay = Plant.Spec.DcLink.HasRelay,
    };

    private protected override IChipBoard CreateDriver(ModelBus bus) => new Rx26tBoard<ModelBus>(bus, Settings);

    private protected override void StartCycle()
    {
        _bridge.PassTrough();
        for (int phase = 0; phase < 3; phase++)
        {
            if (_bridge[phase].RequestsConversion && _converter.ListensTo(gptChannel: 2 - phase))
            {
                var currents = Plant.Pins.SamplePhaseCurrents(_currentScale);
                if (_converter.Scan([currents.W, currents.V, currents.U, Plant.Pins.SampleBusVoltage(_busScale)]))
                {
                    _scanEnd.Raise();
                }
            }
        }
    }

    private protected override LegGates Leg(int phase)
    {
        var timer = _bridge.Drive(phase);
        return new LegGates(Gate(3 - phase, timer.High), Gate(6 - phase, timer.Low));
    }

    private protected override void EndCycle(double period)
    {
        for (int channel = 0; channel < _tickLines.Length; channel++)
        {
            if (_ticks.Advance(channel, period, _system.Pclkb))
            {
                _tickLines[channel].Raise();
            }
        }
    }

    private protected override Register OutputControlOf(int phase) => _bridge[phase].Channel.Outputs;

    private protected override bool IsRelayDriven() => _portA.DrivesHigh(3);

    private GateWindow Gate(int pin, GateWindow timer) =>
        _port7.HasFunction(pin, TimerFunction) ? timer : Windows.Held(_port7.DrivesHigh(pin));
}
