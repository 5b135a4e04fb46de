using System.CommandLine;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Output;
using MotorControl.Scenarios.Reports;
using MotorControl.Scenarios.Runs;

namespace MotorControl.Cli.Commands;

internal sealed class RunCommand : ISubcommand
{
    private readonly ScenarioOptions _scenario = new();
    private readonly OutOption _out = new();

    private readonly Option<string> _firmware = new("--firmware")
    {
        Arity = ArgumentArity.ZeroOrOne,
        HelpName = "IMAGE.elf",
        Description = "Runs Cortex-M33 machine code on the virtual RA6T2 board: this image, or else the drive's sample image.",
    };

    public Command Define()
    {
        var command = new Command("run", "Runs a scenario in closed loop, and writes trace.csv, summary.json and report.html.");
        _scenario.AddTo(command);
        _out.AddTo(command);
        command.Add(_firmware);
        return command;
    }

    public ExitCode Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var loaded = new LoadedScenario(_scenario.Load(arguments));
        RefuseEndlessTrace(loaded);
        using var firmware = arguments.GetResult(_firmware) is null ? null : new FirmwareRun(loaded, arguments.GetValue(_firmware));
        var options = firmware?.Options ?? loaded.Options;

        using var folder = _out.Open(arguments, loaded.File.Paths);
        var trace = new TraceRecorder(folder.Create("trace.csv"));
        var result = terminal.WithProgress(
            "Simulating", progress => loaded.Run(options with { Trace = trace, Progress = progress }, cancellation));
        trace.Flush();

        var summary = new RunSummary(loaded, result, _scenario.Overrides(arguments), firmware is not null);
        var json = summary.ToJson();
        var report = RunReport.Of(summary, trace.Envelope);
        var interrupts = firmware?.Summarise(json);
        if (interrupts is not null)
        {
            report.Table(interrupts);
        }

        folder.Write("summary.json", json);
        report.WriteTo(folder);
        folder.Commit();

        terminal.Line($"{loaded.File.Path}: {summary.Setup}");
        terminal.Facts(summary.Facts);
        foreach (var table in new[] { summary.Faults, summary.Expectations, interrupts }.OfType<ResultTable>())
        {
            terminal.Show(table);
        }

        summary.Notes.ToList().ForEach(terminal.Line);
        terminal.Verdict(result.Passed, summary.Verdict);
        terminal.Line($"Report: {folder.PathOf(Report.FileName)}");
        return result.Passed ? ExitCode.Passed : ExitCode.Failed;
    }

    private static void RefuseEndlessTrace(LoadedScenario loaded)
    {
        var inverter = loaded.Scenario.Plant.Inverter;
        double rows =
            loaded.Scenario.Duration * Math.Min(loaded.Scenario.TraceRate, inverter.CarrierFrequency / inverter.CarriersPerControl);
        if (rows > Limits.TraceRows)
        {
            throw loaded.Keys.Error(
                "duration_s", $"gives {rows:N0} rows of trace, and the limit is {Limits.TraceRows:N0}. Lower trace_hz.");
        }
    }
}
