using System.CommandLine;
using MotorControl.Cli.Analysis;
using MotorControl.Cli.Logs;
using MotorControl.Scenarios.Reports;

namespace MotorControl.Cli.Commands;

internal sealed class AnalyzeCommand : ISubcommand
{
    private readonly LogOptions _log = new();
    private readonly OutOption _out = new("-analysis");
    private readonly Option<double?> _from = NumberOption.Real("--from", "SECONDS", "Leaves out the rows before this time.");
    private readonly Option<double?> _to = NumberOption.Real("--to", "SECONDS", "Leaves out the rows from this time on.");

    private readonly Option<double?> _rate =
        NumberOption.Real("--rate-hz", "HZ", "The sampling rate, for a log that has no times.", min: 1e-3, max: 1e12);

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
        string[] paths = arguments.GetRequiredValue(_log.Paths);
        var request = _log.Request(arguments, SampleBlocks.Signals(settings)) with { Rate = settings.Rate, TakesChannelsAsPhases = true };
        var columns = new LogColumns(paths, request);
        var samples = new SampleBlocks(columns, settings);

        using var folder = _out.Open(arguments, paths);
        var trace = folder.Create("dq.csv");
        var summary = terminal.WithProgress("Analysing", progress => Analyse(columns, samples, settings, trace, done =>
        {
            cancellation.ThrowIfCancellationRequested();
            progress.Report(done);
        }));
        folder.Write("summary.json", summary.ToJson());
        summary.AddTo(new Report(string.Join(", ", paths.Select(Path.GetFileName)), "analysis of a log"))
            .Table(columns.Table).WriteTo(folder);
        folder.Commit();

        terminal.Line($"{string.Join(", ", paths)}: {columns.Description}");
        terminal.Facts(summary.Facts);
        terminal.Show(summary.Phases);
        terminal.Show(summary.Totals);
        summary.Notes.ToList().ForEach(terminal.Line);
        summary.Warnings.ToList().ForEach(terminal.Warning);
        terminal.Line($"Report: {folder.PathOf(Report.FileName)}");
        return ExitCode.Passed;
    }

    private static AnalysisSummary Analyse(
        LogColumns columns, SampleBlocks samples, AnalysisSettings settings, Stream trace, Action<double> progress)
    {
        const double SurveyShare = 0.15;
        var survey = new TimeSurvey(columns, settings, done => progress(SurveyShare * done));
        using var log = new LogReader(columns);
        var rows = new EvenRows(log, survey, settings.Rate, samples.AnglePlace);
        var analysis = new LogAnalysis(samples);
        var spectrum = analysis.Run(rows, trace, () => progress(SurveyShare + ((1 - SurveyShare) * log.FractionRead)));
        var plausibility = new Plausibility(columns, survey, samples, analysis, spectrum);
        plausibility.RefuseGap();
        return new AnalysisSummary(samples, analysis, spectrum)
        {
            ReadingNotes = [.. columns.Notes, .. survey.Notes],
            Warnings = [.. columns.Warnings, .. plausibility.Warnings(settings)],
        };
    }
}
