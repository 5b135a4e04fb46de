using System.Globalization;
using System.Text;

namespace MotorControl.Scenarios.Input;

/// <summary>Keeps text that came from a user's file or command line as text, wherever it is shown.</summary>
internal static class UserText
{
    /// <summary>Quotes a value for a message, cut short if it is long.</summary>
    public static string Quote(ReadOnlySpan<char> text) => text.Length <= 60 ? $"\"{text}\"" : $"\"{text[..57]}...\"";

    /// <summary>Spells out the characters that would move a terminal's cursor, change its state or reorder the line.</summary>
    public static string ForTerminal(string text)
    {
        var shown = new StringBuilder(text.Length);
        foreach (char each in text)
        {
            bool acts = char.GetUnicodeCategory(each) is UnicodeCategory.Control or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
            _ = acts ? shown.Append(CultureInfo.InvariantCulture, $"\\u{(int)each:X4}") : shown.Append(each);
        }

        return shown.ToString();
    }

    /// <summary>Makes one CSV cell, which a spreadsheet will not take for a formula.</summary>
    public static string ForCsv(string text)
    {
        bool formula = text.TrimStart() is ['=' or '+' or '-' or '@', ..]
            && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        string cell = ForTerminal(formula ? "'" + text : text);
        return cell.AsSpan().ContainsAny(",;\"") ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
    }

    /// <summary>Makes one word of a POSIX shell command.</summary>
    public static string ForShell(string text) =>
        text.Length > 0 && text.All(each => char.IsAsciiLetterOrDigit(each) || "_-+=./:".Contains(each, StringComparison.Ordinal))
            ? text
            : $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
