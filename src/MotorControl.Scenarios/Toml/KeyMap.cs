using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;

namespace MotorControl.Scenarios.Toml;

/// <summary>The keys of one table, each tied to a property of an immutable settings record.</summary>
/// <remarks>
/// A property may be a number, a bool or an enum, or a nullable one, and may lie inside a nested record. The unit comes from the end of
/// the key's name (<see cref="KeyUnit"/>). The record's own checks give the ranges, and <see cref="SettingSources"/> restates them.
/// </remarks>
internal sealed class KeyMap<T>
    where T : notnull
{
    private static readonly MethodInfo _clone =
        typeof(object).GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!;

    private readonly List<string> _keys = [];
    private readonly List<Func<TableReader, T, bool, T>> _readers = [];

    public IReadOnlyList<string> Keys => _keys;

    /// <summary>Adds a key that may be left out. <paramref name="scale"/> replaces the one that its name implies.</summary>
    public KeyMap<T> Optional<TValue>(string key, Expression<Func<T, TValue>> property, double? scale = null) =>
        Add(key, property, scale, required: false);

    public KeyMap<T> Required<TValue>(string key, Expression<Func<T, TValue>> property, double? scale = null) =>
        Add(key, property, scale, required: true);

    /// <summary>Adds a key that is no plain property. <paramref name="read"/> is called only if the key is given.</summary>
    public KeyMap<T> Custom(string key, Func<TableReader, string, T, T> read)
    {
        _keys.Add(key);
        _readers.Add((table, target, _) => table.Has(key) ? read(table, key, target) : target);
        return this;
    }

    /// <summary>Adds the keys of a nested record, or of a base type, to this same table.</summary>
    public KeyMap<T> Include<TPart>(Expression<Func<T, TPart>> property, KeyMap<TPart> keys)
        where TPart : notnull
    {
        var path = PathOf(property);
        _keys.AddRange(keys.Keys);
        _readers.Add((table, target, whole) => (T)With(target, path, keys.Apply(table, (TPart)Get(target, path), whole)));
        return this;
    }

    /// <summary>Adds a key whose value is a small table of its own, which is given whole or not at all.</summary>
    public KeyMap<T> Table<TPart>(string key, Expression<Func<T, TPart?>> property, KeyMap<TPart> keys)
        where TPart : struct => Table(key, property, table => keys.Read(table, default));

    public KeyMap<T> Table<TPart>(string key, Expression<Func<T, TPart?>> property, Func<TableReader, TPart> read)
        where TPart : struct
    {
        var path = PathOf(property);
        return Custom(key, (owner, _, target) =>
        {
            var table = owner.Table(key);
            table.Property = path[^1].Name;
            return (T)With(target, path, read(table));
        });
    }

    /// <summary>Gives <paramref name="defaults"/> with the table's values put in.</summary>
    public T Read(TableReader table, T defaults) => Apply(table, defaults, whole: true);

    /// <summary>Like <see cref="Read"/>, for a table that holds only changes: no key is required.</summary>
    public T Amend(TableReader table, T current) => Apply(table, current, whole: false);

    private static PropertyInfo[] PathOf(LambdaExpression property)
    {
        var path = new Stack<PropertyInfo>();
        for (var step = property.Body; step is MemberExpression member; step = member.Expression)
        {
            path.Push((PropertyInfo)member.Member);
        }

        return [.. path];
    }

    private static object Get(object target, PropertyInfo[] path) => path.Aggregate(target, (owner, step) => step.GetValue(owner)!);

    // What a `with` expression does, for a property that is known only at run time.
    private static object With(object target, ReadOnlySpan<PropertyInfo> path, object value)
    {
        if (path.IsEmpty)
        {
            return value;
        }

        object copy = _clone.Invoke(target, null)!;
        object inner = With(path[0].GetValue(target)!, path[1..], value);
        path[0].SetValue(copy, inner, BindingFlags.DoNotWrapExceptions, null, null, null);
        return copy;
    }

    private static object? ValueOf(TableReader table, string key, string property, Type type, double? scale)
    {
        if (type == typeof(bool))
        {
            return table.Flag(key);
        }

        if (type.IsEnum)
        {
            return table.Choice(key, type);
        }

        double? quantity = table.Quantity(key, property, scale);
        object? number = Type.GetTypeCode(type) switch
        {
            TypeCode.Single or TypeCode.Double => quantity,
            TypeCode.Int32 or TypeCode.Int64 => table.Integer(key),
            TypeCode.UInt32 or TypeCode.UInt64 => table.Integer(key, min: 0),
            _ => throw new NotSupportedException($"{key} needs a custom reader, because {property} is a {type.Name}."),
        };
        return number is null ? null : Convert.ChangeType(number, type, CultureInfo.InvariantCulture);
    }

    private T Apply(TableReader table, T target, bool whole)
    {
        table.Allow(_keys);
        return _readers.Aggregate(target, (current, read) => read(table, current, whole));
    }

    private KeyMap<T> Add(string key, LambdaExpression property, double? scale, bool required)
    {
        var path = PathOf(property);
        var type = Nullable.GetUnderlyingType(property.ReturnType) ?? property.ReturnType;
        _keys.Add(key);
        _readers.Add((table, target, whole) =>
            !whole && !table.Has(key) ? target
            : ValueOf(table, key, path[^1].Name, type, scale) is { } value ? (T)With(target, path, value)
            : required ? throw table.Missing(key)
            : target);
        return this;
    }
}
