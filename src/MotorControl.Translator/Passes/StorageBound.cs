using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.Passes;

/// <summary>Bounds what a call allocates, by adding up every <c>new</c> on every branch.</summary>
internal sealed class StorageBound(CallGraph calls)
{
    // As mc_allocate rounds.
    private const int Alignment = 8;

    private readonly Dictionary<Function, bool> _allocates = [];
    private readonly List<string> _unbounded = [];
    private readonly HashSet<Function> _running = [];

    public StorageNeed Of(Function root)
    {
        _unbounded.Clear();
        Bytes size = OfCall(root, [], isRepeated: false);
        return new(size, [.. _unbounded.Distinct()]);
    }

    private static long SizeOf(CliType type, long length, int pointerSize)
    {
        long size = type is ArrayType array
            ? (2 * pointerSize) + (length * Layout.Of(array.Element, pointerSize).Size)
            : Layout.OfInstance((NamedType)type, pointerSize).Size;
        return (size + Alignment - 1) / Alignment * Alignment;
    }

    private static Constant? ValueOf(Expression value, Dictionary<Variable, Constant> known) =>
        value.WithoutWidening() is Variable variable ? known.GetValueOrDefault(variable) : value as Constant;

    private bool Allocates(Function function) => _allocates.TryGetValue(function, out bool known)
        ? known
        : _allocates[function] =
            calls.Reach([function]).Any(each => calls.PartsOf(each).Any(part => part is Allocation { IsThrown: false }));

    private Bytes OfCall(Function function, Constant?[] arguments, bool isRepeated)
    {
        if (!Allocates(function) || !_running.Add(function))
        {
            return default;
        }

        // A constant argument is known throughout, unless something could change the parameter.
        var changed = Statement.All(function.Body).OfType<Assign>().Select(each => each.Target)
            .Concat(calls.PartsOf(function).OfType<AddressOf>().Select(address => address.Operand))
            .OfType<Variable>().ToHashSet();
        var known = function.Parameters.Zip(arguments).Where(pair => pair.Second is not null && !changed.Contains(pair.First))
            .ToDictionary(pair => pair.First, pair => pair.Second!);
        Bytes size = OfStatements(function, function.Body, known, isRepeated || function.IsTangled || calls.IsRecursive(function));
        _running.Remove(function);
        return size;
    }

    private Bytes OfStatements(Function function, List<Statement> statements, Dictionary<Variable, Constant> known, bool isRepeated)
    {
        Bytes total = default;
        foreach (Statement statement in statements)
        {
            bool repeats = isRepeated || statement is Loop;
            foreach (Expression part in statement.Expressions.SelectMany(each => each.Tree()))
            {
                total += part switch
                {
                    Call call => OfCall(call.Function, [.. call.Operands.Select(each => ValueOf(each, known))], repeats),
                    FunctionAddress address => OfCall(address.Function, [], isRepeated: true),
                    Allocation { IsThrown: false } made => OfAllocation(function, made, known, repeats),
                    _ => default,
                };
            }

            total = statement.Bodies.Aggregate(total, (sum, body) => sum + OfStatements(function, body, known, repeats));
        }

        return total;
    }

    private Bytes OfAllocation(Function function, Allocation made, Dictionary<Variable, Constant> known, bool isRepeated)
    {
        Constant? length = made.Operands is [var count] ? ValueOf(count, known) : Fold.Number(0);
        if (isRepeated || length is null)
        {
            _unbounded.Add($"{function} makes {made.Type} {(isRepeated ? "in a loop" : "with a length that is not constant")}");
            return default;
        }

        long elements = Math.Max((long)length.Value, 0);
        return new(SizeOf(made.Type, elements, 4), SizeOf(made.Type, elements, 8));
    }
}
