using System.Text.RegularExpressions;

namespace MotorControl.Scenarios.Tables;

/// <summary>A column's heading, split into its name and any unit in brackets or after a slash.</summary>
internal sealed partial record Heading(string Text, string Name, string? Unit)
{
    /// <summary>Gets the name that the user gave the channel on the instrument, if the file has it apart from the heading.</summary>
    public string? Label { get; init; }

    /// <summary>Gets whether the name is only that of a channel or a component, and says nothing of what was measured.</summary>
    public bool IsChannel => ChannelName().IsMatch(Name);

    public static Heading Parse(string text)
    {
        text = text.Trim().TrimStart('#', '%').Trim();
        string plain = text.Length <= 200 ? Narrow(text).TrimStart('<').TrimEnd('>') : "";

        // In SPICE, I(La) is the current in La and V(a) is the voltage of node a. But I(mA) is a current in milliamperes.
        if (Probe().Match(plain) is { Success: true } probe)
        {
            var (isCurrent, inside) = (probe.Groups["kind"].Value[0] is 'I' or 'i', probe.Groups["inside"].Value);
            if ((isCurrent ? Quantity.Current : Quantity.Voltage).ScaleOf(inside) is null || inside == "v")
            {
                return new Heading(text, plain, isCurrent ? "A" : "V");
            }
        }

        // A number in brackets picks one element of a vector.
        var match = NameAndUnit().Match(plain);
        string unit = match.Groups["unit"].Value;
        return match.Success && !Element().IsMatch(unit)
            ? new Heading(text, match.Groups["name"].Value, unit.Length > 0 ? unit : null)
            : new Heading(text, text, null);
    }

    /// <summary>Reduces a name or a unit to what matters in it: its letters and digits, in lower case.</summary>
    public static string Letters(string text) =>
        string.Concat(Narrow(text).Replace("°", "deg", StringComparison.Ordinal)
            .Where(char.IsLetterOrDigit)
            .Select(each => each is 'µ' or 'μ' ? 'u' : char.ToLowerInvariant(each)));

    /// <summary>Turns the full-width forms of a Japanese keyboard into ASCII.</summary>
    public static string Narrow(string text) =>
        string.Concat(text.Select(each => each is >= '！' and <= '～' ? (char)(each - 0xFEE0) : each));

    /// <summary>Gives each way to read the name: whole, and with a last word or two as its unit (<c>speed_rad_s</c>).</summary>
    public IEnumerable<(string Letters, string? Suffix)> Readings()
    {
        yield return (Letters(Name), null);
        for (int i = 1; i < Math.Min(Name.Length, 60); i++)
        {
            if (Name[i] is '_' or ' ' or '-')
            {
                yield return (Letters(Name[..i]), Name[(i + 1)..]);
            }
        }
    }

    [GeneratedRegex("""
        ^(?: (?<name>CH\d+)(?<unit>[VA])
        | (?<name>.*?) \s* (?: [(\[] \s* (?<unit>[^()\[\]]*?) \s* [)\]] | (?:/|(?:^|\s)in\s) \s* (?<unit>[^/\s]+) ) )$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex NameAndUnit();

    [GeneratedRegex(@"^(?<kind>Ix?|V)\((?<inside>[^()]+)\)$", RegexOptions.IgnoreCase)]
    private static partial Regex Probe();

    [GeneratedRegex(@"^[\d:,\s]*\d$")]
    private static partial Regex Element();

    [GeneratedRegex(
        @"^((ch|c|ai|column|channel|kanal|trace)?[ _-]?\d+|(ch|channel|kanal) [a-h]|value|ampl|amps?|amperes?|i|current|Ix?\(.+\)|)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex ChannelName();
}
