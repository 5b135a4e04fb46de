namespace MotorControl;

/// <summary>Declares a setting. Its check, its scenario key, its row in the manual and its accessors are generated from this.</summary>
/// <remarks>
/// The property's summary is the help, and a sentence in it that begins "By default" is the default. The type that holds the property
/// must be partial. A struct then implements <see cref="ISettings{TSelf}"/>, and a record class implements <see cref="ISettings"/>.
/// </remarks>
[AttributeUsage(AttributeTargets.Property)]
public sealed class SettingAttribute : Attribute
{
    /// <summary>Declares a setting of a struct, which can run on a chip.</summary>
    /// <param name="number">Its number within the struct, from 1. Once released, it must never change or be used again.</param>
    /// <param name="key">Its scenario key, which ends in the unit that files use, such as <c>max_speed_rpm</c>.</param>
    public SettingAttribute(int number, string key) => (Number, Key) = (number, key);

    /// <summary>Declares a setting of a record class, which stays on the host and so needs no number.</summary>
    /// <param name="key">Its scenario key, which ends in the unit that files use.</param>
    public SettingAttribute(string key) => Key = key;

    /// <summary>Gets the number within the struct; zero in a class.</summary>
    public int Number { get; }

    /// <summary>Gets the scenario key.</summary>
    public string Key { get; }

    /// <summary>Gets or sets the property's SI unit, where the end of the key does not give it.</summary>
    public string? Unit { get; set; }

    /// <summary>Gets or sets the lowest value allowed, in SI units. <see cref="float.Epsilon"/> means any value above zero.</summary>
    public float Min { get; set; } = float.MinValue;

    /// <summary>Gets or sets the highest value allowed, in SI units. With neither limit, a value must be finite.</summary>
    public float Max { get; set; } = float.MaxValue;

    /// <summary>Gets or sets, in words, a range that depends on other values. The code that uses the setting must check it.</summary>
    /// <remarks>No check is then generated, unless <see cref="Min"/> or <see cref="Max"/> is given too.</remarks>
    public string? Bounds { get; set; }

    /// <summary>Gets or sets whether it may change once the drive exists. By default it may.</summary>
    public bool Live { get; set; } = true;

    /// <summary>Gets or sets whether a scenario takes the key. False suits what comes from the plant, such as the nominal bus.</summary>
    public bool InScenario { get; set; } = true;
}
