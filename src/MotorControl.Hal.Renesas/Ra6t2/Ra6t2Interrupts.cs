using System.Runtime.CompilerServices;

namespace MotorControl.Hal.Renesas;

/// <summary>Routes the RA6T2's events to NVIC lines. Three more lines, never enabled, serve as the comparators' edge latches.</summary>
internal static class Ra6t2Interrupts
{
    /// <summary>IELSR0. Writing a line's event number alone also clears its request.</summary>
    public const uint Links = 0x40006300;

    public const uint NoEvent = 0;
    public const uint OverCurrentEvent = 0x0BA;
    public const uint CurrentEvent = 0x159;
    public const uint SpeedEvent = 0x040;
    public const uint RelayEvent = 0x043;

    private const uint IRQCR = 0x40006000;
    private const uint ICUSARG = 0x40008070;
    private const uint NvicEnable = 0xE000E100;
    private const uint NvicNonSecure = 0xE000E380;
    private const uint NvicPriority = 0xE000E400;

    private const uint Lines = 96;
    private const uint Requested = 1 << 16;
    private const byte BothEdges = 2;
    private const uint FirstPinEvent = 0x001;
    private const uint FirstComparatorPin = 12;
    private const uint FirstComparatorLine = 4;

    // One byte a line, of which the chip has the top four bits.
    // Speed and relay share a priority: neither need pre-empt the other, and nesting them would cost stack.
    private const uint Priorities = (0x00u << (8 * Ra6t2.OverCurrentLine)) | (0x50u << (8 * Ra6t2.CurrentLine))
        | (0x90u << (8 * Ra6t2.SpeedLine)) | (0x90u << (8 * Ra6t2.RelayLine));

    private const uint DriveLines = (1 << Ra6t2.OverCurrentLine) | (1 << Ra6t2.CurrentLine) | (1 << Ra6t2.SpeedLine);

    /// <summary>Makes the links agree with the NVIC that every line is secure, which after reset they do not. PRC4 must be set.</summary>
    public static void MakeAllSecure<TBus>(TBus bus)
        where TBus : struct, IRegisterBus
    {
        for (uint offset = 0; offset < Lines / 8; offset += sizeof(uint))
        {
            bus.Write32(ICUSARG + offset, 0);
            bus.Write32(NvicNonSecure + offset, 0);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Route<TBus>(TBus bus, uint links)
        where TBus : struct, IRegisterBus
    {
        bus.Write32(links + (Ra6t2.OverCurrentLine * sizeof(uint)), OverCurrentEvent);
        bus.Write32(links + (Ra6t2.CurrentLine * sizeof(uint)), CurrentEvent);
        bus.Write32(links + (Ra6t2.SpeedLine * sizeof(uint)), SpeedEvent);
        bus.Write32(links + (Ra6t2.RelayLine * sizeof(uint)), RelayEvent);
        for (uint phase = 0; phase < 3; phase++)
        {
            bus.Write8(IRQCR + FirstComparatorPin + phase, BothEdges);
            bus.Write32(links + ((FirstComparatorLine + phase) * sizeof(uint)), FirstPinEvent + FirstComparatorPin + phase);
        }
    }

    public static void Enable<TBus>(TBus bus, bool hasRelay)
        where TBus : struct, IRegisterBus
    {
        bus.Write32(NvicPriority, Priorities);
        bus.Write32(NvicEnable, hasRelay ? DriveLines | (1 << Ra6t2.RelayLine) : DriveLines);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Link<TBus>(TBus bus, uint line, uint eventNumber)
        where TBus : struct, IRegisterBus
    {
        bus.Write32(Links + (line * sizeof(uint)), eventNumber);

        // The write is buffered. Were the handler to return before it lands, the interrupt would be taken again.
        // The value must be used, or the Arm code generator narrows the read to a byte. This register never reads as all ones.
        if (bus.Read32(Links + (line * sizeof(uint))) == uint.MaxValue)
        {
            bus.Write32(Links + (line * sizeof(uint)), eventNumber);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int TakeComparatorEdges<TBus>(TBus bus, uint links)
        where TBus : struct, IRegisterBus => Take(bus, links, 2, Take(bus, links, 1, Take(bus, links, 0, 0)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Take<TBus>(TBus bus, uint links, int phase, int edges)
        where TBus : struct, IRegisterBus
    {
        // Only a latch that was seen set is cleared, or an edge between the read and the write would be lost.
        uint offset = (FirstComparatorLine + (uint)phase) * sizeof(uint);
        if ((bus.Read32(links + offset) & Requested) != 0)
        {
            bus.Write32(links + offset, FirstPinEvent + FirstComparatorPin + (uint)phase);
            edges |= 1 << phase;
        }

        return edges;
    }
}
