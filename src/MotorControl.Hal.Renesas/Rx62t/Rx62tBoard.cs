namespace MotorControl.Hal.Renesas;

/// <summary>An RX62T with a 12.5 MHz crystal, active-high gates on MTU3, and three shunts on its own amplifiers.</summary>
/// <remarks>Copies share the chip, but <see cref="SetLegs"/> and <see cref="SetDuties"/> must be called on the same copy.</remarks>
/// <typeparam name="TBus">The way to the registers: <see cref="MemoryMappedBus"/> in firmware, or a model.</typeparam>
[NoDefault("has not set up the chip")]
public struct Rx62tBoard<TBus> : IChipBoard, IPhaseCurrentSensor
    where TBus : struct, IRegisterBus
{
    private const float SystemClock = 100e6f;
    private const float PeripheralClock = 50e6f;

    private const uint MSTPCRA = 0x00080010;
    private const uint SCKCR = 0x00080020;
    private const uint CpuTimes8PeripheralsTimes4 = (0 << 24) | (1 << 8);
    private const uint MtuModule = 1 << 9;
    private const uint TickModule = 1 << 15;
    private const uint ConverterModules = (1 << 17) | (1 << 24);
    private const ushort Timeout1024Cycles = 0;

    private readonly TBus _bus;
    private readonly int _speedTickCounts;
    private Mtu3Bridge<TBus> _bridge;

    /// <summary>Sets up the clocks, pins, timers and converter from their reset state, with all gates off.</summary>
    /// <param name="bus">The chip.</param>
    /// <param name="settings">The board.</param>
    /// <exception cref="SettingException">A setting is out of range. No register has been touched.</exception>
    public Rx62tBoard(TBus bus, in Rx62tSettings settings)
    {
        var counts = new TimerCounts(settings.Timing, new TimerLimits
        {
            Clock = SystemClock,
            ClocksPerCount = 2,
            MaxPeriodCounts = ushort.MaxValue * 2 / 3, // Channel 3 counts past it by the dead time, which may be half of it.
            MaxDeadCounts = ushort.MaxValue,
            MaxCarriersPerControl = Mtu3Bridge<TBus>.MaxSkipCount + 1,
            TickClock = PeripheralClock / RxTimers.TickDivider,
            MaxSpeedPeriod = RxTimers.MaxSpeedPeriod,
        });
        SettingCheck check = default;
        MinLowSideTime = check.Range(nameof(settings.MinLowSideTime), settings.MinLowSideTime, 0f, counts.Timing.CarrierPeriod);
        check.ThrowIfFailed();

        _bus = bus;
        _speedTickCounts = counts.SpeedTick;
        Timing = counts.Timing;
        CurrentScale = settings.FrontEnd.ToScale();
        BusScale = settings.BusScale;

        bus.Write32(SCKCR, CpuTimes8PeripheralsTimes4);
        bus.Clear32(MSTPCRA, MtuModule | TickModule | ConverterModules);

        // The first refresh starts the watchdog, and fixes its time-out until the next reset.
        bus.Write16(RxTimers.IWDTCR, Timeout1024Cycles);
        _bridge = new Mtu3Bridge<TBus>(bus, counts);
        Poe3.Configure(bus);
        Rx62tConverter.Configure(bus, settings.FrontEnd.Gain, skipsCarriers: counts.CarriersPerControl > 1);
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
        RxInterrupts.Enable(_bus, Poe3.Vector, Poe3.PriorityIndex, RxInterrupts.OverCurrentLevel);
        RxInterrupts.Enable(_bus, Rx62tConverter.Vector, Rx62tConverter.PriorityIndex, RxInterrupts.CurrentLevel);
        _bridge.Start();
        RxTimers.StartTick(_bus, 0, _speedTickCounts, RxInterrupts.SpeedLevel);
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

    /// <inheritdoc/>
    /// <remarks>The board owns vectors 168 to 175: this and <see cref="TryClearOverCurrent"/> write their whole enable register.</remarks>
    public readonly void AcknowledgeOverCurrentInterrupt() => RxInterrupts.EnableAlone(_bus, Poe3.Vector, false);

    /// <inheritdoc/>
    public readonly void SetDuties(float u, float v, float w) => _bridge.SetDuties(u, v, w);

    /// <inheritdoc/>
    [Stateful]
    public void SetLegs(LegMode u, LegMode v, LegMode w) => _bridge.SetLegs(u, v, w);

    /// <inheritdoc/>
    public readonly void DisableOutputs() => _bridge.DisableOutputs();

    /// <inheritdoc/>
    public readonly bool IsOverCurrentLatched() => Poe3.IsLatched(_bus);

    /// <inheritdoc/>
    public readonly bool TryClearOverCurrent()
    {
        if (!Poe3.TryClear(_bus))
        {
            return false;
        }

        RxInterrupts.EnableAlone(_bus, Poe3.Vector, true);
        return true;
    }

    /// <inheritdoc/>
    public readonly bool IsOverTemperature() => false;

    /// <inheritdoc/>
    public readonly void RefreshWatchdog() => RxTimers.RefreshWatchdog(_bus);

    /// <inheritdoc/>
    public readonly PhaseCodes ReadPhaseCurrents() =>
        new(_bus.Read16(Rx62tConverter.ResultU), _bus.Read16(Rx62tConverter.ResultV), _bus.Read16(Rx62tConverter.ResultW));

    /// <inheritdoc/>
    public readonly int ReadBusVoltage() => _bus.Read16(Rx62tConverter.ResultBus);
}
