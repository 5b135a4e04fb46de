namespace MotorControl.Scenarios.Toml;

/// <summary>The unit at the end of a key's name.</summary>
internal static class KeyUnit
{
    /// <summary>Radians a second in one rpm.</summary>
    public const double Rpm = Math.Tau / 60;

    /// <summary>Radians in one degree.</summary>
    public const double Degree = Math.Tau / 360;

    private static readonly (string Suffix, double Scale)[] _units =
    [
        ("_rpm", Rpm), ("_rpm_s", Rpm), ("_rpm_s2", Rpm), ("_deg", Degree), ("_deg_s", Degree),
        ("_ms", 1e-3), ("_us", 1e-6), ("_ns", 1e-9), ("_uf", 1e-6), ("_percent", 1e-2),
    ];

    /// <summary>Gives the SI value of one unit of the key. Every other ending is SI already.</summary>
    public static double ScaleOf(string key) =>
        _units.FirstOrDefault(unit => key.EndsWith(unit.Suffix, StringComparison.Ordinal), ("", 1)).Item2;
}
