using System.Text.RegularExpressions;

namespace MotorControl.Scenarios.Tables;

/// <summary>What an instrument wrote above or beside its table: the sampling interval, and its channels' names and units.</summary>
internal sealed partial class InstrumentSettings
{
    private static readonly Dictionary<string, Kind> _kinds = new (Kind Kind, string Names)[]
    {
        (Kind.Interval, "sampleinterval samplinginterval sampleperiod samplingperiod timeinterval"),
        (Kind.Interval, "increment xincrement xinc tinc hresolution deltax dt"),
        (Kind.Rate, "samplerate samplingrate samplefrequency samplingfrequency fs"),
        (Kind.Start, "start t0 x0 xorg xorigin hoffset"),
        (Kind.TimeUnit, "horizontalunits horizontalunit hunit xunits"),
        (Kind.Unit, "verticalunits verticalunit vunit yunits yunit yunitlabel"),
        (Kind.Name, "source tracename"),
        (Kind.Label, "label"),
        (Kind.Other, "channel recordlength model"),
    }.SelectMany(each => each.Names.Split(' '), (each, name) => (name, each.Kind)).ToDictionary();

    private readonly List<Entry> _entries = [];

    private enum Kind
    {
        Interval,
        Rate,
        Start,
        TimeUnit,
        Unit,
        Name,
        Label,
        Other,
    }

    public bool IsEmpty => _entries.Count == 0;

    /// <summary>Gets the time between samples (s), if it is stated.</summary>
    public double? Interval => (NumberOf(Kind.Interval) ?? 1 / NumberOf(Kind.Rate)) is > 0 and < double.PositiveInfinity and var step
        ? step
        : null;

    /// <summary>Gets the time of the first sample (s), if it is stated.</summary>
    public double? Start => NumberOf(Kind.Start);

    public string? TimeUnit => _entries.Where(each => each.Kind == Kind.TimeUnit).Select(each => each.Values[0])
        .FirstOrDefault(unit => Quantity.Time.ScaleOf(unit) is not null);

    /// <summary>Says whether a line that starts with this cell describes the channels, and so is not the table's headings.</summary>
    public static bool DescribesChannels(string cell) => _kinds.TryGetValue(Heading.Letters(cell), out var kind) && kind >= Kind.TimeUnit;

    public string? NameOf(int column) => TextOf(Kind.Name, column);

    public string? LabelOf(int column) => TextOf(Kind.Label, column);

    public string? UnitOf(int column) =>
        TextOf(Kind.Unit, column)?.Split(':')[^1].Trim() is { } unit && Quantity.ScaleOfAny(unit) is not null ? unit : null;

    /// <summary>Takes a line's settings. Each is a name with its values in the next cells, or <c>name: value</c> in one cell.</summary>
    /// <param name="cells">The line.</param>
    /// <param name="mostValues">Beside the table, a setting has one value, and the rest of the line is data.</param>
    public void Add(string[] cells, int mostValues = int.MaxValue)
    {
        foreach (var (index, cell) in cells.Index().Where(each => each.Item.Length is > 0 and <= 200))
        {
            string[] parts = cell.Split([':', '='], 2, StringSplitOptions.TrimEntries);
            string[] values = parts is [_, { Length: > 0 } own] ? [own] : [.. cells.Skip(index + 1).Take(mostValues)];
            var name = Heading.Parse(parts[0]);
            if (values is [{ Length: > 0 }, ..] or [_, _, ..] && _kinds.TryGetValue(Heading.Letters(name.Name), out var kind))
            {
                _entries.Add(new Entry(kind, index, values, name.Unit));
            }
        }
    }

    private static double? ScaleOf(string unit, Kind kind) => unit.Length == 0 ? 1
        : kind != Kind.Rate ? Quantity.Time.ScaleOf(unit)
        : RateUnit().Match(unit) is not { Success: true } match ? null
        : match.Groups["prefix"].Value switch { "" => 1, "k" or "K" => 1e3, "M" => 1e6, _ => 1e9 };

    // A setting has a value above each column, or else one value for the columns to its right.
    private string? TextOf(Kind kind, int column)
    {
        if (_entries.FindLast(each => each.Kind == kind && each.Index < column) is not { } entry)
        {
            return null;
        }

        bool isSingle = entry.Values.ElementAtOrDefault(1) is null or "" && (kind == Kind.Unit || entry.Values.Length == 1);
        return entry.Values.ElementAtOrDefault(isSingle ? 0 : column - entry.Index - 1) is { Length: > 0 } text ? text : null;
    }

    private double? NumberOf(Kind kind)
    {
        foreach (var entry in _entries.Where(each => each.Kind == kind))
        {
            var match = NumberAndUnit().Match(entry.Values[0]);
            string next = entry.Values.ElementAtOrDefault(1) ?? "";
            string unit = match.Groups["unit"].Value is { Length: > 0 } own ? own : entry.Unit ?? (ScaleOf(next, kind) is null ? "" : next);
            if (CellNumber.ParseEither(match.Groups["number"].Value) * ScaleOf(unit, kind) is { } value)
            {
                return value;
            }
        }

        return null;
    }

    [GeneratedRegex(@"^(?:[A-Za-z]\w*:)?\s*(?<number>[-+]?[\d.,]+(?:[eE][-+]?\d+)?)\s*(?<unit>[\p{L}/]*)(?:$|\s+[A-Za-z]\w*:)")]
    private static partial Regex NumberAndUnit();

    [GeneratedRegex("^(?<prefix>[kKMG]?)(?i:Hz|Sa?/s|sps)$")]
    private static partial Regex RateUnit();

    private sealed record Entry(Kind Kind, int Index, string[] Values, string? Unit);
}
