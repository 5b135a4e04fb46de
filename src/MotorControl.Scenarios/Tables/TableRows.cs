using System.Buffers;
using MotorControl.Scenarios.Input;
using nietras.SeparatedValues;

namespace MotorControl.Scenarios.Tables;

/// <summary>Streams some columns of a table row by row, in SI units and in constant memory.</summary>
/// <remarks>
/// <see cref="Open"/> is all that a file with known headings needs. A caller that lets its user pick columns makes a
/// <see cref="TableLayout"/> first.
/// </remarks>
internal sealed class TableRows : IDisposable
{
    private readonly TableLayout _layout;
    private readonly (int Index, double Scale)[] _columns;
    private readonly DecimalMark? _mark;
    private readonly double[] _values;
    private readonly StreamReader _text;
    private readonly SepReader _rows;
    private readonly char _separator;
    private readonly long _bytes;
    private readonly int _fewestCells;
    private readonly SearchValues<char> _plain;
    private long _line;
    private int _linesInRow = 1;
    private InputException? _gap;

    /// <summary>Opens the table at its first row. Without a <paramref name="mark"/>, the numbers must show theirs.</summary>
    public TableRows(TableLayout layout, IEnumerable<(int Index, double Scale)> columns, DecimalMark? mark = null)
    {
        (_layout, _columns) = (layout, [.. columns]);
        _mark = mark ?? layout.MarkOf(_columns.Select(column => column.Index));
        _values = new double[_columns.Length];

        // Between spaces, a missing cell would move the others to the left unseen.
        bool spaced = layout.Separator == Cells.Spaces;
        _fewestCells = spaced ? Width : _columns.Max(column => column.Index) + 1;
        _separator = spaced ? '\t' : layout.Separator;

        // Sep would read 1,5 as 15, so it is given only numbers that have no other reading.
        _plain = SearchValues.Create("0123456789+-eE" + _mark switch { DecimalMark.Point => ".", DecimalMark.Comma => ",", _ => "" });
        _text = TextFile.Open(layout.Path);
        _bytes = _text.BaseStream.Length;
        for (int i = 0; i < layout.FirstDataLine; i++)
        {
            _text.ReadLine();
        }

        var options = Cells.Punctuation(_separator) with { CultureInfo = CellNumber.CultureOf(_mark ?? DecimalMark.Point) };
        try
        {
            _rows = options.From(spaced ? new SpacedText(_text) : _text);
        }
        catch (NotSupportedException)
        {
            _text.Dispose();
            throw EndlessRow();
        }
    }

    /// <summary>Gets whether the first column is a time. At either end of the table, a row may then have that and no values.</summary>
    public bool IsTimed { get; init; }

    /// <summary>Gets whether only the first column is wanted, which is quicker.</summary>
    public bool Skims { get; init; }

    /// <summary>Gets what the user can do about a number such as 1,500, which has two readings.</summary>
    public string MarkAdvice { get; init; } = "Write it with more or fewer decimals, and with no separator of thousands";

    /// <summary>Gets the current row, in the order of the columns asked for.</summary>
    public ReadOnlySpan<double> Values => _values;

    /// <summary>Gets the number of rows read.</summary>
    public long Count { get; private set; }

    /// <summary>Gets the number of rows that were passed over at the table's ends, since they had no values.</summary>
    public long RowsWithoutValues { get; private set; }

    /// <summary>Gets the current row's place.</summary>
    public Origin Origin => new(_layout.Path, _layout.FirstDataLine + _line);

    public double FractionRead => (double)_text.BaseStream.Position / _bytes;

    private int Width => _layout.Headings.Count;

    /// <summary>Opens a table that must have one column for each signal, and converts any units that its headings state.</summary>
    public static TableRows Open(string path, params IReadOnlyList<Signal> signals)
    {
        var layout = new TableLayout(path, heading => signals.Any(signal => signal.Match(heading) is not null));
        return new TableRows(layout, signals.Select(signal => layout.Find(signal) switch
        {
            [var column] => (column, ScaleOf(signal, layout.Headings[column])),
            [] => throw layout.Origin.Error($"No column was found for {signal.Name}. The columns are {layout.Listed}."),
            var several => throw layout.Origin.Error($"Columns {several[0] + 1} and {several[1] + 1} could both be {signal.Name}."),
        }));

        double ScaleOf(Signal signal, Heading heading) =>
            new[] { heading.Unit, signal.Match(heading)?.Suffix }.OfType<string>()
                .Select(signal.Quantity.ScaleOf).Distinct().ToList() switch
            {
                [] when signal.Quantity.Usual is not null => 1,
                [{ } scale] => scale,
                _ => throw layout.Origin.Error($"Column {UserText.Quote(heading.Text)} must state one unit of {signal.Quantity.Name}."),
            };
    }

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
                    return _gap is null ? true : throw _gap;
                }
            }
        }
        catch (NotSupportedException)
        {
            throw EndlessRow();
        }

        return Count > 0 ? false : throw new Origin(_layout.Path).Error("The table has no rows of data in the columns that are read.");
    }

    public void Dispose()
    {
        _rows.Dispose();
        _text.Dispose();
    }

    private static string Cause(string cell) => cell.Trim('+', '-').ToUpperInvariant() switch
    {
        "∞" or "INF" or "INFINITY" => ", which is not a finite number. Was the input over range?",
        _ when cell.StartsWith("Step Information", StringComparison.Ordinal) => ". Export one run of a stepped simulation.",
        [>= '0' and <= '9', ..] when cell.Contains(':', StringComparison.Ordinal) =>
            ", but it must be a number, not a date or a clock's time.",
        _ => ", which is not a finite number.",
    };

    private InputException EndlessRow() =>
        (Origin with { Line = Origin.Line + 1 }).Error("This row is longer than the limit of 16 million characters. Is a quote left open?");

    private string NameOf(int column) => UserText.Quote(_layout.Headings[column].Text);

    private bool TryReadPlain(SepReader.Row row)
    {
        // Some instruments end each row with a separator.
        int cells = row.ColCount - (row.ColCount > Width && row[^1].Span.IsEmpty ? 1 : 0);
        if (cells > Width || cells < _fewestCells || _linesInRow > 1)
        {
            return false;
        }

        for (int i = 0; i < _columns.Length; i++)
        {
            var cell = row[_columns[i].Index];
            if (cell.Span.IsEmpty || cell.Span.ContainsAnyExcept(_plain))
            {
                return false;
            }

            if (Skims && i > 0)
            {
                break;
            }

            if (!cell.TryParse(out double value) || !(Math.Abs(value *= _columns[i].Scale) <= Limits.LogValue))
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
        string line = string.Join(_separator, cells);
        if (Cells.IsBlank(line) || Cells.IsComment(line) || cells is ["#", ..])
        {
            return false;
        }

        var linesInCells = cells.SelectMany(cell => cell.Split('\n', '\r').Skip(1));
        if (linesInCells.Any(each => each.AsSpan().Count(_separator) >= Width - 1))
        {
            throw Origin.Error("A quote on this line is not closed, so it swallows the rows below.");
        }

        if (cells.Skip(Width).Any(cell => cell.Length > 0))
        {
            throw Origin.Error($"The row has {cells.Length} cells, but there are {Width} headings."
                + (_separator == ',' ? " Decimal commas need semicolons or tabs between the columns." : ""));
        }

        if (IsTimed && _columns is [var time, var first, ..] && CellNumber.IsNumber(cells.ElementAtOrDefault(time.Index) ?? "")
            && _columns.Skip(1).All(column => cells.ElementAtOrDefault(column.Index) is null or "" or "NaN" or "nan"))
        {
            RowsWithoutValues++;
            _gap ??= Count > 0 ? Origin.Error($"Column {NameOf(first.Index)} is empty, though later rows have values.") : null;
            return false;
        }

        for (int i = 0; i < _columns.Length; i++)
        {
            var (index, scale) = _columns[i];
            _values[i] = index < cells.Length
                ? ValueOf(cells[index], index, scale)
                : throw Origin.Error($"The row ends after {cells.Length} of {Width} cells, before {NameOf(index)}.");
        }

        return cells.Length >= _fewestCells ? true : throw Origin.Error($"The row ends after {cells.Length} of {Width} cells.");
    }

    private double ValueOf(string cell, int column, double scale)
    {
        var (withPoint, withComma) = (CellNumber.Parse(cell, DecimalMark.Point), CellNumber.Parse(cell, DecimalMark.Comma));
        double value = (_mark, withPoint, withComma) switch
        {
            (_, null, null) => throw Refusal(Cause(cell)),
            (DecimalMark.Point, _, _) => withPoint ?? throw Refusal(", but the rest of the file has decimal points."),
            (DecimalMark.Comma, _, _) => withComma ?? throw Refusal(", but the rest of the file has decimal commas."),
            (_, { } a, { } b) when a != b => throw Refusal($", which may be {a} or {b}. {MarkAdvice}."),
            _ => (withPoint ?? withComma)!.Value,
        } * scale;
        return Math.Abs(value) <= Limits.LogValue
            ? value
            : throw Refusal($", which is beyond the limit of {Limits.LogValue:G2}. Was the input over range?");

        InputException Refusal(string why) =>
            Origin.Error($"Column {NameOf(column)} is {(cell.Length == 0 ? "empty." : UserText.Quote(cell) + why)}");
    }
}
