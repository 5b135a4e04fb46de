using MotorControl.Scenarios.Reports;
using MotorControl.Scenarios.Toml;
using MotorControl.Supervision;

namespace MotorControl.Scenarios.Runs;

/// <summary>Lays out the report of a run.</summary>
internal static class RunReport
{
    public static Report Of(RunDigest summary, Envelope trace)
    {
        var (result, scenario) = (summary.Result, summary.Loaded.Scenario);
        var report = new Report(Path.GetFileName(summary.Loaded.File.Path), summary.Setup)
            .Verdict(result.Passed, summary.Verdict)
            .Facts(summary.Facts)
            .Table(summary.Faults);
        summary.Notes.ToList().ForEach(note => report.Note(note));

        // What failed is the first thing to read; otherwise the plots are.
        bool allMet = result.Expectations.All(each => each.Passed);
        report.Table(summary.Expectations, folded: allMet);
        var bands = result.Expectations.Select(each => new Band(
            each.Expectation.Signal,
            each.Expectation.From,
            each.Expectation.To ?? scenario.Duration,
            each.Expectation.Min,
            each.Expectation.Max,
            each.Passed));
        report
            .TimePlots(trace, PanelsOf(trace), bands, result.Faults.Select(fault => (fault.At, fault.Name)))
            .Table(summary.Gains);
        return summary.Interrupts is { } costs ? report.Table(costs.Table) : report;
    }

    /// <summary>Groups a trace's columns into plots by their names, so that a drive's own columns find their place.</summary>
    /// <param name="trace">The trace.</param>
    /// <param name="chosen">The only columns to draw, unless there are none.</param>
    public static IEnumerable<Panel> PanelsOf(Envelope trace, params IReadOnlyList<string> chosen)
    {
        var left = (chosen.Count > 0 ? chosen.Distinct() : trace.Columns.Skip(1)).ToList();
        Panel[] known =
        [
            Take("Speed (rpm)", name => name.EndsWith("_rpm", StringComparison.Ordinal)) with { Height = 1.4 },
            Take("Torque (N m)", name => name.EndsWith("_nm", StringComparison.Ordinal)),
            Take("Phase currents (A)", name => name is "i_u" or "i_v" or "i_w"),
            Take("Angle error (electrical degrees)", name => name == "angle_error_deg") with { Height = 0.7 },
            Take("Position (mechanical degrees)", name => name.StartsWith("position", StringComparison.Ordinal)),
            Take("Controller's currents (A)", name => Measures(name, 'i', 'a')),
            Take("Bus (V)", name => name.StartsWith("bus", StringComparison.Ordinal)) with { Height = 0.7 },
            Take("Duties", name => name.StartsWith("duty", StringComparison.Ordinal)) with { Height = 0.7 },
            Take("Controller's voltages (V)", name => Measures(name, 'v', 'v')),
            Take("State", name => name == "state") with { Height = 0.4, Levels = ["stop", "run", "error"] },
            Take("Phase of the run", name => name == "phase") with
            {
                Height = 0.75,
                Levels = [.. Enum.GetValues<DrivePhase>().Select(phase => TableReader.NameOf(phase))],
            },
        ];
        var bits = Enum.GetValues<ActiveLimits>().Skip(1).Select(limit => $"{(int)limit} {TableReader.NameOf(limit)}");
        string limits = string.Join(", ", bits);

        // Any other column is worth a plot only if it changes.
        return known.Concat(left.Where(name => chosen.Count > 0 || trace[name].Distinct().Count() > 1)
            .Select(name => new Panel(name == "limits" ? $"Active limits (the sum of {limits})" : name, name) { Height = 0.5 }));

        Panel Take(string title, Predicate<string> belongs)
        {
            var columns = left.FindAll(belongs);
            left.RemoveAll(belongs);
            return new Panel(title, columns);
        }

        static bool Measures(string name, char symbol, char unit) =>
            (name is [var first, '_' or 'd' or 'q', ..] && first == symbol) || (name is [.., '_', var last] && last == unit);
    }
}
