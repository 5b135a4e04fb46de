using System.Runtime.InteropServices;
using MotorControl.Simulation;

namespace MotorControl.Emulation.Processor;

/// <summary>
/// The parts of the Unicorn 2 engine that are used. It is under the GPL, so the system's copy is loaded and none is shipped.
/// </summary>
internal static unsafe partial class Unicorn
{
    public const string Missing = "Running a firmware image needs the Unicorn 2 emulator. "
        + "Install it (Debian 12: apt install libunicorn2; macOS: brew install unicorn).";

    public const int Arm = 1, Thumb = 16;
    public const int SetCpuModel = 7 | (1 << 26) | (1 << 30), CortexM33 = 11;
    public const int Read = 1, Write = 2, Execute = 4;
    public const int EveryInstruction = 4, EveryBlock = 8;

    private const string Library = "unicorn";

    private static readonly nint Handle = LibraryNames
        .Select(name => NativeLibrary.TryLoad(name, out nint handle) ? handle : 0)
        .FirstOrDefault(handle => handle != 0);

    static Unicorn() => NativeLibrary.SetDllImportResolver(typeof(Unicorn).Assembly, (name, _, _) => name == Library ? Handle : 0);

    public enum Register
    {
        Lr = 10,
        Pc = 11,
        Sp = 12,
        R0 = 66,
        Ipsr = 114,
        Primask = 123,
    }

    public static bool IsInstalled => Handle != 0;

    // macOS does not search the folders of Homebrew (on Apple silicon, then on Intel) or of MacPorts.
    private static string[] LibraryNames => OperatingSystem.IsMacOS()
        ? [.. ((string[])["", "/opt/homebrew/lib/", "/usr/local/lib/", "/opt/local/lib/"]).Select(folder => folder + "libunicorn.2.dylib")]
        : [OperatingSystem.IsWindows() ? "unicorn.dll" : "libunicorn.so.2"];

    public static void Check(int status)
    {
        if (status != 0)
        {
            throw new SimulationException($"The emulator failed: {Describe(status)}.");
        }
    }

    public static string Describe(int status) => Marshal.PtrToStringUTF8(ErrorText(status))!;

    /// <summary>Sets one integer option.</summary>
    /// <remarks>
    /// uc_ctl is variadic, and .NET cannot declare that. Apple's arm64 convention looks for the value on the stack, where a ninth
    /// argument goes; the others look where a third argument goes. It is put in both places, and each ignores the rest.
    /// </remarks>
    public static int Control(nint engine, int control, int value) => Control(engine, control, value, 0, 0, 0, 0, 0, value);

    [LibraryImport(Library, EntryPoint = "uc_open")]
    public static partial int Open(int architecture, int mode, out nint engine);

    [LibraryImport(Library, EntryPoint = "uc_close")]
    public static partial int Close(nint engine);

    [LibraryImport(Library, EntryPoint = "uc_mem_map_ptr")]
    public static partial int MapMemory(nint engine, ulong address, nuint size, int permissions, byte* memory);

    [LibraryImport(Library, EntryPoint = "uc_mmio_map")]
    public static partial int MapRegisters(
        nint engine,
        ulong address,
        nuint size,
        delegate* unmanaged<nint, ulong, uint, nint, ulong> read,
        nint readState,
        delegate* unmanaged<nint, ulong, uint, ulong, nint, void> write,
        nint writeState);

    // It is variadic too, but only after these seven arguments, and block and instruction hooks take no more.
    [LibraryImport(Library, EntryPoint = "uc_hook_add")]
    public static partial int AddHook(
        nint engine, out nuint hook, int type, delegate* unmanaged<nint, ulong, uint, nint, void> callback, nint state, ulong first,
        ulong last);

    [LibraryImport(Library, EntryPoint = "uc_emu_start")]
    public static partial int Start(nint engine, ulong begin, ulong until, ulong timeout, nuint count);

    [LibraryImport(Library, EntryPoint = "uc_emu_stop")]
    public static partial int Stop(nint engine);

    [LibraryImport(Library, EntryPoint = "uc_reg_read")]
    [SuppressGCTransition]
    public static partial int ReadRegister(nint engine, Register register, out uint value);

    [LibraryImport(Library, EntryPoint = "uc_reg_write")]
    [SuppressGCTransition]
    public static partial int WriteRegister(nint engine, Register register, in uint value);

    [LibraryImport(Library, EntryPoint = "uc_context_alloc")]
    public static partial int AllocateContext(nint engine, out nint context);

    [LibraryImport(Library, EntryPoint = "uc_context_save")]
    public static partial int SaveContext(nint engine, nint context);

    [LibraryImport(Library, EntryPoint = "uc_context_restore")]
    public static partial int RestoreContext(nint engine, nint context);

    [LibraryImport(Library, EntryPoint = "uc_context_free")]
    public static partial int FreeContext(nint context);

    [LibraryImport(Library, EntryPoint = "uc_ctl")]
    private static partial int Control(nint engine, int control, nint x2, nint x3, nint x4, nint x5, nint x6, nint x7, nint onStack);

    [LibraryImport(Library, EntryPoint = "uc_strerror")]
    private static partial nint ErrorText(int status);
}
