using System.Text.RegularExpressions;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Toml;

namespace MotorControl.Scenarios.Catalogue;

/// <summary>What the key <c>type</c> of one table may select, in the order in which it was added.</summary>
internal sealed class NamedTypes<T>(string table, IEnumerable<KeyValuePair<string, T>> types)
{
    private const string Key = "type";

    private readonly OrderedDictionary<string, T> _types = new(types);

    public IReadOnlyCollection<string> Names => _types.Keys;

    public T this[string name] => _types[name];

    /// <summary>Reads the name that a table must give.</summary>
    public string NameIn(TableReader keys) =>
        keys.Choice(Key, Names) ?? throw keys.Missing(Key, $" The choices are: {string.Join(", ", Names)}.");

    public T Of(TableReader keys) => _types[NameIn(keys)];

    /// <summary>Gives a copy with one more type. Its <paramref name="declared"/> keys must not be <paramref name="taken"/>.</summary>
    public NamedTypes<T> With(string type, T value, ISettings? declared, IEnumerable<string> taken)
    {
        ArgumentNullException.ThrowIfNull(type);
        string? clash = declared is null ? null : DeclaredKeys.NamesOf(declared).Intersect(taken.Append(Key)).FirstOrDefault();
        string? problem = !Regex.IsMatch(type, @"^[a-z][a-z0-9]*(-[a-z0-9]+)*\z")
                ? $"A {table} cannot be named {UserText.Quote(type)}. Use lower-case words and digits joined by hyphens."
            : _types.ContainsKey(type) ? $"The catalogue already has a {table} named {type}."
            : clash is not null ? $"The {table} {type} declares the key {clash}, which [{table}] has already."
            : null;
        return problem is null ? new(table, [.. _types, new(type, value)]) : throw new ArgumentException(problem);
    }
}
