using Mono.Cecil;
using Mono.Cecil.Rocks;
using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;
using TypeSystem = MotorControl.Translator.Metadata.TypeSystem;

namespace MotorControl.Translator.Import;

/// <summary>
/// Imports each instantiation of each method that the roots reach. A virtual call reaches only the classes that are made.
/// </summary>
internal sealed class Reachability
{
    private readonly Dictionary<Method, string> _externs;
    private readonly Dictionary<Method, Function> _methods = [];
    private readonly Dictionary<Method, Function> _dispatchers = [];
    private readonly Dictionary<(NamedType Type, bool Halts), Function> _casts = [];
    private readonly Dictionary<NamedType, Function> _initializers = [];
    private readonly Dictionary<Field, Variable> _statics = [];
    private readonly List<NamedType> _classes = [];
    private readonly List<Function> _functions = [];
    private readonly Queue<Function> _pending = [];
    private readonly List<Refusal> _refusals = [];
    private readonly (CliType Base, CliType Kept)? _onlySubclass;

    private Reachability(TranslationRequest request, TypeSystem types)
    {
        Types = types;
        _externs = request.Externs.ToDictionary(each => types.Resolve(each.Method), each => each.Name);
        Rewrite = request.Rewrite;
        _onlySubclass = request.OnlySubclass is var (parent, kept) ? (types.Resolve(parent), types.Resolve(kept)) : null;
    }

    public Action<Mono.Cecil.Cil.MethodBody>? Rewrite { get; }

    public TypeSystem Types { get; }

    /// <exception cref="TranslationException">The request is wrong, or the program uses what bare metal does not support.</exception>
    public static WholeProgram Import(TranslationRequest request, TypeSystem types)
    {
        try
        {
            var program = new Reachability(request, types);
            Function[] roots = [.. request.Roots.Select(program.AddRoot)];
            CliType[] exported = [.. request.Types.Select(types.Resolve)];
            Array.ForEach(exported, type => Layout.OfInstance(types.DeclarationOf(type), 4));
            program.ImportAll();
            return program._refusals.Count == 0
                ? new(roots, program._functions, exported)
                : throw new TranslationException([.. program._refusals.Distinct()]);
        }
        catch (UnsupportedException problem)
        {
            throw new TranslationException(new Refusal(problem.Kind, $"An exported method or type {problem.Message}"));
        }
    }

    public bool IsLeftOut(NamedType type) => _onlySubclass is var (parent, kept) && type != kept && type.IsAssignableTo(parent);

    public bool IsExtern(Method method) => _externs.ContainsKey(method) || method.Definition.IsPInvokeImpl;

    public Function FunctionFor(Method method, Function? caller)
    {
        if (!_methods.TryGetValue(method, out Function? function))
        {
            MethodDefinition definition = method.Definition;
            bool isExtern = IsExtern(method);
            _methods[method] = function = Add(new(method.Owner, definition.Name, method.ReturnType, ParametersOf(method))
            {
                Method = method,
                Caller = caller,
                IsExtern = isExtern,
                Symbol = isExtern ? _externs.GetValueOrDefault(method) ?? definition.PInvokeInfo.EntryPoint : null,
                Inline = definition.NoInlining ? Inline.Never : definition.AggressiveInlining ? Inline.Always : Inline.AsCompilerChooses,
            });
            if (!isExtern)
            {
                _pending.Enqueue(function);
            }
        }

        return function;
    }

    /// <returns>A function that calls whichever override an object's class has.</returns>
    public Function DispatcherFor(Method method, Function? caller)
    {
        RefuseVariance(method.Owner);
        return _dispatchers.TryGetValue(method, out Function? known) ? known : _dispatchers[method] =
            Add(new(method.Owner, "call_" + method.Definition.Name, method.ReturnType, ParametersOf(method)) { Caller = caller });
    }

    /// <returns>A function that gives an object as a type. If it is none, the function halts or gives null.</returns>
    public Function CastTo(NamedType type, bool halts)
    {
        RefuseVariance(type);
        return _casts.TryGetValue((type, halts), out Function? known) ? known : _casts[(type, halts)] =
            Add(new(type, halts ? "cast" : "as", type, [new(Types.Object, VariableKind.Parameter, "value")]));
    }

    /// <returns>A function that runs a type's static constructor the first time, or null if the type has none.</returns>
    public Function? InitializerFor(NamedType type, Function caller)
    {
        if (!_initializers.TryGetValue(type, out Function? function) && type.Definition.GetStaticConstructor() is { } constructor)
        {
            _initializers[type] = function = Add(new(type, "prepare", Primitive.Void, []));
            Synthesis.RunOnce(function, FunctionFor(Types.Instantiate(type, constructor), caller));
        }

        return function;
    }

    public Variable StaticFor(Field field) => _statics.TryGetValue(field, out Variable? known)
        ? known
        : _statics[field] = new(field.Type, VariableKind.Static, field.Name) { Owner = field.Owner };

    public void MarkAsMade(NamedType type)
    {
        if (!_classes.Contains(type))
        {
            Layout.OfInstance(type, 4);
            _classes.Add(type);
        }
    }

    private static void RefuseVariance(NamedType type)
    {
        if (type.Definition.GenericParameters.Any(parameter => !parameter.IsNonVariant))
        {
            throw UnsupportedException.Variance(type.Name);
        }
    }

    private static Variable[] ParametersOf(Method method)
    {
        Variable[] parameters =
        [
            .. method.This is { } self ? new[] { new Variable(self, VariableKind.Parameter, "self") } : [],
            .. method.Parameters.Select((type, i) => new Variable(type, VariableKind.Parameter, method.Definition.Parameters[i].Name)),
        ];
        Array.ForEach([method.ReturnType, .. method.Parameters], Importer.Require);
        return parameters;
    }

    private Function Add(Function function)
    {
        _functions.Add(function);
        return function;
    }

    private Function AddRoot(Root root)
    {
        Method method = Types.Resolve(root.Method);
        Function function = method.Definition.IsAbstract ? DispatcherFor(method, null) : FunctionFor(method, null);
        if (method.Definition is { IsConstructor: true, HasThis: true } && method.Owner.IsReference)
        {
            MarkAsMade(method.Owner);
            function = Add(Synthesis.Create(function));
        }
        else if (function.Symbol is not null)
        {
            function = Add(Synthesis.Forward(function));
        }

        (function.Symbol, function.IsInterrupt) = (root.Name, root.IsInterrupt);
        return function;
    }

    private void ImportAll()
    {
        // A method may make a further class, whose overrides are then further methods.
        var targets = new Dictionary<(Method Declared, NamedType Class), Function?>();
        do
        {
            while (_pending.TryDequeue(out Function? function))
            {
                Attempt(function, () => Importer.Import(this, function));
            }

            foreach ((Method declared, Function dispatcher) in _dispatchers)
            {
                foreach (NamedType type in _classes.Where(
                    type => type.IsAssignableTo(declared.Owner) && targets.TryAdd((declared, type), null)))
                {
                    Attempt(
                        dispatcher, () => targets[(declared, type)] = FunctionFor(Types.FindImplementation(type, declared), dispatcher));
                }
            }
        }
        while (_pending.Count > 0);

        foreach ((Method declared, Function dispatcher) in _dispatchers)
        {
            var own = targets.Where(each => each.Key.Declared == declared && each.Value is not null);
            Synthesis.Dispatch(dispatcher, [.. own.Select(each => (each.Key.Class, each.Value!))]);
        }

        foreach (((NamedType type, bool halts), Function cast) in _casts)
        {
            Synthesis.Cast(cast, _classes.Where(each => each.IsAssignableTo(type)), halts);
        }
    }

    private void Attempt(Function function, Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Cecil reads a body only now, and a damaged one fails in whichever way the damage leads to.
            var problem = error as UnsupportedException ?? UnsupportedException.Unreadable(error.Message);

            // The user can change only their own code, so the blame passes from the runtime to its caller.
            List<Function> chain = [];
            for (Function? each = function; each is not null; each = each.Caller)
            {
                chain.Add(each);
            }

            Function[] own = [.. chain.Where(each => each.Method is { Owner.IsOfCore: false }).DefaultIfEmpty(function)];
            string place = problem.Where is { } line && own[0] == function ? $" ({Path.GetFileName(line.File)}, line {line.Line})" : "";
            string path = own.Length > 1 ? $" It is reached from {string.Join(", from ", own.Skip(1).Take(4))}." : "";
            _refusals.Add(new(problem.Kind, $"{own[0]}{place} {problem.Message}{path}"));
        }
    }
}
