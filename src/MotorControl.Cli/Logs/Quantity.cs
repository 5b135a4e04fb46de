namespace MotorControl.Cli.Logs;

/// <summary>What a log's column measures, and the units that it may come in.</summary>
/// <param name="Name">Its name in messages.</param>
/// <param name="NeedsUnit">Whether two units are so common that a column without one is ambiguous.</param>
/// <param name="Units">Each unit's letters in lower case, with its SI value.</param>
internal sealed record Quantity(string Name, bool NeedsUnit, params (string Letters, double Scale)[] Units)
{
    public static Quantity Time { get; } =
        new("time", false, ("s", 1), ("ms", 1e-3), ("us", 1e-6), ("ns", 1e-9), ("min", 60), ("sec", 1), ("second", 1), ("seconds", 1));

    public static Quantity Current { get; } =
        new("current", false, ("a", 1), ("ma", 1e-3), ("ua", 1e-6), ("ka", 1e3), ("amp", 1), ("amps", 1), ("ampere", 1));

    public static Quantity Voltage { get; } = new("voltage", false, ("v", 1), ("mv", 1e-3), ("kv", 1e3), ("volt", 1), ("volts", 1));

    public static Quantity Torque { get; } = new("torque", false, ("nm", 1), ("mnm", 1e-3), ("knm", 1e3), ("ncm", 1e-2));

    public static Quantity Speed { get; } = new("speed", true, ("rpm", KeyUnit.Rpm), ("rads", 1), ("1min", KeyUnit.Rpm));

    public static Quantity Angle { get; } =
        new("angle", true, ("deg", KeyUnit.Degree), ("rad", 1), ("turn", Math.Tau), ("rev", Math.Tau), ("degrees", KeyUnit.Degree));

    /// <summary>Gives the SI value of a unit of any quantity, as when a probe shows amperes as millivolts.</summary>
    public static double? ScaleOfAny(string unit) =>
        new[] { Time, Current, Voltage, Torque, Speed, Angle }.Select(each => each.ScaleOf(unit))
            .FirstOrDefault(scale => scale is not null);

    public double? ScaleOf(string unit) =>
        Array.FindIndex(Units, each => each.Letters == Heading.Letters(unit)) is >= 0 and var index ? Units[index].Scale : null;
}
