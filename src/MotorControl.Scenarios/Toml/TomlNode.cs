using System.Globalization;
using MotorControl.Scenarios.Input;

namespace MotorControl.Scenarios.Toml;

/// <summary>A TOML value that remembers where it was written.</summary>
/// <param name="Value">A double, bool, string, date, list of nodes, or table of nodes.</param>
/// <param name="Origin">Its file and line, or its option.</param>
internal sealed record TomlNode(object Value, Origin Origin)
{
    public OrderedDictionary<string, TomlNode>? Table => Value as OrderedDictionary<string, TomlNode>;

    public List<TomlNode>? Items => Value as List<TomlNode>;

    public static TomlNode NewTable(Origin origin) => new(new OrderedDictionary<string, TomlNode>(StringComparer.Ordinal), origin);

    public TomlNode DeepCopy() => this with
    {
        Value = Table is { } table
            ? new OrderedDictionary<string, TomlNode>(table.Select(each => KeyValuePair.Create(each.Key, each.Value.DeepCopy())))
            : Items?.ConvertAll(item => item.DeepCopy()) ?? Value,
    };

    /// <summary>Shows the value in a message.</summary>
    public override string ToString() => Value switch
    {
        double number => number.ToString(CultureInfo.InvariantCulture),
        bool flag => flag ? "true" : "false",
        string text => UserText.Quote(text),
        _ => Table is not null ? "a table" : Items is not null ? "a list" : "a date",
    };
}
