using System.Text.Json.Nodes;
using MotorControl.Cli.Logs;
using MotorControl.Scenarios.Output;
using MotorControl.Scenarios.Reports;
using MotorControl.Scenarios.Tables;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;
using static MotorControl.Scenarios.Output.ResultTable;

namespace MotorControl.Cli.Replays;

/// <summary>Feeds a log to a motor row by row, and measures how far the logged outputs differ from the motor's.</summary>
internal sealed class Replay
{
    private const int LoadCell = 4;
    private const int FirstOutputCell = 5;
    private const double LargestUsualError = 0.25; // RMS, of the signal's peak

    private readonly IReplayedMotor _motor;
    private readonly LogColumns _found;
    private readonly LogReader _log;
    private readonly Comparison[] _comparisons;
    private readonly string[] _columns =
        [.. LogSignals.Voltages.Prepend(LogSignals.Time).Append(LogSignals.Load).Concat(Outputs).Select(signal => signal.Name)];

    private double _duration;
    private long _compared;

    public Replay(IReplayedMotor motor, LogColumns columns, LogReader log)
    {
        (_motor, _found, _log) = (motor, columns, log);
        _comparisons =
        [
            .. Outputs.Select((signal, i) => new Comparison(signal.Name, FirstOutputCell + i, columns.IndexOf(signal)))
                .Where(each => each.LogCell >= 0),
        ];
        Envelope = new Envelope(_columns.Concat(_comparisons.Select(each => $"logged_{each.Name}")));
    }

    public static IReadOnlyList<Signal> Outputs { get; } =
        [.. LogSignals.Currents, LogSignals.Speed, LogSignals.MechanicalAngle, LogSignals.Torque];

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

    public IEnumerable<string> Notes => _found.Notes.Concat(_log.Notes).Concat(_compared == _log.Count ? [] :
    [
        $"In {_log.Count - _compared:N0} rows the drive was in 120° conduction, whose voltages the duties do not give. "
            + "There the shaft followed the log, and nothing was compared.",
    ]);

    /// <summary>Gets the reasons to think that the log was misread, or is not of this motor.</summary>
    public IEnumerable<string> Warnings => _found.Warnings.Concat(new[]
    {
        _found.DoubtOfStep(_duration / (_log.Count - 1)),
        Outputs.Where(signal => _comparisons.Any(each => each.Name == signal.Name && Rms(each) > LargestUsualError * each.Peak))
            .Select(signal => _found[signal]!).ToList() is [var first, ..] far
            ? $"The motor is far from the log in {string.Join(", ", far.Select(column => column.Signal.Name))}. {first.UnitRead()} "
                + "Check the units, the motor's data, its initial angle and speed, and that the rows are close enough to show the voltages."
            : null,
    }.OfType<string>());

    public ResultTable Errors => _comparisons.Aggregate(
        new ResultTable("Simulated less logged", "Signal", "Logged peak", "Largest error", "Of the peak", "RMS error"),
        (table, each) => table.Add(
            each.Name, Show(each.Peak), Show(each.Largest, "G3"), Show(each.Largest / each.Peak, "0.0e+0"), Show(Rms(each), "G3")));

    public void Run(Stream trace, IProgress<double> progress, CancellationToken cancellation)
    {
        var csv = new CsvWriter(trace, _columns);
        int load = _found.IndexOf(LogSignals.Load);
        double[] earlier = new double[_log.Values.Length];
        double[] row = new double[Envelope.Columns.Count];
        while (_log.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            var logged = _log.Values;
            if (_log.Count > 1)
            {
                Advance(earlier, logged, cancellation);
            }

            logged.CopyTo(earlier);
            row[0] = logged[0];
            (row[1], row[2], row[3]) = _motor.VoltagesOf(logged);
            row[LoadCell] = load < 0 ? 0 : logged[load];
            var currents = _motor.Currents;
            ReadOnlySpan<double> outputs = [currents.U, currents.V, currents.W, _motor.Speed, _motor.Position, _motor.Torque];
            outputs.CopyTo(row.AsSpan(FirstOutputCell));
            bool compares = _motor.Determines(logged);
            _compared += compares ? 1 : 0;
            for (int i = 0; i < _comparisons.Length; i++)
            {
                row[_columns.Length + i] = compares ? _comparisons[i].Take(row, logged) : logged[_comparisons[i].LogCell];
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
        ["warnings"] = Json.List(Warnings, warning => warning),
    };

    private double Rms(Comparison comparison) => Math.Sqrt(comparison.Squares / _compared);

    private void Advance(ReadOnlySpan<double> earlier, ReadOnlySpan<double> later, CancellationToken cancellation)
    {
        // A simulator writes two rows at the instant of a switching edge: the values before it, and those after.
        double step = later[0] - earlier[0];
        if (step < 0 || (step == 0 && (_motor is not VoltageFedMotor || earlier.SequenceEqual(later))))
        {
            throw _log.Origin.Error($"Time must rise from row to row, but {later[0]} s follows {earlier[0]} s.");
        }

        if ((_duration += step) > Scenario.MaxDuration)
        {
            throw _log.Origin.Error($"The log lasts longer than the limit of {Scenario.MaxDuration} s. Is its time in another unit?");
        }

        try
        {
            _motor.Advance(earlier, later, cancellation);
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
