using System.Globalization;
using MotorControl.Scenarios.Input;

namespace MotorControl.Cli.Imports;

/// <summary>The settings in another tool's file, by name. Only those that are asked for can be refused.</summary>
internal sealed class NamedValues(IEnumerable<(string Name, string Text, Origin Origin)> values)
{
    private readonly ILookup<string, (string Text, Origin Origin)> _values =
        values.ToLookup(each => each.Name, each => (each.Text.Trim(), each.Origin), StringComparer.OrdinalIgnoreCase);

    public bool Has(string name) => _values.Contains(name);

    /// <summary>Reads a number, with 1 and 0 for true and false. Gives null if the file has none, or has infinity or NaN.</summary>
    public double? this[string name]
    {
        get
        {
            if (_values[name].DistinctBy(each => each.Text).ToList() is not [var (text, origin), .. var others])
            {
                return null;
            }

            return text.ToLowerInvariant().TrimStart('+', '-') switch
            {
                _ when others is [var other, ..] =>
                    throw other.Origin.Error($"{name} is given twice, as {UserText.Quote(text)} and as {UserText.Quote(other.Text)}."),
                "" or "null" or "nan" or "inf" or "infinity" => null,
                "true" => 1,
                "false" => 0,
                _ => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                    ? number
                    : throw origin.Error($"{name} is {UserText.Quote(text)}, but it must be a number, with a decimal point and no unit."),
            };
        }
    }
}
