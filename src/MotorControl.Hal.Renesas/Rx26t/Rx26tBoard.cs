namespace MotorControl.Hal.Renesas;

/// <summary>An RX26T with a 10 MHz crystal, wired to a three-phase inverter with active-high gates.</summary>
/// <remarks>Copies share the chip, but <see cref="SetLegs"/> and <see cref="SetDuties"/> must be called on the same copy.</remarks>
/// <typeparam name="TBus">The way to the registers: <see cref="MemoryMappedBus"/> in firmware, or a model.</typeparam>
[NoDefault("has not set up the chip")]
public struct Rx26tBoard<TBus> : IRelayChipBoard, IPhaseCurrentSensor
    where TBus : struct, IRegisterBus
{
    private const uint Gptw0 = 0x000C2000;
    private const uint BridgeChannels = 0b111;
    private const uint PoegBase = 0x0009E000;
    private const uint PoegGroupB = 1;
    private const uint GENBL1 = 0x00087674;
    private const uint GroupBl1Vector = 111;
    private const uint ChannelV = 1;
    private const uint BusChannel = 3;
    private const int RelayTickCounts = (int)(Rx26tSystem.TickClock / 1000f);

    private readonly TBus _bus;
    private readonly uint _channelU;
    private readonly uint _channelW;
    private readonly int _speedTickCounts;
    private readonly bool _hasRelay;
    private GptBridge<TBus> _bridge;

    /// <summary>Sets up the clocks, pins, timers and converter from their reset state, with all gates off.</summary>
    /// <param name="bus">The chip.</param>
    /// <param name="settings">The board.</param>
    /// <exception cref="SettingException">A setting is out of range. No register has been touched.</exception>
    /// <exception cref="PeripheralException">A clock did not start.</exception>
    public Rx26tBoard(TBus bus, in Rx26tSettings settings)
    {
        var counts = new TimerCounts(settings.Timing, new TimerLimits
        {
            Clock = Rx26tSystem.TimerClock,
            ClocksPerCount = 2,
            MaxPeriodCounts = ushort.MaxValue, // Whether every variant has 32-bit counters is unconfirmed.
            MaxDeadCounts = ushort.MaxValue,
            MaxCarriersPerControl = Gpt.MaxSkipCount + 1,
            TickClock = Rx26tSystem.TickClock,
            MaxSpeedPeriod = RxTimers.MaxSpeedPeriod,
        });
        SettingCheck check = default;
        MinLowSideTime = check.Range(nameof(settings.MinLowSideTime), settings.MinLowSideTime, 0f, counts.Timing.CarrierPeriod);
        check.ThrowIfFailed();

        _bus = bus;
        (_channelU, _channelW) = settings.CurrentsUAndWExchanged ? (0u, 2u) : (2u, 0u);
        _speedTickCounts = counts.SpeedTick;
        _hasRelay = settings.HasRelay;
        Timing = counts.Timing;
        CurrentScale = settings.CurrentScale;
        BusScale = settings.BusScale;

        var wiring = new GptWiring
        {
            FirstChannel = Gptw0,
            PoegBase = PoegBase,
            PoegGroup = PoegGroupB,
            PoegInput = Poeg.ActiveLow | Poeg.NoiseFilter,
            TriggerSlope = Gpt.ConvertCountingUp,
            TriggerCount = 1,
        };
        Rx26tSystem.Start(bus);
        Rx26tSystem.ConfigureWatchdog(bus);
        _bridge.Configure(bus, wiring, counts);
        Rx26tPins.Configure(bus, _hasRelay);
        Rx26tConverter.Configure(bus);

        // The fault input may have latched before its pin was connected. A real fault stays latched.
        _ = _bridge.TryClearOverCurrent(bus);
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
    public readonly void StartInterrupts()
    {
        EnableOverCurrentInterrupt(true);
        RxInterrupts.Enable(_bus, GroupBl1Vector, GroupBl1Vector, RxInterrupts.OverCurrentLevel);
        RxInterrupts.Enable(_bus, Rx26tConverter.Vector, Rx26tConverter.Vector, RxInterrupts.CurrentLevel);
        Rx26tConverter.Start(_bus);
        _bus.Write32(Gptw0 + Gpt.GTSTR, BridgeChannels);
        RxTimers.StartTick(_bus, 0, _speedTickCounts, RxInterrupts.SpeedLevel);
        if (_hasRelay)
        {
            RxTimers.StartTick(_bus, 1, RelayTickCounts, RxInterrupts.RelayLevel);
        }

        RefreshWatchdog();
    }

    /// <summary>Does nothing: this CPU clears the request itself.</summary>
    public readonly void AcknowledgeCurrentInterrupt()
    {
    }

    /// <inheritdoc cref="AcknowledgeCurrentInterrupt"/>
    public readonly void AcknowledgeSpeedInterrupt()
    {
    }

    /// <inheritdoc cref="AcknowledgeCurrentInterrupt"/>
    public readonly void AcknowledgeRelayInterrupt()
    {
    }

    /// <inheritdoc/>
    /// <remarks>The board owns interrupt group BL1: this and <see cref="TryClearOverCurrent"/> write its whole enable register.</remarks>
    public readonly void AcknowledgeOverCurrentInterrupt() => EnableOverCurrentInterrupt(false);

    /// <inheritdoc/>
    public readonly void SetDuties(float u, float v, float w) => _bridge.SetDuties(_bus, first: w, second: v, third: u);

    /// <inheritdoc/>
    [Stateful]
    public void SetLegs(LegMode u, LegMode v, LegMode w) => _bridge.SetLegs(_bus, first: w, second: v, third: u);

    /// <inheritdoc/>
    public readonly void DisableOutputs() => _bridge.DisableOutputs(_bus);

    /// <inheritdoc/>
    public readonly bool IsOverCurrentLatched() => _bridge.IsOverCurrentLatched(_bus);

    /// <inheritdoc/>
    public readonly bool TryClearOverCurrent()
    {
        if (!_bridge.TryClearOverCurrent(_bus))
        {
            return false;
        }

        EnableOverCurrentInterrupt(true);
        return true;
    }

    /// <inheritdoc/>
    public readonly bool IsOverTemperature() => Rx26tPins.IsOverTemperature(_bus);

    /// <inheritdoc/>
    public readonly void RefreshWatchdog() => RxTimers.RefreshWatchdog(_bus);

    /// <inheritdoc/>
    /// <remarks>It reads and rewrites port A's latch, so no interrupt of higher priority may write that port.</remarks>
    public readonly void SetRelay(bool closed) => Rx26tPins.SetRelay(_bus, closed);

    /// <inheritdoc/>
    public readonly PhaseCodes ReadPhaseCurrents() =>
        new(Rx26tConverter.Read(_bus, _channelU), Rx26tConverter.Read(_bus, ChannelV), Rx26tConverter.Read(_bus, _channelW));

    /// <inheritdoc/>
    public readonly int ReadBusVoltage() => Rx26tConverter.Read(_bus, BusChannel);

    private readonly void EnableOverCurrentInterrupt(bool enable) => _bus.Write32(GENBL1, enable ? 1u << (int)PoegGroupB : 0);
}
