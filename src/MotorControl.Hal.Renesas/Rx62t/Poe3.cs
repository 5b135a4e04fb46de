namespace MotorControl.Hal.Renesas;

/// <summary>The RX62T's port 7 and POE3, which floats the gates when P70 falls or when both arms of a leg are active.</summary>
internal static class Poe3
{
    public const uint Vector = 170;
    public const uint PriorityIndex = 0x67;

    private const uint DDR7 = 0x0008C007;
    private const uint DR7 = 0x0008C027;
    private const uint PORT7 = 0x0008C047;
    private const uint ICR7 = 0x0008C067;
    private const uint PFMPOE = 0x0008C116;
    private const uint ICSR1 = 0x0008C4C0;
    private const uint OCSR1 = 0x0008C4C2;
    private const uint SPOER = 0x0008C4CA;
    private const uint POECR2 = 0x0008C4CC;

    private const int FaultPin = 1 << 0;
    private const int GatePins = 0b111_1110;
    private const int Poe0Enable = 1 << 0;
    private const ushort InterruptOnFallingEdge = 1 << 8;
    private const int PinFlag = 1 << 12;
    private const ushort ShutOffOnBothArms = (1 << 9) | (1 << 8);
    private const int BothArmsFlag = 1 << 15;
    private const byte SoftwareShutOff = 1 << 0;
    private const ushort AllThreePairs = 0b111 << 8;

    public static void Configure<TBus>(TBus bus)
        where TBus : struct, IRegisterBus
    {
        // A pin that the timer does not drive shows its port latch.
        bus.Clear8(DR7, GatePins);
        bus.Set8(DDR7, GatePins);
        bus.Set8(ICR7, FaultPin);
        bus.Set8(PFMPOE, Poe0Enable);
        bus.Write16(POECR2, AllThreePairs);
        _ = Rearm(bus);
    }

    /// <summary>Floats the gate pins that the timer drives. The others are low, or still inputs.</summary>
    public static void ForceGatesOff<TBus>(TBus bus)
        where TBus : struct, IRegisterBus => bus.Write8(SPOER, SoftwareShutOff);

    public static bool IsLatched<TBus>(TBus bus)
        where TBus : struct, IRegisterBus =>
        ((bus.Read16(ICSR1) & PinFlag) | (bus.Read16(OCSR1) & BothArmsFlag) | (bus.Read8(SPOER) & SoftwareShutOff)) != 0;

    public static bool TryClear<TBus>(TBus bus)
        where TBus : struct, IRegisterBus => !IsLineActive(bus) && Rearm(bus);

    private static bool IsLineActive<TBus>(TBus bus)
        where TBus : struct, IRegisterBus => (bus.Read8(PORT7) & FaultPin) == 0;

    private static bool Rearm<TBus>(TBus bus)
        where TBus : struct, IRegisterBus
    {
        // A flag clears when it is read as 1 and then written as 0.
        _ = bus.Read16(ICSR1);
        bus.Write16(ICSR1, InterruptOnFallingEdge);
        _ = bus.Read16(OCSR1);
        bus.Write16(OCSR1, ShutOffOnBothArms);

        // A line that is low already will give no edge, so software latches it.
        bus.Write8(SPOER, IsLineActive(bus) ? SoftwareShutOff : (byte)0);
        return !IsLatched(bus);
    }
}
