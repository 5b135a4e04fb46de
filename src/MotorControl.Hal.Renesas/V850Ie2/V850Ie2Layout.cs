namespace MotorControl.Hal.Renesas;

/// <summary>The facts about the V850ES/IE2 that could not be confirmed, and that you must take from its manual, U17716J.</summary>
public readonly record struct V850Ie2Layout
{
    /// <summary>Gets guesses from related chips. They suit the simulator's model. Do not connect a power stage on their strength.</summary>
    public static V850Ie2Layout UnconfirmedGuess => new()
    {
        InverterTimer = 0xFFFFF600,
        HiZControl = 0xFFFFF630,
        CaptureTimer = 0xFFFFF5C0,
        TickTimer = 0xFFFFF660,
        Converter0 = 0xFFFFF200,
        Converter1 = 0xFFFFF220,
        Port0 = 0xFFFFF400,
        GatePinControl = 0xFFFFF444,
        SegmentPort = 0xFFFFF004,
        FallingEdgeEnable = 0xFFFFFC00,
        Watchdog = 0xFFFFF6D0,
        OverCurrentInterruptControl = 0xFFFFF112,
        CarrierInterruptControl = 0xFFFFF12E,
        TickInterruptControl = 0xFFFFF140,
        InvertLowSides = true,
    };

    /// <summary>Gets the address of TQ1CTL0. The motor option's registers begin 0x20 after it.</summary>
    public required uint InverterTimer { get; init; }

    /// <summary>Gets the address of the HZAmCTL0 register that belongs to the TOQ1OFF pin.</summary>
    public required uint HiZControl { get; init; }

    /// <summary>Gets the address of TQ0CTL0.</summary>
    public required uint CaptureTimer { get; init; }

    /// <summary>Gets the address of TP1CTL0.</summary>
    public required uint TickTimer { get; init; }

    /// <summary>Gets the address of ADA0M0.</summary>
    public required uint Converter0 { get; init; }

    /// <summary>Gets the address of ADA1M0.</summary>
    public required uint Converter1 { get; init; }

    /// <summary>Gets the address of P0. Port n is 2n after it, PMn another 0x20 and PMCn another 0x40.</summary>
    public required uint Port0 { get; init; }

    /// <summary>Gets the address of the PMC register whose low six bits give the gate pins to TMQ1.</summary>
    public required uint GatePinControl { get; init; }

    /// <summary>Gets the address of PDL's low byte. That of PMDL is 0x20 after it.</summary>
    public required uint SegmentPort { get; init; }

    /// <summary>Gets the address of INTF0.</summary>
    public required uint FallingEdgeEnable { get; init; }

    /// <summary>Gets the address of WDTM. WDTE follows it.</summary>
    public required uint Watchdog { get; init; }

    /// <summary>Gets the address of PIC1.</summary>
    public required uint OverCurrentInterruptControl { get; init; }

    /// <summary>Gets the address of TQ1OVIC.</summary>
    public required uint CarrierInterruptControl { get; init; }

    /// <summary>Gets the address of TP1CCIC0.</summary>
    public required uint TickInterruptControl { get; init; }

    /// <summary>Gets whether active-high complementary outputs need the OLB bits of TQ1IOC3 set. A wrong value shorts the bus.</summary>
    public required bool InvertLowSides { get; init; }

    /// <summary>Gets the value for ADAnM1, which selects the conversion time. The default, 0, may not be allowed at 20 MHz.</summary>
    public byte ConversionTimeCode { get; init; }

    internal void Check()
    {
        ReadOnlySpan<(string Name, uint Address)> all =
        [
            (nameof(InverterTimer), InverterTimer), (nameof(HiZControl), HiZControl), (nameof(CaptureTimer), CaptureTimer),
            (nameof(TickTimer), TickTimer), (nameof(Converter0), Converter0), (nameof(Converter1), Converter1), (nameof(Port0), Port0),
            (nameof(GatePinControl), GatePinControl), (nameof(SegmentPort), SegmentPort), (nameof(FallingEdgeEnable), FallingEdgeEnable),
            (nameof(Watchdog), Watchdog), (nameof(OverCurrentInterruptControl), OverCurrentInterruptControl),
            (nameof(CarrierInterruptControl), CarrierInterruptControl), (nameof(TickInterruptControl), TickInterruptControl),
        ];
        SettingCheck check = default;
        foreach (var (name, address) in all)
        {
            check.Range(name, address, float.Epsilon, float.MaxValue, "take this address from the chip's manual");
        }

        check.ThrowIfFailed();
    }
}
