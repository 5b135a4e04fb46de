using System.Runtime.CompilerServices;

namespace MotorControl.Translator.Metadata;

/// <summary>A type that C has too.</summary>
internal sealed record Primitive : CliType
{
    public static readonly Primitive Void = new("Void", "void", 1, false, isInteger: false);
    public static readonly Primitive Boolean = new("Boolean", "bool", 1, false);
    public static readonly Primitive Char = new("Char", "uint16_t", 2, false);
    public static readonly Primitive SByte = new("SByte", "int8_t", 1, true), Byte = new("Byte", "uint8_t", 1, false);
    public static readonly Primitive Int16 = new("Int16", "int16_t", 2, true), UInt16 = new("UInt16", "uint16_t", 2, false);
    public static readonly Primitive Int32 = new("Int32", "int32_t", 4, true), UInt32 = new("UInt32", "uint32_t", 4, false);
    public static readonly Primitive Int64 = new("Int64", "int64_t", 8, true), UInt64 = new("UInt64", "uint64_t", 8, false);
    public static readonly Primitive IntPtr = new("IntPtr", "intptr_t", null, true), UIntPtr = new("UIntPtr", "uintptr_t", null, false);
    public static readonly Primitive Single = new("Single", "float", 4, true, isInteger: false);

    /// <summary>It keeps its room in a struct, but nothing may compute with it.</summary>
    public static readonly Primitive Double = new("Double", "uint64_t", 8, true, isInteger: false);

    /// <summary>Any function pointer. Each call casts it to the signature that it needs.</summary>
    public static readonly Primitive Function = new("Function", "mc_function", null, false, isInteger: false);

    private static readonly Dictionary<string, Primitive> ByName =
        new[] { Void, Boolean, Char, SByte, Byte, Int16, UInt16, Int32, UInt32, Int64, UInt64, IntPtr, UIntPtr, Single, Double }
            .ToDictionary(primitive => primitive.Name);

    private Primitive(string name, string cName, int? size, bool isSigned, bool isInteger = true) =>
        (Name, CName, Size, IsSigned, IsInteger) = (name, cName, size, isSigned, isInteger);

    public override string Name { get; }

    public string CName { get; }

    /// <summary>Gets the size in bytes, or null if it is that of a pointer.</summary>
    public int? Size { get; }

    public bool IsSigned { get; }

    public new bool IsInteger { get; }

    public override Primitive Scalar => this;

    /// <summary>Gets the signed type that holds an integer on IL's evaluation stack.</summary>
    public Primitive Signed => Size switch { null => IntPtr, 8 => Int64, _ => Int32 };

    public Primitive Unsigned => Size switch { null => UIntPtr, 8 => UInt64, _ => UInt32 };

    /// <summary>Gets the least value that it holds on every chip.</summary>
    public Int128 Min => IsSigned ? -Max - 1 : 0;

    /// <summary>Gets the greatest value that it holds on every chip.</summary>
    public Int128 Max => this == Boolean ? 1 : (Int128.One << ((8 * (Size ?? 4)) - (IsSigned ? 1 : 0))) - 1;

    public static Primitive? Named(string @namespace, string name) => @namespace == "System" ? ByName.GetValueOrDefault(name) : null;

    public bool Holds(Int128 value) => Min <= value && value <= Max;

    /// <returns>Whether it holds every value of another integer type, on every chip.</returns>
    public bool Holds(Primitive other)
    {
        Primitive widest = other.Size is not null ? other : other.IsSigned ? Int64 : UInt64;
        return this == other || (Holds(widest.Min) && Holds(widest.Max));
    }

    /// <returns>What is left of a value in this type, or null if that depends on the size of a pointer.</returns>
    public Int128? Wrap(Int128 value) => Holds(value) ? value : Size is null ? null : ((value - Min) & (Max - Min)) + Min;

    public bool Equals(Primitive? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);
}
