using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.C;

/// <summary>
/// Finds the types that a program reads other types' bytes as. .NET allows that, and C does only for types that are marked.
/// </summary>
internal static class Aliasing
{
    /// <param name="parts">Every node of the program.</param>
    public static HashSet<CliType> FindPunnedTypes(IReadOnlyList<Expression> parts)
    {
        // The volatile accessors are marked already, and C lets bytes overlay anything.
        var marked = parts.OfType<VolatileAccess>().Select(access => access.Operand).ToHashSet(ReferenceEqualityComparer.Instance);
        var punned = new HashSet<CliType>();
        foreach (Expression pointer in parts.Where(IsForeign).Where(part => !marked.Contains(part)))
        {
            Add(((PointerType)pointer.Type).Element);
        }

        return punned;

        // The address of one of its fields may be passed on too.
        void Add(CliType type)
        {
            if (type.Scalar?.Size != 1 && punned.Add(type) && type.IsStruct)
            {
                Array.ForEach(((NamedType)type).Fields, field => Add(field.Type));
            }
        }
    }

    private static bool IsForeign(Expression part) =>
        part is Cast { Type: PointerType, Operand.Type: PointerType } || (part is AddressOf && IsInUnion(part.Operand));

    private static bool IsInUnion(Expression place) =>
        place is Member { Field.Owner: { IsReference: false } owner } && (owner.Definition.IsExplicitLayout || IsInUnion(place.Operand));
}
