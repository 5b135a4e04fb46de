using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.Ir;

/// <summary>Builds addresses and the places that they lead to, so that IL's pointers become C's members and elements again.</summary>
internal static class Places
{
    /// <returns>The variable that a place is, or is a part of; or null if a pointer leads to it.</returns>
    public static Variable? RootOf(Expression place) =>
        place is Member { Field.Owner.IsReference: false } ? RootOf(place.Operand) : place as Variable;

    public static Expression Address(Expression place) => place is Dereference ? place.Operand : new AddressOf(place.Type.Pointer, [place]);

    /// <returns>The place of a given type that an address, or an integer, leads to.</returns>
    public static Expression At(Expression address, CliType type) => address.To(type.Pointer) switch
    {
        AddressOf { Operand: not Variable { Length: not null } } known => known.Operand,
        var pointer => new Dereference(type, [pointer]),
    };

    /// <param name="holder">An object, a struct or the address of a struct.</param>
    /// <param name="field">One of its fields.</param>
    public static Expression MemberOf(Expression holder, Field field) =>
        new Member(field, [field.Owner.IsReference ? holder.To(field.Owner) : holder.Type.IsStruct ? holder : At(holder, field.Owner)]);

    public static Expression Zero(CliType type) =>
        type.IsStruct ? new StructValue(type, [], []) : type == Primitive.Single ? new FloatConstant(0f) : new Constant(type, 0);

    public static Expression Size(CliType type) => Layout.FixedSizeOf(type) is { } size ? Fold.Number(size) : new SizeOf(type);

    public static Expression AddElements(Expression pointer, Expression count) =>
        count is Constant constant && constant.Value == 0 ? pointer : new Offset(pointer.Type, [pointer, count.WithoutWidening()]);

    public static Expression AddBytes(Expression pointer, Expression bytes)
    {
        bytes = bytes.To(bytes.Type.Scalar!.Signed);
        CliType element = ((PointerType)pointer.Type).Element;
        return element != Primitive.Void && CountOf(bytes, Size(element)) is { } count
            ? AddElements(pointer, count)
            : AddElements(pointer.To(Primitive.Byte.Pointer), bytes);
    }

    // C# has multiplied the index by the size of an element, and C will do so again.
    private static Expression? CountOf(Expression bytes, Expression size) => (bytes.WithoutWidening(), size) switch
    {
        (_, Constant each) when each.Value == 1 => bytes,
        (Constant total, Constant each) when total.Value % each.Value == 0 => total with { Value = total.Value / each.Value },
        (Cast { Operand: Binary { Type.Scalar.Size: 8 or null } product }, _) => CountOf(product, size),
        (Binary { Operator: "*" } product, _) when IsSame(product.Right.WithoutWidening(), size) =>
            product.Left.To(product.Type.Scalar!.Signed),
        _ => null,
    };

    private static bool IsSame(Expression factor, Expression size) => (factor, size) switch
    {
        (Constant left, Constant right) => left.Value == right.Value,
        (SizeOf left, SizeOf right) => left.Subject == right.Subject,
        _ => false,
    };
}
