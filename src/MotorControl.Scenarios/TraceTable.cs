using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Output;
using MotorControl.Scenarios.Reports;
using MotorControl.Scenarios.Runs;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios;

/// <summary>Keeps one run's whole trace in memory, at eight bytes a value, to be examined, saved or plotted.</summary>
/// <remarks>Give it to <see cref="FileRunOptions.Trace"/>, or to <see cref="RunOptions.Trace"/> for a scenario written in C#.</remarks>
public sealed class TraceTable : ITraceSink
{
    private string[] _names = [];
    private List<double>[] _columns = [];

    /// <summary>Gets the columns' names, which are those of <c>trace.csv</c>. There are none until a run has begun.</summary>
    public IReadOnlyList<string> Columns => _names.AsReadOnly();

    /// <summary>Gets a column's values, one for each row. In <c>state</c>, 0 is stop, 1 is run and 2 is error.</summary>
    /// <param name="column">Its name, such as <c>t_s</c> or <c>speed_rpm</c>.</param>
    /// <exception cref="ArgumentException">The trace has no such column.</exception>
    /// <exception cref="InvalidOperationException">No run has begun.</exception>
    public IReadOnlyList<double> this[string column] => _columns[IndexOf(column)].AsReadOnly();

    /// <summary>Writes the trace as <c>trace.csv</c> is written. The file is replaced whole or not at all.</summary>
    /// <param name="path">The file. Its folder is made if need be.</param>
    /// <exception cref="InvalidOperationException">No run has begun.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public void SaveCsv(string path) => Save(path, Record);

    /// <summary>Writes a page of plots that needs no network. The file is replaced whole or not at all.</summary>
    /// <param name="path">The HTML file. Its folder is made if need be.</param>
    /// <param name="columns">The columns to draw, which are grouped by quantity. With none, the page has a report's plots.</param>
    /// <exception cref="ArgumentException">The trace has no such column.</exception>
    /// <exception cref="InvalidOperationException">No run has begun.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public void SavePlots(string path, params string[] columns)
    {
        ArgumentNullException.ThrowIfNull(columns);
        Array.ForEach(columns, column => IndexOf(column));
        Save(path, page =>
        {
            var envelope = new Envelope(_names);
            Replay(row => envelope.Add(row));
            new Report(Path.GetFileNameWithoutExtension(path), $"{_columns[0].Count:N0} rows of trace")
                .TimePlots(envelope, RunReport.PanelsOf(envelope, columns))
                .WriteTo(page);
        });
    }

    /// <inheritdoc/>
    void ITraceSink.Begin(IReadOnlyList<string> columns)
    {
        if (_names.Length > 0)
        {
            throw new InvalidOperationException("A TraceTable holds one run. Make another for the next.");
        }

        _names = [.. columns];
        _columns = Array.ConvertAll(_names, _ => new List<double>());
    }

    /// <inheritdoc/>
    void ITraceSink.Write(ReadOnlySpan<double> row)
    {
        for (int i = 0; i < _columns.Length; i++)
        {
            _columns[i].Add(row[i]);
        }
    }

    private int IndexOf(string column)
    {
        ArgumentNullException.ThrowIfNull(column);
        RequireRun();
        return Array.IndexOf(_names, column) is >= 0 and var index
            ? index
            : throw new ArgumentException(
                $"The trace has no column {UserText.Quote(column)}.{Spelling.Offer(column, _names)}", nameof(column));
    }

    private void RequireRun()
    {
        if (_names.Length == 0)
        {
            throw new InvalidOperationException("The trace is empty. Give it to a run as its Trace.");
        }
    }

    private void Record(Stream file)
    {
        var recorder = new TraceRecorder(file);
        recorder.Begin(_names);
        Replay(row => recorder.Write(row));
        recorder.Flush();
    }

    private void Replay(Action<double[]> take)
    {
        double[] row = new double[_columns.Length];
        for (int index = 0; index < _columns[0].Count; index++)
        {
            for (int i = 0; i < row.Length; i++)
            {
                row[i] = _columns[i][index];
            }

            take(row);
        }
    }

    private void Save(string path, Action<Stream> write)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        RequireRun();
        path = Path.GetFullPath(path);
        if (Path.EndsInDirectorySeparator(path) || Directory.Exists(path) || File.Exists(Path.GetDirectoryName(path)))
        {
            throw new IOException($"{path} cannot be written: it must name a file in a folder.");
        }

        using var culture = new InvariantScope();
        using var folder = new OutputFolder(Path.GetDirectoryName(path)!, [], nameof(path));
        write(folder.Create(Path.GetFileName(path)));
        folder.Commit();
    }
}
