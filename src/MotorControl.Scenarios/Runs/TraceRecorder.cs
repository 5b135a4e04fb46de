using MotorControl.Scenarios.Output;
using MotorControl.Scenarios.Reports;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Runs;

/// <summary>Streams a run's trace to trace.csv, and keeps enough of it to plot.</summary>
internal sealed class TraceRecorder(Stream file) : ITraceSink
{
    private CsvWriter _csv = null!;
    private int[] _digits = [];

    public Envelope Envelope { get; private set; } = null!;

    public void Begin(IReadOnlyList<string> columns)
    {
        _csv = new CsvWriter(file, columns);
        Envelope = new Envelope(columns);

        // Time and travel grow without bound, and must still resolve a period and a count at the end of a long run.
        _digits = [.. columns.Select(name => name == "t_s" || name.StartsWith("position", StringComparison.Ordinal) ? 12 : 7)];
    }

    public void Write(ReadOnlySpan<double> row)
    {
        _csv.Write(row[0], _digits[0]);
        _csv.Write(row[1] switch { 0 => "stop"u8, 1 => "run"u8, _ => "error"u8 });
        for (int i = 2; i < row.Length; i++)
        {
            _csv.Write(row[i], _digits[i]);
        }

        _csv.EndRow();
        Envelope.Add(row);
    }

    public void Flush() => _csv.Flush();
}
