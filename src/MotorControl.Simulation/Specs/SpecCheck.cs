namespace MotorControl.Simulation;

/// <summary>Applies <see cref="SettingCheck"/> to the simulator's double-precision values, and throws at the first problem.</summary>
internal static class SpecCheck
{
    /// <summary>Checks the ranges that a record declares, with those of any record that is derived from it.</summary>
    public static void Declared(ISettings spec)
    {
        var check = default(SettingCheck);
        spec.Check(ref check);
        check.ThrowIfFailed();
    }

    public static void Range(string name, double? value, double min, double max, string? reason = null)
    {
        if (value is { } given)
        {
            var check = default(SettingCheck);
            check.Range(name, (float)given, (float)min, (float)max, reason);
            check.ThrowIfFailed();
        }
    }

    public static void Require(string name, bool allowed, string reason)
    {
        var check = default(SettingCheck);
        check.Require(name, allowed, reason);
        check.ThrowIfFailed();
    }

    public static void Positive(string name, double? value) => Range(name, value, float.Epsilon, float.MaxValue);

    public static void NotNegative(string name, double? value) => Range(name, value, 0, float.MaxValue);

    public static void Finite(string name, double? value) => Range(name, value, float.MinValue, float.MaxValue);
}
