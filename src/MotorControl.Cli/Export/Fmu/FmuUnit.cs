using System.Text.RegularExpressions;

namespace MotorControl.Cli.Export.Fmu;

/// <summary>A physical unit as FMI defines it, from the way that a setting's declaration writes it.</summary>
/// <param name="Name">Its name in Modelica's syntax, such as <c>N.m/(rad.s)</c>.</param>
/// <param name="Exponents">Those of <see cref="Bases"/>, or null if it has a symbol that is not known here.</param>
internal sealed partial record FmuUnit(string Name, int[]? Exponents)
{
    private static readonly Dictionary<string, int[]> _symbols = new()
    {
        ["1"] = [0, 0, 0, 0, 0, 0],
        ["kg"] = [1, 0, 0, 0, 0, 0],
        ["m"] = [0, 1, 0, 0, 0, 0],
        ["s"] = [0, 0, 1, 0, 0, 0],
        ["A"] = [0, 0, 0, 1, 0, 0],
        ["K"] = [0, 0, 0, 0, 1, 0],
        ["rad"] = [0, 0, 0, 0, 0, 1],
        ["Hz"] = [0, 0, -1, 0, 0, 0],
        ["N"] = [1, 1, -2, 0, 0, 0],
        ["J"] = [1, 2, -2, 0, 0, 0],
        ["W"] = [1, 2, -3, 0, 0, 0],
        ["V"] = [1, 2, -3, -1, 0, 0],
        ["Ohm"] = [1, 2, -3, -2, 0, 0],
        ["Wb"] = [1, 2, -2, -1, 0, 0],
        ["H"] = [1, 2, -2, -2, 0, 0],
        ["F"] = [-1, -2, 4, 2, 0, 0],
    };

    public static string[] Bases { get; } = ["kg", "m", "s", "A", "K", "rad"];

    /// <summary>Reads a unit such as <c>N m s²/rad²</c>, <c>V/A per s</c> or <c>A RMS</c>.</summary>
    public static FmuUnit Parse(string text)
    {
        List<(string Symbol, int Power)> factors = [];
        int sign = 1;
        foreach (string word in Words().Matches(text).Select(match => match.Value))
        {
            if (word is "/" or "per" or "times")
            {
                sign = word == "times" ? 1 : -1;
            }
            else if (word is not ("RMS" or "peak" or "mechanical" or "electrical"))
            {
                string symbol = word is "ohm" or "Ω" ? "Ohm" : word.TrimEnd('²', '³');
                factors.Add((symbol, sign * (word[^1] == '²' ? 2 : word[^1] == '³' ? 3 : 1)));
            }
        }

        var powers = factors.Where(each => each.Symbol != "1").AggregateBy(each => each.Symbol, 0, (sum, each) => sum + each.Power)
            .ToList();
        string[] Side(int side) =>
            [.. powers.Where(each => Math.Sign(each.Value) == side)
                .Select(each => each.Value == side ? each.Key : $"{each.Key}{each.Value * side}")];
        string name = string.Join('.', Side(1).DefaultIfEmpty("1")) + Side(-1) switch
        {
            [] => "",
            [var one] => $"/{one}",
            var several => $"/({string.Join('.', several)})",
        };
        return new(name, powers.All(each => _symbols.ContainsKey(each.Key))
            ? [.. Bases.Select((_, i) => powers.Sum(each => each.Value * _symbols[each.Key][i]))]
            : null);
    }

    /// <summary>Finds the unit that a summary gives in parentheses, if any.</summary>
    public static string? NamedIn(string help) =>
        Parentheses().Matches(help).Select(match => match.Groups[1].Value)
            .FirstOrDefault(text => Parse(text) is { Exponents: not null, Name: not "1" });

    [GeneratedRegex(@"/|[^\s/()]+")]
    private static partial Regex Words();

    [GeneratedRegex(@"\(([^()]+)\)")]
    private static partial Regex Parentheses();
}
