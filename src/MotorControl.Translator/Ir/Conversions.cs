using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.Ir;

/// <summary>Gives an expression another type, with no more casts than that needs.</summary>
internal static class Conversions
{
    /// <summary>Converts as C does: an integer keeps its value, or else its low bits. Floats go through <see cref="ToInteger"/>.</summary>
    public static Expression To(this Expression value, CliType type) => value switch
    {
        Box => throw UnsupportedException.Boxing(),
        Token => throw UnsupportedException.Reflection(),
        _ when value.Type == type => value,
        _ when type == Primitive.Boolean => Fold.IsTrue(value),
        Conditional { Operands: [var test, var first, var second] } when first is Constant || second is Constant =>
            Fold.Choose(test, first.To(type), second.To(type)),
        _ when type.IsAddress => ToAddress(value, type),
        _ when type.IsInteger && value.Type.IsAddress =>
            value is Constant ? new Constant(type, 0) : new Cast(Primitive.UIntPtr, [value]).To(type),
        _ when type.IsInteger && value.Type.IsInteger => Resize(value, type),
        _ when type == Primitive.Single && value.Type.IsInteger => ToFloat(value),
        _ when type == Primitive.Double => throw UnsupportedException.DoublePrecision(),
        _ => throw UnsupportedException.Instruction($"a conversion from {value.Type} to {type}"),
    };

    /// <summary>Reads an integer or an address as IL does for an instruction that is signed, or for one that is not.</summary>
    public static Expression Signed(this Expression value, bool isSigned)
    {
        Primitive scalar = value.Type.IsAddress ? Primitive.UIntPtr : value.Type.Scalar ?? throw UnsupportedException.Boxing();
        return value.To(isSigned ? scalar.Signed : scalar.Unsigned);
    }

    /// <returns>An integer without the casts that leave its value as it is.</returns>
    public static Expression WithoutWidening(this Expression value) =>
        value is Cast { Type.IsInteger: true, Operand.Type.IsInteger: true } && value.Type.Scalar!.Holds(value.Operand.Type.Scalar!)
            ? value.Operand.WithoutWidening()
            : value;

    /// <summary>Truncates a float as .NET does: it saturates, and NaN gives zero. A small type keeps the low bits of an int.</summary>
    public static Expression ToInteger(this Expression value, Primitive type)
    {
        Primitive wide = type.Size < 4 ? Primitive.Int32 : type;
        return new Helper(wide, "mc_to_" + wide.CName[..^2], Effects.None, value).To(type);
    }

    private static Expression Resize(Expression value, CliType type)
    {
        Primitive target = type.Scalar!;
        if (value is Constant constant && target.Wrap(constant.Value) is { } wrapped)
        {
            return new Constant(type, wrapped);
        }

        // An inner cast is idle if it changes nothing, or only bits that this one drops.
        Primitive source = value.Type.Scalar!;
        return value is Cast { Operand.Type.IsInteger: true }
            && (source.Holds(value.Operand.Type.Scalar!) || source.Size == target.Size || (source.Size ?? 4) >= (target.Size ?? 8))
            ? value.Operand.To(type)
            : new Cast(type, [value]);
    }

    private static Expression ToFloat(Expression value) => value.WithoutWidening() switch
    {
        Constant { Type.Scalar.Size: <= 4 } constant => new FloatConstant((long)constant.Value),
        { Type.Scalar.Size: <= 4 } narrow => new Cast(Primitive.Single, [narrow]),

        // Some C libraries go through double for these, and so round twice.
        { Type.Scalar.IsSigned: true } wide => new Helper(Primitive.Single, "mc_from_int64", Effects.None, wide),
        var wide => new Helper(Primitive.Single, "mc_from_uint64", Effects.None, wide),
    };

    private static Expression ToAddress(Expression value, CliType type) => (value, type) switch
    {
        (Constant constant, _) when constant.Value == 0 => new Constant(type, 0),
        ({ Type.IsInteger: true }, _) => new Cast(type, [value.To(Primitive.UIntPtr)]),
        ({ Type: ArrayType }, ArrayType) => throw UnsupportedException.Variance(type.Name),
        (Cast { Operand.Type.IsAddress: true }, _) => value.Operand.To(type),
        (Table table, PointerType { Element.Scalar.Size: 1 } pointer)
            when table.Element == Primitive.Byte && pointer.Element != Primitive.Void =>
            new Table(pointer.Element, table.Data, table.Name),

        // The start of a buffer is its first element.
        ({ Type: PointerType { Element: NamedType { IsStruct: true, Fields: [{ Length: not null } first] } } }, PointerType pointer)
            when first.Type == pointer.Element => Places.Address(Places.MemberOf(value, first)),
        _ => new Cast(type, [value]),
    };
}
