using System.Text.RegularExpressions;

namespace MotorControl.Scenarios.Tables;

/// <summary>Sorts the lines above a table's numbers into headings, units and the instrument's settings.</summary>
internal sealed partial class TableHead
{
    private const int RowsBesideSettings = 40;

    private readonly string[] _lines;
    private readonly TableBody _body;
    private readonly int[] _above;
    private readonly int _width;

    /// <summary>Reads the head. The headings are the nearest line with one that <paramref name="isWanted"/>, or else the nearest.</summary>
    public TableHead(string[] lines, TableBody body, Func<Heading, bool> isWanted)
    {
        (_lines, _body) = (lines, body);
        string[][] rows = [.. lines.Skip(body.FirstLine).Take(RowsBesideSettings).Select(line => Cells.Of(line, body.Separator))];
        _width = body.Separator == Cells.Spaces ? body.Numeric[^1] + 1 + TextAfterNumbers(rows) : rows.Max(row => row.Length);
        _above = [.. Enumerable.Range(0, body.FirstLine).Where(line => !Cells.IsBlank(lines[line])).Reverse()];
        Line = NamedHeadings(isWanted) ?? NearestHeadings() ?? (IsNumbering(rows) ? body.FirstLine : -1);

        string[] names = Line < 0 ? [] : Words(Line);
        string[] units = Line >= 0 && AreOnlyUnits(names) ? names : [];
        FirstDataLine = Line < 0 ? body.EarliestLine : Line + 1;

        // Any other line below the headings is data, so that a damaged row is never passed over.
        foreach (int line in _above.Reverse().Where(line => Line >= 0 && line > Line && !Cells.IsComment(lines[line]))
            .TakeWhile(line => AreUnits(Words(line)) || AreProperties(Words(line))))
        {
            units = AreUnits(Words(line)) ? Array.ConvertAll(Words(line), WithoutLabel) : units;
            FirstDataLine = line + 1;
        }

        ReadSettings(names, units, rows);
        Headings = [.. Enumerable.Range(0, Line < 0 ? _width : names.Length).Select(column => HeadingOf(column, names, units))];
    }

    /// <summary>Gets the line of the headings, counting from 0, or -1 if there is none.</summary>
    public int Line { get; }

    public int FirstDataLine { get; }

    public Heading[] Headings { get; }

    public InstrumentSettings Settings { get; } = new();

    private bool HasSettingsBeside => Line < 0 && _body.Numeric is [>= 2, _, ..] && !Settings.IsEmpty;

    private static string WithoutLabel(string cell) =>
        cell.StartsWith("Unit:", StringComparison.OrdinalIgnoreCase) ? cell[5..].Trim() : cell;

    private static bool IsUnit(string cell) => Quantity.ScaleOfAny(WithoutLabel(cell)) is not null;

    private int TextAfterNumbers(string[][] rows) =>
        Math.Max(0, rows.CountBy(row => row.Length).MaxBy(each => each.Key > 0 ? each.Value : 0).Key - _body.Numeric[^1] - 1);

    private string[] Words(int line) => Cells.OfWords(_lines[line], _body.Separator, _width);

    private string[] OverNumbers(string[] cells) => Array.ConvertAll(_body.Numeric, column => cells.ElementAtOrDefault(column) ?? "");

    private bool AreUnits(string[] cells) =>
        OverNumbers(cells) is var over
        && !CellNumber.IsNumber(over[0])
        && over.Count(IsUnit) >= Math.Max(1, over.Count(CellNumber.IsNumber));

    private bool AreOnlyUnits(string[] cells) =>
        AreUnits(cells) && OverNumbers(cells).All(cell => IsUnit(cell) || Heading.Letters(cell) is "" or "value" or "sequence");

    // Simulink writes such rows as "Type: double" below its headings.
    private bool AreProperties(string[] cells) =>
        OverNumbers(cells).All(cell => cell.Length == 0 || Property().IsMatch(cell)) && OverNumbers(cells).Any(cell => cell.Length > 0);

    // A channel may be headed by its number, but any other number, a date or a time of day marks a setting.
    private bool MayBeHeadings(string[] cells) =>
        !(_body.Numeric[0] == 0 && cells is [var first, ..] && InstrumentSettings.DescribesChannels(first))
        && !OverNumbers(cells).Any(cell => (CellNumber.IsNumber(cell) && !SmallNumber().IsMatch(cell)) || DateOrClock().IsMatch(cell));

    private bool Covers(string[] cells) =>
        OverNumbers(cells) is var over && over.Skip(1).All(cell => cell.Length > 0) && over.Any(cell => cell.Length > 0);

    private int? NamedHeadings(Func<Heading, bool> isWanted)
    {
        foreach (int line in _above)
        {
            string[] cells = Words(line);
            int wanted = OverNumbers(cells).Count(cell => cell.Length > 0 && isWanted(Heading.Parse(cell)));
            if (wanted >= (Covers(cells) ? 1 : 2) && MayBeHeadings(cells) && !AreOnlyUnits(cells))
            {
                // Where the headings come again, the rows between are data too.
                return _above.Last(other => _lines[other] == _lines[line]);
            }
        }

        return null;
    }

    private int? NearestHeadings()
    {
        if (_above.Any(line => Words(line) is [var first, ..] && Heading.Letters(first) == "tracename"))
        {
            return null;
        }

        return _above.SkipWhile(line => AreProperties(Words(line))).Take(2).ToArray() switch
        {
            [var units, var names] when AreUnits(Words(units)) && Fits(names) => names,
            [var names, ..] when Fits(names) => names,
            _ => null,
        };

        bool Fits(int line) => Covers(Words(line)) && MayBeHeadings(Words(line));
    }

    // A first row that counts 0, 1, 2 or 1, 2, 3 above rows with decimals numbers the columns.
    private bool IsNumbering(string[][] rows) =>
        rows is [var first, var second, ..]
        && first.Where(cell => cell.Length > 0).ToArray() is ["0" or "1", _, ..] numbers
        && numbers.Index().All(each => each.Item == $"{each.Index + (numbers[0] == "1" ? 1 : 0)}")
        && (AreUnits(second) || OverNumbers(second).Any(cell => CellNumber.ParseEither(cell) is { } value && !double.IsInteger(value)));

    private void ReadSettings(string[] names, string[] units, string[][] rows)
    {
        foreach (int line in _above.Reverse().Where(line => line < Line || Line < 0))
        {
            Settings.Add(_body.Separator == Cells.Spaces ? [_lines[line]] : Words(line));
        }

        // Rigol puts the start and the step among the headings, either with their values or above them.
        for (int column = _body.Numeric[^1] + 1; column < names.Length; column++)
        {
            Settings.Add([names[column], units.ElementAtOrDefault(column) ?? ""]);
        }

        // Tektronix puts them to the left of the first rows.
        foreach (string[] row in rows.Where(_ => Line < 0 && _body.Numeric[0] >= 2))
        {
            Settings.Add(row, mostValues: 1);
        }
    }

    private Heading HeadingOf(int column, string[] names, string[] units)
    {
        bool isNumeric = _body.Numeric.Contains(column);
        if (HasSettingsBeside && isNumeric && !_body.Numeric.Contains(column - 1))
        {
            return new Heading("Time", "Time", null);
        }

        string? stated = isNumeric && (Line < 0 || names == units) ? Settings.NameOf(column) : null;
        var heading = Heading.Parse(stated ?? (Line < 0 ? $"column {column + 1}" : names[column]));
        string? below = units.ElementAtOrDefault(column) is { } unit && Heading.Letters(unit) is not ("" or "value")
            ? unit.Trim('(', ')', '[', ']')
            : null;
        bool isChannel = isNumeric && heading.IsChannel && (column > _body.Numeric[0] || Settings.NameOf(column) is not null);
        return heading with
        {
            Unit = heading.Unit ?? below ?? (isChannel ? Settings.UnitOf(column) : null),
            Label = isChannel ? Settings.LabelOf(column) : null,
        };
    }

    [GeneratedRegex(@"^[A-Za-z]+: ")]
    private static partial Regex Property();

    [GeneratedRegex(@"^\d{1,2}$")]
    private static partial Regex SmallNumber();

    [GeneratedRegex(@"(^|\s)\d+(:\d\d|[/.-]\d+[/.-]\d)")]
    private static partial Regex DateOrClock();
}
