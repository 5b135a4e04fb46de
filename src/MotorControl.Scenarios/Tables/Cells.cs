using System.Buffers;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace MotorControl.Scenarios.Tables;

/// <summary>Splits lines into cells.</summary>
internal static partial class Cells
{
    /// <summary>The separator that stands for any run of spaces and tabs.</summary>
    public const char Spaces = ' ';

    private static readonly SearchValues<char> _rule = SearchValues.Create("-=+| \t");

    public static SepReaderOptions Punctuation(char separator) =>
        new(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.All };

    public static string[] Of(string line, char separator)
    {
        if (separator == Spaces)
        {
            return [.. Word().Matches(line).Select(word => word.Value.Trim('"'))];
        }

        if (!line.Contains('"', StringComparison.Ordinal))
        {
            return line.Split(separator, StringSplitOptions.TrimEntries);
        }

        using var reader = Punctuation(separator).FromText(line);
        return reader.MoveNext() ? reader.Current[..].ToStringsArray() : [];
    }

    /// <summary>Splits a line of words above a table of some width. Between spaces, a heading may itself hold a space.</summary>
    public static string[] OfWords(string line, char separator, int width)
    {
        if (separator != Spaces)
        {
            return Of(line, separator);
        }

        line = line.Trim().TrimStart('#', '%').Trim();
        string[][] readings = [Of(line, Spaces), Gap().Split(line), [.. WordAndUnit().Matches(line).Select(word => word.Value)]];
        return Array.Find(readings, cells => cells.Length == width) ?? [line];
    }

    /// <summary>Says whether a line is empty, or only a rule drawn across the table.</summary>
    public static bool IsBlank(string line) =>
        line.AsSpan().Trim(" \t,;|\"\f\u001A") is var rest && (rest.IsEmpty || (rest.Length > 3 && !rest.ContainsAnyExcept(_rule)));

    /// <summary>Says whether a line is a comment. A spreadsheet's #N/A or #DIV/0! in the first column is a damaged row.</summary>
    public static bool IsComment(string line) => line.TrimStart() is ['#'] or ['#', ' ' or '\t' or '-' or (>= '0' and <= '9'), ..];

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex Gap();

    [GeneratedRegex(@"\S+(?: [(\[][^)\]]*[)\]]| / \S+)?")]
    private static partial Regex WordAndUnit();
}
