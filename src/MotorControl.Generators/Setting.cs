using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MotorControl.Generators;

/// <summary>A property with <c>[Setting]</c> or <c>[SettingGroup]</c>, from source or from another assembly.</summary>
internal sealed class Setting
{
    public const string UnitPlace = "{unit}";

    private readonly AttributeData _attribute;
    private List<Setting>? _members;

    private Setting(IPropertySymbol property, AttributeData attribute, Setting? owner)
    {
        (Property, _attribute, Owner) = (property, attribute, owner);
        var nullable = property.Type as INamedTypeSymbol;
        IsOptional = nullable?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;
        Type = IsOptional ? nullable!.TypeArguments[0] : property.Type;
    }

    public IPropertySymbol Property { get; }

    /// <summary>Gets the group through which it was reached; null for a property of the type that is being generated.</summary>
    public Setting? Owner { get; }

    /// <summary>Gets the property's type, less any <c>?</c>.</summary>
    public ITypeSymbol Type { get; }

    public bool IsOptional { get; }

    public bool IsGroup => _attribute.AttributeClass!.Name == "SettingGroupAttribute";

    public ScalarKind Kind => Scalar.KindOf(Type);

    public string Name => Code.Identifier(Property.Name);

    public int? Number => _attribute.ConstructorArguments.FirstOrDefault().Value as int?;

    /// <summary>Gets the key as it is written, before a group's unit is put in.</summary>
    public string? WrittenKey => _attribute.ConstructorArguments.LastOrDefault().Value as string;

    public string? Key => Owner is { Unit.Length: > 0 } ? WrittenKey?.Replace(UnitPlace, Owner.Unit.ToLowerInvariant()) : WrittenKey;

    public string? WrittenUnit => Named("Unit")?.Value as string;

    public string Unit => WrittenUnit switch
    {
        null => IsGroup || Kind is ScalarKind.Flag or ScalarKind.Choice ? "" : KeyUnit.Of(WrittenKey ?? "").Si,
        _ when !WrittenUnit.Contains(UnitPlace) => WrittenUnit,
        _ => Owner is { Unit.Length: > 0 } ? WrittenUnit.Replace(UnitPlace, Owner.Unit) : "",
    };

    public bool HasLimit => Named("Min") is not null || Named("Max") is not null;

    public float Min => Named("Min")?.Value as float? ?? (Choices is { Count: > 0 } choices ? choices[0].Number : float.MinValue);

    public float Max => Named("Max")?.Value as float? ?? (Choices is { Count: > 0 } choices ? choices.Last().Number : float.MaxValue);

    public List<(string Name, long Number)> Choices => Kind == ScalarKind.Choice ? Scalar.MembersOf(Type) : [];

    public string? Bounds => Named("Bounds")?.Value as string;

    public bool InScenario => Named("InScenario")?.Value is not false;

    public string[] Fixed => Named("Fixed") is { IsNull: false } names ? [.. names.Values.Select(name => name.Value as string ?? "")] : [];

    public bool IsLive => Named("Live")?.Value is not false && (Owner is null || (Owner.IsLive && !Owner.Fixed.Contains(Property.Name)));

    public bool IsRequired => Property.IsRequired || Property.DeclaringSyntaxReferences.Any(
        place => place.GetSyntax() is ParameterSyntax { Default: null });

    /// <summary>Gets a group's settings. There are none if its type implements the interface by hand.</summary>
    public List<Setting> Members => _members ??= IsGroup && !IsCircular ? [.. Inherited(Type, this)] : [];

    public bool IsCircular => Path.Any(step => SymbolEqualityComparer.Default.Equals(step.Property.ContainingType, Type));

    /// <summary>Gets the groups around it, outermost first, and then itself.</summary>
    public IEnumerable<Setting> Path => (Owner?.Path ?? []).Append(this);

    /// <summary>Gets itself and everything inside it.</summary>
    public IEnumerable<Setting> Tree => Members.SelectMany(member => member.Tree).Prepend(this);

    public int FullNumber => Path.Sum(step => step.Number ?? 0);

    /// <summary>Gets the dotted name of the table that holds it.</summary>
    public string Table => string.Join(".", (Owner?.Path ?? []).Select(step => step.Key).OfType<string>());

    /// <summary>Gets whether a refusal of one of its members begins with its name, as <c>SpeedGains.Integral</c> does.</summary>
    public bool NamesMembers => Key is not null && InScenario;

    /// <summary>Gets the name that a refusal gives it.</summary>
    public string RefusalName => string.Join(".", Path.Where(step => step == this || step.NamesMembers).Select(step => step.Property.Name));

    /// <summary>Lists what a type declares itself.</summary>
    public static IEnumerable<Setting> DeclaredBy(ITypeSymbol type, Setting? owner = null) =>
        from property in type.GetMembers().OfType<IPropertySymbol>()
        from attribute in property.GetAttributes()
        where attribute.AttributeConstructor is not null
            && attribute.AttributeClass?.ToDisplayString() is "MotorControl.SettingAttribute" or "MotorControl.SettingGroupAttribute"
        select new Setting(property, attribute, owner);

    /// <summary>Lists what a type declares or inherits, the base type's first.</summary>
    public static List<Setting> AllOf(ITypeSymbol type) => [.. Inherited(type, null)];

    /// <summary>Gives the expression for its value within <paramref name="root"/>, taking each nullable group as if it were set.</summary>
    public string AccessFrom(string root) =>
        (Owner is null ? root : Owner.AccessFrom(root) + (Owner.IsOptional ? ".GetValueOrDefault()" : "")) + "." + Name;

    private static IEnumerable<Setting> Inherited(ITypeSymbol? type, Setting? owner) =>
        type is null ? [] : Inherited(type.BaseType, owner).Concat(DeclaredBy(type, owner));

    private TypedConstant? Named(string name) =>
        _attribute.NamedArguments.Where(each => each.Key == name).Select(each => (TypedConstant?)each.Value).FirstOrDefault();
}
