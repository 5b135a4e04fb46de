namespace MotorControl.Cli.Imports;

/// <summary>One key's value as another tool's file gives it.</summary>
/// <param name="Value">The value in the key's unit, or null if the user must fill it in.</param>
/// <param name="Note">Where it came from, or else where to find it.</param>
/// <param name="Doubt">Why the user must check it, if so.</param>
internal sealed record Imported(double? Value, string Note, string? Doubt = null)
{
    public static Imported Missing(string note) => new(null, note);

    /// <summary>Takes a value from a file. These tools keep zero or a non-finite number for what is unknown.</summary>
    public static Imported From(double? value, string source, string? doubt = null) => value is > 0 and < float.MaxValue
        ? new(value, source, doubt)
        : Missing($"The file has no usable value for {source}.");

    /// <summary>Turns a controller's limit on peak current into a stand-in for the motor's rating.</summary>
    public static Imported FromPeakLimit(double? peak, string key) =>
        From(peak / Math.Sqrt(2), $"{key} / sqrt(2)", "This is the controller's limit, which may be far above the motor's rating.");
}
