using System.Text.RegularExpressions;

namespace MotorControl.Cli;

/// <summary>Fits text to a terminal's width. Lines break only at spaces, and never between a number and its unit.</summary>
internal static partial class TextLayout
{
    private const string ColumnGap = "  ";

    /// <summary>Breaks text into lines. A word that is longer than the width is left whole.</summary>
    public static List<string> Wrap(string text, int width) =>
        text.Length <= width ? [text] : Fill(Words(text), " ", width, new string(' ', text.Length - text.TrimStart().Length));

    /// <summary>Fills lines with pieces that are not broken.</summary>
    public static List<string> Fill(IEnumerable<string> pieces, string gap, int width, string indent = "")
    {
        List<string> lines = [];
        foreach (string piece in pieces)
        {
            if (lines is [.., var last] && last.Length + gap.Length + piece.Length <= width)
            {
                lines[^1] += gap + piece;
            }
            else
            {
                lines.Add(indent + piece);
            }
        }

        return lines;
    }

    /// <summary>Lays out a table whose first row is its headings. Gives each line with the row that it belongs to.</summary>
    /// <remarks>The widest columns are wrapped until it fits. If that is not enough, each row becomes a list of named values.</remarks>
    public static IEnumerable<(int Row, string Line)> Table(IReadOnlyList<string[]> rows, int width)
    {
        var columns = Enumerable.Range(0, rows[0].Length);
        int[] widths = [.. columns.Select(column => rows.Max(row => row[column].Length))];
        int[] least = [.. columns.Select(column => rows.SelectMany(row => Words(row[column])).Append("").Max(word => word.Length))];
        int gaps = ColumnGap.Length * (widths.Length - 1);
        if (least.Sum() + gaps > width)
        {
            return rows.Index().Skip(1).SelectMany(row => Listed(rows[0], row.Item, width), (row, line) => (row.Index, line));
        }

        for (int excess = widths.Sum() + gaps - width; excess > 0; excess--)
        {
            widths[columns.Where(column => widths[column] > least[column]).MaxBy(column => widths[column])]--;
        }

        return rows.Index().SelectMany(row => Aligned(row.Item, widths), (row, line) => (row.Index, line));
    }

    private static IEnumerable<string> Words(string text) => Word().Matches(text).Select(word => word.Value);

    private static IEnumerable<string> Aligned(string[] row, int[] widths)
    {
        var cells = row.Zip(widths, Wrap).ToList();
        return Enumerable.Range(0, cells.Max(lines => lines.Count)).Select(line => string.Join(
            ColumnGap, cells.Zip(widths, (lines, width) => (lines.ElementAtOrDefault(line) ?? "").PadRight(width))).TrimEnd());
    }

    private static IEnumerable<string> Listed(string[] headings, string[] row, int width) =>
        Fill(headings.Zip(row, (heading, cell) => $"{heading}: {cell}"), "   ", width - ColumnGap.Length)
            .SelectMany(line => Wrap(line, width - ColumnGap.Length))
            .Select((line, index) => index == 0 ? line : ColumnGap + line);

    [GeneratedRegex(@"\S*\d (?:%|[mk]?[sAVHW]|k?Hz|rpm|ohm|Wb|N m)(?!\w)\S*|\S+")]
    private static partial Regex Word();
}
