using System.Runtime.CompilerServices;

namespace MotorControl.Hal.Renesas;

/// <summary>Read, modify and write. For start-up only: an interrupt between the read and the write would lose its own change.</summary>
internal static class RegisterBusExtensions
{
    public static void Set8<TBus>(this TBus bus, uint address, int bits)
        where TBus : struct, IRegisterBus => bus.Write8(address, (byte)(bus.Read8(address) | bits));

    public static void Clear8<TBus>(this TBus bus, uint address, int bits)
        where TBus : struct, IRegisterBus => bus.Write8(address, (byte)(bus.Read8(address) & ~bits));

    /// <summary>Clears bits, and reads the register back, so that the write has landed before a module that it starts is used.</summary>
    /// <returns>What was read. Were it dropped here, the Arm code generator would narrow the read to a byte.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static uint Clear32<TBus>(this TBus bus, uint address, uint bits)
        where TBus : struct, IRegisterBus
    {
        bus.Write32(address, bus.Read32(address) & ~bits);
        return bus.Read32(address);
    }
}
