using System.Text.Json.Nodes;
using MotorControl.Cli.Logs;
using MotorControl.Scenarios.Output;
using MotorControl.Scenarios.Reports;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;
using static MotorControl.Scenarios.Output.ResultTable;

namespace MotorControl.Cli.Replays;

/// <summary>Feeds a log's voltages to a motor, holding each row's until the next, and measures how far the logged outputs differ.</summary>
internal sealed class Replay
{
    private const int LoadCell = 4;
    private const int FirstOutputCell = 5;
    private const double LongestStep = 0.25; // s

    private readonly MotorReplay _motor;
    private readonly LogReader _log;
    private readonly string[] _columns = [.. Inputs.Append(LogColumn.Load).Concat(Outputs).Select(column => column.Name)];
    private readonly Comparison[] _comparisons;
    private double _duration;

    public Replay(MotorReplay motor, LogReader log)
    {
        (_motor, _log) = (motor, log);
        _comparisons =
        [
            .. Outputs.Select((signal, i) => new Comparison(signal.Name, FirstOutputCell + i, log.IndexOf(signal)))
                .Where(each => each.LogCell >= 0),
        ];
        Envelope = new Envelope(_columns.Concat(_comparisons.Select(each => $"logged_{each.Name}")));
    }

    public static IReadOnlyList<LogColumn> Inputs { get; } = [LogColumn.Time, .. LogColumn.Voltages];

    public static IReadOnlyList<LogColumn> Outputs { get; } =
        [.. LogColumn.Currents, LogColumn.Speed, LogColumn.MechanicalAngle, LogColumn.Torque];

    public static IReadOnlyList<Panel> Panels { get; } =
    [
        new("Phase currents (A)", "i_u", "i_v", "i_w", "logged_i_u", "logged_i_v", "logged_i_w"),
        new("Speed (mechanical rad/s)", "speed_mech_rad_s", "logged_speed_mech_rad_s"),
        new("Torque (N m)", "torque_nm", "load_nm", "logged_torque_nm"),
        new("Angle (mechanical rad)", "angle_mech_rad", "logged_angle_mech_rad"),
        new("Phase voltages (V)", "v_u", "v_v", "v_w"),
    ];

    public Envelope Envelope { get; }

    public IEnumerable<(string Name, string Value)> Facts => [("Rows", $"{_log.Count:N0}"), ("Simulated", $"{_duration:G6} s")];

    public ResultTable Errors => _comparisons.Aggregate(
        new ResultTable("Simulated less logged", "Signal", "Logged peak", "Largest error", "Of the peak", "RMS error"),
        (table, each) => table.Add(
            each.Name, Show(each.Peak), Show(each.Largest, "G3"), Show(each.Largest / each.Peak, "0.0e+0"), Show(Rms(each), "G3")));

    public void Run(Stream trace, IProgress<double> progress, CancellationToken cancellation)
    {
        var csv = new CsvWriter(trace, _columns);
        int load = _log.IndexOf(LogColumn.Load);
        double[] row = new double[Envelope.Columns.Count];
        while (_log.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            var logged = _log.Values;
            if (_log.Count > 1)
            {
                Advance(row, logged[0], cancellation);
            }

            logged[..Inputs.Count].CopyTo(row);
            row[LoadCell] = load < 0 ? 0 : logged[load];
            var currents = _motor.Currents;
            ReadOnlySpan<double> outputs = [currents.U, currents.V, currents.W, _motor.Speed, _motor.Position, _motor.Torque];
            outputs.CopyTo(row.AsSpan(FirstOutputCell));
            for (int i = 0; i < _comparisons.Length; i++)
            {
                row[_columns.Length + i] = _comparisons[i].Take(row, logged);
            }

            for (int i = 0; i < _columns.Length; i++)
            {
                csv.Write(row[i], i == 0 ? 15 : 9);
            }

            csv.EndRow();
            Envelope.Add(row);
            if (_log.Count % 1024 == 0)
            {
                progress.Report(_log.FractionRead);
            }
        }

        csv.Flush();
    }

    public JsonObject ToJson() => new()
    {
        ["rows"] = _log.Count,
        ["simulated_s"] = Math.Round(_duration, 9),
        ["errors"] = Json.Map(_comparisons, each => each.Name, each => new JsonObject
        {
            ["peak"] = each.Peak,
            ["max_error"] = Json.Number(each.Largest),
            ["max_error_of_peak"] = Json.Number(each.Largest / each.Peak),
            ["rms_error"] = Json.Number(Rms(each)),
        }),
    };

    private double Rms(Comparison comparison) => Math.Sqrt(comparison.Squares / _log.Count);

    private void Advance(double[] held, double until, CancellationToken cancellation)
    {
        double step = until - held[0];
        if (step <= 0)
        {
            throw _log.Origin.Error($"Time must rise from row to row, but {until} s follows {held[0]} s.");
        }

        if ((_duration += step) > Scenario.MaxDuration)
        {
            throw _log.Origin.Error($"The log lasts longer than the limit of {Scenario.MaxDuration} s. Is its time in another unit?");
        }

        try
        {
            // A long gap is crossed in pieces, so that it can be interrupted.
            for (; step > 0; step -= LongestStep)
            {
                cancellation.ThrowIfCancellationRequested();
                _motor.Advance(new PhaseValues(held[1], held[2], held[3]), held[LoadCell], Math.Min(step, LongestStep));
            }
        }
        catch (Exception error) when (error is SimulationException or SettingException)
        {
            throw _log.Origin.Error(error.Message);
        }
    }

    private sealed record Comparison(string Name, int TraceCell, int LogCell)
    {
        public double Peak { get; private set; }

        public double Largest { get; private set; }

        public double Squares { get; private set; }

        /// <summary>Compares one row, and gives the logged value.</summary>
        public double Take(ReadOnlySpan<double> simulated, ReadOnlySpan<double> logged)
        {
            double error = simulated[TraceCell] - logged[LogCell];
            Peak = Math.Max(Peak, Math.Abs(logged[LogCell]));
            Largest = Math.Max(Largest, Math.Abs(error));
            Squares += error * error;
            return logged[LogCell];
        }
    }
}
