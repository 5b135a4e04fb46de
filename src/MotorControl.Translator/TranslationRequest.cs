using System.Reflection;

namespace MotorControl.Translator;

/// <summary>What to translate, and what to call it in C.</summary>
/// <param name="Name">A C identifier. It names the two files, and the functions NAME_halt and NAME_use_storage.</param>
/// <param name="Assemblies">The program's files. An assembly that one of them needs is also looked for beside them.</param>
/// <param name="Roots">The functions that C can call. Only what they reach is translated.</param>
internal sealed record TranslationRequest(string Name, IReadOnlyList<string> Assemblies, IReadOnlyList<Root> Roots)
{
    /// <summary>Gets the methods that C supplies, with their names there. One marked DllImport needs no entry.</summary>
    public IReadOnlyList<(MethodName Method, string Name)> Externs { get; init; } = [];

    /// <summary>Gets further types for the header to define, and for <see cref="Translation.Structs"/> to describe.</summary>
    public IReadOnlyList<TypeName> Types { get; init; } = [];

    /// <summary>Gets the static fields that other C files can see: a symbol for each Namespace.Type.Field.</summary>
    public IReadOnlyDictionary<string, string> Symbols { get; init; } = new Dictionary<string, string>();

    /// <summary>Gets what the name of every type begins with, so that a header can share a project with others.</summary>
    public string TypePrefix { get; init; } = "";

    /// <summary>Gets whether #line directives lead a debugger to the C#. They need the assemblies' symbol files.</summary>
    public bool HasLineDirectives { get; init; }

    /// <summary>Gets whether strings are UTF-16, as the mailbox has them, rather than C's own.</summary>
    public bool HasWideText { get; init; }

    /// <summary>Gets whether the .c becomes part of another. It then holds its own header, and its roots are static.</summary>
    public bool IsEnclosed { get; init; }

    /// <summary>Gets what may change a method's instructions before they are read. It is called again for each instantiation.</summary>
    public Action<Mono.Cecil.Cil.MethodBody>? Rewrite { get; init; }

    /// <summary>Gets a base class and the one class of it to keep. Making any other throws null, and its code is left out.</summary>
    public (TypeName Base, TypeName Kept)? OnlySubclass { get; init; }
}

/// <summary>A method that becomes a C function with external linkage.</summary>
/// <remarks>An instance method takes its object first. A class's constructor makes the object and returns it.</remarks>
/// <param name="Method">The method.</param>
/// <param name="Name">Its name in C.</param>
/// <param name="IsInterrupt">Whether it must be fast. If any root is, then what none of those reaches is compiled to be small.</param>
internal sealed record Root(MethodName Method, string Name, bool IsInterrupt = false)
{
    /// <summary>Gets whether a throw returns from it, with a result of zero, between mc_begin_try and mc_end_try.</summary>
    public bool Unwinds { get; init; }
}

/// <summary>Names a type without loading it.</summary>
/// <param name="FullName">As reflection gives it, such as <c>Namespace.Outer+Inner`1</c>.</param>
/// <param name="Arguments">Its type arguments.</param>
internal sealed record TypeName(string FullName, params TypeName[] Arguments)
{
    public static TypeName Of(Type type) => type.IsConstructedGenericType
        ? new(type.GetGenericTypeDefinition().FullName!, [.. type.GenericTypeArguments.Select(Of)])
        : new(type.FullName!);
}

/// <summary>Names a method of a type or of one of its bases, without loading it.</summary>
/// <param name="Type">The type.</param>
/// <param name="Name">As reflection gives it, such as <c>Step</c>, <c>get_Status</c> or <c>.ctor</c>.</param>
/// <param name="Arguments">The method's own type arguments.</param>
internal sealed record MethodName(TypeName Type, string Name, params TypeName[] Arguments)
{
    /// <summary>Gets the metadata token that tells it from its overloads, if it has any.</summary>
    public int? Token { get; init; }

    public static MethodName Of(MethodBase method) =>
        new(TypeName.Of(method.DeclaringType!), method.Name, method.IsGenericMethod
            ? [.. method.GetGenericArguments().Select(TypeName.Of)]
            : [])
        {
            Token = method.MetadataToken,
        };
}
