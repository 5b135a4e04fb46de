using System.Globalization;

namespace MotorControl.Scenarios.Toml;

/// <summary>Reads a table into a record, by the keys that the record declares.</summary>
/// <remarks>
/// The unit comes from the end of a key's name (<see cref="KeyUnit"/>). The record's own checks give the ranges, and
/// <see cref="SettingSources"/> restates them.
/// </remarks>
internal static class DeclaredKeys
{
    private enum Demand
    {
        /// <summary>What C# requires must be given.</summary>
        Required,

        /// <summary>Any key may be left out, and a refusal of its default names it.</summary>
        Nothing,

        /// <summary>The table holds only changes, so a key that is left out plays no part.</summary>
        Changes,
    }

    /// <summary>Lists the keys of a record's own table.</summary>
    public static IEnumerable<string> NamesOf(ISettings record) => NamesOf(record.Declarations());

    /// <summary>Gives <paramref name="blank"/> with the table's values put in. Required properties must have their keys.</summary>
    public static T Read<T>(TableReader table, T blank)
        where T : ISettings => (T)Apply(table, blank, blank.Declarations(), Demand.Required);

    /// <summary>Like <see cref="Read"/>, for a record that is complete already.</summary>
    public static T Override<T>(TableReader table, T defaults)
        where T : ISettings => (T)Apply(table, defaults, defaults.Declarations(), Demand.Nothing);

    /// <summary>Like <see cref="Override"/>, for a table that changes what another table has set.</summary>
    public static T Amend<T>(TableReader table, T current)
        where T : ISettings => (T)Apply(table, current, current.Declarations(), Demand.Changes);

    private static IEnumerable<string> NamesOf(SettingDeclaration[] declarations) =>
        declarations.Where(each => each.InScenario).SelectMany(each => each.Key is { } key ? [key] : NamesOf(each.Members));

    private static object Apply(TableReader table, object record, SettingDeclaration[] declarations, Demand demand)
    {
        table.Allow(NamesOf(declarations));
        foreach (var setting in declarations.Where(each => each.InScenario))
        {
            object? value = setting.Blank is null ? ReadSingle(table, setting, demand) : ReadGroup(table, record, setting, demand);
            record = value is null ? record : setting.With(record, value);
        }

        return record;
    }

    // A nullable group is given whole or not at all. Any other keeps the values that the file leaves out.
    private static object? ReadGroup(TableReader table, object owner, SettingDeclaration group, Demand demand)
    {
        if (group.Key is not { } key)
        {
            return !group.IsOptional ? Apply(table, group.Get(owner)!, group.Members, demand)
                : NamesOf(group.Members).Any(table.Has) ? Apply(table, group.Blank!, group.Members, Demand.Required)
                : null;
        }

        if (!table.Has(key))
        {
            return demand == Demand.Required && group.IsRequired && !group.IsOptional ? throw table.Missing(key) : null;
        }

        if (SpecialTables.All.TryGetValue(group.ValueType, out var special))
        {
            object value = special.Read(table, key, group.Property);
            table.Feeds(key, group.Property);
            return value;
        }

        table.Feeds(key, group.Property);
        var inner = table.Table(key, group.Property);
        return group.IsOptional
            ? Apply(inner, group.Blank!, group.Members, Demand.Required)
            : Apply(inner, group.Get(owner)!, group.Members, demand == Demand.Changes ? Demand.Nothing : demand);
    }

    private static object? ReadSingle(TableReader table, SettingDeclaration setting, Demand demand) =>
        demand == Demand.Changes && !table.Has(setting.Key!) ? null
        : ValueOf(table, setting.Key!, setting.Property, setting.ValueType)
            ?? (demand == Demand.Required && setting.IsRequired ? throw table.Missing(setting.Key!) : null);

    private static object? ValueOf(TableReader table, string key, string property, Type type)
    {
        if (type == typeof(bool) || type.IsEnum)
        {
            object? word = type.IsEnum ? table.Choice(key, type) : table.Flag(key);
            table.Feeds(key, property, word is null ? null : Convert.ToDouble(word, CultureInfo.InvariantCulture));
            return word;
        }

        double? quantity = table.Quantity(key, property);
        object? number = type == typeof(float) || type == typeof(double) ? quantity : (object?)table.Integer(key);
        return number is null ? null : Convert.ChangeType(number, type, CultureInfo.InvariantCulture);
    }
}
