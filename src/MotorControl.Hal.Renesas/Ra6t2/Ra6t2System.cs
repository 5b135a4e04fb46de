using System.Runtime.CompilerServices;

namespace MotorControl.Hal.Renesas;

/// <summary>The RA6T2's clocks, caches, module stops and watchdog, and bounded waits.</summary>
internal static class Ra6t2System
{
    /// <summary>PCLKD (Hz), which the GPT counts.</summary>
    public const float TimerClock = 120e6f;

    /// <summary>PCLKB (Hz), which the AGT counts.</summary>
    public const float TickClock = 60e6f;

    private const uint CCACTL = 0x40007000;
    private const uint CCALCF = 0x40007008;
    private const uint DBGSTOPCR = 0x4001B010;
    private const uint SCKDIVCR = 0x4001E020;
    private const uint SCKSCR = 0x4001E026;
    private const uint PLLCCR = 0x4001E028;
    private const uint PLLCR = 0x4001E02A;
    private const uint MOSCCR = 0x4001E032;
    private const uint OSCSF = 0x4001E03C;
    private const uint MOSCWTCR = 0x4001E0A2;
    private const uint RSTSR1 = 0x4001E0C0;
    private const uint PRCR = 0x4001E3FE;
    private const uint MOMCR = 0x4001E413;
    private const uint FCACHEE = 0x4001C100;
    private const uint FCACHEIV = 0x4001C104;
    private const uint FLWT = 0x4001C11C;
    private const uint IWDTRR = 0x40083200;
    private const uint MSTPCRC = 0x40084008;
    private const uint MSTPCRD = 0x4008400C;
    private const uint MSTPCRE = 0x40084010;
    private const uint GTCLKCR = 0x40169B00;

    private const ushort Lock = 0xA500;
    private const ushort UnlockClocksModesAndSecurity = Lock | 0b1_0011;
    private const byte Resonator8To16MHz = 2 << 4;
    private const byte Wait8163Cycles = 9;
    private const byte Run = 0;
    private const uint MainStable = 1 << 3;
    private const uint PllStable = 1 << 5;
    private const ushort MainTimes24 = ((2 * 24) - 1) << 8;
    private const byte OneWaitState = 1;
    private const byte PllSource = 5;
    private const ushort CacheBit = 1;
    private const uint LinesOf32Bytes = 1;
    private const uint CountPclkd = 1;
    private const uint WatchdogStopsUnderDebugger = 1 << 0;
    private const ushort WatchdogReset = 1 << 0;

    // As powers of two: FCLK / 4, ICLK / 1, the copy of PCLKB's field, PCLKA / 2, PCLKB / 4, PCLKC / 4, PCLKD / 2.
    private const uint Dividers = (2 << 28) | (0 << 24) | (2 << 16) | (1 << 12) | (2 << 8) | (2 << 4) | 1;

    private const uint ElcModule = 1 << 14;
    private const uint AgtModules = (1 << 3) | (1 << 2);
    private const uint PoegDModule = 1 << 11;
    private const uint AdcModule = 1 << 16;
    private const uint GptModule = 1u << 31;

    // Each pass makes three peripheral accesses, so this outlasts the converter's calibration many times at the fastest clock.
    private const int MaxPolls = 1_000_000;

    /// <summary>Runs the CPU at 240 MHz from a 10 MHz crystal, and gives the modules that a board uses their clocks.</summary>
    public static void Start<TBus>(TBus bus)
        where TBus : struct, IRegisterBus
    {
        bus.Clear32(DBGSTOPCR, WatchdogStopsUnderDebugger);
        bus.Write16(PRCR, UnlockClocksModesAndSecurity);
        Ra6t2Interrupts.MakeAllSecure(bus);
        bus.Write8(MOMCR, Resonator8To16MHz);
        bus.Write8(MOSCWTCR, Wait8163Cycles);
        bus.Write8(MOSCCR, Run);
        Await(bus, OSCSF, sizeof(byte), MainStable, MainStable, "The crystal did not start.");
        bus.Write16(PLLCCR, MainTimes24);
        bus.Write8(PLLCR, Run);
        Await(bus, OSCSF, sizeof(byte), PllStable, PllStable, "The PLL did not lock.");
        bus.Write8(FLWT, OneWaitState);
        bus.Write32(SCKDIVCR, Dividers);
        bus.Write8(SCKSCR, PllSource);
        bus.Write16(PRCR, Lock);

        bus.Write16(FCACHEIV, CacheBit);
        Await(bus, FCACHEIV, sizeof(ushort), CacheBit, 0, "The flash cache is stuck.");
        bus.Write16(FCACHEE, CacheBit);
        bus.Write32(CCALCF, LinesOf32Bytes);
        bus.Write32(CCACTL, CacheBit);

        bus.Write32(GTCLKCR, CountPclkd);
        bus.Clear32(MSTPCRC, ElcModule);
        bus.Clear32(MSTPCRD, AgtModules | PoegDModule | AdcModule);
        bus.Clear32(MSTPCRE, GptModule);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void RefreshWatchdog<TBus>(TBus bus)
        where TBus : struct, IRegisterBus
    {
        bus.Write8(IWDTRR, 0x00);
        bus.Write8(IWDTRR, 0xFF);
    }

    public static bool WasResetByWatchdog<TBus>(TBus bus)
        where TBus : struct, IRegisterBus => (bus.Read16(RSTSR1) & WatchdogReset) != 0;

    /// <summary>Polls a register of <paramref name="size"/> bytes until its masked bits have a value.</summary>
    /// <exception cref="PeripheralException">They never do.</exception>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Await<TBus>(TBus bus, uint address, int size, uint mask, uint value, string failure)
        where TBus : struct, IRegisterBus
    {
        for (int poll = 0; poll < MaxPolls; poll++)
        {
            // The watchdog runs from reset, and the crystal alone may take most of its time-out.
            RefreshWatchdog(bus);
            uint read = size == sizeof(byte) ? bus.Read8(address) : size == sizeof(ushort) ? bus.Read16(address) : bus.Read32(address);
            if ((read & mask) == value)
            {
                return;
            }
        }

        throw new PeripheralException(failure);
    }
}
