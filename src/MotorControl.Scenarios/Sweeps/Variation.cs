using System.Globalization;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Toml;

namespace MotorControl.Scenarios.Sweeps;

/// <summary>One <c>--vary KEY=SPEC</c>: either the points of a grid, or a distribution.</summary>
/// <param name="Key">The scenario key.</param>
/// <param name="Spec">The specification as it was typed.</param>
/// <param name="Points">The grid's values. For a distribution, the values that are tried before the sweep starts.</param>
/// <param name="Draw">Turns two uniform numbers between 0 and 1 into a value. Null for a grid.</param>
internal sealed record Variation(string Key, string Spec, IReadOnlyList<string> Points, Func<double, double, double>? Draw = null)
{
    private const string Forms = "A,B,C or FROM:TO:COUNT or log:FROM:TO:COUNT or uniform:LOW:HIGH or normal:MEAN:SD or within:PERCENT";

    public static Variation Parse(string argument, TomlNode scenario, string option)
    {
        var given = KeyOverride.Parse(argument, option);
        var origin = new Origin($"{option} {UserText.Quote(argument)}");
        return given.Text.Split(':', StringSplitOptions.TrimEntries) switch
        {
            [var list] => List(list.Split(',', StringSplitOptions.TrimEntries)),
            ["uniform", var low, var high] => Uniform(Number(low), Number(high)),
            ["normal", var mean, var deviation] => Normal(Number(mean), Number(deviation)),
            ["within", var percent] => Within(Number(percent.TrimEnd('%')) / 100),
            ["log", var from, var to, var count] => Logarithmic(Number(from), Number(to), count),
            [var from, var to, var count] => Linear(Number(from), Number(to), count),
            _ => throw origin.Error($"Write the values as {Forms}."),
        };

        double Number(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
                ? value
                : throw origin.Error($"{UserText.Quote(text)} is not a number. Write the values as {Forms}.");

        Variation List(string[] values) =>
            values.Contains("") ? throw origin.Error("A value is empty.") : new(given.Key, given.Text, values);

        Variation Linear(double from, double to, string count) => Grid(count, fraction => (from * (1 - fraction)) + (to * fraction));

        Variation Logarithmic(double from, double to, string count) =>
            from * to > 0
                ? Grid(count, fraction => from * Math.Pow(to / from, fraction))
                : throw origin.Error("A log grid cannot reach 0.");

        Variation Grid(string count, Func<double, double> at) =>
            int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out int points) && points is >= 2 and <= Limits.SweepRuns
                ? new(given.Key, given.Text, [.. Enumerable.Range(0, points).Select(i => Text(at((double)i / (points - 1)), "G10"))])
                : throw origin.Error($"The last number counts the points, so it must be whole and from 2 to {Limits.SweepRuns:N0}.");

        Variation Uniform(double low, double high) => low <= high
            ? new(given.Key, given.Text, [Text(low), Text(high), Text(low + (0.618034 * (high - low)))], (u, _) => low + (u * (high - low)))
            : throw origin.Error("The low end is above the high end.");

        // Box and Muller's transform.
        Variation Normal(double mean, double deviation) => deviation >= 0
            ? new(given.Key, given.Text, [Text(mean)], (u, v) => mean + (deviation * Math.Sqrt(-2 * Math.Log(u)) * Math.Cos(Math.Tau * v)))
            : throw origin.Error("The standard deviation is negative.");

        Variation Within(double fraction) => given.Find(scenario)?.Value is double nominal
            ? Uniform(nominal - Math.Abs(nominal * fraction), nominal + Math.Abs(nominal * fraction))
            : throw origin.Error($"The scenario gives no number for {UserText.Quote(given.Key)} to vary about.");
    }

    /// <summary>Rounds a value to the text that both the run and its reproducing command then use.</summary>
    public static string Text(double value, string format = "G6") => (value + 0.0).ToString(format, CultureInfo.InvariantCulture);
}
