namespace MotorControl.Scenarios.Tables;

/// <summary>What a table's column measures, and the units that it may come in.</summary>
/// <param name="Name">Its name in messages.</param>
/// <param name="Usual">The unit of a column that states none, or null if two units are so common that it must state one.</param>
/// <param name="Units">Each unit's letters in lower case, with its SI value.</param>
internal sealed record Quantity(string Name, string? Usual, params (string Letters, double Scale)[] Units)
{
    public static Quantity Time { get; } = new(
        "time",
        "seconds",
        [
            .. Spelt(1, "s", "sec", "secs", "second", "seconds"), .. Spelt(1e-3, "ms", "msec", "millis", "milliseconds", "mstoday"),
            .. Spelt(1e-6, "us", "usec", "micros", "microseconds"), ("ns", 1e-9), ("min", 60),
        ]);

    public static Quantity Current { get; } =
        new("current", "amperes", [.. Spelt(1, "a", "amp", "amps", "ampere", "amperes"), ("ma", 1e-3), ("ua", 1e-6), ("ka", 1e3)]);

    public static Quantity Voltage { get; } = new("voltage", "volts", [.. Spelt(1, "v", "volt", "volts"), ("mv", 1e-3), ("kv", 1e3)]);

    public static Quantity Torque { get; } = new("torque", "N m", ("nm", 1), ("mnm", 1e-3), ("knm", 1e3), ("ncm", 1e-2));

    public static Quantity Speed { get; } = new("speed", null, ("rpm", KeyUnit.Rpm), ("rads", 1), ("1min", KeyUnit.Rpm));

    public static Quantity Angle { get; } = new(
        "angle",
        null,
        [.. Spelt(KeyUnit.Degree, "deg", "degree", "degrees"), .. Spelt(1, "rad", "radians"), .. Spelt(Math.Tau, "turn", "rev")]);

    public static Quantity Flux { get; } = new("flux linkage", "webers", [.. Spelt(1, "wb", "vs"), .. Spelt(1e-3, "mwb", "mvs")]);

    public static Quantity Share { get; } = new("share", "shares of 1", ("pu", 1), ("percent", 1e-2));

    /// <summary>Gives the SI value of a unit of any quantity, as when a probe shows amperes as millivolts.</summary>
    public static double? ScaleOfAny(string unit) =>
        new[] { Time, Current, Voltage, Torque, Speed, Angle, Flux }.Select(each => each.ScaleOf(unit))
            .FirstOrDefault(scale => scale is not null);

    public double? ScaleOf(string unit)
    {
        string letters = unit == "%" ? "percent" : Heading.Letters(unit);
        return Array.FindIndex(Units, each => each.Letters == letters) is >= 0 and var index ? Units[index].Scale : null;
    }

    private static IEnumerable<(string, double)> Spelt(double scale, params string[] spellings) => spellings.Select(each => (each, scale));
}
