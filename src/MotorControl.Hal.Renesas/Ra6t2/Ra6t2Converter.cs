using System.Runtime.CompilerServices;

namespace MotorControl.Hal.Renesas;

/// <summary>The RA6T2's ADC_B. At the trough, unit 0 holds and converts the three currents while unit 1 converts the link.</summary>
internal static class Ra6t2Converter
{
    public const uint Base = 0x40170000;

    /// <summary>ADDR0. A result has its error flag in bit 31, so as a signed number it is negative when it is not valid.</summary>
    public const uint Results = Base + 0x1000;

    public const uint ChannelW = 0;
    public const uint ChannelV = 2;
    public const uint ChannelU = 4;
    public const uint ChannelLinkCurrent = 8;

    private const uint ADCLKENR = 0x000;
    private const uint ADCLKSR = 0x004;
    private const uint ADCLKCR = 0x008;
    private const uint ADSYCR = 0x00C;
    private const uint ADMDR = 0x040;
    private const uint ADGSPCR = 0x044;
    private const uint ADSGER = 0x048;
    private const uint ADSGCR0 = 0x04C;
    private const uint ADINTCR = 0x05C;
    private const uint ADTRGGPT0 = 0x0C8;
    private const uint ADTRGGPT1 = 0x0D8;
    private const uint ADSSTR0 = 0x240;
    private const uint ADCNVSTR = 0x260;
    private const uint ADCALSTCR = 0x264;
    private const uint ADSHCR0 = 0x280;
    private const uint ADSHSTR0 = 0x288;
    private const uint ADCALSHCR = 0x2B0;
    private const uint ADPGACR0 = 0x2C0;
    private const uint ADCHCR0 = 0x600;
    private const uint ADDOPCRC0 = 0x60C;
    private const uint ADCALSTR = 0xC00;
    private const uint ADTRGENR = 0xC08;
    private const uint ADSR = 0xC80;
    private const uint ADERSR = 0xC88;
    private const uint ADCALENDSR = 0xC98;
    private const uint ADCALENDSCR = 0xC9C;
    private const uint ADOVFERSR = 0xCA0;
    private const uint ADSCANENDSCR = 0xD54;
    private const uint Amplifiers = 4;
    private const uint VirtualChannels = 37;
    private const uint VirtualChannelSize = 0x10;

    private const uint Unit0 = 1 << 0;
    private const uint Unit1 = 1 << 1;
    private const uint NoGroup = 0;
    private const uint CurrentGroup = 0;
    private const uint LinkGroup = 1;
    private const uint BothGroups = (1 << (int)CurrentGroup) | (1 << (int)LinkGroup);
    private const uint ClockOn = 1;
    private const uint UndividedPclkc = 0;
    private const uint UnitsIndependent = (0b11 << 16) | 100;
    private const uint SingleScan = 0;
    private const uint SingleScanPriority = 0x0707;
    private const uint LinkGroupOnUnit1 = 1 << 8;
    private const uint Gpt4RequestA = 1 << 4;
    private const uint HoldAllThree = 0b111;
    private const uint SingleEndedAndBypassed = 1 << 16;
    private const uint Unsigned12Bits = (1 << 20) | (2 << 16);
    private const int AnalogChannelShift = 8;

    // In converter clocks, from the application note.
    private const uint SamplingTime = (4 << 16) | 10;
    private const uint ApproximationTime = (6 << 8) | 6;
    private const uint CalibrationTime = (6 << 16) | 10;
    private const uint HoldTime = (3 << 16) | 60;
    private const uint HoldCalibrationTime = (3 << 16) | 25;

    private const uint CalibrateUnit0 = 0x003;
    private const uint CalibrateUnit0Holds = 0x004;
    private const uint CalibrateUnit1 = 0x300;

    /// <summary>Sets the converter up and calibrates it. It then converts at each request from GPT4.</summary>
    /// <exception cref="PeripheralException">Its clock does not start, or calibration fails.</exception>
    [MethodImpl(MethodImplOptions.NoInlining)] // With the base in a register, each write takes half the flash.
    public static void Configure<TBus>(TBus bus, uint adc, uint busChannel)
        where TBus : struct, IRegisterBus
    {
        bus.Write32(adc + ADSYCR, UnitsIndependent);
        SwitchClock(bus, 0);
        bus.Write32(adc + ADCLKCR, UndividedPclkc);
        SwitchClock(bus, ClockOn);

        bus.Write32(adc + ADMDR, SingleScan);
        bus.Write32(adc + ADGSPCR, SingleScanPriority);
        bus.Write32(adc + ADCNVSTR, ApproximationTime);
        bus.Write32(adc + ADSHCR0, HoldAllThree);
        bus.Write32(adc + ADSHSTR0, HoldTime);
        bus.Write32(adc + ADCALSTCR, CalibrationTime);
        bus.Write32(adc + ADCALSHCR, HoldCalibrationTime);

        // An erased OFS1 leaves the currents' inputs pseudo-differential.
        for (uint amplifier = adc; amplifier < adc + (Amplifiers * sizeof(uint)); amplifier += sizeof(uint))
        {
            bus.Write32(amplifier + ADPGACR0, SingleEndedAndBypassed);
        }

        for (uint channel = adc; channel < adc + (VirtualChannels * VirtualChannelSize); channel += VirtualChannelSize)
        {
            bus.Write32(channel + ADCHCR0, NoGroup);
        }

        bus.Write32(adc + ADSGCR0, LinkGroupOnUnit1);
        bus.Write32(adc + ADSSTR0, SamplingTime);
        bus.Write32(adc + ADTRGGPT0, Gpt4RequestA);
        bus.Write32(adc + ADTRGGPT1, Gpt4RequestA);
        Assign(bus, 0, ChannelW, CurrentGroup);
        Assign(bus, 1, ChannelV, CurrentGroup);
        Assign(bus, 2, ChannelU, CurrentGroup);
        Assign(bus, 5, busChannel, LinkGroup);
        Assign(bus, 6, ChannelLinkCurrent, LinkGroup);
        bus.Write32(adc + ADSGER, BothGroups);
        bus.Write32(adc + ADINTCR, 1 << (int)CurrentGroup);

        Calibrate(bus, CalibrateUnit0, Unit0);
        Calibrate(bus, CalibrateUnit0Holds, Unit0);
        Calibrate(bus, CalibrateUnit1, Unit1);
        bus.Write32(adc + ADTRGENR, BothGroups);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ClearScanEnd<TBus>(TBus bus)
        where TBus : struct, IRegisterBus => bus.Write32(Base + ADSCANENDSCR, BothGroups);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void SwitchClock<TBus>(TBus bus, uint state)
        where TBus : struct, IRegisterBus
    {
        bus.Write32(Base + ADCLKENR, state);
        Ra6t2System.Await(bus, Base + ADCLKSR, sizeof(uint), ClockOn, state, "The ADC clock is stuck.");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Assign<TBus>(TBus bus, uint virtualChannel, uint analogChannel, uint group)
        where TBus : struct, IRegisterBus
    {
        uint channel = Base + (virtualChannel * VirtualChannelSize);
        bus.Write32(channel + ADCHCR0, (analogChannel << AnalogChannelShift) | (group + 1));
        bus.Write32(channel + ADDOPCRC0, Unsigned12Bits);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Calibrate<TBus>(TBus bus, uint step, uint unit)
        where TBus : struct, IRegisterBus
    {
        const string Failure = "ADC calibration failed.";
        bus.Write32(Base + ADCALSTR, step);
        Ra6t2System.Await(bus, Base + ADCALENDSR, sizeof(uint), unit, unit, Failure);
        if (((bus.Read32(Base + ADERSR) | bus.Read32(Base + ADOVFERSR)) & unit) != 0)
        {
            throw new PeripheralException(Failure);
        }

        bus.Write32(Base + ADCALENDSCR, unit);
        Ra6t2System.Await(bus, Base + ADSR, sizeof(uint), uint.MaxValue, 0, Failure);
    }
}
