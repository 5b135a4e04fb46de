using System.Globalization;
using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.C;

/// <summary>Spells types, and declares each one the first time that it is needed.</summary>
internal sealed class TypeWriter(Names names, TypeSystem types)
{
    private readonly HashSet<CliType> _declared = [];
    private readonly HashSet<CliType> _defined = [];
    private readonly Dictionary<NamedType, Dictionary<Int128, string>> _enumerators = [];
    private CodeWriter _declarations = new(), _definitions = new();

    /// <returns>What follows the dot to reach a field: for a buffer, the whole array.</returns>
    public static string PathOf(Field field) =>
        Names.Of(field) + (field.Owner.Definition.IsExplicitLayout && field.Definition.Offset > 0 ? ".value" : "");

    /// <returns>The declarations that have been made since the last call.</returns>
    public string Take()
    {
        string text = $"{_declarations}{_definitions}";
        (_declarations, _definitions) = (new(), new());
        return text;
    }

    /// <returns>A declaration of a name, such as <c>Dq *voltage</c>.</returns>
    public string Declare(CliType type, string name) =>
        Spell(type) is var spelling && spelling.EndsWith('*') ? spelling + name : $"{spelling} {name}";

    /// <returns>The type of a variable. What it points to may stay incomplete.</returns>
    public string Spell(CliType type) => type switch
    {
        Primitive primitive => primitive.CName,
        PointerType { Element.IsStruct: true } pointer => Mention(pointer.Element) + " *",
        PointerType pointer => Declare(pointer.Element, "*"),
        { IsReference: true } => Mention(type) + " *",
        _ => Define(type),
    };

    /// <returns>The name of a struct, an enum, or the struct that is an object, which is complete from here on.</returns>
    public string Define(CliType type)
    {
        string name = Mention(type);
        if (!IsPredefined(type) && _defined.Add(type))
        {
            if (type is ArrayType array)
            {
                WriteStruct($"struct {name}", ["mc_array base", Declare(array.Element, "items[]")]);
            }
            else if (type.Scalar is null)
            {
                DefineStruct((NamedType)type, name);
            }
        }

        return name;
    }

    /// <summary>Completes a struct, and the structs that it points to, for a caller in C to fill. Classes stay opaque.</summary>
    public void Publish(CliType type)
    {
        if (type is PointerType pointer)
        {
            Publish(pointer.Element);
        }

        Spell(type);
    }

    /// <returns>The name of an enum's member that has a value, or null.</returns>
    public string? EnumeratorOf(CliType type, Int128 value)
    {
        Spell(type);
        return type is NamedType named ? _enumerators.GetValueOrDefault(named)?.GetValueOrDefault(value) : null;
    }

    private static string Number(long value) => value.ToString(CultureInfo.InvariantCulture);

    private bool IsPredefined(CliType type) =>
        type is MissingType or NamedType { IsInterface: true } || type == types.Object || type == types.String || type == types.Array;

    private string Mention(CliType type)
    {
        if (IsPredefined(type))
        {
            return type == types.String ? "mc_string" : type == types.Array ? "mc_array" : "mc_object";
        }

        string name = names.Of(type);
        if (_declared.Add(type))
        {
            if (type.Scalar is not null)
            {
                DefineEnum((NamedType)type, name);
            }
            else
            {
                _declarations.Line(
                    $"typedef {(type is NamedType { Definition.IsExplicitLayout: true } ? "union" : "struct")} {name} {name};");
            }
        }

        return name;
    }

    // The size of a C enum is the compiler's choice, so the type is an integer and the members are plain constants.
    private void DefineEnum(NamedType type, string name)
    {
        var members = type.Definition.Fields.Where(field => field.HasConstant && type.Scalar!.Size <= 4)
            .Select(field => (Field: field, Value: Convert.ToInt64(field.Constant, CultureInfo.InvariantCulture)))
            .Where(member => member.Value is > int.MinValue and <= int.MaxValue)
            .Select(member => (Name: names.Global(member.Field, () => $"{name}_{member.Field.Name}"), member.Value))
            .ToList();
        _enumerators[type] = members.DistinctBy(member => member.Value).ToDictionary(member => (Int128)member.Value, member => member.Name);
        _definitions.Line();
        _definitions.Line($"typedef {type.Scalar!.CName} {name};");
        if (members.Count > 0 && _defined.All(other => (other as NamedType)?.Definition != type.Definition))
        {
            _definitions.Open("enum");
            members.ForEach(member => _definitions.Line($"{member.Name} = {Number(member.Value)},"));
            _definitions.Close(";");
        }

        _defined.Add(type);
    }

    private void DefineStruct(NamedType type, string name)
    {
        Layout narrow = Layout.OfInstance(type, 4), wide = Layout.OfInstance(type, 8);
        bool isFixed = !type.IsReference && !Layout.HasPointers(type);
        WriteStruct(
            $"{(type.Definition.IsExplicitLayout ? "union" : "struct")} {name}",
            [.. type.Definition.IsExplicitLayout ? Overlaid(type, narrow) : InSequence(type, narrow, isFixed)]);
        _definitions.Line(isFixed
            ? $"MC_ASSERT(sizeof({name}) == {Number(narrow.Size)});"
            : $"MC_ASSERT(sizeof({name}) <= (sizeof(void *) == 8 ? {Number(wide.Size)} : {Number(narrow.Size)}));");
    }

    private IEnumerable<string> InSequence(NamedType type, Layout layout, bool isFixed)
    {
        if (type.IsReference)
        {
            yield return Define(type.Base!) + " base";
        }

        // RX aligns 64-bit values to 4, so the padding that they cause elsewhere is spelled out.
        int end = 0;
        foreach ((Field field, int offset) in type.Fields.Zip(layout.Offsets))
        {
            Layout part = Layout.Of(field.Type, 4);
            if (isFixed && offset > Layout.RoundUp(end, Math.Min(part.Alignment, 4)))
            {
                yield return $"uint8_t padding_at_{Number(end)}[{Number(offset - end)}]";
            }

            yield return Declare(field.Type, Names.Of(field) + (field.Length is { } length ? $"[{Number(length)}]" : ""));
            end = offset + (part.Size * (field.Length ?? 1));
        }

        if (isFixed && layout.Size > Layout.RoundUp(end, Math.Min(layout.Alignment, 4)))
        {
            yield return $"uint8_t padding_at_{Number(end)}[{Number(layout.Size - end)}]";
        }
    }

    // The bytes come first, since {0} clears only a union's first member.
    private IEnumerable<string> Overlaid(NamedType type, Layout layout) => type.Fields.Zip(layout.Offsets, (field, offset) => offset == 0
            ? Declare(field.Type, Names.Of(field))
            : $"struct {{ uint8_t before[{Number(offset)}]; {Declare(field.Type, "value")}; }} {Names.Of(field)}")
        .Prepend($"uint8_t bytes_[{Number(layout.Size)}]");

    private void WriteStruct(string head, string[] members)
    {
        _definitions.Line();
        _definitions.Open(head);
        Array.ForEach(members, member => _definitions.Line(member + ";"));
        _definitions.Close(";");
    }
}
