using MotorControl.Scenarios.Input;

namespace MotorControl.Scenarios.Tables;

/// <summary>Where a file's rows of numbers begin and how they are punctuated, judged by their shape alone.</summary>
/// <param name="Separator">What stands between the columns.</param>
/// <param name="FirstLine">The first row, counting lines from 0.</param>
/// <param name="EarliestLine">The first line that looks like a row. Without headings, the table starts there.</param>
/// <param name="Numeric">The columns that hold numbers.</param>
internal sealed record TableBody(char Separator, int FirstLine, int EarliestLine, int[] Numeric)
{
    // An instrument's settings may be a small table of numbers too. A longer one is data, whatever follows it.
    private const int LongestTableOfSettings = 16;

    // Spaces and commas come last, since they may also stand inside a number.
    private static readonly char[] _separators = ['\t', ';', '|', Cells.Spaces, ','];

    /// <summary>Finds the table in whole lines from the start of a file. Gives null if there is none.</summary>
    public static TableBody? Find(string[] lines)
    {
        var shapes = Array.ConvertAll(_separators, separator => CommonestShape(lines, separator));
        long most = shapes.Max(shape => shape.Weight);
        if (most == 0)
        {
            return null;
        }

        var (separator, numeric, _) =
            shapes.First(shape => shape.Separator is Cells.Spaces or ',' ? shape.Weight == most : 4 * shape.Weight > most);
        var (first, earliest) = FirstRows(lines, separator, numeric);
        return first <= Limits.LogTitleLines + 2 ? new TableBody(separator, first, earliest, numeric) : null;
    }

    // A row's shape is the set of its cells that are numbers. Wide rows count for more, since a setting seldom has several numbers.
    private static Shape CommonestShape(string[] lines, char separator) => lines
        .Where(line => !Cells.IsComment(line))
        .Where(line => separator == ',' || line.Trim().AsSpan().ContainsAny(separator, separator == Cells.Spaces ? '\t' : separator))
        .Select(line => Cells.Of(line, separator).Index().Where(cell => CellNumber.IsNumber(cell.Item)))
        .Select(numbers => numbers.Select(cell => cell.Index).ToArray())
        .GroupBy(numeric => string.Join(',', numeric))
        .Select(rows => new Shape(separator, rows.First(), (long)rows.Count() * rows.First().Length * rows.First().Length))
        .MaxBy(shape => shape.Weight) ?? new Shape(separator, [], 0);

    private static (int First, int Earliest) FirstRows(string[] lines, char separator, int[] numeric)
    {
        // Some instruments keep the first column for their settings' names, and leave it empty beside the data.
        bool namesSettings = numeric[0] == 1 && Cells.Of(lines.Last(line => !Cells.IsBlank(line)), separator) is ["", ..];
        var (start, rows, earliest) = (-1, 0, int.MaxValue);
        var longest = (Start: 0, Rows: 0);
        for (int line = 0; line < lines.Length && rows <= LongestTableOfSettings; line++)
        {
            if (Cells.IsBlank(lines[line]) || Cells.IsComment(lines[line]))
            {
                continue;
            }

            string[] cells = Cells.Of(lines[line], separator);
            string[] values = Array.ConvertAll(numeric, column => cells.ElementAtOrDefault(column) ?? "");
            string first = Array.Find(values, value => value.Length > 0) ?? "";
            if (!(CellNumber.IsNumber(first) || (first is ['#', ..] or "NaN" or "nan" && values.Any(CellNumber.IsNumber)))
                || (namesSettings && cells[0].Length > 0))
            {
                (start, rows) = (-1, 0);
                continue;
            }

            start = start < 0 ? line : start;
            rows += values.All(CellNumber.IsNumber) ? 1 : 0;
            earliest = rows > 0 ? Math.Min(earliest, start) : earliest;
            longest = rows >= longest.Rows ? (start, rows) : longest;
        }

        return (longest.Start, Math.Min(earliest, longest.Start));
    }

    private sealed record Shape(char Separator, int[] Numeric, long Weight);
}
