using MotorControl.Scenarios.Input;
using nietras.SeparatedValues;

namespace MotorControl.Cli.Logs;

/// <summary>Works out from a log's first lines where its data begins, how it is punctuated, and which column holds which signal.</summary>
internal sealed class LogLayout
{
    private const string Separators = ",;\t|";
    private const int SampleRows = 2000;

    private readonly string _path;
    private readonly string[] _lines;
    private readonly string[][] _sample;
    private readonly LogRequest _request;

    /// <summary>Reads the layout from whole lines at the start of the file.</summary>
    public LogLayout(string path, string[] lines, LogRequest request)
    {
        (_path, _lines, _request) = (path, lines, request);
        (int header, Separator) = FindHeader();
        var headings = header < 0 ? [] : HeadingsOf(header, Separator);
        var origin = new Origin(path, header + 1);

        // An oscilloscope puts the units on a line of their own. Any other line is data, so that a damaged row is never passed over.
        int below = Enumerable.Range(header + 1, lines.Length - header - 1).FirstOrDefault(line => !IsBlank(line), -1);
        string[] units = header >= 0 && below >= 0 && Cells(below, Separator) is var cells && AreUnits(cells) ? cells : [];
        FirstDataLine = (units.Length > 0 ? below : header) + 1;
        if (header < 0)
        {
            FirstDataLine = FirstNumbers().Line;
            headings = [.. Cells(FirstDataLine, Separator).Select((_, index) => Heading.Parse($"column {index + 1}"))];
        }

        for (int i = 0; i < Math.Min(units.Length, headings.Length); i++)
        {
            headings[i] = headings[i] with { Unit = headings[i].Unit ?? (Heading.Letters(units[i]).Length > 0 ? units[i] : null) };
        }

        Width = headings.Length;
        _sample =
            [.. Enumerable.Range(FirstDataLine, lines.Length - FirstDataLine).Take(SampleRows).Select(line => Cells(line, Separator))];
        Columns = [.. request.Signals.Select(signal => Locate(signal, headings, origin)).OfType<FoundColumn>()];
        if (request.Required.Where(signal => Columns.All(column => column.Signal != signal)).ToList() is [var first, ..] missing)
        {
            throw origin.Error($"No column was found for {string.Join(", ", missing.Select(each => each.Name))}. {Listed(headings)} "
                + $"Name one by heading or number with --column {first.Name}=HEADING.");
        }

        Mark = request.Mark ?? FindMark();
    }

    public char Separator { get; }

    /// <summary>Gets the decimal mark, or null if the first lines do not show it.</summary>
    public DecimalMark? Mark { get; }

    /// <summary>Gets how many lines come before the data.</summary>
    public int FirstDataLine { get; }

    /// <summary>Gets how many columns have a heading.</summary>
    public int Width { get; }

    public IReadOnlyList<FoundColumn> Columns { get; }

    public static SepReaderOptions Punctuation(char separator) =>
        new(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.All };

    private static string Listed(Heading[] headings) =>
        $"The columns are {string.Join(", ", headings.Take(24).Select(each => UserText.Quote(each.Text)))}"
        + (headings.Length > 24 ? ", ..." : ".");

    private static bool AreUnits(string[] cells) =>
        cells is [var first, _, ..]
        && !LogNumber.IsNumber(first)
        && cells.Count(cell => Quantity.ScaleOfAny(cell) is not null) >= Math.Max(1, cells.Count(LogNumber.IsNumber));

    private bool IsBlank(int line) => _lines[line].AsSpan().Trim(" \t,;|\"").IsEmpty;

    private string[] Cells(int line, char separator)
    {
        using var reader = Punctuation(separator).FromText(_lines[line]);
        return reader.MoveNext() ? reader.Current[..].ToStringsArray() : [];
    }

    private Heading[] HeadingsOf(int line, char separator) => Array.ConvertAll(Cells(line, separator), Heading.Parse);

    // The header is the line that names most signals. If none does, it is the last line of words above the numbers.
    private (int Line, char Separator) FindHeader()
    {
        var (numbers, numbersSeparator) = FirstNumbers();
        var best = (Score: 0, Line: -1, Separator: numbersSeparator);
        for (int line = 0; line < Math.Min(_lines.Length, Limits.LogTitleLines + 1) && best.Score < _request.Required.Count; line++)
        {
            foreach (char separator in Separators.Where(_lines[line].Contains))
            {
                if (Cells(line, separator).Count(LogNumber.IsNumber) * 2 <= _lines[line].Count(each => each == separator))
                {
                    var headings = HeadingsOf(line, separator);
                    int score =
                        _request.Required.Count(signal => Candidates(signal, headings).Count > 0 && ChoiceFor(signal)?.Number is null);
                    best = score > best.Score ? (score, line, separator) : best;
                }
            }
        }

        if (best.Score > 0)
        {
            return (best.Line, best.Separator);
        }

        if (numbers < 0)
        {
            throw new Origin(_path).Error(_lines.All(string.IsNullOrWhiteSpace)
                ? "The file is empty."
                : $"The first {Limits.LogTitleLines} lines hold no table with commas, semicolons or tabs between its columns.");
        }

        int width = Cells(numbers, numbersSeparator).Count(cell => cell.Length > 0);
        int header = Enumerable.Range(0, numbers).Where(line => !IsBlank(line)).TakeLast(2).FirstOrDefault(
            line => Cells(line, numbersSeparator).Count(cell => cell.Length > 0) >= width, -1);
        return (header, numbersSeparator);
    }

    // A comma comes last, since it may be a decimal mark.
    private (int Line, char Separator) FirstNumbers()
    {
        for (int line = 0; line < Math.Min(_lines.Length, Limits.LogTitleLines + 2); line++)
        {
            foreach (char separator in Separators.Reverse().Where(_lines[line].Contains))
            {
                string[] cells = Cells(line, separator);
                if (cells.Count(LogNumber.IsNumber) is >= 2 and var count && count * 2 > cells.Count(cell => cell.Length > 0))
                {
                    return (line, separator);
                }
            }
        }

        return (-1, ',');
    }

    private DecimalMark? FindMark()
    {
        var cells = _sample.SelectMany(row => Columns.Select(column => row.ElementAtOrDefault(column.Index) ?? ""));
        return cells.Select(LogNumber.MarkShownBy).FirstOrDefault(mark => mark is not null)
            ?? (Separator == ',' && !cells.Any(cell => cell.Contains(',')) ? DecimalMark.Point : null);
    }

    // As an instrument's channel that was switched off is.
    private bool IsUnused(int column) => _sample.All(row => string.IsNullOrWhiteSpace(row.ElementAtOrDefault(column)));

    private ColumnChoice? ChoiceFor(LogColumn signal) => _request.Choices.LastOrDefault(choice => choice.Signal == signal);

    private List<int> Candidates(LogColumn signal, Heading[] headings)
    {
        var indexes = Enumerable.Range(0, headings.Length);
        if (ChoiceFor(signal) is { } choice)
        {
            return [.. indexes.Where(i => choice.Number is { } number ? i == number - 1 : choice.Names(headings[i]))];
        }

        var ranks = indexes
            .Where(i => !_request.Choices.Any(other => other.Number == i + 1 || other.Names(headings[i])))
            .Select(i => (Index: i, signal.Match(headings[i])?.Rank))
            .Where(each => each.Rank is not null)
            .ToList();
        return [.. ranks.Where(each => each.Rank == ranks.Min(other => other.Rank)).Select(each => each.Index)];
    }

    private FoundColumn? Locate(LogColumn signal, Heading[] headings, Origin origin)
    {
        var choice = ChoiceFor(signal);
        return Candidates(signal, headings) switch
        {
            _ when choice is { Source: ColumnChoice.None } => null,
            [var index] when choice is null && !_request.Required.Contains(signal) && IsUnused(index) => null,
            [] when choice is not null => throw origin.Error($"There is no column {UserText.Quote(choice.Source)}. {Listed(headings)}"),
            [] => null,
            [var index] => FoundColumn.Of(signal, index, headings[index], choice, origin),
            var several => throw origin.Error($"Columns {several[0] + 1} and {several[1] + 1} could both be {signal.Name}. "
                + $"Pick one with --column {signal.Name}={several[0] + 1}."),
        };
    }
}
