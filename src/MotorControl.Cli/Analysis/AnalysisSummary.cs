using System.Text.Json.Nodes;
using MotorControl.Scenarios.Output;
using MotorControl.Scenarios.Reports;
using static MotorControl.Scenarios.Output.ResultTable;

namespace MotorControl.Cli.Analysis;

/// <summary>The figures of an analysed log, as tables, plots and summary.json.</summary>
internal sealed class AnalysisSummary(SampleBlocks samples, LogAnalysis analysis, Spectrum? spectrum)
{
    /// <summary>Gets what the user should know of how the log was read.</summary>
    public required IReadOnlyList<string> ReadingNotes { get; init; }

    /// <summary>Gets the reasons to doubt the figures.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    public IEnumerable<(string Name, string Value)> Facts =>
    [
        ("Rows", $"{samples.Total:N0}"),
        ("Duration", $"{samples.Total * samples.Step:G6} s"),
        ("Sampling", $"{1 / samples.Step:G7} Hz"),
    ];

    public IEnumerable<string> Notes => ReadingNotes.Concat(samples.Notes).Append(spectrum is null
        ? $"There are no harmonics, since the current is nowhere steady for {CycleWindow.FewestCycles} cycles of four samples or more."
        : $"Harmonics, to order {spectrum.Orders}, come from the {100.0 * spectrum.Rows / samples.Total:0.#} % of the rows that are steady"
            + (samples.OnlyPhase is not null ? "."
                : spectrum.Highest - spectrum.Lowest > 0.05 * spectrum.Frequency
                ? $", at {spectrum.Lowest / samples.Step:G4} to {spectrum.Highest / samples.Step:G4} Hz. "
                    + "Pick one speed with --from and --to."
                : spectrum.Highest < 0 ? ". The sequence is U, W, V." : "."));

    public ResultTable Phases => analysis.Phases.Index().Aggregate(
        new ResultTable("Phases", "Signal", "RMS", "Mean", "Peak", "Fundamental RMS", "THD (%)"),
        (table, each) => table.Add(
            $"{each.Item.Name} ({(each.Index < 3 ? "A" : "V")})",
            Show(each.Item.Rms, "G5"),
            Show(each.Item.Mean, "0.####"),
            Show(each.Item.Peak, "G5"),
            Show(spectrum?.Rms(each.Index, 1), "G5"),
            Show(100 * spectrum?.Thd(each.Index), "0.00")));

    public ResultTable Totals => Figures().Where(each => each.Value is not null).Aggregate(
        new ResultTable(samples.OnlyPhase is null ? "All three phases" : "Frequency", "Quantity", "Value"),
        (table, each) => table.Add(each.Name, Show(each.Value, "0.####")));

    public JsonObject ToJson()
    {
        var json = new JsonObject
        {
            ["rows"] = samples.Total,
            ["duration_s"] = Math.Round(samples.Total * samples.Step, 12),
            ["sample_hz"] = Math.Round(1 / samples.Step, 6),
            ["steady_rows"] = spectrum?.Rows ?? 0,
        };
        Figures().ToList().ForEach(each => json[each.Key] = Rounded(each.Value));
        json["phases"] = Json.Map(analysis.Phases.Index(), each => each.Item.Name, each => new JsonObject
        {
            ["rms"] = Rounded(each.Item.Rms),
            ["mean"] = Rounded(each.Item.Mean),
            ["peak"] = Rounded(each.Item.Peak),
            ["thd_percent"] = Rounded(100 * spectrum?.Thd(each.Index)),
            ["harmonics_rms"] = Json.List(Enumerable.Range(1, spectrum?.Orders ?? 0), order => Rounded(spectrum!.Rms(each.Index, order))),
        });
        json["warnings"] = Json.List(Warnings, warning => warning);
        return json;
    }

    public Report AddTo(Report report)
    {
        report.Facts(Facts).Warnings(Warnings).Table(Phases).Table(Totals);
        Notes.ToList().ForEach(note => report.Note(note));
        for (int set = 0; spectrum is { Orders: > 1 } && 3 * set < analysis.Phases.Count; set++)
        {
            var bars = Enumerable.Range(3 * set, Math.Min(3, analysis.Phases.Count)).Select(channel => (
                analysis.Phases[channel].Name,
                Enumerable.Range(2, spectrum.Orders - 1).Select(order => 100 * spectrum.Rms(channel, order) / spectrum.Rms(channel, 1))
                    .ToArray()));
            report.Bars("Harmonic order", $"% of the fundamental {(set == 0 ? "current" : "voltage")}", 2, bars);
        }

        return report.TimePlots(analysis.Envelope,
        [
            new("Phase currents (A)", "i_u", "i_v", "i_w"),
            new("Current vector (A peak)", "i_d", "i_q", "i_alpha", "i_beta"),
            new("Phase voltages (V)", "v_u", "v_v", "v_w"),
            new("Voltage vector (V peak)", "v_d", "v_q", "v_alpha", "v_beta"),
            new("Power (W, var)", "power_w", "reactive_var"),
        ]);
    }

    // The kernels work in single precision, so further digits would be noise.
    private static JsonNode? Rounded(double? value) => value is { } number && float.IsFinite((float)number) ? (float)number : null;

    private IEnumerable<(string Key, string Name, double? Value)> Figures()
    {
        yield return ("fundamental_hz", "Fundamental (Hz)", spectrum?.Frequency / samples.Step);
        double? unbalance = samples.OnlyPhase is null ? 100 * spectrum?.Unbalance(0) : null;
        yield return ("current_unbalance_percent", "Current unbalance (%)", unbalance);
        foreach (var axis in analysis.Derived.Take(samples.HasAngle ? 4 : 0))
        {
            char unit = axis.Name[0] == 'i' ? 'a' : 'v';
            yield return ($"mean_{axis.Name}_{unit}", $"Mean {axis.Name} ({char.ToUpperInvariant(unit)} peak)", axis.Mean);
        }

        if (samples.HasVoltages)
        {
            double active = analysis.Derived[4].Mean;
            double apparent = Enumerable.Range(0, 3).Sum(phase => analysis.Phases[phase].Rms * analysis.Phases[phase + 3].Rms);
            var fundamental = spectrum?.FundamentalPower;
            yield return ("voltage_unbalance_percent", "Voltage unbalance (%)", 100 * spectrum?.Unbalance(1));
            yield return ("active_power_w", "Active power (W)", active);
            yield return ("reactive_power_var", "Reactive power of the fundamental (var)", fundamental?.Imaginary);
            yield return ("apparent_power_va", "Apparent power (VA)", apparent);
            yield return ("power_factor", "Power factor", active / apparent);
            yield return ("displacement_factor", "Displacement factor", fundamental?.Real / fundamental?.Magnitude);
        }
    }
}
