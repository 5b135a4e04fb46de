namespace MotorControl.Hal.Renesas;

/// <summary>The RX26T's clocks, module stops and watchdog.</summary>
internal static class Rx26tSystem
{
    /// <summary>PCLKC (Hz), which the GPTW counts.</summary>
    public const float TimerClock = 120e6f;

    /// <summary>The rate of the ticks (Hz), from PCLKB.</summary>
    public const float TickClock = 60e6f / RxTimers.TickDivider;

    private const uint MSTPCRA = 0x00080010;
    private const uint SCKCR = 0x00080020;
    private const uint SCKCR3 = 0x00080026;
    private const uint PLLCR = 0x00080028;
    private const uint PLLCR2 = 0x0008002A;
    private const uint MOSCCR = 0x00080032;
    private const uint ILOCOCR = 0x00080035;
    private const uint OSCOVFSR = 0x0008003C;
    private const uint MOSCWTCR = 0x000800A2;
    private const uint PRCR = 0x000803FE;
    private const uint MOFCR = 0x0008C293;
    private const uint IWDTRCR = 0x00088036;
    private const uint IWDTCSTPR = 0x00088038;

    private const ushort Lock = 0xA500;
    private const ushort UnlockClocksAndModules = Lock | 0b11;
    private const byte Resonator8To16MHz = 2 << 4;
    private const byte CrystalWait = 0x53;
    private const byte Run = 0;
    private const int MainStable = 1 << 0;
    private const int PllStable = 1 << 2;
    private const int WatchdogClockStable = 1 << 4;
    private const ushort MainTimes24 = ((2 * 24) - 1) << 8;
    private const ushort PllSource = 4 << 8;

    // As powers of two: FCLK / 4, ICLK / 2, the copy of ICLK's field, PCLKA / 2, PCLKB / 4, PCLKC / 2, PCLKD / 4.
    private const uint Dividers = (2 << 28) | (1 << 24) | (1 << 16) | (1 << 12) | (2 << 8) | (1 << 4) | 2;

    private const uint GptAndPoegModule = 1 << 7;
    private const uint TickModule = 1 << 15;
    private const uint ConverterModule = 1 << 17;

    private const ushort Timeout1024CyclesNoWindow = (3 << 12) | (3 << 8);
    private const byte ResetOnTimeout = 1 << 7;
    private const byte CountInSleep = 0;

    private const int MaxPolls = 1_000_000;

    /// <summary>Runs the CPU at 120 MHz from a 10 MHz crystal, and gives the modules that a board uses their clocks.</summary>
    public static void Start<TBus>(TBus bus)
        where TBus : struct, IRegisterBus
    {
        bus.Write16(PRCR, UnlockClocksAndModules);
        bus.Write8(MOFCR, Resonator8To16MHz);
        bus.Write8(MOSCWTCR, CrystalWait);
        bus.Write8(MOSCCR, Run);
        AwaitStable(bus, MainStable, "The crystal did not start.");
        bus.Write16(PLLCR, MainTimes24);
        bus.Write8(PLLCR2, Run);
        AwaitStable(bus, PllStable, "The PLL did not lock.");

        // Each read makes its write land before the next one.
        bus.Write32(SCKCR, Dividers);
        _ = bus.Read32(SCKCR);
        bus.Write16(SCKCR3, PllSource);
        _ = bus.Read16(SCKCR3);
        bus.Write8(ILOCOCR, Run);
        AwaitStable(bus, WatchdogClockStable, "The watchdog's clock did not start.");
        bus.Clear32(MSTPCRA, GptAndPoegModule | TickModule | ConverterModule);
        bus.Write16(PRCR, Lock);
    }

    /// <summary>Sets the watchdog up. Its first refresh starts it, and fixes these settings until the next reset.</summary>
    public static void ConfigureWatchdog<TBus>(TBus bus)
        where TBus : struct, IRegisterBus
    {
        bus.Write16(RxTimers.IWDTCR, Timeout1024CyclesNoWindow);
        bus.Write8(IWDTRCR, ResetOnTimeout);
        bus.Write8(IWDTCSTPR, CountInSleep);
    }

    private static void AwaitStable<TBus>(TBus bus, int flag, string failure)
        where TBus : struct, IRegisterBus
    {
        for (int poll = 0; (bus.Read8(OSCOVFSR) & flag) == 0; poll++)
        {
            if (poll == MaxPolls)
            {
                throw new PeripheralException(failure);
            }
        }
    }
}
