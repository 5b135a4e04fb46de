using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.C;

/// <summary>Spells the expressions of one function, with the brackets that C needs and those that compilers ask for.</summary>
internal sealed class ExpressionWriter(
    Names names, TypeWriter types, DataWriter data, IReadOnlySet<CliType> punned, IReadOnlyDictionary<Variable, string> locals)
{
    private enum Binding
    {
        Choice,
        Or,
        And,
        Bitwise,
        Comparison,
        Sum,
        Product,
        Prefix,
        Postfix,
    }

    /// <returns>Whether C's own operator gives the result. Signed overflow is undefined there, so it must be impossible.</returns>
    public static bool IsPlain(Binary operation)
    {
        if (operation.Type.Scalar is not { IsInteger: true, IsSigned: true } type)
        {
            return true;
        }

        int room = (8 * (type.Size ?? 4)) - 2;
        return operation.Operator switch
        {
            "+" or "-" => Math.Max(MagnitudeBits(operation.Left), MagnitudeBits(operation.Right)) < room,
            "*" => MagnitudeBits(operation.Left) + MagnitudeBits(operation.Right) <= room,
            _ => operation.Operator != "<<",
        };

        static int MagnitudeBits(Expression value) => value.WithoutWidening() switch
        {
            Constant constant => 128 - (int)Int128.LeadingZeroCount(Int128.Abs(constant.Value)),
            Binary { Operator: "&", Right: Constant mask } when mask.Value >= 0 => MagnitudeBits(mask),
            var plain => (8 * (plain.Type.Scalar!.Size ?? 8)) - (plain.Type.Scalar.IsSigned ? 1 : 0),
        };
    }

    public string Write(Expression expression) => Spell(expression).Text;

    /// <returns>A struct's value as it follows the = of a declaration.</returns>
    public string Initializer(StructValue value) => value.Fields.Length == 0
        ? "{0}"
        : $"{{ {string.Join(", ", value.Fields.Zip(value.Operands, (field, part) => $".{Names.Of(field)} = {Write(part)}"))} }}";

    private static Binding BindingOf(Binary operation) => operation.Operator switch
    {
        "||" => Binding.Or,
        "&&" => Binding.And,
        "+" or "-" => Binding.Sum,
        "*" or "/" or "%" => Binding.Product,
        _ => operation.IsComparison ? Binding.Comparison : Binding.Bitwise,
    };

    private static Spelling Leaf(string text) => new(text, text[0] is '-' or '(' ? Binding.Prefix : Binding.Postfix);

    private Spelling Spell(Expression expression) => expression switch
    {
        Variable { Kind: VariableKind.Static } variable => Leaf(data.Static(variable)),
        Variable variable => Leaf(locals[variable]),
        Constant { Type.IsAddress: true } => Leaf("NULL"),
        Constant constant =>
            Leaf(types.EnumeratorOf(constant.Type, constant.Value) ?? Literals.Integer(constant.Value, constant.Type.Scalar!)),
        FloatConstant constant => Leaf(Literals.Float(constant.Value)),
        Macro macro => Leaf(macro.Name),
        Text text => Leaf($"MC_STRING({data.Text(text.Value)})"),
        Table table => Leaf($"({types.Spell(table.Type)}){data.Table(table)}"),
        SizeOf size => Leaf($"(int32_t)sizeof({types.Spell(size.Subject)})"),
        FunctionAddress address => Leaf($"(mc_function){names.Of(address.Function)}"),
        StructValue value => Leaf($"({types.Spell(value.Type)}){Initializer(value)}"),
        Dereference place => SpellPointee(place),
        Member member => new(PathTo(member) + (member.Field.Length is null ? "" : "[0]"), Binding.Postfix),
        AddressOf { Operand: Member { Field.Length: not null } buffer } => new(PathTo(buffer), Binding.Postfix),
        AddressOf { Operand: Variable { Length: not null } buffer } => Spell(buffer),
        AddressOf => new("&" + Tight(expression.Operand, Binding.Prefix), Binding.Prefix),
        Items => new(Inside(expression.Operand, expression.Operand.Type) + "items", Binding.Postfix),
        Offset => new("&" + Element(expression), Binding.Prefix),
        Cast => SpellCast(expression.Operand, expression.Type),
        Unary unary => new(unary.Operator + Tight(unary.Operand, unary.Operator == "-" ? Binding.Postfix : Binding.Prefix), Binding.Prefix),
        Binary binary => SpellBinary(binary),
        Conditional { Operands: [var test, var first, var second] } =>
            new($"{Condition(test)} ? {Tight(first, Binding.Or)} : {Write(second)}", Binding.Choice),
        Call call => Invoke(names.Of(call.Function), call.Operands),
        IndirectCall call => Invoke($"(({PointerTo(call)}){Tight(call.Operand, Binding.Prefix)})", call.Operands[1..]),
        Helper helper => Invoke(helper.Name, helper.Operands),
        VolatileAccess { Operand.Type: PointerType pointer, Operands: var operands } =>
            Invoke((operands.Length == 1 ? "mc_read_" : "mc_write_") + data.Volatile(pointer.Element), operands),
        Allocation made => SpellAllocation(made),
        HasClass test => Leaf($"MC_HAS_CLASS({Write(test.Operand)}, {data.ClassOf(test.Class)})"),
        _ => throw new InvalidOperationException($"{expression} has no C, and should have been refused."),
    };

    private string Tight(Expression operand, Binding least)
    {
        // A null pointer needs its type where it is followed.
        Spelling spelling = operand is Constant { Type.IsAddress: true } && least >= Binding.Prefix
            ? Leaf($"({types.Spell(operand.Type)})NULL")
            : Spell(operand);
        return spelling.Binding >= least ? spelling.Text : $"({spelling.Text})";
    }

    // Clang asks for brackets around a bitwise test before a question mark.
    private string Condition(Expression test) =>
        Tight(test, test is Binary binary && BindingOf(binary) == Binding.Bitwise ? Binding.Prefix : Binding.Or);

    private Spelling Invoke(string function, Expression[] arguments) =>
        new($"{function}({string.Join(", ", arguments.Select(Write))})", Binding.Postfix);

    private string PointerTo(IndirectCall call)
    {
        IEnumerable<string> parameters = call.Operands.Skip(1).Select(each => types.Spell(each.Type));
        return $"{types.Spell(call.Type)} (*)({string.Join(", ", parameters.DefaultIfEmpty("void"))})";
    }

    private string Element(Expression offset)
    {
        types.Spell(((PointerType)offset.Type).Element);
        return $"{Tight(offset.Left, Binding.Postfix)}[{Write(offset.Right)}]";
    }

    private Spelling SpellPointee(Dereference place)
    {
        types.Spell(place.Type);
        return punned.Contains(place.Type)
            ? new($"(({data.Alias(place.Type)} *){Tight(place.Operand, Binding.Prefix)})->value", Binding.Postfix)
            : place.Operand is Offset ? new(Element(place.Operand), Binding.Postfix)
            : new("*" + Tight(place.Operand, Binding.Prefix), Binding.Prefix);
    }

    private string PathTo(Member member) => Inside(member.Operand, member.Field.Owner) + TypeWriter.PathOf(member.Field);

    /// <returns>What comes before the name of a member of a struct or an object.</returns>
    private string Inside(Expression holder, CliType owner)
    {
        types.Define(owner);
        if (holder is Cast { Type.IsReference: true, Operand: var derived } && DepthOfBase(derived.Type, owner) is > 0 and var depth)
        {
            return Inside(derived, derived.Type) + string.Concat(Enumerable.Repeat("base.", depth));
        }

        Expression? pointer = owner.IsReference ? holder : holder is Dereference { Operand: not Offset } && !punned.Contains(owner)
            ? holder.Operand
            : null;
        return pointer is null ? Tight(holder, Binding.Postfix) + "." : Tight(pointer, Binding.Postfix) + "->";

        static int DepthOfBase(CliType derived, CliType parent) => derived switch
        {
            ArrayType => parent is NamedType named && named.Is("System.Array") ? 1 : -1,
            NamedType { IsInterface: false } named => named.Lineage.ToList<CliType>().IndexOf(parent),
            _ => -1,
        };
    }

    private Spelling SpellCast(Expression value, CliType type)
    {
        // C widens a small integer by itself, and an enum is only another name for its integer.
        bool isImplied = value.Type.Scalar is { IsInteger: true } source && value is not Constant
            ? source == type.Scalar || (type.Scalar == Primitive.Int32 && source.Size < 4 && source != Primitive.Boolean)
            : types.Spell(value.Type) == types.Spell(type);
        return isImplied ? Spell(value) : new($"({types.Spell(type)}){Tight(value, Binding.Prefix)}", Binding.Prefix);
    }

    private Spelling SpellBinary(Binary operation)
    {
        if (!IsPlain(operation))
        {
            string name = operation.Operator switch { "+" => "ADD", "-" => "SUB", "*" => "MUL", _ => "SHL" };
            return Invoke($"MC_{name}{operation.Type.Scalar!.Size switch { 8 => "64", null => "_NATIVE", _ => "" }}", operation.Operands);
        }

        Binding binding = BindingOf(operation);
        return new($"{Side(operation.Left, isLeft: true)} {operation.Operator} {Side(operation.Right, isLeft: false)}", binding);

        string Side(Expression operand, bool isLeft)
        {
            (string text, Binding own) = Spell(operand);
            bool repeats = operation.Operator is "&&" or "||" or "&" or "|" or "^" && (operand as Binary)?.Operator == operation.Operator;
            bool chains = isLeft && own == binding && (repeats || binding is Binding.Sum or Binding.Product);
            bool isClear = binding switch
            {
                Binding.Or or Binding.And => own >= Binding.Comparison,
                Binding.Bitwise => own >= Binding.Prefix && text[0] != '!',
                _ => own > binding && text[0] != '!',
            };
            return chains || isClear ? text : $"({text})";
        }
    }

    private Spelling SpellAllocation(Allocation made)
    {
        string type = types.Define(made.Type), kind = data.ClassOf(made.Type);
        return Leaf(made switch
        {
            { IsThrown: true } => $"MC_NEW_AT({data.Thrown(made.Type)}, {type}, {kind})",
            { Operands: [var length] } => $"MC_NEW_ARRAY({type}, {kind}, {Write(length)})",
            _ => $"MC_NEW({type}, {kind})",
        });
    }

    private readonly record struct Spelling(string Text, Binding Binding);
}
