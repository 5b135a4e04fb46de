using System.Globalization;
using System.Text.RegularExpressions;

namespace MotorControl.Scenarios.Tables;

/// <summary>Numbers as spreadsheets and instruments spell them.</summary>
internal static partial class CellNumber
{
    private static readonly CultureInfo _commaCulture = MakeCommaCulture();

    public static CultureInfo CultureOf(DecimalMark mark) => mark == DecimalMark.Comma ? _commaCulture : CultureInfo.InvariantCulture;

    public static bool IsNumber(string cell) => ParseEither(cell) is not null;

    /// <summary>Reads a number with whichever mark fits, a point first. A comma at the end is a separator, not a mark.</summary>
    public static double? ParseEither(string cell) =>
        cell.EndsWith(',') ? null : Parse(cell, DecimalMark.Point) ?? Parse(cell, DecimalMark.Comma);

    /// <summary>Gives the mark that a cell proves. 1,234 proves nothing, since it may be a thousand and more.</summary>
    public static DecimalMark? MarkShownBy(string cell) => (Parse(cell, DecimalMark.Point), Parse(cell, DecimalMark.Comma)) switch
    {
        (not null, null) => DecimalMark.Point,
        (null, not null) => DecimalMark.Comma,
        _ => null,
    };

    /// <summary>Reads a finite number, with any thousands in groups of exactly three.</summary>
    public static double? Parse(string cell, DecimalMark mark)
    {
        if (cell.Length is 0 or > 100)
        {
            return null;
        }

        if (double.TryParse(cell, NumberStyles.Float, CultureOf(mark), out double plain))
        {
            return double.IsFinite(plain) ? plain : null;
        }

        string text = Heading.Narrow(cell).Trim().Replace('−', '-');
        if (Grouped().Match(text) is { Success: true } match && match.Groups["gap"].Value[0] != (mark == DecimalMark.Comma ? ',' : '.'))
        {
            text = match.Value.Replace(match.Groups["gap"].Value, "", StringComparison.Ordinal) + text[match.Length..];
        }

        return double.TryParse(text, NumberStyles.Float, CultureOf(mark), out double value) && double.IsFinite(value) ? value : null;
    }

    private static CultureInfo MakeCommaCulture()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NumberGroupSeparator = "_";
        culture.NumberFormat.NumberDecimalSeparator = ",";
        return CultureInfo.ReadOnly(culture);
    }

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(?<gap>[.,'’ \u00A0\u202F])[0-9]{3}(?:\k<gap>[0-9]{3})*(?=$|[.,])")]
    private static partial Regex Grouped();
}
