namespace MotorControl.Translator;

/// <summary>A program in C, and what its caller must know of it.</summary>
/// <param name="Files">NAME.c, NAME.h, mc_port.h and mc_runtime.h, by name. Only the first is compiled.</param>
/// <param name="Storage">What one call of each root can take from NAME_use_storage, by the root's name in C.</param>
/// <param name="Structs">The types that <see cref="TranslationRequest.Types"/> asked for, in the same order.</param>
internal sealed record Translation(
    IReadOnlyDictionary<string, string> Files, IReadOnlyDictionary<string, StorageNeed> Storage, IReadOnlyList<CType> Structs)
{
    /// <summary>Gets the methods that are reached, each as Type.Method without type arguments.</summary>
    public required IReadOnlySet<string> Methods { get; init; }

    public void WriteTo(string folder)
    {
        Directory.CreateDirectory(folder);
        foreach ((string name, string text) in Files)
        {
            File.WriteAllText(Path.Combine(folder, name), text);
        }
    }
}

/// <summary>A number of bytes, where pointers have 32 bits and where they have 64.</summary>
internal readonly record struct Bytes(long With32, long With64)
{
    public static Bytes operator +(Bytes left, Bytes right) => new(left.With32 + right.With32, left.With64 + right.With64);
}

/// <summary>The most that a call can allocate.</summary>
/// <param name="Size">The bound, for storage that is aligned to 8 bytes.</param>
/// <param name="Unbounded">Each allocation that it leaves out, since its length or its count is known only at run time.</param>
internal sealed record StorageNeed(Bytes Size, IReadOnlyList<string> Unbounded);

/// <summary>A type as C has it. Without pointers, it has the same bytes on every chip and on .NET.</summary>
/// <param name="Name">Its name in C, such as <c>float</c> or <c>PmMotor</c>.</param>
/// <param name="Size">Its size.</param>
/// <param name="Members">A struct's members, or a class's own. Those of a <c>Nullable</c> are hasValue and value.</param>
internal sealed record CType(string Name, Bytes Size, IReadOnlyList<CMember> Members);

/// <summary>One member of a struct.</summary>
/// <param name="Name">What follows the dot in C. For an automatic property that is the property's name.</param>
/// <param name="Type">Its type, or that of its elements.</param>
/// <param name="Offset">Where it starts.</param>
/// <param name="Length">The number of elements in a fixed buffer or an inline array, and otherwise null.</param>
internal sealed record CMember(string Name, CType Type, Bytes Offset, int? Length);
