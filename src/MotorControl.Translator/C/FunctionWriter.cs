using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.C;

/// <summary>Writes one function's signature and statements.</summary>
internal sealed class FunctionWriter
{
    private readonly Function _function;
    private readonly Names _names;
    private readonly TypeWriter _types;
    private readonly ExpressionWriter _expressions;
    private readonly Dictionary<Variable, string> _locals;
    private readonly Dictionary<Block, string> _labels;
    private CodeWriter _code = null!;
    private bool _hasLines;

    public FunctionWriter(Function function, Names names, TypeWriter types, DataWriter data, IReadOnlySet<CliType> punned)
    {
        (_function, _names, _types) = (function, names, types);
        List<Statement> all = Statement.All(function.Body);
        _locals = names.Locals(function.Parameters.Concat(
            all.Select(each => (each as Declare ?? (each as Loop)?.Start)?.Variable).OfType<Variable>()));
        _labels = all.OfType<Label>().OrderBy(label => label.Block.Order).Index()
            .ToDictionary(each => each.Item.Block, each => $"join{each.Index + 1}");
        _expressions = new(names, types, data, punned, _locals);
    }

    public string Signature
    {
        get
        {
            IEnumerable<string> parameters = _function.Parameters.Select(each => _types.Declare(each.Type, _locals[each]));
            return _types.Declare(_function.ReturnType, $"{_names.Of(_function)}({string.Join(", ", parameters.DefaultIfEmpty("void"))})");
        }
    }

    /// <summary>Gets the signature with its linkage and its hints.</summary>
    public string Head => (_function.Symbol is null ? "static " : "")
        + _function.Inline switch { Inline.Always => "MC_INLINE ", Inline.Never => "MC_NO_INLINE ", _ => "" }
        + (_function.IsCold ? "MC_COLD " : "")
        + Signature;

    public void Write(CodeWriter code, bool hasLineDirectives)
    {
        (_code, _hasLines) = (code, hasLineDirectives);
        code.Line();
        code.Line(Literals.Comment(_function.ToString()));
        code.Open(Head, hasLineDirectives ? _function.Source : null);

        // A parameter that is only ever stored to counts as unused too.
        var read = Statement.All(_function.Body)
            .SelectMany(
                each => each is Assign { Target: { } target } store && Places.RootOf(target) is not null ? [store.Value] : each.Expressions)
            .SelectMany(each => each.Tree()).OfType<Variable>().ToHashSet();
        foreach (Variable unused in _function.Parameters.Where(parameter => !read.Contains(parameter)))
        {
            code.Line($"(void){_locals[unused]};");
        }

        Write(_function.Body);
        code.Close();
        code.EndMapping();
    }

    private void Write(List<Statement> statements)
    {
        foreach ((int index, Statement statement) in statements.Index())
        {
            SourceLine? source = SourceOf(statement);
            switch (statement)
            {
                case If choice:
                    WriteIf(choice, "if");
                    break;
                case Loop loop:
                    WriteLoop(loop);
                    break;
                case Switch choice:
                    WriteSwitch(choice);
                    break;
                case Label label:
                    _code.Depth--;
                    _code.Line(_labels[label.Block] + (statements.ElementAtOrDefault(index + 1) is null or Declare ? ":;" : ":"));
                    _code.Depth++;
                    break;
                default:
                    _code.Code(Simple(statement) + ";", source);
                    break;
            }

            if (statement is If or Loop or Switch && index < statements.Count - 1)
            {
                _code.Line();
            }
        }
    }

    private SourceLine? SourceOf(Statement statement) => _hasLines ? statement.Source : null;

    private string Simple(Statement? statement) => statement switch
    {
        null => "",
        Declare declare => Declaration(declare),
        Assign { Target: null } use =>
            use.Value is Call or IndirectCall or VolatileAccess or Helper ? Spell(use.Value) : $"(void)({Spell(use.Value)})",
        Assign store => Assignment(store.Target, store.Value),
        Return { Value: { } value } => "return " + Spell(value),
        Return => "return",
        Goto jump => "goto " + _labels[jump.Target],
        Break => "break",
        _ => "continue",
    };

    private string Declaration(Declare declare)
    {
        Variable variable = declare.Variable;
        string name = _locals[variable] + (variable.Length is { } length ? $"[{length}]" : "");
        return _types.Declare(variable.Type, name) + declare.Value switch
        {
            null => "",
            StructValue value => " = " + _expressions.Initializer(value),
            var value => " = " + Spell(value),
        };
    }

    private string Assignment(Expression target, Expression value)
    {
        string place = Spell(target);
        bool isUpdate = value is Binary { IsComparison: false, IsLogical: false } operation && ExpressionWriter.IsPlain(operation)
            && target.Tree().All(part => part is Variable or Member or Dereference or Cast) && Spell(operation.Left) == place;
        return isUpdate ? $"{place} {((Binary)value).Operator}= {Spell(value.Right)}" : $"{place} = {Spell(value)}";
    }

    private string Spell(Expression expression) => _expressions.Write(expression);

    private void WriteIf(If choice, string keyword)
    {
        WriteBlock($"{keyword} ({Spell(choice.Condition)})", choice.Then, choice);
        if (choice.Else is [If next])
        {
            WriteIf(next, "else if");
        }
        else if (choice.Else.Count > 0)
        {
            WriteBlock("else", choice.Else, choice);
        }
    }

    private void WriteLoop(Loop loop)
    {
        string? test = loop.Condition is null ? null : Spell(loop.Condition);
        string head = loop.TestsLast ? "do"
            : test is null ? "for (;;)"
            : loop.Step is null ? $"while ({test})"
            : $"for ({Simple(loop.Start)}; {test}; {Simple(loop.Step)})";
        WriteBlock(head, loop.Body, loop, loop.TestsLast ? $" while ({test});" : "");
    }

    private void WriteSwitch(Switch choice)
    {
        _code.Open($"switch ({Spell(choice.Value)})", SourceOf(choice));
        foreach ((Constant[] values, List<Statement> body) in choice.Cases)
        {
            foreach (string label in values.Select(value => $"case {Spell(value)}:").DefaultIfEmpty("default:"))
            {
                _code.Line(label);
            }

            List<Statement> whole = Structuring.Shapes.Completes(body) ? [.. body, new Break()] : body;
            if (body.Any(each => each is Declare))
            {
                WriteBlock(null, whole, choice);
                continue;
            }

            _code.Depth++;
            Write(whole);
            _code.Depth--;
        }

        _code.Close();
    }

    private void WriteBlock(string? head, List<Statement> body, Statement owner, string tail = "")
    {
        if (head is not null)
        {
            _code.Code(head, SourceOf(owner));
        }

        _code.Open();
        Write(body);
        _code.Close(tail);
    }
}
