using System.Runtime.CompilerServices;

namespace MotorControl.Hal.Renesas;

/// <summary>The address space of the 32-bit CPU that runs this code. Use it only in firmware: in a process it crashes.</summary>
/// <remarks>
/// Every access is volatile, so the compiler can neither drop it, merge it with another, nor hoist it out of a loop.
/// The Arm code generator does narrow a read whose result is cast straight to a smaller type, or is not used at all.
/// So shift the unwanted bits out before a cast, and test the result of a read that is made only for its side effect.
/// </remarks>
public readonly unsafe struct MemoryMappedBus : IRegisterBus
{
    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte Read8(uint address) => ((Register8*)address)->Value;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ushort Read16(uint address) => ((Register16*)address)->Value;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Read32(uint address) => ((Register32*)address)->Value;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write8(uint address, byte value) => ((Register8*)address)->Value = value;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write16(uint address, ushort value) => ((Register16*)address)->Value = value;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write32(uint address, uint value) => ((Register32*)address)->Value = value;

    // A volatile field needs nothing from the runtime library, unlike the Volatile class.
    private struct Register8
    {
        public volatile byte Value;
    }

    private struct Register16
    {
        public volatile ushort Value;
    }

    private struct Register32
    {
        public volatile uint Value;
    }
}
