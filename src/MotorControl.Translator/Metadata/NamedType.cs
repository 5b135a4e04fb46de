using System.Runtime.CompilerServices;
using Mono.Cecil;

namespace MotorControl.Translator.Metadata;

/// <summary>A class, struct, enum or interface. <see cref="TypeSystem"/> makes one object for each instantiation.</summary>
internal sealed record NamedType : CliType
{
    private readonly TypeSystem _types;

    public NamedType(TypeSystem types, TypeDefinition definition, CliType[] arguments)
    {
        (_types, Definition, Arguments) = (types, definition, arguments);
        IsReference = !definition.IsValueType;
        Scalar = definition.IsEnum ? (Primitive)types.Resolve(definition.Fields.First(field => !field.IsStatic).FieldType, Generics) : null;
    }

    public TypeDefinition Definition { get; }

    public CliType[] Arguments { get; }

    public Generics Generics => new(Arguments, []);

    /// <summary>Gets the name with those of the types around it, but without type arguments.</summary>
    public string PlainName => PlainNameOf(Definition);

    public override string Name => Arguments.Length == 0 ? PlainName : $"{PlainName}<{string.Join<CliType>(", ", Arguments)}>";

    public override Primitive? Scalar { get; }

    public override bool IsReference { get; }

    public bool IsInterface => Definition.IsInterface;

    public bool IsOfCore => Definition.Module == _types.Core;

    /// <summary>Gets the type that a variable has: for System.Int32 and its like, the primitive.</summary>
    public CliType AsValue => (CliType?)Primitive.Named(Definition.Namespace, Definition.Name) ?? this;

    public NamedType? Base => field ??= Definition.BaseType is { } parent ? _types.ResolveNamed(parent, Generics) : null;

    /// <summary>Gets itself and then each of its bases.</summary>
    public IEnumerable<NamedType> Lineage => Base is null ? [this] : Base.Lineage.Prepend(this);

    /// <summary>Gets the interfaces that it lists itself. C# lists those that they extend too.</summary>
    public NamedType[] Interfaces => field ??=
    [
        .. Definition.Interfaces.Where(each => each.InterfaceType.Resolve() is not null)
            .Select(each => _types.ResolveNamed(each.InterfaceType, Generics)),
    ];

    /// <summary>Gets its own instance fields.</summary>
    public Field[] Fields => field ??= [.. Definition.Fields.Where(each => !each.IsStatic).Select(FieldOf)];

    /// <summary>Gets its layouts so far, by the size of a pointer.</summary>
    public Dictionary<int, Layout> Layouts { get; } = [];

    public bool Is(string fullName) => Definition.FullName == fullName;

    public Field FieldOf(FieldDefinition definition) => new(this, definition, _types.Resolve(definition.FieldType, Generics));

    public Field FieldNamed(string name) => Fields.First(each => each.Definition.Name == name);

    public bool IsAssignableTo(CliType other) => Lineage.Any(type => type == other || type.Interfaces.Contains(other));

    public bool Equals(NamedType? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    private static string PlainNameOf(TypeDefinition type) =>
        (type.IsNested ? PlainNameOf(type.DeclaringType) + "." : "") + type.Name.Split('`')[0];
}

/// <summary>What the type parameters of a type and of one of its methods stand for.</summary>
internal readonly record struct Generics(CliType[] OfType, CliType[] OfMethod);

/// <summary>A field of one instantiation of a type.</summary>
internal sealed record Field(NamedType Owner, FieldDefinition Definition, CliType Type)
{
    /// <summary>Gets the name in the source: for a field that the compiler made, that of its property or parameter.</summary>
    public string Name => Definition.Name is ['<', not '>', ..] name ? name[1..name.LastIndexOf('>')] : Definition.Name;

    /// <summary>Gets how often the one field of an inline array or a fixed buffer repeats, or null for any other field.</summary>
    public int? Length => Definition.IsStatic ? null : Owner.Definition.FindAttribute("InlineArrayAttribute") is { } inline
        ? (int)inline.ConstructorArguments[0].Value
        : Definition.Name == "FixedElementField" ? Owner.Definition.ClassSize / Type.Scalar!.Size : null;
}
