using System.Globalization;
using System.Text.RegularExpressions;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Input;
using MotorControl.Translator;
using MotorControl.Translator.C;

namespace MotorControl.Cli.Export.Text;

/// <summary>Names, types, constants and comments as the export spells them.</summary>
internal static partial class CText
{
    private const int Width = 120;

    public static string Snake(string name) => Names.Identifier(WordBreak().Replace(name, "_").ToLowerInvariant());

    /// <summary>Gives what all names begin with: that of <c>--name</c>, or else one made from a drive's type.</summary>
    public static string Prefix(string? given, string otherwise)
    {
        string name = given ?? Names.Identifier(otherwise).ToLowerInvariant();
        return GoodPrefix().IsMatch(name) && Names.Identifier(name) == name ? name : throw new InputException(
            $"{UserText.Quote(name)} cannot begin the names in C. Give --name a lower-case letter and up to 31 more letters, digits or "
            + "underscores. The export's own names begin with core, harness, host and mc.");
    }

    public static string TypeOf(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Single => "float",
        TypeCode.Boolean => "bool",
        TypeCode.Byte => "uint8_t",
        TypeCode.SByte => "int8_t",
        TypeCode.Char => "uint16_t",
        TypeCode.Object => "void",
        var whole => $"{whole}_t".ToLowerInvariant(),
    };

    /// <summary>Gives what the names of an enum's constants begin with.</summary>
    public static string StemOf(Type choice, string prefix) => $"{prefix}_{Snake(choice.Name)}_".ToUpperInvariant();

    public static string Literal(object value, string prefix) => value switch
    {
        bool flag => flag ? "true" : "false",
        float real when float.IsFinite(real) && !Literals.IsOrdinary(real) => real.ToString("0.########e0f", CultureInfo.InvariantCulture),
        float real when !float.IsFinite(real) => $"({(float.IsNaN(real) ? 0 : MathF.Sign(real))}.0f / 0.0f)",
        float real => Literals.Float(real),
        Enum choice when Enum.GetName(choice.GetType(), choice) is { } name =>
            StemOf(choice.GetType(), prefix) + Snake(name).ToUpperInvariant(),
        Enum choice => choice.ToString("D"),
        uint bits => bits > 255 ? $"0x{bits:X}u" : $"{bits}u",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    /// <summary>Gives a size that may depend on that of a pointer.</summary>
    public static string Size(Bytes bytes) =>
        bytes.With32 == bytes.With64 ? $"{bytes.With32}" : $"(sizeof(void *) == 8 ? {bytes.With64} : {bytes.With32})";

    /// <summary>Gives a comment in ASCII, in as many lines as it needs, or nothing if there is no text.</summary>
    public static IEnumerable<string> Comment(string text)
    {
        string plain = string.Concat(text.Select(each => each switch
        {
            '²' => "^2",
            '°' => " deg",
            '³' => "^3",
            'µ' => "u",
            'π' => "pi",
            'ζ' => "zeta",
            'ω' => "omega",
            'α' => "alpha",
            'β' => "beta",
            '√' => "sqrt ",
            '±' => "+/-",
            '`' => "",
            >= ' ' and <= '~' and not ('\\' or '?') => $"{each}",
            _ => "_",
        })).Trim();
        var lines = plain.Length == 0 ? [] : TextLayout.Wrap(Literals.Comment(plain)[..^" */".Length], Width);
        return lines.Select((line, i) => (i == 0 ? line : $"   {line.TrimStart()}") + (i == lines.Count - 1 ? " */" : ""));
    }

    public static IEnumerable<string> Indent(IEnumerable<string> lines) => lines.Select(line => line.Length == 0 ? "" : $"    {line}");

    public static string Lines(IEnumerable<string> lines) => string.Join('\n', lines);

    /// <summary>Drops what parts that were left out have left behind: lines of spaces alone, and runs of empty lines.</summary>
    public static string Tidy(string text) => EmptyLines().Replace(SpacesAlone().Replace(text, ""), "\n\n");

    [GeneratedRegex("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])")]
    private static partial Regex WordBreak();

    [GeneratedRegex(@"^(?!(core|harness|host|mc)(_|\z))[a-z][a-z0-9_]{0,31}\z")]
    private static partial Regex GoodPrefix();

    [GeneratedRegex(@"(?<=\n) +\n")]
    private static partial Regex SpacesAlone();

    [GeneratedRegex(@"\n{3,}")]
    private static partial Regex EmptyLines();
}
