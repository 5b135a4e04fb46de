namespace MotorControl;

/// <summary>Declares a property whose own type declares settings, such as a drive's trip levels or a pair of gains.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class SettingGroupAttribute : Attribute
{
    /// <summary>Declares a group within a struct.</summary>
    /// <param name="number">What is added to the numbers of the group's settings. Leave room above it for the group to grow.</param>
    /// <param name="key">The name of the small table that holds the group's keys. Without one, they join those of the owner.</param>
    public SettingGroupAttribute(int number, string? key = null) => (Number, Key) = (number, key);

    /// <summary>Declares a group within a record class.</summary>
    /// <param name="key">The name of the small table that holds the group's keys. With null, they join those of the owner.</param>
    public SettingGroupAttribute(string? key) => Key = key;

    /// <summary>Gets what is added to the numbers of the group's settings; zero in a class.</summary>
    public int Number { get; }

    /// <summary>Gets the name of the group's table, if it has one.</summary>
    public string? Key { get; }

    /// <summary>Gets or sets what replaces <c>{unit}</c> in the units of the group's settings and, in lower case, in their keys.</summary>
    public string? Unit { get; set; }

    /// <summary>Gets or sets the group's properties that cannot change once this drive exists, although elsewhere they can.</summary>
    public string[]? Fixed { get; set; }

    /// <summary>Gets or sets whether anything in the group may change once the drive exists. By default it may.</summary>
    public bool Live { get; set; } = true;

    /// <summary>Gets or sets whether a scenario takes the group's keys. False suits what comes from the plant, such as the motor.</summary>
    public bool InScenario { get; set; } = true;
}
