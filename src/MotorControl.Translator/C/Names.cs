using System.Globalization;
using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.C;

/// <summary>Gives everything its C# name, with type arguments or parameter types only where two would otherwise share one.</summary>
/// <remarks>Names at file scope start with a capital and those in a function do not, so that neither hides the other.</remarks>
internal sealed class Names
{
    private static readonly HashSet<string> Reserved =
    [
        .. ("auto break case char const continue default do double else enum extern float for goto if inline int long register restrict "
            + "return short signed sizeof static struct switch typedef union unsigned void volatile while asm typeof bool true false "
            + "alignas alignof constexpr nullptr near far interrupt linux unix i386 errno offsetof size_t NULL "
            + "memcpy memmove memset").Split(' '),
    ];

    private readonly HashSet<string> _sharedNames;
    private readonly string _typePrefix;
    private readonly HashSet<string> _symbols;
    private readonly HashSet<string> _taken;
    private readonly Dictionary<object, string> _given = [];
    private readonly ILookup<(NamedType, string), Function> _overloads;

    public Names(TranslationRequest request, TypeSystem types, IReadOnlyList<Function> functions)
    {
        (_sharedNames, _typePrefix) = (types.SharedNames(), request.TypePrefix);
        string[] symbols =
        [
            .. request.Roots.Select(root => root.Name), .. request.Symbols.Values, request.Name + "_halt", request.Name + "_use_storage",
            .. functions.Where(function => function.IsExtern).Select(function => function.Symbol!).Distinct(),
        ];
        if (symbols.Prepend(request.Name).FirstOrDefault(name => Identifier(name) != name) is { } wrong)
        {
            throw TranslationException.BadRequest($"'{wrong}' cannot be a name in C. Use letters, digits and underscores, and no keyword.");
        }

        if (symbols.CountBy(name => name).FirstOrDefault(each => each.Value > 1).Key is { } twice)
        {
            throw TranslationException.BadRequest($"Two things are both called '{twice}' in C. Rename one.");
        }

        (_symbols, _taken) = ([.. symbols], [.. symbols]);
        _overloads = functions.ToLookup(function => (function.Owner, function.Name));
    }

    /// <returns>A name with an underscore for each run of characters that C does not allow.</returns>
    public static string Identifier(string name)
    {
        string plain = string.Join('_', string.Concat(name.Select(each => char.IsAsciiLetterOrDigit(each) || each == '_' ? each : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return plain.Length == 0 || char.IsAsciiDigit(plain[0]) ? "v" + plain : Reserved.Contains(plain) ? plain + "_" : plain;
    }

    /// <returns>A name that a set did not have, and has now.</returns>
    public static string Claim(HashSet<string> taken, string wanted)
    {
        string name = wanted;
        for (int number = 2; !taken.Add(name); number++)
        {
            name = string.Create(CultureInfo.InvariantCulture, $"{wanted}_{number}");
        }

        return name;
    }

    /// <returns>What a member is called in its struct. The member that holds a class's base is called base.</returns>
    public static string Of(Field field)
    {
        if (field.Owner is { IsOfCore: true, Definition.FullName: "System.Array" or "System.String" })
        {
            return "length";
        }

        HashSet<string> taken = ["base", "bytes_"];
        return field.Owner.Fields.Select(each => (each, Name: Claim(taken, Identifier(each.Name)))).First(pair => pair.each == field).Name;
    }

    /// <returns>The name of a struct, class, enum or array.</returns>
    public string Of(CliType type) => Global(type, () => _typePrefix + Stem(type));

    public string Of(Function function) => function.Symbol ?? Global(function, () =>
    {
        string name = function.Name switch { ".ctor" => "init", ".cctor" => "init_statics", var own => own[(own.LastIndexOf('.') + 1)..] };
        Function[] others = [.. _overloads[(function.Owner, function.Name)].Where(other => other != function)];
        CliType[] Signature(Function each) => [.. each.Method?.Arguments ?? [], .. each.Parameters.Select(parameter => parameter.Type)];
        CliType[] distinctive =
            [.. Signature(function).Where((type, i) => others.Any(other => Signature(other).ElementAtOrDefault(i) != type))];
        return string.Join('_', [Stem(function.Owner), name, .. distinctive.Distinct().Take(2).Select(Stem)]);
    });

    /// <returns>The name of something at file scope, which is made up the first time.</returns>
    public string Global(object key, Func<string> wanted)
    {
        if (!_given.TryGetValue(key, out string? name))
        {
            name = Identifier(wanted());
            bool isPrefixed = _typePrefix != "" && name.StartsWith(_typePrefix, StringComparison.Ordinal);
            _given[key] = name = Claim(_taken, isPrefixed ? name : char.ToUpperInvariant(name[0]) + name[1..]);
        }

        return name;
    }

    /// <returns>A name for each of a function's variables.</returns>
    public Dictionary<Variable, string> Locals(IEnumerable<Variable> variables)
    {
        HashSet<string> taken = [.. _symbols];
        int count = 0;
        return variables.ToDictionary(variable => variable, variable =>
        {
            string name = Identifier(variable.Name ?? string.Create(CultureInfo.InvariantCulture, $"t{++count}"));
            name = Identifier(char.ToLowerInvariant(name[0]) + name[1..]);
            bool couldHide = name.StartsWith("mc_", StringComparison.Ordinal) || name.EndsWith("_t", StringComparison.Ordinal)
                || (_typePrefix != "" && name.StartsWith(_typePrefix, StringComparison.Ordinal));
            return Claim(taken, couldHide ? $"v{name}_" : name);
        });
    }

    /// <returns>A type's name as part of a longer one.</returns>
    public string Stem(CliType type) => Identifier(type switch
    {
        NamedType named when _sharedNames.Contains(named.PlainName) => string.Join('_', [named.PlainName, .. named.Arguments.Select(Stem)]),
        NamedType named => named.PlainName,
        ArrayType array => Stem(array.Element) + "_array",
        PointerType pointer => Stem(pointer.Element) + "_ref",
        _ => type.Name,
    });
}
