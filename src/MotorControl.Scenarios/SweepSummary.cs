using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Sweeps;

namespace MotorControl.Scenarios;

/// <summary>What came of <see cref="ScenarioFile.Sweep"/>.</summary>
public sealed class SweepSummary
{
    private readonly Lazy<SweepRun[]> _runs;

    internal SweepSummary(SweepPlan plan, SweepDigest digest, string? reportPath)
    {
        (Digest, ReportPath) = (digest, reportPath);
        _runs = new(() => [.. digest.Outcomes.Select(outcome => new SweepRun(plan, outcome))]);
        Worst = [.. digest.Worst().Select(each => new SweepRun(plan, each.Outcome))];
    }

    /// <summary>Gets whether every run passed.</summary>
    public bool Passed => Digest.Passed;

    /// <summary>Gets every run, in order of its number.</summary>
    public IReadOnlyList<SweepRun> Runs => _runs.Value;

    /// <summary>Gets up to ten runs, worst first: the wrong faults, then missed bands, refused values, and the narrowest passes.</summary>
    public IReadOnlyList<SweepRun> Worst { get; }

    /// <summary>Gets the path of <c>report.html</c>, or null if the sweep had no output folder.</summary>
    public string? ReportPath { get; }

    internal SweepDigest Digest { get; }

    /// <summary>Returns the verdict, and the three worst runs with their values: a message for a failed assertion.</summary>
    public override string ToString()
    {
        using var culture = new InvariantScope();
        var lines = Digest.Worst(3).Zip(Worst, (each, run) =>
            $"Run {run.Number} ({string.Join(", ", run.Values.Select(value => $"{value.Key}={value.Value}"))}): {each.Reason}");
        return string.Join('\n', lines.Prepend($"{(Passed ? "PASS" : "FAIL")}  {Digest.Verdict}"));
    }
}
