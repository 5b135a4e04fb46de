using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.Ir;

/// <summary>Builds IL's arithmetic from operations that C defines for every operand, and works out integer constants.</summary>
internal static class Arithmetic
{
    /// <returns>The type that two integers are combined in. Where the sign does not matter, it is unsigned if an operand is.</returns>
    public static Primitive CommonType(Expression left, Expression right, bool? isSigned)
    {
        Primitive first = ScalarOf(left), second = ScalarOf(right);
        Primitive wider = first.Signed == Primitive.Int32 ? second : first;
        return isSigned ?? (first != wider.Unsigned && second != wider.Unsigned) ? wider.Signed : wider.Unsigned;

        static Primitive ScalarOf(Expression value) => value.Type.IsAddress ? Primitive.UIntPtr : value.Type.Scalar!;
    }

    /// <summary>Builds + - * &amp; | or ^, whose bits do not depend on the sign.</summary>
    public static Expression Combine(string @operator, Expression left, Expression right)
    {
        bool isBitwise = @operator is "&" or "|" or "^";
        if (left.Type == Primitive.Single || (isBitwise && left.Type == Primitive.Boolean && right.Type == Primitive.Boolean))
        {
            return new Binary(left.Type, @operator, [left, right]);
        }

        if (@operator is "+" or "-" && left.Type is PointerType && right.Type.IsInteger)
        {
            return Places.AddBytes(left, @operator == "+" ? right : Negate(right.Signed(true).To(Primitive.IntPtr)));
        }

        // Flags keep their enum, and so their names.
        CliType type = isBitwise && left is { Type: NamedType { Scalar.Size: 4 } } && (right is Constant || right.Type == left.Type)
            ? left.Type
            : CommonType(left, right, null);
        return Operate(@operator, left.To(type), right.To(type));
    }

    public static Expression Negate(Expression value) => value.Type == Primitive.Single
        ? new Unary(value.Type, "-", [value])
        : Combine("-", new Constant(value.Type.Scalar!.Signed, 0), value);

    public static Expression Invert(Expression value) => value.To(CommonType(value, value, null)) switch
    {
        Constant constant when constant.Type.Scalar!.Wrap(~constant.Value) is { } bits => constant with { Value = bits },
        var wide => new Unary(wide.Type, "~", [wide]),
    };

    /// <summary>Builds / or %. Unless the divisor is a harmless constant, it halts where .NET would throw.</summary>
    public static Expression Divide(string @operator, Expression left, Expression right, bool isSigned)
    {
        if (left.Type == Primitive.Single)
        {
            return @operator == "/" ? new Binary(left.Type, "/", [left, right]) : throw UnsupportedException.FloatRemainder();
        }

        Primitive type = CommonType(left, right, isSigned);
        (left, right) = (left.To(type), right.To(type));
        return right is Constant divisor && divisor.Value != 0 && divisor.Value != -1
            ? Operate(@operator, left, right)
            : Checking(@operator == "/" ? "div" : "rem", type, left, right);
    }

    /// <summary>Builds a shift. C leaves a count beyond the width undefined, so only its low bits are used, as in C#.</summary>
    public static Expression Shift(string @operator, Expression value, Expression count, bool? isSigned)
    {
        Primitive type = CommonType(value, value, isSigned);
        Expression mask = Combine("-", Combine("*", Places.Size(type), Fold.Number(8)), Fold.Number(1));
        bool isMasked = count is Binary { Operator: "&", Right: Constant given } && given.Value >= 0 && given.Value < 8 * (type.Size ?? 4);
        return Operate(@operator, value.To(type), isMasked ? count : Combine("&", count, mask));
    }

    /// <summary>Builds a + - or * that halts on overflow.</summary>
    public static Expression CombineChecked(string @operator, Expression left, Expression right, bool isSigned)
    {
        Primitive type = CommonType(left, right, isSigned);
        (left, right) = (left.To(type), right.To(type));
        return (left, right) is (Constant first, Constant second) && Evaluate(@operator, first.Value, second.Value) is var exact
            && type.Holds(exact)
            ? new Constant(type, exact)
            : Checking(@operator switch { "+" => "add", "-" => "sub", _ => "mul" }, type, left, right);
    }

    /// <summary>Builds a conversion that halts unless the type holds the value.</summary>
    public static Expression ConvertChecked(Expression value, Primitive type, bool isSourceSigned)
    {
        if (value.Type == Primitive.Single)
        {
            Primitive range = type.Size is not null ? type : type.IsSigned ? Primitive.Int64 : Primitive.UInt64;
            float below = MathF.Min((float)(range.Min - 1), MathF.BitDecrement((float)range.Min));
            var inRange = new Helper(
                value.Type, "mc_check_float", Effects.Halts, value, new FloatConstant(below), new FloatConstant((float)(range.Max + 1)));
            return ConvertChecked(inRange.ToInteger(range), type, range.IsSigned || range.Size < 4);
        }

        value = value.Signed(isSourceSigned).WithoutWidening();
        if (value is Constant constant ? type.Holds(constant.Value) : type.Holds(value.Type.Scalar!))
        {
            return value.To(type);
        }

        Expression most = type.Size is null ? new Macro(type, type.IsSigned ? "INTPTR_MAX" : "UINTPTR_MAX") : new Constant(type, type.Max);
        Expression least = type == Primitive.IntPtr ? new Macro(type, "INTPTR_MIN") : new Constant(type, type.Min);
        return (isSourceSigned
            ? new Helper(Primitive.Int64, "mc_check_signed", Effects.Halts, value, least, most)
            : new Helper(Primitive.UInt64, "mc_check_unsigned", Effects.Halts, value, most)).To(type);
    }

    private static Helper Checking(string name, Primitive type, Expression left, Expression right) =>
        new(type, $"mc_{name}_{type.CName[..^2]}", Effects.Halts, left, right);

    private static Expression Operate(string @operator, Expression left, Expression right)
    {
        if ((left, right) is (Constant first, Constant second)
            && left.Type.Scalar!.Wrap(Evaluate(@operator, first.Value, second.Value)) is { } value)
        {
            return first with { Value = value };
        }

        return new Binary(left.Type, @operator, [left, right]);
    }

    private static Int128 Evaluate(string @operator, Int128 left, Int128 right) => @operator switch
    {
        "+" => left + right,
        "-" => left - right,
        "*" => unchecked(left * right),
        "/" => left / right,
        "%" => left % right,
        "&" => left & right,
        "|" => left | right,
        "^" => left ^ right,
        "<<" => left << (int)right,
        _ => left >> (int)right,
    };
}
