namespace MotorControl.Translator.Metadata;

/// <summary>A type with every type argument filled in.</summary>
internal abstract record CliType
{
    /// <summary>Gets the name as C# has it, without the namespace.</summary>
    public abstract string Name { get; }

    /// <summary>Gets the primitive that holds its values, for a primitive or an enum.</summary>
    public virtual Primitive? Scalar => null;

    /// <summary>Gets whether a variable of it refers to an object.</summary>
    public virtual bool IsReference => false;

    public bool IsInteger => Scalar is { IsInteger: true };

    public bool IsAddress => IsReference || this is PointerType || this == Primitive.Function;

    public bool IsStruct => Scalar is null && !IsAddress;

    public PointerType Pointer => new(this);

    public sealed override string ToString() => Name;
}

/// <summary>A pointer or a <c>ref</c>. Nothing ever moves, so the two are alike.</summary>
internal sealed record PointerType(CliType Element) : CliType
{
    public override string Name => Element.Name + "*";
}

internal sealed record ArrayType(CliType Element) : CliType
{
    public override string Name => Element.Name + "[]";

    public override bool IsReference => true;
}

/// <summary>A class that the runtime lacks. A field may have this type, so long as nothing uses a member of it.</summary>
internal sealed record MissingType(string FullName) : CliType
{
    public override string Name => FullName;

    public override bool IsReference => true;
}
