namespace MotorControl.Hal.Renesas;

/// <summary>A V850ES/IE2 with active-high gates, Hall sensors, a link shunt and an operator panel.</summary>
/// <remarks>
/// No manual of this chip was found: its addresses come from the caller, and its bit fields from related chips. It must already run
/// at 20 MHz. Copies share the chip, but <see cref="SetLegs"/> and <see cref="SetDuties"/> must be called on the same copy.
/// </remarks>
/// <typeparam name="TBus">The way to the registers. .NET cannot compile for this CPU, so it is a model or a link to the chip.</typeparam>
[NoDefault("has not set up the chip")]
public struct V850Ie2Board<TBus> : IChipBoard, IHallSensors, ICaptureTimer, ILinkCurrentSensor
    where TBus : struct, IRegisterBus
{
    private const float Clock = 20e6f;

    // HZAmCTL0
    private const byte HiZActive = 1 << 0;
    private const byte HiZRelease = 1 << 2;
    private const byte HiZTrigger = 1 << 3;
    private const byte HiZOnFallingEdge = 1 << 5;
    private const byte HiZEnabled = HiZOnFallingEdge | (1 << 7);

    private const uint ADAM0 = 0x00;
    private const uint ADAM1 = 0x01;
    private const uint ADAS = 0x02;
    private const uint ADACR0 = 0x10;
    private const byte ScanContinuously = (1 << 7) | (1 << 4);
    private const byte BusChannel = 0;
    private const byte LinkCurrentChannel = 3;
    private const byte KnobChannel = 0;
    private const int ResultShift = 6;
    private const float HighestCode = 1023f;

    private const uint WDTE = 1;
    private const byte ResetAfter52Milliseconds = 0x62;
    private const byte WatchdogKey = 0xAC;

    // An interrupt control register with a priority alone is unmasked and has no request. 0 is the highest.
    private const byte OverCurrentPriority = 0;
    private const byte CurrentPriority = 2;
    private const byte SpeedPriority = 4;

    private readonly TBus _bus;
    private readonly V850Ie2Layout _layout;
    private readonly V850Ie2Pins<TBus> _pins;
    private V850Ie2Bridge<TBus> _bridge;

    /// <summary>Sets up the pins, timers and converters from their reset state, with all gates off.</summary>
    /// <param name="bus">The chip.</param>
    /// <param name="settings">The board.</param>
    /// <exception cref="SettingException">A setting is out of range or an address is missing. No register has been touched.</exception>
    public V850Ie2Board(TBus bus, in V850Ie2Settings settings)
    {
        var counts = new TimerCounts(settings.Timing, new TimerLimits
        {
            Clock = Clock,
            ClocksPerCount = 2,
            MaxPeriodCounts = ushort.MaxValue,
            MaxDeadCounts = Tmq.MaxDeadCounts,
            MaxCarriersPerControl = Tmq.MaxSkipCount + 1,
            TickClock = Clock / 8,
            MaxSpeedPeriod = 25e-3f,
        });
        settings.Layout.Check();
        _bus = bus;
        _layout = settings.Layout;
        _pins = new V850Ie2Pins<TBus>(bus, _layout);
        Timing = counts.Timing;
        BusScale = settings.BusScale;
        LinkCurrentScale = settings.LinkCurrentScale;

        _bridge = new V850Ie2Bridge<TBus>(bus, _layout, counts);
        bus.Write8(_layout.HiZControl, HiZOnFallingEdge);
        bus.Write8(_layout.HiZControl, HiZEnabled);
        _pins.Configure();
        LatchActiveLine();

        bus.Write8(_layout.CaptureTimer + Tmq.CTL0, Tmq.DividedBy32);
        bus.Write8(_layout.CaptureTimer + Tmq.CTL1, Tmq.FreeRunningMode);
        bus.Write8(_layout.CaptureTimer + Tmq.IOC1, Tmq.BothEdgesOfInput3);
        bus.Write8(_layout.CaptureTimer + Tmq.OPT0, Tmq.Ccr3Captures);
        bus.Write8(_layout.TickTimer + Tmq.CTL0, Tmq.DividedBy8);
        bus.Write8(_layout.TickTimer + Tmq.CTL1, Tmq.IntervalMode);
        bus.Write16(_layout.TickTimer + Tmq.CCR0, (ushort)(counts.SpeedTick - 1));
        StartConverter(_layout.Converter0, LinkCurrentChannel);
        StartConverter(_layout.Converter1, KnobChannel);
    }

    /// <inheritdoc/>
    public BoardTiming Timing { get; }

    /// <inheritdoc/>
    public SensorScale BusScale { get; }

    /// <inheritdoc/>
    public SensorScale LinkCurrentScale { get; }

    /// <inheritdoc/>
    public readonly float CaptureFrequency => Clock / 32;

    /// <inheritdoc/>
    public readonly uint CaptureMask => ushort.MaxValue;

    /// <inheritdoc/>
    public readonly void StartInterrupts()
    {
        _bus.Write8(_layout.OverCurrentInterruptControl, OverCurrentPriority);
        _bus.Write8(_layout.CarrierInterruptControl, CurrentPriority);
        _bus.Write8(_layout.TickInterruptControl, SpeedPriority);
        _bridge.Start();
        _bus.Write8(_layout.CaptureTimer + Tmq.CTL0, Tmq.DividedBy32 | Tmq.Run);
        _bus.Write8(_layout.TickTimer + Tmq.CTL0, Tmq.DividedBy8 | Tmq.Run);
        _bus.Write8(_layout.Watchdog, ResetAfter52Milliseconds);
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
    public readonly void AcknowledgeOverCurrentInterrupt()
    {
    }

    /// <inheritdoc/>
    [Stateful]
    public void SetDuties(float u, float v, float w) => _bridge.SetDuties(u, v, w);

    /// <inheritdoc/>
    [Stateful]
    public void SetLegs(LegMode u, LegMode v, LegMode w)
    {
        _bridge.SetLegs(u, v, w);
        _pins.EnableDriver(true);
    }

    /// <inheritdoc/>
    [Stateful]
    public void DisableOutputs()
    {
        _pins.EnableDriver(false);
        _bridge.DisableOutputs();
    }

    /// <inheritdoc/>
    public readonly bool IsOverCurrentLatched() => (_bus.Read8(_layout.HiZControl) & HiZActive) != 0;

    /// <inheritdoc/>
    public readonly bool TryClearOverCurrent()
    {
        if (_pins.IsOverCurrentActive)
        {
            return false;
        }

        _bus.Write8(_layout.HiZControl, HiZEnabled | HiZRelease);
        LatchActiveLine();
        return !IsOverCurrentLatched();
    }

    /// <inheritdoc/>
    public readonly bool IsOverTemperature() => false;

    /// <inheritdoc/>
    public readonly void RefreshWatchdog() => _bus.Write8(_layout.Watchdog + WDTE, WatchdogKey);

    /// <inheritdoc/>
    public readonly int ReadBusVoltage() => ReadResult(_layout.Converter0, BusChannel);

    /// <inheritdoc/>
    public readonly int ReadLinkCurrent() => ReadResult(_layout.Converter0, LinkCurrentChannel);

    /// <inheritdoc/>
    public readonly int ReadHallCode() => _pins.HallCode;

    /// <inheritdoc/>
    public readonly uint ReadCaptureTimer() => _bus.Read16(_layout.CaptureTimer + Tmq.CNT);

    /// <inheritdoc/>
    public readonly uint ReadLastEdgeTime() => _bus.Read16(_layout.CaptureTimer + Tmq.CCR3);

    /// <summary>Returns the speed knob on ANI10, from 0 at 0 V to 1 at the reference voltage.</summary>
    public readonly float ReadSpeedKnob() => ReadResult(_layout.Converter1, KnobChannel) / HighestCode;

    /// <summary>Returns the keys that are down now, without debouncing. A key pulls its pin low.</summary>
    public readonly V850Ie2Keys ReadKeys() => _pins.PressedKeys;

    /// <summary>Lights one digit of the display. Call it for each digit in turn, every few milliseconds.</summary>
    /// <param name="position">0 to 3 selects P40 to P43. Any other value selects none.</param>
    /// <param name="segments">A 1 lights a segment: a to g in bits 0 to 6, and the point in bit 7.</param>
    public readonly void ShowDigit(int position, byte segments) => _pins.ShowDigit(position, segments);

    // A line that is low already will give no edge, so software latches it.
    private readonly void LatchActiveLine()
    {
        if (_pins.IsOverCurrentActive)
        {
            _bus.Write8(_layout.HiZControl, HiZEnabled | HiZTrigger);
        }
    }

    private readonly void StartConverter(uint converter, byte lastChannel)
    {
        _bus.Write8(converter + ADAM1, _layout.ConversionTimeCode);
        _bus.Write8(converter + ADAS, lastChannel);
        _bus.Write8(converter + ADAM0, ScanContinuously);
    }

    private readonly int ReadResult(uint converter, uint channel) =>
        _bus.Read16(converter + ADACR0 + (channel * sizeof(ushort))) >> ResultShift;
}
