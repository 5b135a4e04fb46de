using MotorControl.Scenarios.Input;

namespace MotorControl.Scenarios.Tables;

/// <summary>What the first lines of a file show of its table: where it begins, its punctuation, its headings and their units.</summary>
internal sealed class TableLayout
{
    private const int HeadChars = 1 << 20;
    private const int SampleRows = 2000;

    private readonly string[][] _sample;

    /// <summary>Reads the layout. Of several lines that could be the headings, one that <paramref name="isWanted"/> is taken.</summary>
    public TableLayout(string path, Func<Heading, bool> isWanted)
    {
        string[] lines = FirstLines(path);
        var body = TableBody.Find(lines) ?? throw new Origin(path).Error(lines.All(string.IsNullOrWhiteSpace)
            ? "The file is empty."
            : $"There is no table: the first {Limits.LogTitleLines} lines hold no rows of data.");
        var head = new TableHead(lines, body, isWanted);
        (Path, Separator, Numeric) = (path, body.Separator, body.Numeric);
        (Origin, FirstDataLine, Headings, Settings) = (new Origin(path, head.Line + 1), head.FirstDataLine, head.Headings, head.Settings);
        _sample =
        [
            .. lines.Skip(FirstDataLine).Where(line => !Cells.IsBlank(line) && !Cells.IsComment(line))
                .Select(line => Cells.Of(line, Separator)),
        ];
    }

    public string Path { get; }

    /// <summary>Gets the place of the headings.</summary>
    public Origin Origin { get; }

    public char Separator { get; }

    /// <summary>Gets how many lines come before the data.</summary>
    public int FirstDataLine { get; }

    public IReadOnlyList<Heading> Headings { get; }

    /// <summary>Gets the columns that hold numbers in most rows.</summary>
    public IReadOnlyList<int> Numeric { get; }

    public InstrumentSettings Settings { get; }

    /// <summary>Gets the headings over numbers, for a message.</summary>
    public string Listed => Numeric.Where(column => column < Headings.Count).ToList() is var columns
        ? string.Join(", ", columns.Take(24).Select(column => UserText.Quote(Headings[column].Text))) + (columns.Count > 24 ? ", ..." : "")
        : "";

    /// <summary>Gives a column's cells in the first rows.</summary>
    public IEnumerable<string> SampleOf(int column) => _sample.Select(row => row.ElementAtOrDefault(column) ?? "");

    /// <summary>Gives the columns whose headings best name a signal. Copies of one column count once.</summary>
    public List<int> Find(Signal signal, Func<int, bool>? isFree = null)
    {
        var ranks = Enumerable.Range(0, Headings.Count).Where(isFree ?? (_ => true))
            .Select(column => (Column: column, signal.Match(Headings[column])?.Rank))
            .Where(each => each.Rank is not null)
            .ToList();
        List<int> best = [.. ranks.Where(each => each.Rank == ranks.Min(other => other.Rank)).Select(each => each.Column)];
        return best.Skip(1).All(column => SampleOf(column).SequenceEqual(SampleOf(best[0]))) ? [.. best.Take(1)] : best;
    }

    /// <summary>Gives the decimal mark that some columns show in the first rows, or null if they show none.</summary>
    public DecimalMark? MarkOf(IEnumerable<int> columns)
    {
        var cells = _sample.SelectMany(row => columns.Select(column => row.ElementAtOrDefault(column) ?? ""));
        return cells.Select(CellNumber.MarkShownBy).FirstOrDefault(mark => mark is not null)
            ?? (Separator == ',' && !cells.Any(cell => cell.Contains(',', StringComparison.Ordinal)) ? DecimalMark.Point : null);
    }

    private static string[] FirstLines(string path)
    {
        using var text = TextFile.Open(path);
        char[] head = new char[Math.Min(HeadChars, text.BaseStream.Length + 1)];
        int count = text.ReadBlock(head);
        string[] lines = new string(head, 0, count).Replace("\r\n", "\n", StringComparison.Ordinal).Split('\n', '\r');
        return [.. (count < head.Length || lines.Length == 1 ? lines : lines[..^1]).Take(Limits.LogTitleLines + SampleRows)];
    }
}
