using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Tables;

namespace MotorControl.Cli.Logs;

/// <summary>The rows of one file of a log, each with its time.</summary>
internal sealed class LogFile : IDisposable
{
    private readonly TableRows _rows;
    private readonly TimeBase _time;
    private readonly int[] _places;

    public LogFile(LogColumns columns, int file, bool skims)
    {
        var table = columns.Tables[file];
        var own = columns.Found.Where(column => column.Table == table).ToList();
        if (own.Count == 0)
        {
            throw table.Origin.Error($"Nothing is read from this file. Its columns are {table.Listed}. "
                + $"Name one with --column SIGNAL={Path.GetFileName(table.Path)}:HEADING.");
        }

        _time = columns.Times[file];
        _places = [.. own.Select(column => columns.IndexOf(column.Signal))];
        var read = own.Prepend(_time.Column).OfType<FoundColumn>().Select(column => (column.Index, column.Scale));
        _rows = new TableRows(table, read, columns.Request.Mark)
        {
            IsTimed = _time.Column is not null,
            Skims = skims,
            MarkAdvice = "Give --decimal point or --decimal comma",
        };
    }

    /// <summary>Gets the current row's time (s).</summary>
    public double Time { get; private set; } = double.NegativeInfinity;

    public Origin Origin => _rows.Origin;

    public double FractionRead => _rows.FractionRead;

    public long RowsWithoutValues => _rows.RowsWithoutValues;

    /// <summary>Gets where this file's signals belong in a row of the whole log.</summary>
    public ReadOnlySpan<int> Places => _places;

    /// <summary>Gets the current row's signals, in the order of <see cref="Places"/>.</summary>
    public ReadOnlySpan<double> Values => _rows.Values[^_places.Length..];

    public bool Read()
    {
        if (!_rows.Read())
        {
            return false;
        }

        Time = _time.Start + (_time.Column is null ? (_rows.Count - 1) * _time.Step!.Value : _rows.Values[0]);
        return true;
    }

    public void Dispose() => _rows.Dispose();
}
