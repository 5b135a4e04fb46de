using System.Globalization;
using System.Text.Json.Nodes;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Output;
using MotorControl.Scenarios.Reports;
using MotorControl.Scenarios.Runs;
using static MotorControl.Scenarios.Output.ResultTable;

namespace MotorControl.Scenarios.Sweeps;

/// <summary>A finished sweep or shard as runs.csv, summary.json and report.html.</summary>
internal sealed class SweepDigest(SweepPlan plan, IReadOnlyList<RunOutcome> outcomes)
{
    private const int WorstShown = 10;
    private const int PointsShown = 3000;
    private const int BandsShown = 6;
    private const double LowestDrawn = -200; // %

    // Runs whose smallest margins are equal are told apart by the next smallest.
    private static readonly Comparer<double[]> _smallestFirst = Comparer<double[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));

    // Wrong faults are worse than a missed band. A refused run says nothing of the drive, so it comes after both.
    private readonly RunOutcome[] _worstFirst =
    [
        .. outcomes.OrderBy(each => each.Refusal is not null ? 2 : !each.FaultsAsExpected ? 0 : each.Passed ? 3 : 1)
            .ThenBy(each => each.Measures.Select(measure => measure.Margin).Order().ToArray(), _smallestFirst)
            .ThenByDescending(each => each.PeakCurrent),
    ];

    private readonly int _passed = outcomes.Count(each => each.Passed);
    private readonly int _refused = outcomes.Count(each => each.Refusal is not null);

    public IReadOnlyList<RunOutcome> Outcomes => outcomes;

    public bool Passed => _passed == outcomes.Count;

    public string Verdict =>
        $"{_passed:N0} of {outcomes.Count:N0} runs passed{(outcomes.Count == 0 ? "" : $" ({Percent(_passed):0.#} %)")}."
        + (_refused > 0 ? $" The values of {_refused:N0} were refused." : "");

    public ResultTable Expectations => plan.Sample.Expectations.Index().Aggregate(
        new ResultTable("Expectations", "Passed", "Signal", "Window (s)", "Band", "Measured", "Worst run"),
        (table, each) => outcomes.Where(run => run.Measures.Count > each.Index).Select(run => (run.Run, Of: run.Measures[each.Index]))
            .ToList() is { Count: > 0 } runs
            ? table.Add(
                runs.All(run => run.Of.Passed),
                $"{runs.Count(run => run.Of.Passed)} of {runs.Count}",
                RunDigest.SignalOf(each.Item),
                RunDigest.WindowOf(each.Item, plan.Sample.Duration),
                RunDigest.BandOf(each.Item),
                RunDigest.Span(runs.Min(run => run.Of.Lowest), runs.Max(run => run.Of.Highest)),
                $"{runs.MinBy(run => run.Of.Margin).Run}")
            : table);

    /// <summary>Gives the worst runs, each with what went wrong or came closest, and the command that repeats it.</summary>
    public IEnumerable<(RunOutcome Outcome, string Reason, string Command)> Worst(int count = WorstShown) =>
        _worstFirst.Take(count).Select(each => (each, ReasonOf(each), plan.CommandOf(each.Run)));

    public void WriteTo(OutputFolder folder, string subtitle)
    {
        WriteRuns(folder.Create("runs.csv"));
        folder.Write("summary.json", new JsonObject
        {
            ["passed"] = Passed,
            ["runs"] = outcomes.Count,
            ["runs_passed"] = _passed,
            ["runs_refused"] = _refused,
            ["pass_rate"] = Json.Number((double)_passed / outcomes.Count),
            ["worst"] = Json.List(Worst(), each => new JsonObject
            {
                ["run"] = each.Outcome.Run,
                ["result"] = each.Outcome.Result,
                ["margin_percent"] = Json.Number(each.Outcome.Margin),
                ["reason"] = each.Reason,
                ["command"] = each.Command,
            }),
        });

        var report = new Report(Path.GetFileName(plan.ScenarioPath), subtitle).Verdict(Passed, Verdict);
        Plot(report);
        var worst = Worst().Aggregate(
            new ResultTable("Worst cases", "Result", "Run", "Why", "To reproduce it"),
            (table, each) => table.Add(each.Outcome.Passed, each.Outcome.Result, $"{each.Outcome.Run}", each.Reason, each.Command));
        var faults = outcomes.SelectMany(each => each.Faults.Distinct()).CountBy(name => name).Aggregate(
            new ResultTable("Faults", "Fault", "Runs"), (table, each) => table.Add(each.Key, $"{each.Value}"));
        report.Table(Expectations).Table(faults).Table(worst).WriteTo(folder);
    }

    // Rounded down, so that one failure in a million does not read as 100 %.
    private double Percent(int count) => Math.Floor(1000.0 * count / outcomes.Count) / 10;

    private string ReasonOf(RunOutcome outcome)
    {
        if (outcome.Refusal is not null || !outcome.FaultsAsExpected)
        {
            return outcome.Refusal ?? $"faults: {string.Join(", ", outcome.Faults.DefaultIfEmpty("none, though some were expected"))}";
        }

        if (outcome.Measures.Zip(plan.Sample.Expectations).OrderBy(each => each.First.Margin).FirstOrDefault() is (var measure, { } band))
        {
            return $"{RunDigest.SignalOf(band)} was {RunDigest.Span(measure.Lowest, measure.Highest)} at "
                + $"{RunDigest.WindowOf(band, plan.Sample.Duration)} s, a margin of {measure.Margin:0.#} %";
        }

        return $"peak current {outcome.PeakCurrent:G4} A";
    }

    private void Plot(Report report)
    {
        int stride = (outcomes.Count / PointsShown) + 1;
        var shown = _worstFirst.Where((each, rank) => each.Refusal is null && (rank < WorstShown || rank % stride == 0))
            .OrderBy(each => each.Run)
            .Select(each => (Outcome: each, Values: plan.ValuesOf(each.Run)))
            .ToList();
        if (shown.Count == 0)
        {
            return;
        }

        // Each expectation has its own plots and its own scale. In one plot of the smallest margin, a band that is always met with the
        // same small margin would hide all the others.
        var bands = plan.Sample.Expectations.Index()
            .Select(each => (
                Name: $"{RunDigest.SignalOf(each.Item)} at {RunDigest.WindowOf(each.Item, plan.Sample.Duration)} s",
                Margins: shown.ConvertAll(run => run.Outcome.Measures[each.Index].Margin)))
            .OrderBy(band => band.Margins.Min())
            .ToList();
        var drawn = bands.Where(band => band.Margins.Distinct().Skip(1).Any()).Take(BandsShown).ToList();
        var plots = (drawn.Count > 0 ? drawn : bands.Take(1))
            .Select(band => (Title: $"Margin (%) of {band.Name}", Values: band.Margins.ConvertAll(margin => Math.Max(margin, LowestDrawn))))
            .DefaultIfEmpty(("Peak current (A)", shown.ConvertAll(run => run.Outcome.PeakCurrent)));
        foreach (var (title, values) in plots)
        {
            foreach (var (index, variation) in plan.Variations.Index())
            {
                report.Scatter(variation.Key, title, [.. shown.Zip(values, (run, value) => (
                    double.TryParse(run.Values[index], CultureInfo.InvariantCulture, out double x) ? Json.Number(x) : run.Values[index],
                    value,
                    run.Outcome.Passed,
                    $"run {run.Outcome.Run}"))]);
            }
        }

        string margins = $"A margin of 100 % is the middle of a band, and 0 % is its edge. Those under {LowestDrawn} % are drawn there. "
            + "A point's colour is the result of its whole run. "
            + (bands.Count > Math.Max(1, drawn.Count) ? $"Of the margins that vary, at most the {BandsShown} smallest are drawn. " : "");
        report.Note((bands.Count > 0 ? margins : "") + (stride > 1 ? $"The worst runs and one in {stride} of the rest are drawn." : ""));
    }

    private void WriteRuns(Stream file)
    {
        using var csv = new StreamWriter(file, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        int bands = plan.Sample.Expectations.Count;
        var measures =
            plan.Sample.Expectations.SelectMany((band, i) => new[] { $"expect.{i}.{band.Signal}.min", $"expect.{i}.{band.Signal}.max" });
        string[] verdict = ["result", "margin_percent", "final_state", "faults", "peak_current_a"];
        Row(["run", .. plan.Variations.Select(each => each.Key), .. verdict, .. measures, "refusal"]);
        foreach (var each in outcomes)
        {
            Row(
            [
                $"{each.Run}", .. plan.ValuesOf(each.Run), each.Result, Cell(each.Margin), each.FinalState, string.Join(' ', each.Faults),
                Cell(each.PeakCurrent),
                .. each.Measures.SelectMany(measure => new[] { Cell(measure.Lowest), Cell(measure.Highest) })
                    .Concat(Enumerable.Repeat("", 2 * bands)).Take(2 * bands),
                each.Refusal ?? "",
            ]);
        }

        void Row(string[] cells) => csv.WriteLine(string.Join(',', cells.Select(UserText.ForCsv)));

        static string Cell(double value) => double.IsFinite(value) ? Show(value, "G7") : "";
    }
}
