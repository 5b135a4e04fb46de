namespace MotorControl.Translator.Metadata;

/// <summary>Where a type's fields lie: in their order, each on a multiple of its size, as .NET has a struct without references.</summary>
/// <param name="Size">The bytes that it takes in an array.</param>
/// <param name="Alignment">What its address is a multiple of. A chip that aligns 64-bit values to 4 may need less.</param>
/// <param name="Offsets">The offset of each of <see cref="NamedType.Fields"/>.</param>
internal sealed record Layout(int Size, int Alignment, int[] Offsets)
{
    /// <returns>The layout of a variable of a type.</returns>
    public static Layout Of(CliType type, int pointerSize)
    {
        int size = type.Scalar?.Size ?? pointerSize;
        return type.IsStruct ? OfInstance((NamedType)type, pointerSize) : new(size, size, []);
    }

    /// <returns>The layout of a struct, or of the object that a class's variable refers to.</returns>
    public static Layout OfInstance(NamedType type, int pointerSize) =>
        type.Layouts.TryGetValue(pointerSize, out Layout? known) ? known : type.Layouts[pointerSize] = Compute(type, pointerSize);

    /// <returns>The size of a variable of a type, or null if that depends on the size of a pointer.</returns>
    public static int? FixedSizeOf(CliType type) =>
        Of(type, 4).Size is var size && size == Of(type, 8).Size && !HasPointers(type) ? size : null;

    public static bool HasPointers(CliType type) => Contains(type, part => !part.IsStruct && part.Scalar?.Size is null);

    /// <returns>Whether a type, or that of a field at any depth inside it, meets a condition.</returns>
    public static bool Contains(CliType type, Func<CliType, bool> condition) =>
        condition(type) || (type.IsStruct && ((NamedType)type).Fields.Any(field => Contains(field.Type, condition)));

    public static int RoundUp(int size, int alignment) => (size + alignment - 1) / alignment * alignment;

    private static Layout Compute(NamedType type, int pointerSize)
    {
        Layout start = type.IsReference && type.Base is { } parent ? OfInstance(parent, pointerSize) : new(0, 1, []);
        (int end, int alignment) = (start.Size, start.Alignment);
        bool isExplicit = type.Definition.IsExplicitLayout;
        var offsets = new List<int>();
        foreach (Field field in type.Fields)
        {
            Layout part = Of(field.Type, pointerSize);
            int offset = isExplicit ? field.Definition.Offset : RoundUp(end, part.Alignment);
            if (offset % part.Alignment != 0 || (isExplicit && (type.IsReference || HasPointers(field.Type))))
            {
                throw UnsupportedException.Layout(type.Name);
            }

            offsets.Add(offset);
            end = Math.Max(end, offset + (part.Size * (field.Length ?? 1)));
            alignment = Math.Max(alignment, part.Alignment);
        }

        int stated = type.Definition.ClassSize, packing = type.Definition.PackingSize;
        return (packing > 0 && packing < alignment) || (stated > 0 && Math.Max(stated, end) % alignment != 0)
            ? throw UnsupportedException.Layout(type.Name)
            : new(RoundUp(Math.Max(Math.Max(end, stated), 1), alignment), alignment, [.. offsets]);
    }
}
