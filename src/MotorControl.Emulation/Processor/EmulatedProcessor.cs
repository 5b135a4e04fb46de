using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MotorControl.Simulation;

namespace MotorControl.Emulation.Processor;

/// <summary>What a debugger can do with a processor that runs an image.</summary>
internal abstract class EmulatedProcessor
{
    protected EmulatedProcessor(FirmwareImage image)
    {
        Image = image;
        Runtime = new RuntimeState(this);
    }

    public FirmwareImage Image { get; }

    public abstract Span<byte> Ram { get; }

    /// <summary>Gets or sets the deepest stack that the main program has used, in bytes.</summary>
    public int MainStack { get; set; }

    /// <summary>Gets or sets whether the main program is waiting for an interrupt.</summary>
    public bool IsSleeping { get; protected set; }

    /// <summary>Gets the bytes allocated so far.</summary>
    public int HeapUsed => Runtime.HeapUsed;

    protected RuntimeState Runtime { get; }

    /// <summary>Gives a variable in RAM.</summary>
    public ref T At<T>(uint address)
        where T : struct => ref MemoryMarshal.AsRef<T>(Bytes(address, Unsafe.SizeOf<T>()));

    /// <summary>Gives part of the RAM.</summary>
    public Span<byte> Bytes(uint address, int length) => (ulong)(address - Image.RamOrigin) + (uint)length <= Image.RamSize
        ? Ram.Slice((int)(address - Image.RamOrigin), length)
        : throw new SimulationException($"{Image.Path} points at 0x{address:X8}, which is not in its RAM.");

    /// <summary>Runs the main program until it sleeps, or for a while if it polls instead.</summary>
    /// <returns>The instructions that it ran.</returns>
    /// <exception cref="SimulationException">The image has halted.</exception>
    public abstract int RunMain();
}
