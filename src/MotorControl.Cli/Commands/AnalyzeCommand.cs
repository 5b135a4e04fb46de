using System.CommandLine;
using MotorControl.Cli.Analysis;
using MotorControl.Cli.Logs;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Reports;

namespace MotorControl.Cli.Commands;

internal sealed class AnalyzeCommand : ISubcommand
{
    private readonly LogOptions _log = new();
    private readonly OutOption _out = new("-analysis");
    private readonly Option<double?> _from = NumberOption.Real("--from", "SECONDS", "Leaves out the rows before this time.");
    private readonly Option<double?> _to = NumberOption.Real("--to", "SECONDS", "Leaves out the rows from this time on.");

    private readonly Option<double?> _rate =
        NumberOption.Real("--rate-hz", "HZ", "The sampling rate, in place of a time column.", min: 1e-3, max: 1e12);

    private readonly Option<int?> _polePairs =
        NumberOption.Whole("--pole-pairs", "Takes the angle from a mechanical angle's column.", min: 1, max: 1000);

    private readonly Option<double?> _offset =
        NumberOption.Real("--angle-offset-deg", "DEGREES", "The d axis's electrical angle from phase U when the logged angle is 0.");

    public Command Define()
    {
        var command = new Command("analyze", "Gives the dq currents, RMS, power, unbalance and harmonics of a recorded log.");
        _log.AddTo(command);
        _out.AddTo(command);
        Array.ForEach<Option>([_from, _to, _rate, _polePairs, _offset], command.Add);
        return command;
    }

    public ExitCode Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var settings = new AnalysisSettings(
            arguments.GetValue(_from),
            arguments.GetValue(_to),
            arguments.GetValue(_rate),
            arguments.GetValue(_polePairs),
            (arguments.GetValue(_offset) ?? 0) * KeyUnit.Degree);
        string path = arguments.GetRequiredValue(_log.Path);
        LogColumn[] time = settings.Rate is null ? [LogColumn.Time] : [];
        using var log = _log.Open(arguments, [.. time, .. LogColumn.Currents[..2]], SampleBlocks.OptionalColumns(settings));
        var samples = new SampleBlocks(log, settings);

        using var folder = _out.Open(arguments, path);
        var analysis = new LogAnalysis(samples);
        var trace = folder.Create("dq.csv");
        var spectrum = terminal.WithProgress("Analysing", progress => analysis.Run(trace, () =>
        {
            cancellation.ThrowIfCancellationRequested();
            progress.Report(log.FractionRead);
        }));
        if (samples.Total < 2)
        {
            string where = settings is { From: null, To: null } ? "" : " between --from and --to";
            throw new Origin(path).Error($"The log has fewer than two rows{where}.");
        }

        var summary = new AnalysisSummary(samples, analysis, spectrum);
        folder.Write("summary.json", summary.ToJson());
        summary.AddTo(new Report(Path.GetFileName(path), "analysis of a log")).Table(log.ColumnTable).WriteTo(folder);
        folder.Commit();

        terminal.Line($"{path}: {string.Join(", ", log.Columns.Select(each => each.Describe()))}");
        terminal.Facts(summary.Facts);
        terminal.Show(summary.Phases);
        terminal.Show(summary.Totals);
        summary.Notes.ToList().ForEach(terminal.Line);
        terminal.Line($"Report: {folder.PathOf(Report.FileName)}");
        return ExitCode.Passed;
    }
}
