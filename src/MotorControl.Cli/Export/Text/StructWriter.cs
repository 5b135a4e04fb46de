using System.Text.RegularExpressions;
using static MotorControl.Cli.Export.Text.CText;

namespace MotorControl.Cli.Export.Text;

/// <summary>Declares the header's structs, fills them, and copies them to and from their translated twins.</summary>
/// <param name="prefix">What every name begins with.</param>
internal sealed class StructWriter(string prefix)
{
    public string NameOf(CField whole) => $"{prefix}_{whole.Name}_t";

    public string OptionalOf(Type type) => $"{prefix}_optional_{TypeOf(type).Replace("_t", "", StringComparison.Ordinal)}_t";

    public string Declare(CField whole, params string[] further) =>
        Lines(["typedef struct", "{", .. Indent([.. MembersOf(whole), .. further]), $"}} {NameOf(whole)};"]);

    /// <summary>Gives the initializer of a struct, braces included.</summary>
    public string Initializer(CField whole, object value) => Lines(["{", .. Indent(ValuesOf(whole, value)), "}"]);

    /// <summary>Gives the statements that fill a zeroed translated struct. Each value that is set by number can be refused.</summary>
    public static IEnumerable<string> CopyIn(CField group, string to, string from) => group.Members.SelectMany(member =>
    {
        string source = from + member.Name, value = member.IsOptional && !member.IsGroup ? $"{source}.value" : source;
        if (member.Number is { } number)
        {
            bool isReal = member.Type == typeof(float);
            return (IEnumerable<string>)
            [
                $"if (!{TranslatedDrive.AccessorOf(group.Type, sets: true)}({AddressOf(to)}, {number}, "
                    + $"{(member.IsOptional ? $"{source}.is_set" : "true")}, (int32_t){(isReal ? $"mc_bits({value})" : value)}))",
                "{",
                $"    return core_refuse(problem, \"{member.Name}\", \"its group cannot hold that value\");",
                "}",
            ];
        }

        string place = PlaceOf(member, to);
        var copies = member.IsGroup ? CopyIn(member, $"{place}.", $"{source}.") : [$"{place} = {value};"];
        return member.IsOptional
            ? [$"if ({source}.is_set)", "{", .. Indent([$"{to}{member.Field}.hasValue = true;", .. copies]), "}"]
            : copies;
    });

    public static IEnumerable<string> CopyOut(CField group, string to, string from) => group.Members.SelectMany(member =>
    {
        string target = to + member.Name;
        if (member.Number is { } number)
        {
            string bits = $"{TranslatedDrive.AccessorOf(group.Type, sets: false)}({AddressOf(from)}, {number})";
            return [$"{target} = {(member.Type == typeof(float) ? $"mc_from_bits((uint32_t){bits})" : bits)};"];
        }

        string place = PlaceOf(member, from);
        var copies = member.IsGroup
            ? CopyOut(member, $"{target}.", $"{place}.")
            : [$"{target}{(member.IsOptional ? ".value" : "")} = {place};"];
        return member.IsOptional ? copies.Prepend($"{target}.is_set = {from}{member.Field}.hasValue;") : copies;
    });

    private static string AddressOf(string access) => access.EndsWith('.') ? $"&{access[..^1]}" : access[..^"->".Length];

    private static string PlaceOf(CField member, string owner) =>
        owner + member.Field + (member.IsOptional ? ".value" : "") + (member.IsRaw ? ".Raw" : "");

    private static bool StatesUnit(CField member) =>
        member.Unit.Length == 0 || Regex.IsMatch(member.Help, $@"[( ]{Regex.Escape(member.Unit)}( peak| RMS)?\)");

    private static string? RangeOf(SettingDeclaration setting) => (setting.Min, setting.Max) switch
    {
        _ when setting.Bounds is not null => setting.Bounds,
        (float.MinValue, float.MaxValue) => null,
        (float.Epsilon, float.MaxValue) => "above 0",
        (float.Epsilon, var max) => $"above 0, up to {max:G6}",
        (var min, float.MaxValue) => $"{min:G6} or more",
        var (min, max) => $"{min:G6} to {max:G6}",
    };

    private IEnumerable<string> MembersOf(CField group) => group.Members.SelectMany((member, i) =>
    {
        string[] head = [.. i == 0 ? Array.Empty<string>() : [""], .. Comment(Describe(member))];
        string[] flag = member.IsOptional ? ["bool is_set;", ""] : [];
        return member.IsGroup
            ? (string[])[.. head, "struct", "{", .. Indent([.. flag, .. MembersOf(member)]), $"}} {member.Name};"]
            : [.. head, $"{(member.IsOptional ? OptionalOf(member.Type) : TypeOf(member.Type))} {member.Name};"];
    });

    private string Describe(CField member)
    {
        var setting = member.Declaration;
        string?[] parts =
        [
            member.Help,
            !member.IsGroup && !StatesUnit(member) ? $"Unit: {member.Unit}." : null,
            member.Type.IsEnum ? $"See {StemOf(member.Type, prefix)}..." : null,
            setting is not null && !member.IsGroup && RangeOf(setting) is { } range ? $"Range: {range}." : null,
            member.IsOptional && setting?.Default is { } usual ? $"If it is not set: {usual}." : null,
            setting is { IsLive: false } && !member.Help.Contains("cannot change", StringComparison.Ordinal) ? "Fixed at init." : null,
        ];
        return string.Join(' ', parts.Where(part => !string.IsNullOrEmpty(part)));
    }

    private IEnumerable<string> ValuesOf(CField group, object owner) => group.Members.SelectMany(member =>
    {
        object? value = member.Read(owner);
        if (!member.IsGroup)
        {
            string text = value is null ? "UNSET" : member.IsOptional ? $"SET({Literal(value, prefix)})" : Literal(value, prefix);
            string unit = value is not null && member.Unit.Length > 0 ? $" {Comment(member.Unit).First()}" : "";
            return [$".{member.Name} = {(member.IsOptional ? $"{prefix.ToUpperInvariant()}_" : "")}{text},{unit}"];
        }

        // A group that is not set holds its defaults, so that setting its flag is enough.
        string[] flag = member.IsOptional ? [$".is_set = {Literal(value is not null, prefix)},"] : [];
        var values = ValuesOf(member, value ?? member.Declaration?.Blank ?? Activator.CreateInstance(member.Type)!);
        return (string[])[$".{member.Name} =", "{", .. Indent([.. flag, .. values]), "},"];
    });
}
