using System.CommandLine;
using MotorControl.Cli.Identification;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Reports;
using MotorControl.Scenarios.Runs;

namespace MotorControl.Cli.Commands;

internal sealed class IdentifyCommand : ISubcommand
{
    private readonly ScenarioOptions _scenario = new();
    private readonly OutOption _out = new("-identify");

    private readonly Option<double?> _testCurrent = NumberOption.Real(
        IdentifyRun.TestCurrentOption, "AMPERES", "The peak current that holds and turns the rotor. The default is 70 % of rated.", 0, 1e6);

    public Command Define()
    {
        var command = new Command("identify", "Runs self-commissioning on the scenario's magnet motor, and writes motor.toml.");
        _scenario.AddTo(command);
        _out.AddTo(command);
        command.Add(_testCurrent);
        return command;
    }

    public ExitCode Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var file = _scenario.Load(arguments);
        var run = new IdentifyRun(file, arguments.GetValue(_testCurrent));

        using var folder = _out.Open(arguments, file.Paths);
        var trace = new TraceRecorder(folder.Create("trace.csv"));
        var summary = terminal.WithProgress("Measuring", progress => run.Execute(trace, progress, cancellation));
        trace.Flush();

        string motorPath = folder.PathOf(MotorFile.Name);
        List<string> notes = [.. summary.Notes];
        if (summary.Motor is not null)
        {
            folder.Write(MotorFile.Name, summary.Motor.Text);
        }
        else if (File.Exists(motorPath))
        {
            notes.Add($"{motorPath} is from an earlier run.");
        }

        var report = new Report(Path.GetFileName(file.Path), "self-commissioning")
            .Verdict(summary.Passed, summary.Verdict)
            .Facts(summary.Facts);
        notes.ForEach(note => report.Note(note));
        summary.Tables.ForEach(table => report.Table(table));
        report.TimePlots(trace.Envelope, RunReport.PanelsOf(trace.Envelope)).WriteTo(folder);
        folder.Write("summary.json", summary.ToJson());
        folder.Commit();

        terminal.Line($"{file.Path}: self-commissioning");
        terminal.Facts(summary.Facts);
        summary.Tables.ForEach(terminal.Show);
        notes.ForEach(terminal.Line);
        terminal.Verdict(summary.Passed, summary.Verdict);
        if (summary.Motor is not null)
        {
            terminal.Line($"Motor:  {motorPath}");
        }

        terminal.Line($"Report: {folder.PathOf(Report.FileName)}");
        return summary.Passed ? ExitCode.Passed : ExitCode.Failed;
    }
}
