using System.Buffers;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Output;
using nietras.SeparatedValues;

namespace MotorControl.Cli.Logs;

/// <summary>Streams a CSV log row by row, in SI units and in constant memory.</summary>
internal sealed class LogReader : IDisposable
{
    private const int HeadChars = 1 << 20;

    private readonly string _path;
    private readonly LogLayout _layout;
    private readonly FoundColumn[] _columns;
    private readonly double[] _values;
    private readonly StreamReader _text;
    private readonly SepReader _rows;
    private readonly long _bytes;
    private readonly int _lastColumn;
    private readonly SearchValues<char> _plain;
    private long _line;
    private int _linesInRow = 1;

    public LogReader(string path, LogRequest request)
    {
        _path = path;
        _layout = new LogLayout(path, Head(path), request);
        _columns = [.. _layout.Columns];
        _lastColumn = _columns.Max(column => column.Index);
        _values = new double[_columns.Length];

        // Sep would read 1,5 as 15, so it is given only numbers that have no other reading.
        _plain =
            SearchValues.Create("0123456789+-eE" + _layout.Mark switch { DecimalMark.Point => ".", DecimalMark.Comma => ",", _ => "" });
        _text = TextFile.Open(path);
        _bytes = _text.BaseStream.Length;
        for (int i = 0; i < _layout.FirstDataLine; i++)
        {
            _text.ReadLine();
        }

        var options =
            LogLayout.Punctuation(_layout.Separator) with { CultureInfo = LogNumber.CultureOf(_layout.Mark ?? DecimalMark.Point) };
        try
        {
            _rows = options.From(_text);
        }
        catch (NotSupportedException)
        {
            _text.Dispose();
            throw EndlessRow();
        }
    }

    public IReadOnlyList<FoundColumn> Columns => _columns;

    /// <summary>Gets the current row, in the order of <see cref="Columns"/>.</summary>
    public ReadOnlySpan<double> Values => _values;

    /// <summary>Gets the number of rows read.</summary>
    public long Count { get; private set; }

    /// <summary>Gets the current row's place.</summary>
    public Origin Origin => new(_path, _layout.FirstDataLine + _line);

    public double FractionRead => (double)_text.BaseStream.Position / _bytes;

    /// <summary>Gets which column was taken for each signal, for the user to check.</summary>
    public ResultTable ColumnTable => _columns.Aggregate(
        new ResultTable("Columns read", "Signal", "Column", "Heading", "Scale to SI"),
        (table, each) => table.Add(each.Signal.Name, $"{each.Index + 1}", each.Heading, ResultTable.Show(each.Scale)));

    /// <summary>Gives a signal's place in <see cref="Values"/>, or -1 if the log lacks it.</summary>
    public int IndexOf(LogColumn signal) => Array.FindIndex(_columns, column => column.Signal == signal);

    /// <summary>Moves to the next row of data, past any empty rows and comments.</summary>
    public bool Read()
    {
        try
        {
            while (_rows.MoveNext())
            {
                var row = _rows.Current;

                // Sep counts lines in an int, and gives no true start for its first row.
                _line += _linesInRow;
                _linesInRow = row.LineNumberToExcl - (int)_line;
                if (TryReadPlain(row) || ReadWithCare(row))
                {
                    Count++;
                    return true;
                }
            }
        }
        catch (NotSupportedException)
        {
            throw EndlessRow();
        }

        return Count > 0 ? false : throw new Origin(_path).Error("The log has no rows of data.");
    }

    public void Dispose()
    {
        _rows.Dispose();
        _text.Dispose();
    }

    private static string[] Head(string path)
    {
        using var text = TextFile.Open(path);
        char[] head = new char[Math.Min(HeadChars, text.BaseStream.Length + 1)];
        int count = text.ReadBlock(head);
        string[] lines = new string(head, 0, count).Replace("\r\n", "\n", StringComparison.Ordinal).Split('\n', '\r');
        return count < head.Length || lines.Length == 1 ? lines : lines[..^1];
    }

    // A spreadsheet's #N/A or #DIV/0! in the first column is a damaged row, not a comment.
    private static bool IsComment(string[] cells) => cells is [['#', ..]] or [['#', ' ' or '-' or (>= '0' and <= '9'), ..], ..];

    private InputException EndlessRow() =>
        (Origin with { Line = Origin.Line + 1 }).Error("This row is longer than the limit of 16 million characters. Is a quote left open?");

    private bool TryReadPlain(SepReader.Row row)
    {
        // Some instruments end each row with a separator.
        int cells = row.ColCount - (row.ColCount > _layout.Width && row[^1].Span.IsEmpty ? 1 : 0);
        if (cells > _layout.Width || cells <= _lastColumn || _linesInRow > 1)
        {
            return false;
        }

        for (int i = 0; i < _columns.Length; i++)
        {
            var column = _columns[i];
            var cell = row[column.Index];
            if (cell.Span.ContainsAnyExcept(_plain) || !cell.TryParse(out double value)
                || !(Math.Abs(value *= column.Scale) <= Limits.LogValue))
            {
                return false;
            }

            _values[i] = value;
        }

        return true;
    }

    private bool ReadWithCare(SepReader.Row row)
    {
        string[] cells = row[..].ToStringsArray();
        if (cells.All(cell => string.IsNullOrWhiteSpace(cell) || cell == "\u001A") || IsComment(cells))
        {
            return false;
        }

        var linesInCells = cells.SelectMany(cell => cell.Split('\n', '\r').Skip(1));
        if (linesInCells.Any(line => line.AsSpan().Count(_layout.Separator) >= _layout.Width - 1))
        {
            throw Origin.Error("A quote on this line is not closed, so it swallows the rows below.");
        }

        if (cells.Skip(_layout.Width).Any(cell => cell.Length > 0))
        {
            throw Origin.Error($"The row has {cells.Length} cells, but there are {_layout.Width} headings."
                + (_layout.Separator == ',' ? " Decimal commas need semicolons or tabs between the columns." : ""));
        }

        for (int i = 0; i < _columns.Length; i++)
        {
            var column = _columns[i];
            _values[i] = column.Index < cells.Length
                ? ValueOf(cells[column.Index], column)
                : throw Origin.Error(
                    $"The row ends after {cells.Length} of {_layout.Width} cells, before {UserText.Quote(column.Heading)}.");
        }

        return true;
    }

    private double ValueOf(string cell, FoundColumn column)
    {
        var (withPoint, withComma) = (LogNumber.Parse(cell, DecimalMark.Point), LogNumber.Parse(cell, DecimalMark.Comma));
        double value = (_layout.Mark, withPoint, withComma) switch
        {
            (_, null, null) => throw Refusal(", which is not a finite number"),
            (DecimalMark.Point, _, _) => withPoint ?? throw Refusal(", but the rest of the log has decimal points"),
            (DecimalMark.Comma, _, _) => withComma ?? throw Refusal(", but the rest of the log has decimal commas"),
            (_, { } a, { } b) when a != b => throw Refusal($", which may be {a} or {b}. Give --decimal point or --decimal comma"),
            _ => (withPoint ?? withComma)!.Value,
        } * column.Scale;
        return Math.Abs(value) <= Limits.LogValue ? value : throw Refusal($", which is beyond the limit of {Limits.LogValue:G2}");

        InputException Refusal(string why) =>
            Origin.Error($"Column {UserText.Quote(column.Heading)} is {(cell.Length == 0 ? "empty" : UserText.Quote(cell) + why)}.");
    }
}
