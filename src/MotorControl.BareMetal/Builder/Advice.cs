using MotorControl.Translator;

namespace MotorControl.BareMetal.Builder;

/// <summary>Every error and warning that the build can give. Each says what to do.</summary>
internal static class Advice
{
    private const string UseStructs =
        "Pass the implementation as a struct type argument (where T : struct, IRole), or use an abstract class.";

    // A fragment of the name of a runtime helper, and the construct that needs it. The first match counts.
    private static readonly (string[] Fragments, string Construct, string Remedy)[] Helpers =
    [
        (["Delegate", "System.Action", "System.Func"], "a delegate or lambda",
            "Call the method directly, or use a function pointer (delegate*) or a struct type argument."),
        (["IsInstanceOf", "CheckCast"], "a cast to an interface, an array or a value type", UseStructs),
        (["InterfaceDispatch", "ResolveInterface", "GVM", "GenericVirtual"], "a call through an interface or a generic virtual method",
            UseStructs),
        (["Unbox", "RuntimeExports", "__unsupported_boxing"], "a boxed value",
            "Keep the value in a variable of its own type, and compare it with ==."),
        (["__unsupported_text"], "ToString", "An image cannot format text. Report numbers, and word them on the host."),
        (["Stelem", "Ldelema"], "an array of class references",
            "Use separate fields, or an array of structs that each hold one reference."),
        (["fmod", "FltRem"], "the % operator on floats", "Wrap with integers, as Angle does, or compare and subtract."),
        (["Dbl", "Double"], "double precision", "Use float."),
        (["Thread", "Monitor", "Synchronized"], "a lock or thread-static field", "Give each variable one writer, and use Volatile."),
        (["Pinvoke", "PInvoke", "Interop"], "a call to native code", "Write it in C#: pointers reach every register."),
        (["StackProbe"], "more than 4 kB of local variables", "Keep large buffers in static fields."),
        (["TypeHandle", "LdToken", "GetRuntimeType", "Reflection", "GetTypeFromHandle"], "reflection or typeof",
            "Decide at compile time, with a type argument."),
        (["NewMultiDim", "ArrayHelpers"], "a multi-dimensional array", "Use one dimension, and work out the index."),
    ];

    public static BuildError NoLinker(string name) => new(
        "MCFW001", $"The linker '{name}' was not found. Install it (Debian, Ubuntu: apt install lld), or set FirmwareLinker to its path.");

    public static BuildError NoCCompiler(string name, string remedy) => new(
        "MCFW001", $"The C compiler '{name}' was not found. {remedy}, or set FirmwareCCompiler to its path.");

    public static BuildError Untranslatable(Refusal refusal) => new(
        refusal.Kind switch
        {
            RefusalKind.Missing => "MCFW005",
            RefusalKind.Unsupported => "MCFW006",
            RefusalKind.DoublePrecision => "MCFW007",
            _ => "MCFW009",
        },
        refusal.Message);

    public static BuildError NoCompiler() => new(
        "MCFW002", "The SDK's ahead-of-time compiler was not found. Add <PublishAot>true</PublishAot> to the project, and restore it.");

    public static BuildError WrongCompiler(string version, string knownRelease) => new(
        "MCFW002",
        $"The ahead-of-time compiler gives its version as '{version}', but this version of MotorControl.BareMetal works only with "
        + $"{knownRelease}. Set TargetFramework to net{knownRelease}, and remove any reference to Microsoft.DotNet.ILCompiler.");

    public static BuildError BadProperty(string message) => new("MCFW003", message);

    public static BuildError MissingEntryPoint(string name, string purpose) => new(
        "MCFW004",
        $"The program has no {name}. Mark a static void method that {purpose} with [UnmanagedCallersOnly(EntryPoint = \"{name}\")].");

    public static BuildError UnknownEntryPoint(string name, uint interruptCount) => new(
        "MCFW004",
        $"Nothing would call the entry point '{name}'. Name it Main, OutputsOff, SVCall, PendSV, SysTick, "
        + $"or Irq and a line number below FirmwareInterruptCount ({interruptCount}).");

    public static BuildError RepeatedEntryPoint(string name) =>
        new("MCFW004", $"Two methods are both the entry point '{name}'. Keep one, and let it call the other.");

    public static BuildError MissingHelper(string method, string helper)
    {
        var (_, construct, remedy) = Array.Find(
            Helpers, known => known.Fragments.Any(part => helper.Contains(part, StringComparison.Ordinal)));
        return construct is null
            ? MissingMember(method, helper)
            : new("MCFW006", $"{method} uses {construct}, which bare metal does not support. {remedy}");
    }

    public static BuildError DoublePrecision(string method) => new(
        "MCFW007",
        $"{method} uses double precision, but the Cortex-M33's FPU has only single. "
        + "Use float and MathF, and give each literal its f suffix (0.5f).");

    public static BuildError ForeignInstruction(string method, string instruction) => new(
        "MCFW007",
        $"{method} compiled to {instruction}, which a Cortex-M33 lacks. Use 32-bit variables where they are shared with an interrupt.");

    public static BuildError CatchClause(string method) => new(
        "MCFW006",
        $"{method} catches an exception, which bare metal does not support: a throw turns the outputs off and halts. "
        + "Test for the condition first, or use a Try method.");

    public static BuildError TooLarge(string overflow, string mapFile) => new(
        "MCFW008",
        $"The image is too large: {overflow}. {mapFile} lists what is in it. Shrink it, or correct FirmwareFlashSize or FirmwareRamSize.");

    public static BuildError ToolFailed(string tool, IEnumerable<string> output) => new(
        "MCFW009", $"{tool} failed: {string.Join(" | ", output.Take(6))}");

    public static BuildError UnknownObject(string what) => new(
        "MCFW009", $"The compiler's output holds {what}, which this version of MotorControl.BareMetal does not know. Use a .NET 10 SDK.");

    public static BuildError BadLayout(string problem, string remedy) => new(
        "MCFW010", $"The linked image would not run: {problem}. {remedy}");

    public static BuildError WatchdogStopsInSleep(uint address, uint word, uint corrected) => new(
        "MCFW011",
        $"The option word OFS0 is 0x{word:X8}, which stops the watchdog while the processor sleeps. If an interrupt dies, the gates "
        + $"can stay on for seconds. In the project file, write <FirmwareWord Include=\"0x{address:X8}\" Value=\"0x{corrected:X8}\" />.");

    public static BuildError HeapReachesStack(uint stackLimit) => new(
        "MCFW012",
        $"The stack at 0x{stackLimit:X8} lies in the RAM that 'new' allocates from, so objects can overwrite it. "
        + "In the linker script, put the stack before .data, or make the last word of __memory_map __stack_limit.");

    public static BuildError UnprovenStack(string problem) => new(
        "MCFW013", $"FirmwareStackSize is proven, but the stack cannot be bounded. {problem} Or give FirmwareStackSize in bytes.");

    private static BuildError MissingMember(string method, string reason) => new(
        "MCFW005",
        $"{method} uses something that the bare-metal runtime lacks: {reason.TrimEnd('.')}. "
        + "Remove that use, or write the operation in the project. "
        + "The runtime has no text formatting, collections, LINQ, tasks or reflection, and of MathF only Abs, Sqrt and CopySign.");
}
