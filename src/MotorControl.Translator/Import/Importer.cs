using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;
using PointerType = MotorControl.Translator.Metadata.PointerType;
using TypeSystem = MotorControl.Translator.Metadata.TypeSystem;

namespace MotorControl.Translator.Import;

/// <summary>Turns one method's IL into blocks of statements. This part follows the flow of control.</summary>
/// <remarks>A branch on a constant is followed one way only, so what it rules out is never reached and need not be translatable.</remarks>
internal sealed partial class Importer
{
    private readonly Reachability _program;
    private readonly TypeSystem _types;
    private readonly Function _function;
    private readonly Method _method;
    private readonly MethodBody _body;
    private readonly EffectFinder _effects;
    private readonly HashSet<Variable> _exposed = [];
    private readonly Dictionary<VariableDefinition, Variable> _locals = [];
    private readonly Dictionary<Site, Arrivals> _sites = [];
    private readonly PriorityQueue<Site, int> _pending = new();
    private readonly HashSet<Instruction> _leaders = [];
    private readonly SequencePoint[] _lines;
    private EvaluationStack _stack = null!;
    private Site _site = null!;
    private bool _hasEnded;

    private Importer(Reachability program, Function function)
    {
        (_program, _types, _function, _method) = (program, program.Types, function, function.Method!);
        _body = _method.Definition.HasBody ? _method.Definition.Body : throw UnsupportedException.NoBody(_method.ToString());
        _body.SimplifyMacros();
        program.Rewrite?.Invoke(_body);
        _effects = new(_exposed);
        _lines = [.. _method.Definition.DebugInformation.SequencePoints.Where(point => !point.IsHidden)];
        foreach (Instruction instruction in _body.Instructions)
        {
            _leaders.UnionWith(instruction.Operand as Instruction[] ?? (instruction.Operand is Instruction target ? [target] : []));
            if (instruction.OpCode.Code == Code.Ldarga)
            {
                _exposed.Add(Parameter(instruction));
            }
        }
    }

    public static void Import(Reachability program, Function function) => new Importer(program, function).Run();

    /// <summary>Refuses a type that no value may have, while the method to blame is known.</summary>
    public static void Require(CliType type) =>
        Layout.Of(type == Primitive.Double ? throw UnsupportedException.DoublePrecision() : type, 4);

    private static CliType Widest(Expression[] values)
    {
        // Constants take the type of the others, so that a choice between truths or an enum's members keeps that type.
        CliType[] types =
            [.. values.Where(value => value is not Constant).DefaultIfEmpty(values[0]).Select(value => value.Type).Distinct()];
        return types switch
        {
            [var only] when values.OfType<Constant>().All(constant => Fits(constant, only)) => only,
            _ when Array.Find(types, type => type is PointerType) is { } pointer => pointer,
            _ => values.Select(value => Arithmetic.CommonType(values[0], value, null)).MaxBy(type => (type.Size ?? 6, !type.IsSigned))!,
        };

        static bool Fits(Constant constant, CliType type) => type.IsInteger ? type.Scalar!.Holds(constant.Value) : constant.Value == 0;
    }

    private void Run()
    {
        if (_body.ExceptionHandlers.Any(handler => handler.HandlerType is ExceptionHandlerType.Catch or ExceptionHandlerType.Filter))
        {
            throw UnsupportedException.Catch();
        }

        _function.Source = LineAt(_lines.FirstOrDefault()?.Offset ?? 0);
        _stack = new(_function.AddBlock(-1), [], _effects);
        bool canBeFirstUse = _method.Definition.IsStatic || _method.Definition.IsConstructor || !_method.Owner.IsReference;
        if (canBeFirstUse && !_method.Owner.Definition.IsBeforeFieldInit)
        {
            Prepare(_method.Owner);
        }

        End(ExitKind.Jump, null, new Site(_body.Instructions[0], null));

        // In the order of the IL, every way into the rest of an expression is known before that is imported.
        while (_pending.TryDequeue(out Site? site, out _))
        {
            try
            {
                ImportBlock(site);
            }
            catch (UnsupportedException problem)
            {
                problem.Where = _stack.Source;
                throw;
            }
        }
    }

    private void ImportBlock(Site site)
    {
        Arrivals arrivals = _sites[site];
        (_site, _hasEnded, arrivals.IsImported) = (site, false, true);
        _stack = new(arrivals.Block, Enumerable.Range(0, arrivals.Ways[0].Stack.Length).Select(depth => Merge(arrivals, depth)), _effects);
        for (Instruction instruction = site.Start; !_hasEnded; instruction = instruction.Next)
        {
            if (instruction != site.Start && _leaders.Contains(instruction))
            {
                End(ExitKind.Jump, null, At(instruction));
                break;
            }

            _stack.Source = LineAt(instruction.Offset);
            if (!TryImportFlow(instruction) && !TryImportArithmetic(instruction) && !TryImportMemory(instruction)
                && !TryImportObjects(instruction))
            {
                throw UnsupportedException.Instruction(instruction.OpCode.Name);
            }
        }
    }

    private Expression Merge(Arrivals arrivals, int depth)
    {
        Expression[] values = [.. arrivals.Ways.Select(way => way.Stack[depth])];
        if (values.All(value => ReferenceEquals(value, values[0])))
        {
            return values[0];
        }

        var merged = new Variable(values[0].Type.IsReference ? CommonBase(values) : Widest(values), VariableKind.Temporary);
        foreach ((Block from, Expression[] stack) in arrivals.Ways.DistinctBy(way => way.From))
        {
            from.Statements.Add(new(merged, stack[depth].To(merged.Type)) { Source = from.Exit.Source });
        }

        return merged;
    }

    private CliType CommonBase(Expression[] values)
    {
        CliType[] types = [.. values.Where(value => value is not Constant).Select(value => value.Type).Distinct()];
        return types is [var only] ? only : (types.FirstOrDefault() as NamedType)?.Lineage
            .FirstOrDefault(parent => types.All(type => type is NamedType named && named.Lineage.Contains(parent))) ?? _types.Object;
    }

    private bool TryImportFlow(Instruction instruction)
    {
        switch (instruction.OpCode.Code)
        {
            case Code.Nop:
                break;
            case Code.Br:
                End(ExitKind.Jump, null, At((Instruction)instruction.Operand));
                break;
            case Code.Brtrue:
                Branch(instruction, Fold.IsTrue(_stack.Pop()));
                break;
            case Code.Brfalse:
                Branch(instruction, Fold.Not(Fold.IsTrue(_stack.Pop())));
                break;
            case Code.Switch:
                Select(_stack.Pop(), [.. ((Instruction[])instruction.Operand).Append(instruction.Next).Select(At)]);
                break;
            case Code.Ret:
                End(ExitKind.Return, _function.ReturnType == Primitive.Void ? null : _stack.Pop().To(_function.ReturnType));
                break;
            case Code.Throw:
                Halt(Halts.Throw(_stack.Pop().To(_types.Object)));
                break;
            case Code.Leave:
                Leave(instruction, (Instruction)instruction.Operand);
                break;
            case Code.Endfinally:
                End(ExitKind.Jump, null, _site.AfterFinally!);
                break;
            default:
                if (instruction.OpCode.FlowControl != FlowControl.Cond_Branch)
                {
                    return false;
                }

                Branch(instruction, Compare(instruction.OpCode));
                break;
        }

        return true;
    }

    private void Branch(Instruction instruction, Expression condition)
    {
        Site taken = At((Instruction)instruction.Operand), next = At(instruction.Next);
        if (condition is Constant known)
        {
            End(ExitKind.Jump, null, known.Value != 0 ? taken : next);
        }
        else
        {
            End(ExitKind.Branch, Fold.Not(condition), next, taken);
        }
    }

    private void Select(Expression value, Site[] targets)
    {
        if (value is Constant known)
        {
            End(ExitKind.Jump, null, known.Value >= 0 && known.Value < targets.Length ? targets[(int)known.Value] : targets[^1]);
        }
        else
        {
            End(ExitKind.Switch, value, targets);
        }
    }

    // Nothing is caught, so a finally block runs only on the way out of its try. Each way gets a copy.
    private void Leave(Instruction from, Instruction to)
    {
        End(ExitKind.Jump, null, _body.ExceptionHandlers
            .Where(handler => handler.HandlerType == ExceptionHandlerType.Finally && IsInside(from, handler) && !IsInside(to, handler))
            .Reverse()
            .Aggregate(At(to), (then, handler) => new Site(handler.HandlerStart, then)));

        static bool IsInside(Instruction instruction, ExceptionHandler handler) =>
            handler.TryStart.Offset <= instruction.Offset && instruction.Offset < handler.TryEnd.Offset;
    }

    private void Halt(Helper halt)
    {
        _stack.Store(null, halt);
        End(ExitKind.Halt, null);
    }

    private void End(ExitKind kind, Expression? value, params Site[] targets)
    {
        Expression[] stack = _stack.Leave();
        foreach (Site target in targets)
        {
            if (!_sites.TryGetValue(target, out Arrivals? arrivals))
            {
                _sites[target] = arrivals = new(_function.AddBlock(target.Start.Offset));
                _pending.Enqueue(target, target.Start.Offset);
            }

            arrivals.Ways.Add(arrivals.IsImported && stack.Length > 0
                ? throw UnsupportedException.Instruction("a backward branch with values on the stack")
                : (_stack.Block, stack));
        }

        _stack.Block.Exit = new(kind, value, [.. targets.Select(target => _sites[target].Block)]) { Source = _stack.Source };
        _hasEnded = true;
    }

    private Site At(Instruction instruction) => new(instruction, _site.AfterFinally);

    private SourceLine? LineAt(int offset) =>
        Array.FindLast(_lines, point => point.Offset <= offset) is { } found ? new(found.Document.Url, found.StartLine) : null;

    private Variable Parameter(Instruction instruction) => _function.Parameters[((ParameterDefinition)instruction.Operand).Sequence];

    private Variable Local(Instruction instruction)
    {
        var definition = (VariableDefinition)instruction.Operand;
        if (!_locals.TryGetValue(definition, out Variable? local))
        {
            _method.Definition.DebugInformation.TryGetName(definition, out string? name);
            CliType type = _types.Resolve(definition.VariableType, _method.Generics);
            Require(type);
            _locals[definition] = local = new(type, VariableKind.Local, name is "" ? null : name);
            if (_body.Instructions.Any(each => each.OpCode.Code == Code.Ldloca && each.Operand == definition))
            {
                _exposed.Add(local);
            }
        }

        return local;
    }

    /// <summary>The start of a block. Inside a finally block, it also says where that leads.</summary>
    private sealed record Site(Instruction Start, Site? AfterFinally);

    private sealed record Arrivals(Block Block)
    {
        public List<(Block From, Expression[] Stack)> Ways { get; } = [];

        public bool IsImported { get; set; }
    }
}
