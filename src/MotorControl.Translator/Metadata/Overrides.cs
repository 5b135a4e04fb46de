using Mono.Cecil;

namespace MotorControl.Translator.Metadata;

/// <summary>Finds the body that a virtual or interface call runs on a given type.</summary>
internal static class Overrides
{
    public static Method FindImplementation(this TypeSystem types, NamedType type, Method declared) =>
        declared.Owner.IsInterface ? types.OfInterface(type, declared) : types.OfClass(type, declared);

    private static Method OfClass(this TypeSystem types, NamedType type, Method declared)
    {
        Method current = declared;
        bool isHidden = false;
        foreach (NamedType derived in type.Lineage.TakeWhile(each => each != declared.Owner).Reverse())
        {
            if ((types.Explicit(derived, current) ?? types.Explicit(derived, declared)) is { } named)
            {
                (current, isHidden) = (named, false);
            }
            else if (types.Matching(derived, current) is { } matching)
            {
                // After 'new virtual', overrides belong to that method's slot.
                isHidden |= matching.Definition.IsNewSlot;
                current = isHidden ? current : matching;
            }
        }

        return current;
    }

    private static Method OfInterface(this TypeSystem types, NamedType type, Method declared)
    {
        foreach (NamedType implementer in type.Lineage.Where(each => each.Interfaces.Contains(declared.Owner)))
        {
            Method? found = implementer.Lineage
                .Select(each => types.Explicit(each, declared)
                ?? (types.Matching(each, declared) is { Definition.IsPublic: true } match ? match : null))
                .FirstOrDefault(method => method is not null);
            if (found is not null)
            {
                return found.Definition.IsVirtual ? types.OfClass(type, found) : found;
            }
        }

        // Of several default bodies, that of the interface which extends the others counts.
        return type.Lineage.SelectMany(each => each.Interfaces).OrderByDescending(each => each.Interfaces.Length)
            .Select(each => types.Explicit(each, declared))
            .FirstOrDefault(method => method is not null) ?? declared;
    }

    private static Method? Explicit(this TypeSystem types, NamedType type, Method declared)
    {
        MethodDefinition? found = type.Definition.Methods.FirstOrDefault(method => method.HasOverrides && method.Overrides.Any(
            target => target.Name == declared.Definition.Name
                && target.Resolve() == declared.Definition
                && types.Resolve(target.DeclaringType, type.Generics) == declared.Owner));
        return found is null ? null : types.Instantiate(type, found, declared.Arguments);
    }

    private static Method? Matching(this TypeSystem types, NamedType type, Method declared) => type.Definition.Methods
        .Where(method => method.IsVirtual
            && method.Name == declared.Definition.Name
            && method.GenericParameters.Count == declared.Arguments.Length
            && method.Parameters.Count == declared.Parameters.Length)
        .Select(method => types.Instantiate(type, method, declared.Arguments))
        .FirstOrDefault(method => method.Parameters.SequenceEqual(declared.Parameters));
}
