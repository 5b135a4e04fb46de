using System.Globalization;
using Microsoft.CodeAnalysis;

namespace MotorControl.Generators;

/// <summary>The kinds of single value. The first four are those of the library's <c>ValueKind</c>, and fit 32 bits.</summary>
internal enum ScalarKind
{
    Real,
    Whole,
    Flag,
    Choice,
    Wide,
    None,
}

/// <summary>What the generator needs to know of the type of a single value.</summary>
internal static class Scalar
{
    public const string Value = Code.Library + ".SettingValue";

    public static ScalarKind KindOf(ITypeSymbol type) => type.SpecialType switch
    {
        SpecialType.System_Single => ScalarKind.Real,
        SpecialType.System_Int32 => ScalarKind.Whole,
        SpecialType.System_Boolean => ScalarKind.Flag,
        SpecialType.System_Double or SpecialType.System_Int64 => ScalarKind.Wide,
        _ when type is INamedTypeSymbol { EnumUnderlyingType.SpecialType: SpecialType.System_Int32 or SpecialType.System_UInt32 } =>
            ScalarKind.Choice,
        _ => ScalarKind.None,
    };

    public static bool IsFlags(ITypeSymbol type) => type.GetAttributes().Any(each => each.AttributeClass?.Name == nameof(FlagsAttribute));

    /// <summary>Lists an enum's members, lowest first and one for each number.</summary>
    public static List<(string Name, long Number)> MembersOf(ITypeSymbol type) =>
    [
        .. type.GetMembers().OfType<IFieldSymbol>().Where(field => field.HasConstantValue)
            .Select(field => (field.Name, Number: Convert.ToInt64(field.ConstantValue, CultureInfo.InvariantCulture)))
            .GroupBy(member => member.Number).Select(same => same.First()).OrderBy(member => member.Number),
    ];

    /// <summary>Gives the expression that makes a <c>SettingValue</c> of a value.</summary>
    public static string Pack(ScalarKind kind, string value) => kind switch
    {
        ScalarKind.Flag => $"new {Value}({value} ? 1 : 0)",
        ScalarKind.Choice => $"new {Value}(unchecked((int){value}))",
        _ => $"new {Value}({value})",
    };

    /// <summary>Gives the expression that takes the value out of a <c>SettingValue</c>.</summary>
    public static string Unpack(ITypeSymbol type, string packed) => KindOf(type) switch
    {
        ScalarKind.Real => $"{packed}.Real",
        ScalarKind.Flag => $"{packed}.Bits != 0",
        ScalarKind.Choice => $"unchecked(({Code.NameOf(type)}){packed}.Bits)",
        _ => $"{packed}.Bits",
    };
}
