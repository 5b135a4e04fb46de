using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using MotorControl.Cli.Export.Text;
using MotorControl.Numerics;
using MotorControl.Scenarios;
using MotorControl.Translator.C;

namespace MotorControl.Cli.Export;

/// <summary>A struct of the exported header or one of its members, and the C# value that it stands for.</summary>
/// <param name="Name">Its name in C.</param>
/// <param name="Type">Its type in C#, less any <c>?</c>. For an angle or a travel it is that of the raw count.</param>
/// <param name="Read">Gives its value from the value of its owner, or null if it is unset.</param>
internal sealed partial record CField(string Name, Type Type, Func<object, object?> Read)
{
    /// <summary>Gets the C# property, or null for a value that has only a number.</summary>
    public string? Property { get; init; }

    /// <summary>Gets the member of the translated struct that holds it, if one does.</summary>
    public string? Field { get; init; }

    /// <summary>Gets the number by which its owner reaches it, if it is no plain field there.</summary>
    public int? Number { get; init; }

    public SettingDeclaration? Declaration { get; init; }

    public string Help { get; init; } = "";

    /// <summary>Gets the SI unit, where one is declared.</summary>
    public string Unit { get; init; } = "";

    public bool IsOptional { get; init; }

    /// <summary>Gets whether C# wraps it in a struct whose one member is Raw.</summary>
    public bool IsRaw { get; init; }

    public CField[] Members { get; init; } = [];

    public bool IsGroup => Members.Length > 0;

    /// <summary>Gets itself and all that is in it.</summary>
    public IEnumerable<CField> Tree => Members.SelectMany(member => member.Tree).Prepend(this);

    public static CField Of(Type type, string name) => new(name, type, value => value) { Members = MembersOf(type, null) };

    /// <summary>Gives each single value, with what follows the struct's name and a dot in C.</summary>
    public IEnumerable<(string Path, CField Field)> Leaves() => Members.SelectMany(member => member.IsGroup
        ? member.Leaves().Select(leaf => ($"{member.Name}.{leaf.Path}", leaf.Field))
        : [(member.Name, member)]);

    private static CField[] MembersOf(Type type, SettingDeclaration[]? declarations)
    {
        declarations ??= (Activator.CreateInstance(type) as ISettings)?.Declarations();
        if (declarations is [])
        {
            return (CField[])typeof(CField).GetMethod(nameof(Numbered), BindingFlags.NonPublic | BindingFlags.Static)!
                .MakeGenericMethod(type).Invoke(null, null)!;
        }

        return
        [
            .. from property in type.GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
               let declaration = declarations?.FirstOrDefault(each => each.Property == property.Name)
               where declaration is not null || FieldBehind(property)?.IsDefined(typeof(CompilerGeneratedAttribute)) == true
               orderby property.MetadataToken
               select Of(property, declaration),
        ];
    }

    private static CField Of(PropertyInfo property, SettingDeclaration? declaration)
    {
        Type? given = Nullable.GetUnderlyingType(property.PropertyType);
        Type type = given ?? property.PropertyType;
        bool isScalar = type.IsPrimitive || type.IsEnum;
        FieldInfo? holder = FieldBehind(property);
        if (!type.IsValueType || type == typeof(double) || (!isScalar && holder is null))
        {
            throw new InputException(
                $"{property.DeclaringType!.Name}.{property.Name} cannot be exported. Make it a float, an integer, a bool or an enum, "
                + "or an automatic property whose type is a struct of those.");
        }

        var field = new CField(CText.Snake(property.Name), type, property.GetValue)
        {
            Property = property.Name,
            Field = holder is null ? null : Names.Identifier(holder.Name.StartsWith('<') ? property.Name : holder.Name),
            Number = holder is null ? declaration!.Number : null,
            Declaration = declaration,
            Help = declaration?.Help ?? XmlHelp.Of(property),
            Unit = declaration?.Unit ?? "",
            IsOptional = given is not null,
        };
        if (type == typeof(Angle) || type == typeof(Travel))
        {
            PropertyInfo raw = type.GetProperty(nameof(Angle.Raw))!;
            return field with
            {
                Type = raw.PropertyType,
                Read = owner => property.GetValue(owner) is { } value ? raw.GetValue(value) : null,
                IsRaw = true,
                Help = $"{field.Help} 2^32 is a turn.",
            };
        }

        return isScalar ? field : field with { Members = MembersOf(type, declaration?.Members) };
    }

    // The field that a property does nothing but load and store: ldarg.0, ldfld, ret; and ldarg.0, ldarg.1, stfld, ret.
    private static FieldInfo? FieldBehind(PropertyInfo property)
    {
        byte[]? get = property.GetMethod?.GetMethodBody()?.GetILAsByteArray();
        byte[]? set = property.SetMethod?.GetMethodBody()?.GetILAsByteArray();
        return get is [0x02, 0x7B, _, _, _, _, 0x2A] && (set is null || set.SequenceEqual((byte[])[0x02, 0x03, 0x7D, .. get[2..]]))
            ? property.Module.ResolveField(BitConverter.ToInt32(get, 2), property.DeclaringType!.GenericTypeArguments, null)
            : null;
    }

    // A packed struct, such as a HallMap, declares no properties and is reached by its numbers alone.
    private static CField[] Numbered<T>()
        where T : struct, ISettings<T>
    {
        List<CField> fields = [];
        foreach (int number in Enumerable.Range(1, SettingInfo.MaxNumber))
        {
            if (default(T).TryDescribe(number, out SettingInfo info))
            {
                bool isReal = info.Kind == ValueKind.Real;
                string name = Names.Identifier(ScaledEnding().Replace($"{info.Table} {info.Key}", ""));
                fields.Add(new(name, isReal ? typeof(float) : typeof(int), owner =>
                    !((T)owner).TryGet(number, out SettingValue value) || !value.IsSet ? null : isReal ? value.Real : (object)value.Bits)
                {
                    Number = number,
                    Unit = info.Unit,
                    IsOptional = info.IsOptional,
                    Help = $"From {info.Min:G6} to {info.Max:G6}.",
                });
            }
        }

        return [.. fields];
    }

    // C takes SI units, so a name must not end in the unit that a file has.
    [GeneratedRegex("_(rpm(_s2?)?|deg(_s)?|ms|us|ns|uf|percent)$")]
    private static partial Regex ScaledEnding();
}
