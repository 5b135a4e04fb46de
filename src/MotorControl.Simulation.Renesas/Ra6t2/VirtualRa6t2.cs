using MotorControl.Hal;
using MotorControl.Hal.Renesas;
using MotorControl.Simulation.Boards;

namespace MotorControl.Simulation.Renesas;

/// <summary>An RA6T2 wired to a plant as <see cref="Ra6t2Board{TBus}"/> expects. It also serves an emulated CPU.</summary>
public sealed class VirtualRa6t2 : VirtualChip
{
    private readonly SensorScale _currentScale;
    private readonly SensorScale _busScale;
    private readonly Ra6t2SystemModel _system;
    private readonly Ra6t2PortModel _ports;
    private readonly GptBridgeModel _bridge;
    private readonly Ra6t2PositionModel _position;
    private readonly Ra6t2InterruptModel _interrupts;
    private readonly AdcbModel _converter;
    private readonly AgtModel _speedTick;
    private readonly AgtModel _relayTick;
    private readonly Ra6t2WatchdogModel _watchdog;
    private PhaseCodes? _heldCurrents;

    /// <summary>Creates the chip in its reset state.</summary>
    /// <param name="plant">What it is wired to.</param>
    /// <exception cref="SettingException">The plant's current amplifier does not suit a 12-bit converter.</exception>
    public VirtualRa6t2(Plant plant)
        : base(plant, "RA6T2")
    {
        _currentScale = PlantWiring.CurrentScale(plant.Spec, 12);
        _busScale = PlantWiring.BusScale(plant.Spec, 12);
        _system = new Ra6t2SystemModel(Registers);
        _ports = new Ra6t2PortModel(Registers, InputLevels);
        var gpt = new GptModel(Registers, "GPT", 0x40169000, 10, _system.Gpt);
        var poeg = new PoegModel(
            Registers, "POEGGD", 0x4008A300, _system.PoegD, () => _ports.IsTriggerPin('C', 13) ? plant.Pins.OverCurrent : null);
        _bridge = new GptBridgeModel(plant, gpt, [4, 5, 6], poeg, poegGroup: 3, _system.GptClock);
        _position = new Ra6t2PositionModel(Registers, _system.EventLinks, plant, gpt, _ports);
        _interrupts = new Ra6t2InterruptModel(Registers, poeg, _system.SecurityProtection);
        _converter = new AdcbModel(Registers, _system.Converter, Convert);
        _speedTick = new AgtModel(Registers, 0, _system.Agt(0));
        _relayTick = new AgtModel(Registers, 1, _system.Agt(1));
        _watchdog = new Ra6t2WatchdogModel(Registers, Watchdog, () => IsCpuAsleep);
        Ofs0 = 0xFFFFBF05;
        Ofs1 = uint.MaxValue;
    }

    /// <summary>Gets the driver's settings for this plant, which an image needs in its mailbox.</summary>
    public Ra6t2Settings Settings => new()
    {
        Timing = PlantWiring.Timing(Plant.Spec),
        CurrentScale = _currentScale,
        MinLowSideTime = (float)Plant.Spec.Sensors.MinLowSideTime,
        BusScale = _busScale,
        LinkCurrentScale = _currentScale,
        HasEncoder = Plant.Spec.Sensors.EncoderCounts > 0,
        HasRelay = Plant.Spec.DcLink.HasRelay,
    };

    /// <summary>Gets or sets the option word in flash that starts the watchdog. The default gives 34 ms, asleep or awake.</summary>
    /// <exception cref="SimulationException">It selects a forbidden divider, a refresh window or the other watchdog.</exception>
    public uint Ofs0
    {
        get => _watchdog.Ofs0;
        set => _watchdog.Ofs0 = value;
    }

    /// <summary>Gets or sets the option word whose bits 16 to 19 give the amplifiers' input mode at reset. The default is erased.</summary>
    /// <remarks>Set it before software runs. Its other bits have no effect in the model.</remarks>
    public uint Ofs1
    {
        get;
        set
        {
            field = value;
            _converter.ResetInputModes(value >> 16);
        }
    }

    /// <summary>Gets or sets whether a debugger is attached, which stops the watchdog until software clears DBGSTOPCR.</summary>
    public bool IsDebuggerAttached
    {
        get => _watchdog.IsDebuggerAttached;
        set => _watchdog.IsDebuggerAttached = value;
    }

    private protected override Interrupts Pending => _interrupts.Pending;

    /// <summary>Returns the enabled NVIC line to which software has linked an interrupt's event, or -1 if there is none.</summary>
    /// <remarks>The events are POEG group D, the end of scan group 0, AGT0 for speed and AGT1 for the relay.</remarks>
    public int LineOf(Interrupts interrupt) => _interrupts.LineOf(interrupt);

    private protected override IChipBoard CreateDriver(ModelBus bus) => new Ra6t2Board<ModelBus>(bus, Settings);

    private protected override void StartCycle()
    {
        _bridge.PassTrough();
        _interrupts.RaiseLevels();
        uint requests = 0;
        for (int phase = 0; phase < 3; phase++)
        {
            requests |= _bridge[phase].RequestsConversion ? 0x10u << phase : 0;
        }

        _heldCurrents = null;
        if (requests != 0 && _converter.Trigger(requests))
        {
            _interrupts.Raise(Ra6t2InterruptModel.ScanEndGroup0);
        }
    }

    private protected override LegGates Leg(int phase)
    {
        var timer = _bridge.Drive(phase);
        return new LegGates(Gate(4 + (2 * phase), timer.High), Gate(5 + (2 * phase), timer.Low));
    }

    private protected override void EndCycle(double period)
    {
        _position.Advance(period, _system.GptClock());
        if (_speedTick.Advance(period, _system.Pclkb))
        {
            _interrupts.Raise(Ra6t2InterruptModel.Agt0);
        }

        if (_relayTick.Advance(period, _system.Pclkb))
        {
            _interrupts.Raise(Ra6t2InterruptModel.Agt1);
        }

        // The comparators are on PD12 to PD14, which are IRQ12 to IRQ14.
        var (rises, falls) = (Plant.Pins.ComparatorRises, Plant.Pins.ComparatorFalls);
        for (int phase = 0; phase < 3; phase++)
        {
            if (_ports.IsInterruptPin('D', 12 + phase))
            {
                _interrupts.SeePin(12 + phase, ((rises >> phase) & 1) != 0, ((falls >> phase) & 1) != 0);
            }
        }
    }

    private protected override Register OutputControlOf(int phase) => _bridge[phase].Channel.Outputs;

    private protected override Register RequestOf(Interrupts interrupt) => _interrupts.LinkOf(interrupt);

    private protected override bool IsRelayDriven() => _ports.DrivesHigh('E', 1);

    private GateWindow Gate(int pin, GateWindow timer) => _ports.IsTimerPin('B', pin) ? timer : Windows.Held(_ports.DrivesHigh('B', pin));

    private int InputLevels(char port) => port switch
    {
        'B' => Plant.Pins.HallCode << 12,
        'C' => Plant.Pins.OverCurrent ? 0 : 1 << 13,
        'D' => (Plant.Pins.ComparatorLevels << 12) | (Plant.Pins.OverTemperature ? 0 : 1 << 7),
        _ => 0,
    };

    private int Convert(int channel)
    {
        var pin = channel < 8 ? _ports['A', channel] : channel < 10 ? _ports['B', channel - 8] : null;
        if (pin is not null && !pin[15])
        {
            throw pin.Error($"is not an analog input, but AN{channel:000} is converted");
        }

        return channel switch
        {
            0 => HeldCurrents().W,
            2 => HeldCurrents().V,
            4 => HeldCurrents().U,
            6 or 7 => Plant.Pins.SampleBusVoltage(_busScale),
            8 => Plant.Pins.SampleLinkCurrent(_currentScale),
            _ => 0,
        };
    }

    private PhaseCodes HeldCurrents() => _heldCurrents ??= Plant.Pins.SamplePhaseCurrents(_currentScale);
}
