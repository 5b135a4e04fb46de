using System.Runtime.CompilerServices;

namespace MotorControl.Simulation.Scenarios;

/// <summary>Samples the expectations whose windows are open. Those that are not cost nothing.</summary>
internal sealed class Judge
{
    private readonly ExpectationMeter[] _meters;
    private readonly ExpectationMeter[] _open;
    private readonly Queue<ExpectationMeter> _waiting;
    private int _openCount;
    private double _nextChange = double.NegativeInfinity;

    public Judge(IEnumerable<Expectation> expectations, TraceColumn[] columns)
    {
        _meters = [.. expectations.Select(expectation => new ExpectationMeter(expectation, Find(expectation.Signal).Read))];
        _open = new ExpectationMeter[_meters.Length];
        _waiting = new(_meters.OrderBy(meter => meter.From));

        TraceColumn Find(string signal) => Array.Find(columns, column => column.Name == signal) ?? throw new SimulationException(
            $"There is no signal '{signal}'. This drive has: {string.Join(", ", columns.Select(column => column.Name))}.");
    }

    public ExpectationResult[] Results => [.. _meters.Select(meter => meter.Result)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Sample(double time, Observation now)
    {
        if (time >= _nextChange)
        {
            OpenAndClose(time);
        }

        for (int index = 0; index < _openCount; index++)
        {
            _open[index].Sample(now);
        }
    }

    private void OpenAndClose(double time)
    {
        while (_waiting.Count > 0 && _waiting.Peek().From <= time)
        {
            _open[_openCount++] = _waiting.Dequeue();
        }

        _nextChange = _waiting.Count > 0 ? _waiting.Peek().From : double.PositiveInfinity;
        int kept = 0;
        foreach (var meter in _open.AsSpan(0, _openCount))
        {
            if (meter.Covers(time))
            {
                _open[kept++] = meter;
                _nextChange = Math.Min(_nextChange, meter.To);
            }
        }

        _openCount = kept;
    }
}
