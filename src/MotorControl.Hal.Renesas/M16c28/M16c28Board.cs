namespace MotorControl.Hal.Renesas;

/// <summary>An M16C/28 with active-high gates, three comparators on INT3 to INT5, and the inverter's fault line on SD.</summary>
/// <remarks>
/// The chip must already run at 20 MHz with its pins enabled in PACR. The over-current interrupt is the NMI.
/// Copies share the chip, but <see cref="SetLegs"/> and <see cref="SetDuties"/> must be called on the same copy.
/// </remarks>
/// <typeparam name="TBus">The way to the registers. .NET cannot compile for this CPU, so it is a model or a link to the chip.</typeparam>
[NoDefault("has not set up the chip")]
public struct M16c28Board<TBus> : IChipBoard, IPhaseComparators
    where TBus : struct, IRegisterBus
{
    private const float Clock = 20e6f;

    private const uint PM1 = 0x0005;
    private const uint WDTS = 0x000E;
    private const uint PM2 = 0x001E;
    private const uint INT3IC = 0x0044;
    private const uint INT5IC = 0x0048;
    private const uint INT4IC = 0x0049;
    private const uint TB0IC = 0x005A;
    private const uint TB2IC = 0x005C;
    private const uint IFSR = 0x035F;
    private const uint TABSR = 0x0380;
    private const uint TB0 = 0x0390;
    private const uint TB0MR = 0x039B;
    private const uint AD5 = 0x03CA;
    private const uint AD7 = 0x03CE;
    private const uint ADCON2 = 0x03D4;
    private const uint ADCON0 = 0x03D6;
    private const uint ADCON1 = 0x03D7;
    private const uint P1 = 0x03E1;
    private const uint PD7 = 0x03EF;
    private const uint P8 = 0x03F0;
    private const uint PD8 = 0x03F2;

    private const int ResetOnTimeout = 1 << 2;
    private const int WatchdogOnOwnOscillator = 1 << 2;
    private const int P85IsNmi = 1 << 4;
    private const byte Polled = 0;
    private const int Requested = 1 << 3;
    private const byte CurrentLevel = 4;
    private const byte SpeedLevel = 3;
    private const byte Int3To5OnBothEdges = 0xF8;
    private const int BridgeTimers = 0x96;
    private const int TickTimer = 1 << 5;
    private const byte TimerOnF8 = 1 << 6;
    private const byte RepeatSweepAt10MHz = 0x98;
    private const byte EightInputsOf10Bits = 0x2B;
    private const byte SampleAndHold = 0x01;
    private const int StartConverting = 1 << 6;
    private const int ResultMask = 0x3FF;
    private const int ReadsIn1Microsecond = 20;
    private const int Port7Gates = 0b11_1100;
    private const int Port8Gates = 0b11;
    private const int ShutDownPin = 1 << 5;

    private readonly TBus _bus;
    private readonly int _speedTickCounts;
    private readonly Latch _overCurrent = new();
    private M16c28Bridge<TBus> _bridge;

    /// <summary>Sets up the converter, the edge latches and the timers from their reset state, with all gates off.</summary>
    /// <param name="bus">The chip.</param>
    /// <param name="settings">The board.</param>
    /// <exception cref="SettingException">A setting is out of range. No register has been touched.</exception>
    public M16c28Board(TBus bus, in M16c28Settings settings)
    {
        var counts = new TimerCounts(settings.Timing, new TimerLimits
        {
            Clock = Clock,
            ClocksPerCount = 1,
            MaxPeriodCounts = ushort.MaxValue,
            MaxDeadCounts = byte.MaxValue,
            MaxCarriersPerControl = M16c28Bridge<TBus>.MaxInterruptInterval,
            TickClock = Clock / 8,
            MaxSpeedPeriod = 10e-3f,
        });
        _bus = bus;
        _speedTickCounts = counts.SpeedTick;
        Timing = counts.Timing;
        BusScale = settings.BusScale;

        // As inputs, the gate pins float after a shut-down even if they fall back to being ports.
        bus.Clear8(PD7, Port7Gates);
        bus.Clear8(PD8, Port8Gates | ShutDownPin);
        StartConverter(bus);
        bus.Write8(INT4IC, Polled);
        bus.Write8(INT3IC, Polled);
        bus.Write8(INT5IC, Polled);
        bus.Write8(IFSR, Int3To5OnBothEdges);
        _bridge = new M16c28Bridge<TBus>(bus, counts);
    }

    /// <inheritdoc/>
    public BoardTiming Timing { get; }

    /// <inheritdoc/>
    public SensorScale BusScale { get; }

    private readonly bool IsLineActive => (_bus.Read8(P8) & ShutDownPin) == 0;

    /// <inheritdoc/>
    public readonly void StartInterrupts()
    {
        _bus.Write8(TB2IC, CurrentLevel);
        _bus.Set8(TABSR, BridgeTimers);
        _bus.Write8(TB0MR, TimerOnF8);
        _bus.Write16(TB0, (ushort)(_speedTickCounts - 1));
        _bus.Write8(TB0IC, SpeedLevel);
        _bus.Set8(TABSR, TickTimer);

        // On the CPU's clock, the watchdog would stop in wait mode.
        M16c28Protection.Write(_bus, PM1, _bus.Read8(PM1) | ResetOnTimeout);
        M16c28Protection.Write(_bus, PM2, _bus.Read8(PM2) | P85IsNmi | WatchdogOnOwnOscillator);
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

    /// <summary>Records the trip. The chip holds its gates off, but has no flag that says so.</summary>
    public readonly void AcknowledgeOverCurrentInterrupt() => _overCurrent.IsSet = true;

    /// <inheritdoc/>
    public readonly void SetDuties(float u, float v, float w) => _bridge.SetDuties(u, v, w);

    /// <inheritdoc/>
    [Stateful]
    public void SetLegs(LegMode u, LegMode v, LegMode w)
    {
        if (!IsOverCurrentLatched())
        {
            _bridge.SetLegs(u, v, w);
        }
    }

    /// <inheritdoc/>
    public readonly void DisableOutputs() => _bridge.DisableOutputs();

    /// <inheritdoc/>
    public readonly bool IsOverCurrentLatched()
    {
        // A line that was low before the NMI was enabled gave no edge.
        if (IsLineActive)
        {
            _overCurrent.IsSet = true;
        }

        return _overCurrent.IsSet;
    }

    /// <inheritdoc/>
    public readonly bool TryClearOverCurrent()
    {
        if (IsLineActive)
        {
            return false;
        }

        _overCurrent.IsSet = false;
        _bridge.ReleaseShutDown();
        return !IsOverCurrentLatched();
    }

    /// <inheritdoc/>
    public readonly bool IsOverTemperature() => false;

    /// <inheritdoc/>
    public readonly void RefreshWatchdog() => _bus.Write8(WDTS, 0);

    /// <inheritdoc/>
    public readonly int ReadBusVoltage() => _bus.Read16(AD7) & ResultMask;

    /// <summary>Returns the speed knob on AN5, from 0 at 0 V to 1 at the reference voltage.</summary>
    public readonly float ReadSpeedKnob() => (_bus.Read16(AD5) & ResultMask) / (float)ResultMask;

    /// <inheritdoc/>
    public readonly int TakeComparatorEdges() => TakeEdge(INT5IC) | (TakeEdge(INT3IC) << 1) | (TakeEdge(INT4IC) << 2);

    /// <inheritdoc/>
    public readonly int ReadComparatorLevels()
    {
        // U is on P17, V on P15 and W on P16.
        int port = _bus.Read8(P1);
        return ((port >> 7) & 1) | ((port >> 4) & 0b110);
    }

    private static void StartConverter(TBus bus)
    {
        bus.Write8(ADCON0, RepeatSweepAt10MHz);
        bus.Write8(ADCON1, EightInputsOf10Bits);
        bus.Write8(ADCON2, SampleAndHold);

        // The reference, which ADCON1 has just connected, needs a microsecond to settle.
        for (int read = 0; read < ReadsIn1Microsecond; read++)
        {
            _ = bus.Read8(ADCON0);
        }

        bus.Set8(ADCON0, StartConverting);
    }

    private readonly int TakeEdge(uint control)
    {
        if ((_bus.Read8(control) & Requested) == 0)
        {
            return 0;
        }

        _bus.Write8(control, Polled);
        return 1;
    }

    /// <summary>On the heap, so that every copy of the board sees it.</summary>
    private sealed class Latch
    {
        public volatile bool IsSet;
    }
}
