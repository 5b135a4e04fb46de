namespace MotorControl;

/// <summary>How the 32 bits of a <see cref="SettingValue"/> are read. The numbers never change.</summary>
public enum ValueKind
{
    /// <summary>An IEEE 754 single.</summary>
    Real = 0,

    /// <summary>A signed integer.</summary>
    Whole = 1,

    /// <summary>0 for false and 1 for true.</summary>
    Flag = 2,

    /// <summary>The number of an enum's member, or for flags their sum.</summary>
    Choice = 3,
}

/// <summary>The value of one setting or signal as 32 bits, to be sent or stored. The default value is "unset".</summary>
public readonly record struct SettingValue
{
    /// <summary>Holds an integer, a choice, a flag as 0 or 1, or the bits of a float.</summary>
    /// <param name="bits">The value.</param>
    public SettingValue(int bits) => (Bits, IsSet) = (bits, true);

    /// <summary>Holds a float.</summary>
    /// <param name="real">The value.</param>
    public SettingValue(float real) => (Bits, IsSet) = (BitConverter.SingleToInt32Bits(real), true);

    /// <summary>Gets the bits, which are the value itself for every kind but <see cref="ValueKind.Real"/>.</summary>
    public int Bits { get; }

    /// <summary>Gets whether there is a value. A setting without one takes its default.</summary>
    public bool IsSet { get; }

    /// <summary>Gets the bits as a float.</summary>
    public float Real => BitConverter.Int32BitsToSingle(Bits);
}
