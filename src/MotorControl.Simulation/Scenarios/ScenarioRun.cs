using System.Diagnostics;
using MotorControl.Supervision;

namespace MotorControl.Simulation.Scenarios;

/// <summary>The loop of one run, and what it collects.</summary>
internal sealed class ScenarioRun(Scenario scenario, Simulator simulator, Timeline timeline, Judge judge, RunOptions options)
{
    // Often enough for a progress bar and for Ctrl+C even with an emulated processor, and too seldom to cost anything.
    private const int PeriodsBetweenReports = 2048;

    private readonly Observation _now = new(simulator.Plant, simulator.Controller);
    private readonly TraceColumn[] _columns = scenario.Drive.AllColumns;
    private readonly double[] _row = new double[scenario.Drive.AllColumns.Length];
    private readonly List<FaultRecord> _faults = [];
    private readonly LimitLog _limits = new(scenario.Plant.Motor.MaxSpeed);
    private FaultReport _fault;
    private bool _watchdogExpired;
    private double _nextRowTime = options.Trace is null ? double.PositiveInfinity : 0;
    private long _controlSteps;
    private long _sinkTicks;

    public ScenarioResult Execute(IReadOnlyList<KeyValuePair<string, double>> gains, CancellationToken cancellation)
    {
        var plant = simulator.Plant;
        options.Trace?.Begin(scenario.Drive.Columns);
        long started = Stopwatch.GetTimestamp();
        for (double end = scenario.Duration - Simulator.SameInstant; plant.Time < end;)
        {
            cancellation.ThrowIfCancellationRequested();
            options.Progress?.Report(plant.Time / scenario.Duration);
            timeline.ApplyDue(plant, simulator.Controller);
            RunUntil(Math.Min(Math.Min(end, timeline.NextTime), plant.Time + (PeriodsBetweenReports * plant.CarrierPeriod)));
            if (options.Until?.Invoke(simulator) == true)
            {
                break;
            }
        }

        var wallTime = Stopwatch.GetElapsedTime(started + _sinkTicks);
        options.Progress?.Report(1);
        return new()
        {
            FinalState = simulator.Controller.State,
            Faults = _faults,
            FaultsAsExpected = _faults.Select(fault => fault.Name).SequenceEqual(scenario.ExpectedFaults),
            Expectations = judge.Results,
            PeakCurrent = plant.PeakCurrent,
            SimulatedTime = plant.Time,
            ControlSteps = _controlSteps,
            WallTime = wallTime,
            Gains = gains,
            Limits = _limits.Records,
        };
    }

    private void RunUntil(double end)
    {
        var (plant, board, controller) = (simulator.Plant, simulator.Board, simulator.Controller);
        for (double time = plant.Time; time < end; time = plant.Time)
        {
            if (simulator.ServeInterrupts())
            {
                if (++_controlSteps % LimitLog.PeriodsPerSample == 0)
                {
                    _limits.Sample(time, _now);
                }

                if (controller.State == DriveState.Error || _fault.Kind != Faults.None)
                {
                    NoteFault(time);
                }

                judge.Sample(time, _now);
                if (time >= _nextRowTime)
                {
                    WriteRow(time);
                }
            }

            if (board.WatchdogExpired && !_watchdogExpired)
            {
                _watchdogExpired = true;
                _faults.Add(new(time, "watchdog", "watchdog: the controller stopped refreshing it, so it turned the gates off."));
            }

            board.RunPeriod();
        }
    }

    // Only the first fault of each stay in the error state is listed: the later ones are usually its effects.
    private void NoteFault(double time)
    {
        var fault = _now.Status.Fault;
        if (fault != _fault && fault.Kind != Faults.None)
        {
            _faults.Add(new(time, fault.Name, fault.ToString()));
        }

        _fault = fault;
    }

    private void WriteRow(double time)
    {
        double nextRow = Math.Floor((time + (2 * Simulator.SameInstant)) * scenario.TraceRate) + 1;
        _nextRowTime = (nextRow / scenario.TraceRate) - Simulator.SameInstant;
        long before = Stopwatch.GetTimestamp();
        for (int column = 0; column < _row.Length; column++)
        {
            _row[column] = _columns[column].Read(_now);
        }

        options.Trace!.Write(_row);
        _sinkTicks += Stopwatch.GetTimestamp() - before;
    }
}
