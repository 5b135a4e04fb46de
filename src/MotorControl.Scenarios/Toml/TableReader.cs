using System.Text.Json;
using MotorControl.Scenarios.Input;

namespace MotorControl.Scenarios.Toml;

/// <summary>Hands out a table's values by type. A key that nothing asked for is refused by <see cref="RefuseUnknownKeys"/>.</summary>
internal sealed class TableReader
{
    private readonly TomlNode _node;
    private readonly TableReader? _parent;
    private readonly List<string> _known = [];
    private readonly List<TableReader> _children = [];
    private readonly Dictionary<string, TomlNode> _derived = [];
    private readonly Dictionary<string, string> _advice = [];

    public TableReader(TomlNode root)
        : this(root, "", null, new SettingSources(root.Origin))
    {
    }

    private TableReader(TomlNode node, string path, TableReader? parent, SettingSources sources)
    {
        (_node, _parent, Path, Sources) = (node, parent, path, sources);
        if (node.Table is null)
        {
            throw node.Origin.Error($"{path} is {node}, but it must be a table.");
        }
    }

    /// <summary>Gets the dotted name of this table; empty at the top.</summary>
    public string Path { get; }

    public Origin Origin => _node.Origin;

    public SettingSources Sources { get; }

    /// <summary>Gets the library property that this table fills, for refusals named like <c>SpeedGains.Integral</c>.</summary>
    public string Property { get; private set; } = "";

    public bool IsEmpty => _node.Table!.Count == 0;

    /// <summary>Spells an enum member as files do: <c>SpaceVector</c> is <c>space-vector</c>.</summary>
    public static string NameOf(Enum member) => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());

    public string PathOf(string key) => Path.Length == 0 ? key : $"{Path}.{key}";

    public Origin OriginOf(string key) => NodeOf(key)?.Origin ?? Origin;

    /// <summary>Makes an error that starts with the key's place and name.</summary>
    public InputException Error(string key, string problem) => OriginOf(key).Error($"{PathOf(key)} {problem}");

    /// <summary>Makes the error for a required key, or for the misspelt key that was meant to be it.</summary>
    public InputException Missing(string key, string advice = "") =>
        Unknown().FirstOrDefault(each => Spelling.Nearest(each, _known) == key) is { } misspelt ? UnknownKey(misspelt)
        : IsEmpty && _parent?.Unknown().FirstOrDefault(each => Spelling.Nearest(each, _parent._known) == Path) is { } table
            ? _parent.UnknownKey(table)
        : Error(key, $"is missing.{advice}{_advice.GetValueOrDefault(key)}");

    /// <summary>Notes what to say if a key turns out to be missing.</summary>
    public void Advise(string key, string advice) => _advice[key] = advice;

    /// <summary>Gives a key a value that was worked out from another key. The document, which is shared, does not change.</summary>
    public void Derive(string key, double value, string source) => _derived[key] = new TomlNode(value, OriginOf(source));

    /// <summary>Accepts keys without reading them.</summary>
    public void Allow(params IEnumerable<string> keys) => _known.AddRange(keys.Where(key => !_known.Contains(key)));

    public bool Has(string key) => Find(key) is not null;

    public TomlNode? Find(string key)
    {
        if (!_known.Contains(key))
        {
            _known.Add(key);
        }

        return NodeOf(key);
    }

    /// <summary>Reads a finite number in the key's own unit.</summary>
    public double? Number(string key) => Find(key) is { } node ? NumberOf(node, key) : null;

    /// <summary>Reads a number in SI units, and notes the library property or parameter that it is for.</summary>
    public double? Quantity(string key, string property)
    {
        double factor = KeyUnit.ScaleOf(key);
        double? value = Number(key) * factor;
        Sources.Add($"{Property}.{property}", PathOf(key), OriginOf(key), factor, value, Find(key));
        return value;
    }

    public int? Integer(string key, int min = int.MinValue, int max = int.MaxValue) => Number(key) switch
    {
        null => null,
        { } number when !double.IsInteger(number) => throw Error(key, $"is {Find(key)}, but it must be a whole number."),
        { } number when number < min || number > max => throw Error(key, $"is {Find(key)}, but it must be from {min} to {max}."),
        { } number => (int)number,
    };

    public bool? Flag(string key) =>
        Find(key) is not { } node ? null : node.Value as bool? ?? throw Error(key, $"is {node}, but it must be true or false.");

    public string? Text(string key) =>
        Find(key) is not { } node ? null : node.Value as string ?? throw Error(key, $"is {node}, but it must be text in quotes.");

    /// <summary>Reads one of a set of words, in any letter case.</summary>
    public string? Choice(string key, params IReadOnlyCollection<string> choices) =>
        Find(key) is { } node ? ChoiceOf(node, key, choices) : null;

    public T? Choice<T>(string key)
        where T : struct, Enum => (T?)Choice(key, typeof(T));

    public object? Choice(string key, Type enumType)
    {
        var members = Enum.GetValues(enumType).Cast<Enum>().Distinct().ToDictionary(NameOf);
        return Choice(key, members.Keys) is { } name ? members[name] : null;
    }

    /// <summary>Reads a list of words. One word alone is a list of one.</summary>
    public IReadOnlyList<string>? Choices(string key, IReadOnlyCollection<string> choices) =>
        Find(key) is { } node ? (node.Items ?? [node]).ConvertAll(item => ChoiceOf(item, key, choices)) : null;

    /// <summary>Reads a required list of numbers in SI units, and notes the library property that it is for.</summary>
    public double[] Quantities(string key, string property, int min, int max)
    {
        var node = Find(key) ?? throw Missing(key);
        if (node.Items is not { } items || items.Count < min || items.Count > max)
        {
            throw Error(key, $"must be a list of {(min == max ? $"{min}" : $"{min} to {max}")} numbers, in square brackets.");
        }

        double scale = KeyUnit.ScaleOf(key);
        double[] values = [.. items.Select(item => NumberOf(item, key) * scale)];
        Array.ForEach(values, value => Sources.Add($"{Property}.{property}", PathOf(key), node.Origin, scale, value, node));
        return values;
    }

    /// <summary>Gives a table inside this one. If the file has none, it reads as empty.</summary>
    public TableReader Table(string key) =>
        _children.Find(child => child.Path == PathOf(key)) ?? Adopt(Find(key) ?? TomlNode.NewTable(Origin), PathOf(key));

    /// <summary>Gives a small table that fills one library property, after which the library names its refusals.</summary>
    public TableReader Table(string key, string property)
    {
        var table = Table(key);
        table.Property = $"{Property}.{property}";
        return table;
    }

    /// <summary>Notes the library property that a flag, a choice or a small table is for, so that a refusal can name the key.</summary>
    public void Feeds(string key, string property, double? value = null) =>
        Sources.Add($"{Property}.{property}", PathOf(key), OriginOf(key), 1, value, Find(key));

    /// <summary>Gives a list of tables, written either as <c>[[key]]</c> or as an inline array.</summary>
    public IReadOnlyList<TableReader> Tables(string key) =>
        Find(key) is not { } node ? []
        : node.Items is { } items ? [.. items.Select((item, index) => Adopt(item, $"{PathOf(key)}.{index}"))]
        : throw Error(key, $"is {node}, but it must be a list of tables. Start each with [[{PathOf(key)}]].");

    /// <summary>Refuses the first key, here or in a table that was read from here, that nothing asked for.</summary>
    public void RefuseUnknownKeys()
    {
        if (Unknown().FirstOrDefault() is { } key)
        {
            throw UnknownKey(key);
        }

        _children.ForEach(child => child.RefuseUnknownKeys());
    }

    /// <summary>Lists the dotted name of every key that was asked for.</summary>
    public IEnumerable<string> KnownKeys() => _known.Select(PathOf).Concat(_children.SelectMany(child => child.KnownKeys()));

    private TomlNode? NodeOf(string key) => _derived.GetValueOrDefault(key) ?? _node.Table!.GetValueOrDefault(key);

    private IEnumerable<string> Unknown() => _node.Table!.Keys.Where(key => !_known.Contains(key));

    private InputException UnknownKey(string key)
    {
        var root = this;
        while (root._parent is not null)
        {
            root = root._parent;
        }

        var home = root._children.Prepend(root).FirstOrDefault(table => table != this && table._known.Contains(key));
        string advice = home == root ? " It belongs at the top of the file, above the first table."
            : home is not null ? $" It belongs in [{home.Path.Split('.')[0]}]."
            : Spelling.Suggest(key, _known) is { Length: > 0 } suggestion ? suggestion
            : $" The keys here are: {string.Join(", ", _known)}.";
        return OriginOf(key).Error($"Unknown key {UserText.Quote(PathOf(key))}.{advice}");
    }

    private TableReader Adopt(TomlNode node, string path)
    {
        var child = new TableReader(node, path, this, Sources);
        _children.Add(child);
        return child;
    }

    // Much of what is read ends up in a float, so what a float cannot hold counts as infinite.
    private double NumberOf(TomlNode node, string key) =>
        node.Value is double number && float.IsFinite((float)number)
            ? number
            : throw node.Origin.Error(
                $"{PathOf(key)} is {node}, but it must be a "
                + (node.Value is double ? "finite number." : "number, with no quotes, unit or comma."));

    private string ChoiceOf(TomlNode node, string key, IReadOnlyCollection<string> choices)
    {
        string word = (node.Value as string ?? "").Trim();
        return choices.FirstOrDefault(choice => choice.Equals(word, StringComparison.OrdinalIgnoreCase))
            ?? throw node.Origin.Error($"{PathOf(key)} cannot be {node}.{Spelling.Offer(word, choices)}");
    }
}
