using System.Text.Json.Nodes;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Output;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation.Scenarios;
using static MotorControl.Scenarios.Output.ResultTable;

namespace MotorControl.Scenarios.Runs;

/// <summary>What came of a run, in words and as summary.json.</summary>
internal sealed record RunDigest(LoadedScenario Loaded, ScenarioResult Result, InterruptCosts? Interrupts)
{
    public string Setup =>
        $"{Loaded.Scenario.Drive.Type}, {Loaded.Scenario.Plant.Inverter.BusVoltage:G6} V, "
        + $"{Loaded.Scenario.Plant.Inverter.CarrierFrequency / 1000:G6} kHz "
        + $"{TableReader.NameOf(Loaded.Scenario.Plant.Inverter.Model)} inverter"
        + (Interrupts is not null ? ", firmware on the emulated RA6T2" : Loaded.Board is null ? "" : $", {Loaded.Board} board")
        + string.Concat(Loaded.File.Overrides.Select(each => $", {each.Key}={each.Text}"));

    public string Verdict
    {
        get
        {
            int count = Result.Expectations.Count;
            string met = count == 0 ? "No expectations" : $"{Result.Expectations.Count(each => each.Passed)} of {count} expectations met";
            string faults = Listed(Result.Faults.Select(fault => fault.Name));
            return !Result.FaultsAsExpected ? $"{met}. Faults: {faults}; expected: {Listed(Loaded.Scenario.ExpectedFaults)}."
                : Result.Faults.Count == 0 ? $"{met}, no faults."
                : $"{met}. Faults as expected: {faults}.";
        }
    }

    public IEnumerable<(string Name, string Value)> Facts =>
    [
        ("Simulated", $"{Result.SimulatedTime:G6} s"),
        ("Control steps", $"{Result.ControlSteps:N0}"),
        ("Wall time", $"{Result.WallTime.TotalSeconds:0.000} s"),
        ("Peak current", $"{Result.PeakCurrent:G4} A"),
        ("Final state", TableReader.NameOf(Result.FinalState)),
    ];

    /// <summary>Gets a sentence for each thing that held the drive back.</summary>
    public IEnumerable<string> Limits => Result.Limits.Select(LimitWords.Describe);

    public IEnumerable<string> Notes => Limits.Concat(
        Loaded.EventsAfterTheEnd > 0 ? [$"Events after the end of the run, which did not happen: {Loaded.EventsAfterTheEnd}."] : []);

    public ResultTable Faults => Result.Faults.Aggregate(
        new ResultTable("Faults", "Fault", "At (s)", "What tripped"),
        (table, fault) => table.Add(
            Result.FaultsAsExpected,
            fault.Name,
            Show(fault.At),
            fault.Description.Replace($"{fault.Name}: ", "", StringComparison.Ordinal)));

    public ResultTable Expectations => Result.Expectations.Aggregate(
        new ResultTable("Expectations", "Result", "Signal", "Window (s)", "Band", "Measured"),
        (table, each) => table.Add(
            each.Passed,
            each.Passed ? "pass" : "FAIL",
            SignalOf(each.Expectation),
            WindowOf(each.Expectation, Loaded.Scenario.Duration),
            BandOf(each.Expectation),
            double.IsNaN(each.Lowest) ? "no samples" : Span(each.Lowest, each.Highest)));

    /// <summary>Gets a line for each fault and each missed band.</summary>
    public IEnumerable<string> Problems => Result.Faults.Select(fault => $"At {Show(fault.At)} s, {fault.Description}").Concat(
        from row in Expectations.Rows
        where row.Passed == false
        select $"{row.Cells[1]} at {row.Cells[2]} s: wanted {row.Cells[3]}, measured {row.Cells[4]}");

    public ResultTable Gains => Result.Gains.Aggregate(
        new ResultTable("Gains", "Name", "Value"), (table, gain) => table.Add(gain.Key, Show(gain.Value)));

    public static string SignalOf(Expectation band) =>
        band.Of == Statistic.All ? band.Signal : $"{TableReader.NameOf(band.Of)} {band.Signal}";

    public static string WindowOf(Expectation band, double duration) => Span(band.From, band.To ?? duration);

    public static string BandOf(Expectation band) =>
        band.Min is null ? $"at most {band.Max}" : band.Max is null ? $"at least {band.Min}" : $"{band.Min} to {band.Max}";

    public static string Span(double low, double high) => low == high ? Show(low) : $"{Show(low)} to {Show(high)}";

    public JsonObject ToJson()
    {
        var json = CommonFields();
        if (Interrupts is not null)
        {
            json["interrupts"] = Interrupts.ToJson();
        }

        return json;
    }

    private JsonObject CommonFields() => new()
    {
        ["passed"] = Result.Passed,
        ["drive"] = Loaded.Scenario.Drive.Type,
        ["final_state"] = TableReader.NameOf(Result.FinalState),
        ["faults"] = Json.List(Result.Faults, fault => new JsonObject
        {
            ["at_s"] = Math.Round(fault.At, 9),
            ["name"] = fault.Name,
            ["description"] = fault.Description,
        }),
        ["expect_faults"] = Json.List(Loaded.Scenario.ExpectedFaults, name => name),
        ["peak_current_a"] = Json.Number(Result.PeakCurrent),
        ["simulated_s"] = Math.Round(Result.SimulatedTime, 9),
        ["control_steps"] = Result.ControlSteps,
        ["wall_s"] = Result.WallTime.TotalSeconds,
        ["expectations"] = Json.List(Result.Expectations, each => new JsonObject
        {
            ["signal"] = each.Expectation.Signal,
            ["from_s"] = each.Expectation.From,
            ["to_s"] = each.Expectation.To ?? Loaded.Scenario.Duration,
            ["of"] = TableReader.NameOf(each.Expectation.Of),
            ["min"] = each.Expectation.Min,
            ["max"] = each.Expectation.Max,
            ["measured_min"] = Json.Number(each.Lowest),
            ["measured_max"] = Json.Number(each.Highest),
            ["passed"] = each.Passed,
        }),
        ["gains"] = Json.Map(Result.Gains, gain => gain.Key, gain => Json.Number(gain.Value)),
        ["limits"] = Json.List(Result.Limits, LimitWords.ToJson),
    };

    private static string Listed(IEnumerable<string> names) => string.Join(", ", names.Take(10).DefaultIfEmpty("none"));
}
