using Mono.Cecil;

namespace MotorControl.Translator.Metadata;

/// <summary>A method with every type argument filled in. <see cref="TypeSystem"/> makes one object for each instantiation.</summary>
internal sealed class Method(TypeSystem types, NamedType owner, MethodDefinition definition, CliType[] arguments)
{
    public NamedType Owner => owner;

    public MethodDefinition Definition => definition;

    public CliType[] Arguments => arguments;

    public Generics Generics => new(owner.Arguments, arguments);

    public CliType ReturnType => field ??= types.Resolve(definition.ReturnType, Generics);

    /// <summary>Gets the types of the declared parameters, without <c>this</c>.</summary>
    public CliType[] Parameters => field ??= [.. definition.Parameters.Select(each => types.Resolve(each.ParameterType, Generics))];

    public CliType? This => !definition.HasThis ? null : owner.IsReference ? owner : owner.AsValue.Pointer;

    public override string ToString() =>
        $"{owner}.{definition.Name}{(arguments.Length == 0 ? "" : $"<{string.Join<CliType>(", ", arguments)}>")}";
}

internal static class AttributeExtensions
{
    public static CustomAttribute? FindAttribute(this ICustomAttributeProvider member, string name) =>
        member.HasCustomAttributes ? member.CustomAttributes.FirstOrDefault(attribute => attribute.AttributeType.Name == name) : null;
}
