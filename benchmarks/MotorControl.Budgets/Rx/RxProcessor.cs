using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using MotorControl.Emulation;
using MotorControl.Emulation.Processor;
using MotorControl.Simulation;
using MotorControl.Simulation.Renesas;

namespace MotorControl.Budgets;

/// <summary>Runs an RX image from its reset vector on gdb's simulator, which .ci/rx-toolchain builds around simulator.c.</summary>
/// <remarks>That library's state is global, so only the latest of these can run. Code takes no simulated time.</remarks>
internal sealed unsafe partial class RxProcessor : EmulatedProcessor
{
    /// <summary>What the processor pushes on entry to a handler: PSW and PC.</summary>
    public const int ExceptionFrame = 8;

    private const string Library = "rx-simulator";
    private const uint ResetVector = 0xFFFF_FFFC, Nowhere = uint.MaxValue;
    private const int HandlerLimit = 1_000_000, MainSlice = 2_000;

    // Saving the registers, before the handler lets others in.
    private const int MostMasked = 8;

    // The simulator's numbers for the control registers, and the fields of PSW.
    private const int Psw = 16, Pc = 17, Fpsw = 19, Isp = 26, Intb = 28;
    private const uint Enabled = 1 << 16, LevelMask = 15 << LevelShift;
    private const int LevelShift = 24;

    // Rounding, the treatment of denormals, and the enables of traps. The simulator's floats are those of one setting.
    private const uint FloatModes = 0x7D03, NearestWithoutDenormals = 0x100;

    private static VirtualChip _chip = null!;
    private static ExceptionDispatchInfo? _failure;

    private readonly byte[] _ram, _flash;

    public RxProcessor(FirmwareImage image, VirtualChip chip)
        : base(image)
    {
        _ram = GC.AllocateArray<byte>((int)image.RamSize, pinned: true);
        _flash = GC.AllocateArray<byte>((int)(0 - image.FlashOrigin), pinned: true);
        image.Flash.CopyTo(_flash, 0);

        // RAM powers up with no particular contents.
        Array.Fill(_ram, (byte)0xA5);
        (_chip, _failure) = (chip, null);
        try
        {
            Reset(_ram, _ram.Length, _flash, _flash.Length, &OnAccess);
        }
        catch (DllNotFoundException)
        {
            throw new SimulationException(
                "The RX simulator was not found. Run .ci/rx-toolchain, and put its folder lib in LD_LIBRARY_PATH.");
        }

        SetRegister(Pc, WordAt(ResetVector));
    }

    private enum Outcome
    {
        Arrived,
        Sleeping,
        OutOfTime,
        Failed,
    }

    public override Span<byte> Ram => _ram;

    public uint WordAt(uint address) => address >= Image.FlashOrigin
        ? BitConverter.ToUInt32(_flash, (int)(address - Image.FlashOrigin))
        : throw new SimulationException($"{Image.Path} has nothing in flash at 0x{address:X8}.");

    public override int RunMain()
    {
        IsSleeping = Run(MainSlice, Nowhere, Nowhere, out Counts counts) == Outcome.Sleeping;
        MainStack = Math.Max(MainStack, (int)(Image.AddressOf("__stack_top") - counts.LowestStack));
        return (int)counts.Instructions;
    }

    /// <summary>Takes an interrupt as the processor does, and runs its handler to the end.</summary>
    /// <exception cref="SimulationException">The image has halted, or is not one that a real RX would run in this way.</exception>
    public Cost Interrupt(int vector, int level)
    {
        uint[] before = ReadRegisters();
        (uint status, uint address, uint stack) = (before[Psw], before[Pc], Register(Isp));
        Require((status & Enabled) != 0 && (status & LevelMask) >> LevelShift < level, $"does not accept an interrupt of level {level}");
        Require((Register(Fpsw) & FloatModes) == NearestWithoutDenormals, "has not set FPSW to 0x100");
        (At<uint>(stack - 4), At<uint>(stack - 8)) = (status, address);
        SetRegister(Isp, stack - ExceptionFrame);
        SetRegister(Psw, (status & ~(Enabled | LevelMask)) | ((uint)level << LevelShift));
        SetRegister(Pc, WordAt(Register(Intb) + (4 * (uint)vector)));

        Require(Run(HandlerLimit, address, stack, out Counts counts) == Outcome.Arrived, $"never returns from vector {vector}");
        Require(before.AsSpan().SequenceEqual(ReadRegisters()), $"changes a register of the code that vector {vector} interrupts");
        Require(counts.Masked <= MostMasked, $"keeps higher levels out of vector {vector} for {counts.Masked} instructions");
        return new((int)counts.Instructions, (int)counts.Cycles, (int)(stack - ExceptionFrame - counts.LowestStack));
    }

    private static uint[] ReadRegisters() => [.. Enumerable.Range(0, Pc + 1).Select(Register)];

    // An exception cannot cross the simulator's frames, so it waits until they are gone.
    [UnmanagedCallersOnly]
    private static int OnAccess(uint address, int size, uint* value, int isWrite)
    {
        try
        {
            if (isWrite != 0)
            {
                _chip.Write(address, size, *value);
            }
            else
            {
                *value = _chip.Read(address, size);
            }

            return 1;
        }
        catch (Exception error)
        {
            _failure = ExceptionDispatchInfo.Capture(error);
            return 0;
        }
    }

    [LibraryImport(Library, EntryPoint = "rx_reset")]
    private static partial void Reset(
        [In] byte[] ram, int ramSize, [In] byte[] flash, int flashSize, delegate* unmanaged<uint, int, uint*, int, int> access);

    [LibraryImport(Library, EntryPoint = "rx_run")]
    private static partial Outcome Step(int limit, uint untilAddress, uint untilStack, out Counts counts);

    [LibraryImport(Library, EntryPoint = "get_reg")]
    private static partial uint Register(int number);

    [LibraryImport(Library, EntryPoint = "put_reg")]
    private static partial void SetRegister(int number, uint value);

    private Outcome Run(int limit, uint untilAddress, uint untilStack, out Counts counts)
    {
        Outcome outcome = Step(limit, untilAddress, untilStack, out counts);
        _failure?.Throw();
        return outcome switch
        {
            Outcome.Failed => throw new SimulationException($"{Image.Path} cannot go on in {Image.NameAt(Register(Pc))}."),
            Outcome.Sleeping when Runtime.DescribeHalt() is { } halt => throw new SimulationException(halt),
            _ => outcome,
        };
    }

    private void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new SimulationException($"{Image.Path} {otherwise}.");
        }
    }

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Counts(uint Instructions, uint Cycles, uint LowestStack, uint Masked);
}
