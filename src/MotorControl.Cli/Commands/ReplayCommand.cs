using System.CommandLine;
using MotorControl.Cli.Logs;
using MotorControl.Cli.Replays;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Reports;
using MotorControl.Scenarios.Tables;
using MotorControl.Simulation;

namespace MotorControl.Cli.Commands;

internal sealed class ReplayCommand : ISubcommand
{
    private static readonly Signal[] _others = [LogSignals.Load, .. Replay.Outputs];
    private static readonly Signal[] _ofDuties = [.. LogSignals.Duties, LogSignals.Bus, LogSignals.Conduction];

    private readonly ScenarioOptions _scenario = new();
    private readonly LogOptions _log = new();
    private readonly OutOption _out = new("-replay");

    public Command Define()
    {
        var command = new Command(
            "replay", "Drives the scenario's motor in open loop with logged voltages or duties, and compares any logged outputs.");
        _scenario.AddTo(command);
        _log.AddTo(command);
        _out.AddTo(command);
        return command;
    }

    public ExitCode Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var file = _scenario.Load(arguments);
        string[] paths = arguments.GetRequiredValue(_log.Paths);
        var columns = FindColumns(paths, _log.Request(arguments, [.. LogSignals.Voltages, .. _others, .. _ofDuties]));
        var motor = columns.Has(LogSignals.Duties[0]) ? DutyFed(file, columns) : (IReplayedMotor)VoltageFed(file, columns);

        using var log = new LogReader(columns);
        using var folder = _out.Open(arguments, [.. paths, .. file.Paths]);
        var replay = new Replay(motor, columns, log);
        var trace = folder.Create("trace.csv");
        terminal.WithProgress("Replaying", progress => replay.Run(trace, progress, cancellation));

        folder.Write("summary.json", replay.ToJson());
        var report =
            new Report(string.Join(", ", paths.Select(Path.GetFileName)), $"replayed on the motor of {Path.GetFileName(file.Path)}")
            .Facts(replay.Facts)
            .Warnings(replay.Warnings)
            .Table(replay.Errors);
        replay.Notes.ToList().ForEach(note => report.Note(note));
        report.TimePlots(replay.Envelope, Replay.Panels).Table(columns.Table, folded: true).WriteTo(folder);
        folder.Commit();

        terminal.Line($"{string.Join(", ", paths)}: replayed on the motor of {file.Path}");
        terminal.Facts(replay.Facts);
        terminal.Show(replay.Errors);
        replay.Notes.ToList().ForEach(terminal.Line);
        replay.Warnings.ToList().ForEach(terminal.Warning);
        terminal.Line($"Report: {folder.PathOf(Report.FileName)}");
        return ExitCode.Passed;
    }

    // Duties are read only from a log that lacks voltages, so that a column that is not used cannot be refused.
    private static LogColumns FindColumns(string[] paths, LogRequest request)
    {
        var voltages = new LogColumns(paths, request with { Signals = [.. LogSignals.Voltages, .. _others] });
        if (LogSignals.Voltages.All(voltages.Has))
        {
            return voltages;
        }

        var duties = new LogColumns(paths, request with { Signals = [.. _ofDuties, .. _others] });
        if (!LogSignals.Duties.All(duties.Has))
        {
            var missing = LogSignals.Voltages.Where(signal => !voltages.Has(signal)).ToList();
            throw voltages.Missing(string.Join(", ", missing.Select(signal => signal.Name)), missing[0]);
        }

        return duties.Tables[0].Headings.Any(heading => heading.Text == "v_line")
            ? throw duties.Tables[0].Origin.Error(
                "This is a trace of six-step commutation. Its duties do not say which leg floats, "
                    + "so they do not give the motor's voltages.")
            : duties;
    }

    private static VoltageFedMotor VoltageFed(ScenarioFile file, LogColumns columns)
    {
        var keys = file.Open();
        var (motor, load) = (MotorKeys.Read(keys.Table("motor"), file.Catalogue), PlantKeys.ReadLoad(keys, file.Catalogue));
        keys.RefuseUnknownKeys();
        return new VoltageFedMotor(keys.Sources.Checked(() => new MotorReplay(motor, load)), columns);
    }

    private static DutyFedMotor DutyFed(ScenarioFile file, LogColumns columns)
    {
        var keys = file.Open();
        if (keys.Table("inverter").IsEmpty)
        {
            throw keys.Origin.Error("The log has duties rather than voltages, so the scenario needs the [inverter] that applied them.");
        }

        keys.Table("inverter").Allow("board");
        var plant = PlantKeys.Read(keys, file.Catalogue);
        keys.RefuseUnknownKeys();
        columns.Notes.Add("The log has no voltages, so its duties were fed to the scenario's inverter. "
            + "They are exact only with a row for each carrier period, and are interpolated between fewer rows.");
        return keys.Sources.Checked(() => new DutyFedMotor(plant, columns));
    }
}
