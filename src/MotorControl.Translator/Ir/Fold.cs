using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.Ir;

/// <summary>
/// Builds conditions and choices, and works out those that are constant. <see cref="Arithmetic"/> builds the other operators.
/// </summary>
internal static class Fold
{
    public static Constant Number(int value) => new(Primitive.Int32, value);

    public static Constant Truth(bool value) => new(Primitive.Boolean, value ? 1 : 0);

    /// <returns>Whether a value is neither zero nor null.</returns>
    public static Expression IsTrue(Expression value) => value.WithoutWidening() switch
    {
        Constant constant => Truth(constant.Value != 0),
        Box or Text or Table or FunctionAddress => Truth(true),
        AddressOf address when Places.RootOf(address.Operand) is not null => Truth(true),
        var plain when plain.Type == Primitive.Boolean => plain,
        Conditional { Operands: [var test, var first, var second] } when first is Constant || second is Constant =>
            Choose(test, IsTrue(first), IsTrue(second)),
        Token => throw UnsupportedException.Reflection(),

        // C compilers warn that the address of a member is never null. As an integer it can be.
        AddressOf or Offset or Items => IsTrue(value.To(Primitive.UIntPtr)),
        var plain => new Binary(Primitive.Boolean, "!=", [plain, new Constant(plain.Type, 0)]),
    };

    public static Expression Not(Expression condition) => condition switch
    {
        Constant constant => Truth(constant.Value == 0),
        Unary { Operator: "!" } => condition.Operand,
        Binary { IsLogical: true } both => new Binary(both.Type, both.Operator == "&&" ? "||" : "&&", [Not(both.Left), Not(both.Right)]),

        // With a NaN, a < b and a >= b are both false.
        Binary { IsComparison: true } test when test.Operator is "==" or "!=" || test.Left.Type != Primitive.Single =>
            test with { Operator = Opposite(test.Operator) },
        _ => new Unary(Primitive.Boolean, "!", [condition]),
    };

    public static Expression And(Expression left, Expression right) => Join("&&", left, right);

    public static Expression Or(Expression left, Expression right) => Join("||", left, right);

    public static Expression Choose(Expression test, Expression first, Expression second) => (test, first, second) switch
    {
        (Constant known, _, _) => known.Value != 0 ? first : second,
        (_, Constant known, _) when first.Type == Primitive.Boolean => known.Value != 0 ? Or(test, second) : And(Not(test), second),
        (_, _, Constant known) when first.Type == Primitive.Boolean => known.Value != 0 ? Or(Not(test), first) : And(test, first),
        (Unary { Operator: "!" }, _, _) => Choose(test.Operand, second, first),
        _ => new Conditional(first.Type, [test, first, second]),
    };

    /// <summary>Compares as IL does.</summary>
    /// <param name="operator">One of C's six.</param>
    /// <param name="left">The first operand.</param>
    /// <param name="right">The second.</param>
    /// <param name="isUnsigned">For integers, whether they are unsigned. For floats, whether a NaN makes it true.</param>
    public static Expression Compare(string @operator, Expression left, Expression right, bool isUnsigned = false)
    {
        bool isEquality = @operator is "==" or "!=";
        if (left.Type == Primitive.Single)
        {
            return isUnsigned && !isEquality
                ? Not(Compare(Opposite(@operator), left, right))
                : new Binary(Primitive.Boolean, @operator, [left, right]);
        }

        if (right is Constant zero && zero.Value == 0 && (isEquality || (isUnsigned && @operator is ">" or "<=")))
        {
            return @operator is "!=" or ">" ? IsTrue(left) : Not(IsTrue(left));
        }

        if (isEquality && left is Constant && right is not Constant)
        {
            return Compare(@operator, right, left);
        }

        if (isEquality && left.Type.IsAddress && right.Type.IsAddress)
        {
            return new Binary(Primitive.Boolean, @operator, [left.To(left.Type), right.To(left.Type)]);
        }

        Primitive type = Arithmetic.CommonType(left, right, isEquality ? null : !isUnsigned);
        return CompareIntegers(@operator, left.To(type), right.To(type));
    }

    /// <summary>Puts a value in a variable's place, and folds again each node that this changes.</summary>
    public static Expression Replace(Expression within, Variable variable, Expression value) =>
        ReferenceEquals(within, variable) ? value
        : !within.Mentions(variable) ? within
        : Again(within with { Operands = [.. within.Operands.Select(each => Replace(each, variable, value))] });

    private static Expression Again(Expression node) => node switch
    {
        Cast => node.Operand.To(node.Type),
        Dereference => Places.At(node.Operand, node.Type),
        AddressOf => Places.Address(node.Operand),
        Unary { Operator: "!" } => Not(node.Operand),
        Binary { Operator: "==" or "!=" } test => Compare(test.Operator, node.Left, node.Right),
        Binary { IsLogical: true } both => Join(both.Operator, node.Left, node.Right),
        Conditional => Choose(node.Operands[0], node.Operands[1], node.Operands[2]),
        _ => node,
    };

    private static Expression CompareIntegers(string @operator, Expression left, Expression right)
    {
        if ((left, right) is (Constant first, Constant second))
        {
            int order = first.Value.CompareTo(second.Value);
            return Truth(order == 0 ? @operator is "==" or "<=" or ">=" : @operator == "!=" || @operator[0] == (order < 0 ? '<' : '>'));
        }

        // In the operands' own type, an enum's constant keeps its name.
        Expression plain = left.WithoutWidening(), other = right.WithoutWidening();
        return new Binary(Primitive.Boolean, @operator, right switch
        {
            Constant constant when plain.Type != Primitive.Boolean && plain.Type.Scalar!.Holds(constant.Value) =>
                [plain, right.To(plain.Type)],
            _ => plain.Type == other.Type ? [plain, other] : [left, right],
        });
    }

    private static Expression Join(string @operator, Expression left, Expression right)
    {
        Int128 neutral = @operator == "&&" ? 1 : 0;
        return (left, right) switch
        {
            (Constant known, _) => known.Value == neutral ? right : left,
            (_, Constant known) when known.Value == neutral => left,
            (_, Binary rest) when rest.Operator == @operator => Join(@operator, Join(@operator, left, rest.Left), rest.Right),
            _ => new Binary(Primitive.Boolean, @operator, [left, right]),
        };
    }

    private static string Opposite(string @operator) =>
        @operator switch { "==" => "!=", "!=" => "==", "<" => ">=", "<=" => ">", ">" => "<=", _ => "<" };
}
