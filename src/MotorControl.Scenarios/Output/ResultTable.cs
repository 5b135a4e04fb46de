using System.Globalization;

namespace MotorControl.Scenarios.Output;

/// <summary>A table of plain text, which the terminal and the report both show.</summary>
internal sealed class ResultTable(string title, params IReadOnlyList<string> columns)
{
    private readonly List<Row> _rows = [];

    public string Title => title;

    public IReadOnlyList<string> Columns => columns;

    public IReadOnlyList<Row> Rows => _rows;

    /// <summary>Shows a measured number to six digits, and a dash if there is none.</summary>
    public static string Show(double? value, string format = "G6") =>
        value is { } number && !double.IsNaN(number)
            ? number.ToString(format, CultureInfo.InvariantCulture) switch { "-0" => "0", var text => text }
            : "-";

    public ResultTable Add(params IReadOnlyList<string> cells) => Add(null, cells);

    public ResultTable Add(bool? passed, params IReadOnlyList<string> cells)
    {
        _rows.Add(new Row(cells, passed));
        return this;
    }

    internal sealed record Row(IReadOnlyList<string> Cells, bool? Passed);
}
