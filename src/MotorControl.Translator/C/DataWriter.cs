using System.Text;
using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.C;

/// <summary>Defines each static variable, constant and per-type helper the first time that a function needs it.</summary>
internal sealed class DataWriter(TranslationRequest request, Names names, TypeWriter types, TypeSystem typeSystem)
{
    private readonly CodeWriter _code = new();
    private readonly Dictionary<object, string> _defined = [];
    private readonly List<string> _thrown = [];
    private int _classes;

    public string Static(Variable variable) => Once(variable, () =>
    {
        string? symbol = request.Symbols.GetValueOrDefault($"{variable.Owner!.Definition.FullName.Replace('/', '.')}.{variable.Name}");
        string name = symbol ?? names.Global(variable, () => $"{names.Stem(variable.Owner)}_{variable.Name!.TrimStart('_')}");
        _code.Line($"{(symbol is null ? "static " : "")}MC_KEEP {types.Declare(variable.Type, name)};");
        return name;
    });

    /// <returns>The name of the constant whose address each object of a class holds.</returns>
    public string ClassOf(CliType type)
    {
        NamedType named = typeSystem.DeclarationOf(type);
        return Once(("class", named), () =>
        {
            string name = names.Global(("class", named), () => "Class_" + names.Stem(named));
            _code.Line($"static const mc_class {name} = {{ {++_classes} }};");
            return name;
        });
    }

    public string Text(string value) => Once(value, () =>
    {
        string name = names.Global(value, () => "Text_" + Names.Identifier(value[..Math.Min(value.Length, 32)]));
        string head = $"{{ {{ &{ClassOf(typeSystem.String)} }}, {value.Length} }}";
        (int room, string characters) = request.HasWideText
            ? (Math.Max(value.Length, 1), $"{{ {string.Join(", ", value.DefaultIfEmpty().Select(Literals.Character))} }}")
            : (Encoding.UTF8.GetByteCount(value) + 1, Literals.Quote(value));
        _code.Line($"MC_TEXT({name}, {room}) = {{ {head}, {characters} }};");
        return name;
    });

    /// <returns>The table as an array.</returns>
    public string Table(Table table) => Once((table.Element, Convert.ToBase64String(table.Data)), () =>
    {
        Primitive scalar = table.Element.Scalar!;
        byte[][] items = [.. table.Data.Chunk(scalar.Size!.Value)];
        string name = names.Global(table, () => table.Name + "_table"), element = types.Spell(table.Element);
        bool isFloat = scalar == Primitive.Single, needsBits =
            isFloat && !items.All(item => Literals.IsOrdinary(BitConverter.ToSingle(item)));
        Primitive spelled = needsBits ? Primitive.UInt32 : scalar;
        string values = string.Join(", ", items.Select(item => isFloat && !needsBits
            ? Literals.Float(BitConverter.ToSingle(item))
            : Literals.Integer(spelled.Wrap(BitConverter.ToUInt64([.. item, .. new byte[8]]))!.Value, spelled)));
        _code.Code(needsBits
            ? $"static const union {{ uint32_t bits[{items.Length}]; float items[{items.Length}]; }} {name} = {{ {{ {values} }} }};"
            : $"static const {element} {name}[{items.Length}] = {{ {values} }};");
        return needsBits ? name + ".items" : name;
    });

    /// <returns>The name of a struct whose one member, value, may overlay any other type.</returns>
    public string Alias(CliType type) => Once(("alias", type), () =>
    {
        string name = names.Global(("alias", type), () => "Any_" + names.Stem(type));
        _code.Line($"typedef struct MC_MAY_ALIAS {{ {types.Declare(type, "value")}; }} {name};");
        return name;
    });

    /// <returns>What follows mc_read_ and mc_write_ in the names of a type's volatile accessors.</returns>
    public string Volatile(CliType type) => Once(("volatile", type), () =>
    {
        string name = names.Global(("volatile", type), () => "Volatile_" + names.Stem(type))["Volatile_".Length..];
        _code.Line($"MC_DEFINE_VOLATILE({name}, {types.Spell(type)})");
        return name;
    });

    /// <returns>Where an exception of a class is made. Throwing halts, so all classes share the place.</returns>
    public string Thrown(CliType type) => Once(("thrown", type), () =>
    {
        string name = types.Define(type);
        _thrown.Add($"{name} as_{name};");
        return $"mc_thrown.as_{name}";
    });

    public override string ToString() => _code + (_thrown.Count == 0 ? "" : $"static union {{ {string.Join(' ', _thrown)} }} mc_thrown;\n");

    private string Once(object key, Func<string> define) => _defined.TryGetValue(key, out string? name) ? name : _defined[key] = define();
}
