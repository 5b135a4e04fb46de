using MotorControl.Scenarios.Input;

namespace MotorControl.Cli.Logs;

/// <summary>Streams a log row by row, in SI units and in constant memory.</summary>
/// <remarks>The first file gives the times. The others are interpolated at them, for as long as all the files overlap.</remarks>
internal sealed class LogReader : IDisposable
{
    private readonly List<LogFile> _files = [];
    private readonly double[] _values;
    private readonly double[] _earlier;
    private readonly double[] _earlierTimes;
    private readonly bool[] _isRead;
    private long _rowsOutside;

    /// <summary>Opens the files. One that <paramref name="skims"/> gives the same rows, but only their times.</summary>
    public LogReader(LogColumns columns, bool skims = false)
    {
        _values = new double[1 + columns.Found.Count];
        _earlier = new double[_values.Length];
        _earlierTimes = [.. columns.Tables.Select(_ => double.NaN)];
        _isRead = new bool[columns.Tables.Count];
        try
        {
            for (int file = 0; file < columns.Tables.Count; file++)
            {
                _files.Add(new LogFile(columns, file, skims));
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Gets the current row: its time, and then the signals at <see cref="LogColumns.IndexOf"/>.</summary>
    public ReadOnlySpan<double> Values => _values;

    /// <summary>Gets the number of rows read.</summary>
    public long Count { get; private set; }

    /// <summary>Gets the current row's place.</summary>
    public Origin Origin => _files[0].Origin;

    /// <summary>Gets the longest step (s) across which another file has been interpolated, and the row that ends it.</summary>
    public (double Step, Origin End) LongestJoin { get; private set; }

    public double FractionRead => _files[0].FractionRead;

    /// <summary>Gets what the user should know of the rows that have been left out.</summary>
    public IEnumerable<string> Notes => _files.Where(file => file.RowsWithoutValues > 0)
        .Select(file => $"Rows at the ends of {file.Origin.Source} that have no values were left out: {file.RowsWithoutValues:N0}.")
        .Concat(_rowsOutside > 0 ? [$"Rows of {Origin.Source} that another file does not cover were left out: {_rowsOutside:N0}."] : []);

    public bool Read()
    {
        var first = _files[0];
        while (first.Read())
        {
            _values[0] = first.Time;
            Put(first, _values);
            bool covered = true;
            for (int file = 1; file < _files.Count; file++)
            {
                covered &= Follow(file, first.Time);
            }

            if (covered)
            {
                Count++;
                return true;
            }

            _rowsOutside++;
        }

        return Count > 0 ? false : throw new Origin(Origin.Source).Error("The files have no time in common, so they cannot be joined.");
    }

    public void Dispose() => _files.ForEach(file => file.Dispose());

    private static void Put(LogFile file, double[] row)
    {
        var values = file.Values;
        for (int i = 0; i < values.Length; i++)
        {
            row[file.Places[i]] = values[i];
        }
    }

    // Puts one of the other files' values at an instant into the row. False if that file does not reach the instant.
    private bool Follow(int index, double time)
    {
        var file = _files[index];
        while (_isRead[index] || file.Read())
        {
            if (file.Time < _earlierTimes[index])
            {
                throw file.Origin.Error($"Time must rise from row to row, but {file.Time} s follows {_earlierTimes[index]} s.");
            }

            _isRead[index] = file.Time > time;
            if (_isRead[index])
            {
                double step = file.Time - _earlierTimes[index], share = (time - _earlierTimes[index]) / step;
                LongestJoin = step > LongestJoin.Step ? (step, file.Origin) : LongestJoin;
                for (int i = 0; i < file.Places.Length; i++)
                {
                    int place = file.Places[i];
                    _values[place] = _earlier[place] + (share * (file.Values[i] - _earlier[place]));
                }

                return share >= 0;
            }

            // A row at the very instant is used up, so that files whose time stamps repeat stay in step.
            _earlierTimes[index] = file.Time;
            Put(file, _earlier);
            if (file.Time == time)
            {
                Put(file, _values);
                return true;
            }
        }

        return false;
    }
}
