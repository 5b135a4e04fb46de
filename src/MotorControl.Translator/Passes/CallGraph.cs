using MotorControl.Translator.Ir;

namespace MotorControl.Translator.Passes;

/// <summary>Who calls whom, once the functions have their final statements.</summary>
internal sealed class CallGraph
{
    private readonly Dictionary<Function, List<Expression>> _parts = [];
    private readonly Dictionary<Function, Function[]> _callees = [];

    public CallGraph(IReadOnlyList<Function> roots) => Functions = Reach(roots);

    /// <summary>Gets every function that is still used, each after those that it calls.</summary>
    public IReadOnlyList<Function> Functions { get; }

    /// <returns>Every node of every expression in a function.</returns>
    public List<Expression> PartsOf(Function function) => _parts.TryGetValue(function, out List<Expression>? known)
        ? known
        : _parts[function] =
            [.. Statement.All(function.Body).SelectMany(statement => statement.Expressions).SelectMany(each => each.Tree())];

    /// <returns>What a function calls or takes the address of, once for each time that it does.</returns>
    public Function[] CalleesOf(Function function) => _callees.TryGetValue(function, out Function[]? known)
        ? known
        : _callees[function] =
            [.. PartsOf(function).Select(part => (part as Call)?.Function ?? (part as FunctionAddress)?.Function).OfType<Function>()];

    /// <returns>Some functions and all that they reach, each after those that it calls.</returns>
    public List<Function> Reach(IEnumerable<Function> starts)
    {
        var seen = new HashSet<Function>();
        var order = new List<Function>();
        Visit(starts);
        return order;

        void Visit(IEnumerable<Function> functions)
        {
            foreach (Function function in functions.Where(seen.Add))
            {
                Visit(CalleesOf(function));
                order.Add(function);
            }
        }
    }

    public bool IsRecursive(Function function) => Reach(CalleesOf(function)).Contains(function);
}
