namespace MotorControl;

/// <summary>One declared setting or group, as the host sees it. Scenario keys and the manual's tables are made from these.</summary>
/// <param name="property">The property's name.</param>
/// <param name="valueType">Its type, less any <c>?</c>.</param>
/// <param name="read">Gives its value from the record that holds it.</param>
/// <param name="replace">Gives a copy of that record with another value.</param>
public sealed class SettingDeclaration(string property, Type valueType, Func<object, object?> read, Func<object, object?, object> replace)
{
    private const string UnitPlace = "{unit}";

    private string? _key;
    private string _unit = "";
    private bool _isLive = true;
    private SettingDeclaration[]? _members;

    /// <summary>Gets the property's name.</summary>
    public string Property => property;

    /// <summary>Gets the property's type, less any <c>?</c>.</summary>
    public Type ValueType => valueType;

    /// <summary>Gets the number within its struct, to which those of the groups around it are added; zero in a class.</summary>
    public int Number { get; init; }

    /// <summary>Gets the scenario key. It is null for a group whose keys join those of its owner.</summary>
    public string? Key { get => _key; init => _key = value; }

    /// <summary>Gets the SI unit; empty for a pure number.</summary>
    public string Unit { get => _unit; init => _unit = value; }

    /// <summary>Gets the lowest value of the fixed range, in SI units.</summary>
    public float Min { get; init; } = float.MinValue;

    /// <summary>Gets the highest value of the fixed range, in SI units.</summary>
    public float Max { get; init; } = float.MaxValue;

    /// <summary>Gets, in words, a range that depends on other values.</summary>
    public string? Bounds { get; init; }

    /// <summary>Gets what it means, in whole sentences, with code between backticks.</summary>
    public string Help { get; init; } = "";

    /// <summary>Gets its default in words, if the help gives one.</summary>
    public string? Default { get; init; }

    /// <summary>Gets whether the property can be null.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Gets whether C# demands a value: it is a required property, or a positional one with no default.</summary>
    public bool IsRequired { get; init; }

    /// <summary>Gets whether it may change once the drive exists.</summary>
    public bool IsLive { get => _isLive; init => _isLive = value; }

    /// <summary>Gets whether a scenario takes the key.</summary>
    public bool InScenario { get; init; } = true;

    /// <summary>Gets a new value of a group's type, from which a null group starts. It is null for a single setting.</summary>
    public ISettings? Blank { get; init; }

    /// <summary>Gets the properties of a group that cannot change here, although its type allows it.</summary>
    public string[] Fixed { get; init; } = [];

    /// <summary>Gets a group's own declarations, with the group's unit and its limits on change put in.</summary>
    public SettingDeclaration[] Members => _members ??= Array.ConvertAll(Blank?.Declarations() ?? [], Adopt);

    /// <summary>Reads the property.</summary>
    /// <param name="owner">The record that holds it.</param>
    /// <returns>Its value, in SI units.</returns>
    public object? Get(object owner) => read(owner);

    /// <summary>Does what a <c>with</c> expression does.</summary>
    /// <param name="owner">The record that holds the property.</param>
    /// <param name="value">A value of exactly the property's type, in SI units.</param>
    /// <returns>A copy of <paramref name="owner"/> with that value.</returns>
    public object With(object owner, object? value) => replace(owner, value);

    private SettingDeclaration Adopt(SettingDeclaration member)
    {
        var copy = (SettingDeclaration)member.MemberwiseClone();
        copy._key = member.Key?.Replace(UnitPlace, Unit.ToLowerInvariant());
        copy._unit = Unit.Length == 0 && member.Unit.Contains(UnitPlace) ? "" : member.Unit.Replace(UnitPlace, Unit);
        copy._isLive = member.IsLive && IsLive && Array.IndexOf(Fixed, member.Property) < 0;
        copy._members = null;
        return copy;
    }
}
