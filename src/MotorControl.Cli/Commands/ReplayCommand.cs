using System.CommandLine;
using MotorControl.Cli.Logs;
using MotorControl.Cli.Replays;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Reports;
using MotorControl.Simulation;

namespace MotorControl.Cli.Commands;

internal sealed class ReplayCommand : ISubcommand
{
    private readonly ScenarioOptions _scenario = new();
    private readonly LogOptions _log = new();
    private readonly OutOption _out = new("-replay");

    public Command Define()
    {
        var command =
            new Command("replay", "Drives the scenario's motor in open loop with logged voltages, and compares any logged outputs.");
        _scenario.AddTo(command);
        _log.AddTo(command);
        _out.AddTo(command);
        return command;
    }

    public ExitCode Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var file = _scenario.Load(arguments);
        var keys = file.Open();
        var (motor, load) = (MotorKeys.Read(keys.Table("motor"), file.Catalogue), PlantKeys.ReadLoad(keys, file.Catalogue));
        keys.RefuseUnknownKeys();
        var model = keys.Sources.Checked(() => new MotorReplay(motor, load));

        string logPath = arguments.GetRequiredValue(_log.Path);
        using var log = _log.Open(arguments, Replay.Inputs, [LogColumn.Load, .. Replay.Outputs]);
        using var folder = _out.Open(arguments, [logPath, .. file.Paths]);
        var replay = new Replay(model, log);
        var trace = folder.Create("trace.csv");
        terminal.WithProgress("Replaying", progress => replay.Run(trace, progress, cancellation));

        folder.Write("summary.json", replay.ToJson());
        new Report(Path.GetFileName(logPath), $"replayed on the motor of {Path.GetFileName(file.Path)}")
            .Facts(replay.Facts)
            .Table(replay.Errors)
            .TimePlots(replay.Envelope, Replay.Panels)
            .Table(log.ColumnTable, folded: true)
            .WriteTo(folder);
        folder.Commit();

        terminal.Line($"{logPath}: replayed on the motor of {file.Path}");
        terminal.Facts(replay.Facts);
        terminal.Show(replay.Errors);
        terminal.Line($"Report: {folder.PathOf(Report.FileName)}");
        return ExitCode.Passed;
    }
}
