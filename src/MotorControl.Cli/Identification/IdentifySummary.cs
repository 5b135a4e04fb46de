using System.Text.Json.Nodes;
using MotorControl.Commissioning;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Output;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation.Scenarios;
using static MotorControl.Scenarios.Output.ResultTable;

namespace MotorControl.Cli.Identification;

/// <summary>What came of self-commissioning, in words and as summary.json.</summary>
internal sealed class IdentifySummary
{
    private readonly ScenarioResult _run;
    private readonly CommissioningStep _step;
    private readonly CommissioningResult? _result;
    private readonly double _ratedPeak;
    private readonly Comparison[] _values = [];
    private readonly TunedDrive? _tuned;

    public IdentifySummary(
        LoadedScenario loaded, ScenarioResult run, CommissioningStep step, CommissioningResult? result, IEnumerable<string> notes)
    {
        var plant = loaded.Scenario.Plant;
        (_run, _step, _result, _ratedPeak) = (run, step, result, Math.Sqrt(2) * plant.Motor.RatedCurrent);
        Notes = [.. notes];

        // Another drive's expected faults say nothing about this procedure.
        bool expectsFault = loaded.Scenario is { Drive: CommissioningSpec, ExpectedFaults.Count: > 0 };
        Passed = expectsFault ? run.FaultsAsExpected : result is not null;
        if (result is not { } measured)
        {
            return;
        }

        Motor = new MotorFile(measured);
        _values = [.. Comparison.Of(measured, plant)];
        try
        {
            _tuned = TunedDrive.For(loaded, Motor);
        }
        catch (InputException refusal)
        {
            Notes.Add($"No gains are listed, because the drive refuses this motor: {refusal.Message}");
        }

        Notes.AddRange(measured.EncoderOffset is null ? ["Without an encoder the pole pairs are given, not measured."] : []);
        Notes.AddRange(plant.Load.FanCoefficient > 0 ? ["The measured friction includes the fan's drag."] : []);
    }

    public MotorFile? Motor { get; }

    public bool Passed { get; }

    public List<string> Notes { get; }

    public string Verdict =>
        _run.Faults is [var fault, ..]
            ? $"Tripped at {fault.At:0.###} s{StepWords}{(Passed ? ", as expected" : "")}: {fault.Description}{Advice(fault)}"
        : Motor is null ? $"The procedure had not ended after {_run.SimulatedTime:G6} s."
        : Passed ? "The motor is measured."
        : "The motor is measured, but the expected fault did not trip.";

    public IEnumerable<(string Name, string Value)> Facts =>
    [
        ("Simulated", $"{_run.SimulatedTime:0.0} s"),
        ("Peak current", $"{_run.PeakCurrent:G4} A, {100 * _run.PeakCurrent / _ratedPeak:0} % of the rated peak"),
    ];

    public List<ResultTable> Tables =>
    [
        _values.Aggregate(
            new ResultTable("Motor", "Quantity", "Measured", "True", "Error"),
            (table, each) => table.Add(each.Key, Show(each.Measured, "G4"), Show(each.True, "G4"), each.Error)),
        (Motor?.Wiring ?? []).Aggregate(new ResultTable("Wiring", "Key", "Measured"), (table, each) => table.Add(each.Key, each.Value)),
        (_tuned?.Gains ?? []).Aggregate(
            new ResultTable($"Gains of {_tuned?.Type}", "Name", "Value"), (table, gain) => table.Add(gain.Key, Show(gain.Value, "G4"))),
    ];

    private string StepWords => _step == CommissioningStep.None ? "" : $" in the {TableReader.NameOf(_step)} step";

    public JsonObject ToJson() => new()
    {
        ["passed"] = Passed,
        ["step"] = TableReader.NameOf(_step),
        ["final_state"] = TableReader.NameOf(_run.FinalState),
        ["faults"] = Json.List(_run.Faults, fault => new JsonObject
        {
            ["at_s"] = Math.Round(fault.At, 9),
            ["name"] = fault.Name,
            ["description"] = fault.Description,
        }),
        ["peak_current_a"] = Json.Number(_run.PeakCurrent),
        ["simulated_s"] = Math.Round(_run.SimulatedTime, 9),
        ["measured"] = Json.Map(_values, each => each.Key, each => JsonValue.Create((float)each.Measured)),
        ["true"] = Json.Map(_values, each => each.Key, each => JsonValue.Create((float)each.True)),
        ["encoder_reversed"] = _result?.EncoderOffset is null ? null : _result.Value.EncoderReversed,
        ["hall_map"] = _result?.Halls is not { } halls ? null : new JsonObject
        {
            ["codes"] = Json.List(MotorFile.CodesOf(halls), code => code),
            ["edges_deg"] = Json.List(MotorFile.EdgesOf(halls), edge => edge),
        },
        ["drive"] = _tuned?.Type,
        ["gains"] = Json.Map(_tuned?.Gains ?? [], gain => gain.Key, gain => Json.Number(gain.Value)),
    };

    // One fault serves every step, so its own words cannot name the likely cause.
    private string Advice(FaultRecord fault) => fault.Name != "identification" ? "" : _step switch
    {
        CommissioningStep.Standstill => " The rotor kept turning for that many seconds.",
        CommissioningStep.Wiring => " A current sensor has the wrong sign or is on the wrong phase.",
        CommissioningStep.Spin => " The load is too great or too uneven for the test current, or the bus is too low.",
        _ => " The rotor did not come to rest, or the winding is beyond what the board can measure.",
    };
}
