using System.Text.Json.Serialization;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Sweeps;

/// <summary>What is kept of one run of a sweep. It holds no timing, so it is the same on every machine.</summary>
internal sealed record RunOutcome
{
    public required int Run { get; init; }

    public bool Passed { get; init; }

    /// <summary>Gets why the run's values were refused, or null if it ran.</summary>
    public string? Refusal { get; init; }

    public string FinalState { get; init; } = "";

    public IReadOnlyList<string> Faults { get; init; } = [];

    public bool FaultsAsExpected { get; init; }

    public double PeakCurrent { get; init; } = double.NaN;

    public IReadOnlyList<Measure> Measures { get; init; } = [];

    [JsonIgnore]
    public string Result => Refusal is not null ? "refused" : Passed ? "pass" : "fail";

    /// <summary>Gets the smallest margin of any expectation; NaN if there is none.</summary>
    [JsonIgnore]
    public double Margin => Measures.Select(each => each.Margin).DefaultIfEmpty(double.NaN).Min();

    public static RunOutcome Of(int run, ScenarioResult result) => new()
    {
        Run = run,
        Passed = result.Passed,
        FinalState = TableReader.NameOf(result.FinalState),
        Faults = [.. result.Faults.Select(fault => fault.Name)],
        FaultsAsExpected = result.FaultsAsExpected,
        PeakCurrent = result.PeakCurrent,
        Measures = [.. result.Expectations.Select(each => new Measure(each.Lowest, each.Highest, MarginOf(each), each.Passed))],
    };

    // The distance to the nearer limit, as a percentage of half the band, or of the limit if there is only one. Negative is outside.
    private static double MarginOf(ExpectationResult result)
    {
        var (min, max) = (result.Expectation.Min, result.Expectation.Max);
        double room = Math.Min(result.Lowest - min ?? double.MaxValue, max - result.Highest ?? double.MaxValue);
        double size = (max - min) / 2 ?? Math.Abs(min ?? max ?? 0);
        return 100 * room / (size > 0 ? size : 1);
    }

    internal readonly record struct Measure(double Lowest, double Highest, double Margin, bool Passed);
}
