namespace MotorControl.Hal;

/// <summary>How a converter's codes map to amperes or volts: value = (code - zero) x step.</summary>
/// <param name="UnitsPerCode">Amperes or volts for one code. Negative for an inverting amplifier.</param>
/// <param name="ZeroCode">The nominal code at zero input.</param>
/// <param name="MinCode">The lowest code inside the linear range.</param>
/// <param name="MaxCode">The highest code inside the linear range.</param>
[NoDefault("reads zero for every code")]
public readonly partial record struct SensorScale(
    [property: Setting(1, "a_per_code", Bounds = "not 0")] float UnitsPerCode,
    [property: Setting(2, "zero_code", Bounds = "from the lowest code to the highest")] float ZeroCode,
    [property: Setting(3, "min_code", Bounds = "from 0 to below the highest")] int MinCode,
    [property: Setting(4, "max_code", Bounds = "above the lowest, up to 65535")] int MaxCode)
{
    /// <summary>Gets the most negative value that can be measured.</summary>
    public float Lowest => ToUnits(UnitsPerCode < 0f ? MaxCode : MinCode);

    /// <summary>Gets the most positive value that can be measured.</summary>
    public float Highest => ToUnits(UnitsPerCode < 0f ? MinCode : MaxCode);

    /// <summary>Describes a sensor that reads zero at mid-scale.</summary>
    /// <param name="range">The magnitude at either end of the scale. Negative for an inverting amplifier.</param>
    /// <param name="bits">The converter's resolution.</param>
    /// <returns>The scale.</returns>
    public static SensorScale Bipolar(float range, int bits = 12) => new(range / (1 << (bits - 1)), 1 << (bits - 1), 0, (1 << bits) - 1);

    /// <summary>Describes a sensor that reads zero at code 0.</summary>
    /// <param name="range">The value at the highest code.</param>
    /// <param name="bits">The converter's resolution.</param>
    /// <returns>The scale.</returns>
    public static SensorScale Unipolar(float range, int bits = 12) => new(range / ((1 << bits) - 1), 0f, 0, (1 << bits) - 1);

    /// <summary>Converts a code, using the nominal zero.</summary>
    /// <param name="code">The converter's result.</param>
    /// <returns>Amperes or volts.</returns>
    public float ToUnits(int code) => (code - ZeroCode) * UnitsPerCode;
}
