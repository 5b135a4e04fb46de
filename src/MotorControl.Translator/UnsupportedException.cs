namespace MotorControl.Translator;

/// <summary>Every construct that is refused, with what to do instead. The message follows the name of the method that uses it.</summary>
internal sealed class UnsupportedException(RefusalKind kind, string message) : Exception(message)
{
    public RefusalKind Kind { get; } = kind;

    /// <summary>Gets or sets the statement that uses it, where the symbols say.</summary>
    public Ir.SourceLine? Where { get; set; }

    public static UnsupportedException DoublePrecision() => new(
        RefusalKind.DoublePrecision,
        "uses double precision, but the chips' FPUs have only single. Use float and MathF, and give each literal its f suffix (0.5f).");

    public static UnsupportedException Boxing() => Construct(
        "a boxed value", "Keep the value in a variable of its own type, compare it with ==, and pass it as a type argument.");

    public static UnsupportedException DefaultInterfaceMethod(string method, string type) =>
        Construct($"the default body of {method} on a struct", $"Implement that member in {type}.");

    public static UnsupportedException Text() =>
        Construct("ToString", "An image cannot format text. Report numbers, and word them on the host.");

    public static UnsupportedException Delegate() => Construct(
        "a delegate or lambda", "Call the method directly, or use a function pointer (delegate*) or a struct type argument.");

    public static UnsupportedException Reflection() => Construct("reflection or typeof", "Decide at compile time, with a type argument.");

    public static UnsupportedException Threads() =>
        Construct("a lock or thread-static field", "Give each variable one writer, and use Volatile.");

    public static UnsupportedException FloatRemainder() =>
        Construct("the % operator on floats", "Wrap with integers, as Angle does, or compare and subtract.");

    public static UnsupportedException Catch() => new(
        RefusalKind.Unsupported,
        "catches an exception, which bare metal does not support: a throw turns the outputs off and halts. "
        + "Test for the condition first, or use a Try method.");

    public static UnsupportedException WideVolatile() =>
        Construct("a volatile access of 64 bits", "Use 32-bit variables where they are shared with an interrupt.");

    public static UnsupportedException VariableStackalloc() =>
        Construct("stackalloc with a size that is not constant", "Allocate the most that is needed, and slice it.");

    public static UnsupportedException Variance(string type) =>
        Construct(
            $"a cast to or a call through {type}", "Give the variable its exact type, and an interface no 'in' or 'out' type parameter.");

    public static UnsupportedException Layout(string type) => Construct(
        $"{type}, whose StructLayout packs or misaligns a field, or fixes the place of a pointer",
        "Give each field its natural alignment, or read the bytes with Unsafe.ReadUnaligned.");

    public static UnsupportedException EndlessGenerics() =>
        Construct("type arguments that nest without end", "Replace the recursion over types by a loop.");

    public static UnsupportedException NoBody(string method) =>
        Construct($"{method}, which has no body", "Give it one, or mark it DllImport and write it in C. Pass no reference assembly.");

    public static UnsupportedException Instruction(string name) =>
        Construct($"the IL instruction '{name}'", "Write that statement in plainer C#.");

    public static UnsupportedException Unreadable(string cause) => new(
        RefusalKind.BadRequest, $"has IL that the translator cannot follow ({cause}). Build the assembly again, with the C# compiler.");

    /// <summary>Explains a type or member that the minimal runtime lacks, by the construct that needs it where there is one.</summary>
    public static UnsupportedException Missing(string name)
    {
        return Starts("System.Action", "System.Func", "System.Predicate", "System.Comparison", "System.Delegate", "System.EventHandler")
            ? Delegate()
            : Starts("System.Threading.Monitor", "System.Threading.Lock") ? Threads()
            : Starts("System.Type", "System.Reflection", "System.Object.GetType", "System.Activator") ? Reflection()
            : name.Contains("[0...", StringComparison.Ordinal) || name.Contains("[,", StringComparison.Ordinal)
            ? Construct("a multi-dimensional array", "Use one dimension, and work out the index.")
            : new(
                RefusalKind.Missing,
                $"uses something that the bare-metal runtime lacks: {name}. Remove that use, or write the operation in the project. "
                + "The runtime has no text formatting, collections, LINQ, tasks or reflection, and of MathF only Abs, Sqrt and CopySign.");

        bool Starts(params string[] prefixes) => prefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal));
    }

    private static UnsupportedException Construct(string construct, string remedy) =>
        new(RefusalKind.Unsupported, $"uses {construct}, which bare metal does not support. {remedy}");
}
