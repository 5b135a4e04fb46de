using Microsoft.CodeAnalysis;

namespace MotorControl.Generators;

/// <summary>One <c>[Signal]</c> on a property.</summary>
internal sealed class Signal(IPropertySymbol property, AttributeData attribute)
{
    public IPropertySymbol Property => property;

    public int Number => attribute.ConstructorArguments[0].Value as int? ?? 0;

    public string Name => attribute.ConstructorArguments[1].Value as string ?? "";

    public string Unit => attribute.ConstructorArguments[2].Value as string ?? "";

    public string? Part => attribute.NamedArguments.Select(each => each.Value.Value as string).FirstOrDefault();

    /// <summary>Gets the type of the value; null if there is no such part.</summary>
    public ITypeSymbol? Type => Part is null ? property.Type : property.Type.GetMembers(Part).FirstOrDefault() switch
    {
        IPropertySymbol { IsStatic: false } part => part.Type,
        IFieldSymbol { IsStatic: false } part => part.Type,
        _ => null,
    };

    public ScalarKind Kind => Type is null ? ScalarKind.None : Scalar.KindOf(Type);

    public string Access => $"this.{Code.Identifier(property.Name)}{(Part is null ? "" : "." + Code.Identifier(Part))}";

    public static IEnumerable<Signal> DeclaredBy(ITypeSymbol type) =>
        from property in type.GetMembers().OfType<IPropertySymbol>()
        from attribute in property.GetAttributes()
        where attribute.AttributeClass?.ToDisplayString() == "MotorControl.SignalAttribute" && attribute.ConstructorArguments.Length == 3
        select new Signal(property, attribute);
}
