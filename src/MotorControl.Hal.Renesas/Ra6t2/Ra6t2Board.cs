using System.Runtime.CompilerServices;

namespace MotorControl.Hal.Renesas;

/// <summary>An RA6T2 with a 10 MHz crystal, wired to a three-phase inverter with active-high gates.</summary>
/// <remarks>Copies share the chip, but <see cref="SetLegs"/> and <see cref="SetDuties"/> must be called on the same copy.</remarks>
/// <typeparam name="TBus">The way to the registers: <see cref="MemoryMappedBus"/> in firmware.</typeparam>
[NoDefault("has not set up the chip")]
public struct Ra6t2Board<TBus>
    : IRelayChipBoard, IPhaseCurrentSensor, ILinkCurrentSensor, IEncoder, IHallSensors, ICaptureTimer, IPhaseComparators
    where TBus : struct, IRegisterBus
{
    private const uint PoegBase = 0x4008A000;
    private const uint PoegGroupD = 3;
    private const uint RelayTickCounts = (uint)(Ra6t2System.TickClock / 1000f);

    // Addresses are fields because one load serves several accesses, where a constant costs two instructions at each.
    private readonly uint _results;
    private readonly uint _busResult;
    private readonly uint _links;
    private readonly uint _capture;
    private readonly uint _speedTickCounts;
    private readonly bool _hasRelay;
    private readonly TBus _bus;
    private GptBridge<TBus> _bridge;

    /// <summary>Sets up the clocks, pins, timers and converter from their reset state, with all gates off.</summary>
    /// <param name="bus">The chip.</param>
    /// <param name="settings">The board.</param>
    /// <exception cref="SettingException">A setting is out of range. No register has been touched.</exception>
    /// <exception cref="PeripheralException">A clock did not start, or the converter failed its calibration.</exception>
    public Ra6t2Board(TBus bus, in Ra6t2Settings settings)
    {
        var counts = new TimerCounts(settings.Timing, new TimerLimits
        {
            Clock = Ra6t2System.TimerClock,
            ClocksPerCount = 2,
            MaxPeriodCounts = 600_000,
            MaxDeadCounts = int.MaxValue,
            MaxCarriersPerControl = Gpt.MaxSkipCount + 1,
            TickClock = Ra6t2System.TickClock,
            MaxSpeedPeriod = 10e-3f,
        });
        SettingCheck check = default;
        check.Range(nameof(settings.BusChannel), settings.BusChannel, 6f, 7f);
        MinLowSideTime = check.Range(nameof(settings.MinLowSideTime), settings.MinLowSideTime, 0f, counts.Timing.CarrierPeriod);
        check.ThrowIfFailed();

        uint busChannel = (uint)settings.BusChannel;
        _bus = bus;
        _results = Ra6t2Converter.Results;
        _busResult = Ra6t2Converter.Results + (busChannel * sizeof(uint));
        _links = Ra6t2Interrupts.Links;
        _capture = Ra6t2Timers.Capture;
        _speedTickCounts = (uint)counts.SpeedTick;
        _hasRelay = settings.HasRelay;
        Timing = counts.Timing;
        CurrentScale = settings.CurrentScale;
        BusScale = settings.BusScale;
        LinkCurrentScale = settings.LinkCurrentScale;

        var wiring = new GptWiring
        {
            FirstChannel = Ra6t2Timers.Bridge,
            PoegBase = PoegBase,
            PoegGroup = PoegGroupD,
            PoegInput = Poeg.ActiveLow | Poeg.NoiseFilter | Poeg.FilterClockBy32,
            TriggerSlope = Gpt.ConvertCountingDown,
            TriggerCount = 0,
        };
        Ra6t2System.Start(bus);
        _bridge.Configure(bus, wiring, counts);
        Ra6t2Timers.ConfigureSensors(bus, settings.HasEncoder);
        Ra6t2Pins.Configure(bus, busChannel, _hasRelay);
        Ra6t2Converter.Configure(bus, Ra6t2Converter.Base, busChannel);

        // The fault input reads as active until its pin is connected, which may have latched. A real fault stays latched.
        _ = _bridge.TryClearOverCurrent(bus);
        Ra6t2Interrupts.Route(bus, _links);
    }

    /// <inheritdoc/>
    public BoardTiming Timing { get; }

    /// <inheritdoc/>
    public SensorScale CurrentScale { get; }

    /// <inheritdoc/>
    public float MinLowSideTime { get; }

    /// <inheritdoc/>
    public SensorScale BusScale { get; }

    /// <inheritdoc/>
    public SensorScale LinkCurrentScale { get; }

    /// <inheritdoc/>
    public readonly float CaptureFrequency => Ra6t2System.TimerClock;

    /// <inheritdoc/>
    public readonly uint CaptureMask => uint.MaxValue;

    /// <inheritdoc/>
    /// <remarks>The watchdog runs only if the image holds <see cref="Ra6t2.Ofs0WithWatchdog"/>.</remarks>
    /// <exception cref="PeripheralException">A tick timer did not start.</exception>
    public readonly void StartInterrupts()
    {
        Ra6t2Timers.StartChannels(_bus);
        Ra6t2Timers.StartTick(_bus, Ra6t2Timers.SpeedTick, _speedTickCounts);
        if (_hasRelay)
        {
            Ra6t2Timers.StartTick(_bus, Ra6t2Timers.RelayTick, RelayTickCounts);
        }

        Ra6t2Interrupts.Enable(_bus, _hasRelay);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void AcknowledgeCurrentInterrupt() => Ra6t2.AcknowledgeCurrentInterrupt(_bus);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void AcknowledgeSpeedInterrupt() => Ra6t2.AcknowledgeSpeedInterrupt(_bus);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void AcknowledgeRelayInterrupt() => Ra6t2.AcknowledgeRelayInterrupt(_bus);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void AcknowledgeOverCurrentInterrupt() => Ra6t2.AcknowledgeOverCurrentInterrupt(_bus);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void SetDuties(float u, float v, float w) => _bridge.SetDuties(_bus, u, v, w);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [Stateful]
    public void SetLegs(LegMode u, LegMode v, LegMode w) => _bridge.SetLegs(_bus, u, v, w);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void DisableOutputs() => _bridge.DisableOutputs(_bus);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsOverCurrentLatched() => _bridge.IsOverCurrentLatched(_bus);

    /// <inheritdoc/>
    public readonly bool TryClearOverCurrent()
    {
        if (!_bridge.TryClearOverCurrent(_bus))
        {
            return false;
        }

        Ra6t2Interrupts.Link(_bus, Ra6t2.OverCurrentLine, Ra6t2Interrupts.OverCurrentEvent);
        return true;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsOverTemperature() => Ra6t2Pins.IsOverTemperature(_bus);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void RefreshWatchdog() => Ra6t2System.RefreshWatchdog(_bus);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void SetRelay(bool closed) => Ra6t2Pins.SetRelay(_bus, closed);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly PhaseCodes ReadPhaseCurrents()
    {
        uint results = _results;
        return new PhaseCodes(
            (int)_bus.Read32(results + (Ra6t2Converter.ChannelU * sizeof(uint))),
            (int)_bus.Read32(results + (Ra6t2Converter.ChannelV * sizeof(uint))),
            (int)_bus.Read32(results + (Ra6t2Converter.ChannelW * sizeof(uint))));
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int ReadBusVoltage() => (int)_bus.Read32(_busResult);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int ReadLinkCurrent() => (int)_bus.Read32(_results + (Ra6t2Converter.ChannelLinkCurrent * sizeof(uint)));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ushort ReadEncoderCount() =>
        // A bare cast would let the Arm code generator narrow the read to 16 bits, which this register does not allow.
        (ushort)(_bus.Read32(_capture + (Ra6t2Timers.Encoder - Ra6t2Timers.Capture) + Gpt.GTCNT) << 16 >> 16);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly uint ReadCaptureTimer() => _bus.Read32(_capture + Gpt.GTCNT);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly uint ReadLastEdgeTime() => _bus.Read32(_capture + Gpt.GTCCRA);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int ReadHallCode() => Ra6t2Pins.ReadHalls(_bus);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int TakeComparatorEdges() => Ra6t2Interrupts.TakeComparatorEdges(_bus, _links);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int ReadComparatorLevels() => Ra6t2Pins.ReadComparators(_bus);
}
