using System.CommandLine;
using System.Globalization;
using MotorControl.Scenarios.Input;

namespace MotorControl.Cli.Commands;

/// <summary>Options that take a number in a range. The library's own parser would read 1,5 as 15 and accept NaN.</summary>
internal static class NumberOption
{
    public static Option<double?> Real(string name, string helpName, string description, double min = -1e12, double max = 1e12) =>
        Of<double>(name, helpName, description, NumberStyles.Float, min, max);

    public static Option<int?> Whole(string name, string description, int min, int max) =>
        Of<int>(name, "N", description, NumberStyles.Integer, min, max);

    private static Option<T?> Of<T>(string name, string helpName, string description, NumberStyles style, T min, T max)
        where T : struct, System.Numerics.INumber<T> => new(name)
        {
            HelpName = helpName,
            Description = description,
            CustomParser = argument =>
            {
                string text = argument.Tokens[0].Value;
                if (T.TryParse(text, style, CultureInfo.InvariantCulture, out var value) && value >= min && value <= max)
                {
                    return value;
                }

                string kind = typeof(T) == typeof(int) ? "whole number" : "number";
                argument.AddError($"{name} is {UserText.Quote(text)}, but it must be a {kind} from {min:G10} to {max:G10}.");
                return null;
            },
        };
}
