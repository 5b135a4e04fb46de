namespace MotorControl;

/// <summary>The unit at the end of a key's or a column's name. The simulator compiles this file too, to convert values.</summary>
internal sealed class KeyUnit
{
    /// <summary>Radians a second in one rpm.</summary>
    public const double Rpm = Turn / 60;

    /// <summary>Radians in one degree.</summary>
    public const double Degree = Turn / 360;

    private const double Turn = 2 * Math.PI;

    private static readonly KeyUnit _none = new("", "");

    // The first that fits is taken, so an ending comes before any shorter one that it ends in.
    private static readonly KeyUnit[] _all =
    [
        new("_rpm", "rad/s", "rpm", Turn, 60), new("_rpm_s", "rad/s²", "rpm/s", Turn, 60), new("_rpm_s2", "rad/s³", "rpm/s²", Turn, 60),
        new("_deg", "rad", "degrees", Turn, 360), new("_deg_s", "rad/s", "degrees/s", Turn, 360),
        new("_ms", "s", "ms", 1e-3), new("_us", "s", "µs", 1e-6), new("_ns", "s", "ns", 1e-9), new("_uf", "F", "µF", 1e-6),
        new("_percent", "", "%", 1e-2),
        new("_nm_s_rad", "N m s/rad"), new("_nm_s2_rad2", "N m s²/rad²"), new("_nm_rad", "N m/rad"), new("_nm", "N m"),
        new("_kg_m2", "kg m²"), new("_rad_s", "rad/s"), new("_rad", "rad"), new("_a_rms", "A RMS"), new("_v_rms", "V RMS"),
        new("_a_s", "A/s"), new("_v_s", "V/s"), new("_a", "A"), new("_v", "V"), new("_s", "s"), new("_hz", "Hz"), new("_ohm", "ohm"),
        new("_h", "H"), new("_wb", "Wb"), new("_w", "W"),
    ];

    private readonly string _ending;

    // So much of the SI unit is so much of the key's. Both directions are divided out from these, so that neither is rounded twice.
    private KeyUnit(string ending, string si, string? label = null, double inSi = 1, double inKey = 1) =>
        (_ending, Si, Label, Scale, PerSi) = (ending, si, label ?? si, inSi / inKey, inKey / inSi);

    /// <summary>Gets the unit of the library's value.</summary>
    public string Si { get; }

    /// <summary>Gets the unit of the file's value.</summary>
    public string Label { get; }

    /// <summary>Gets the SI value of one unit of the key.</summary>
    public double Scale { get; }

    /// <summary>Gets the key's value for one SI unit.</summary>
    public double PerSi { get; }

    public bool IsScaled => Label != Si;

    public static KeyUnit Of(string key) => Array.Find(_all, unit => key.EndsWith(unit._ending, StringComparison.Ordinal)) ?? _none;

    /// <summary>Gives the SI value of one unit of the key.</summary>
    public static double ScaleOf(string key) => Of(key).Scale;
}
