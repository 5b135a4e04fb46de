using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Output;
using MotorControl.Scenarios.Runs;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios;

/// <summary>What came of <see cref="ScenarioFile.Run"/>.</summary>
public sealed class RunSummary
{
    internal RunSummary(RunDigest digest, string? reportPath) => (Digest, ReportPath) = (digest, reportPath);

    /// <summary>Gets whether every expectation was met and the faults were those expected.</summary>
    public bool Passed => Result.Passed;

    /// <summary>Gets the faults, the measurements and the gains.</summary>
    public ScenarioResult Result => Digest.Result;

    /// <summary>Gets the path of <c>report.html</c>, or null if the run had no output folder.</summary>
    public string? ReportPath { get; }

    internal RunDigest Digest { get; }

    /// <summary>Returns the text of <c>summary.json</c>. After a run of firmware it holds each interrupt's cost too.</summary>
    public string ToJson() => Json.Text(Digest.ToJson());

    /// <summary>Returns the verdict, and a line for each fault, missed band and limit: a message for a failed assertion.</summary>
    public override string ToString()
    {
        using var culture = new InvariantScope();
        return string.Join('\n', Digest.Problems.Concat(Digest.Limits).Prepend($"{(Passed ? "PASS" : "FAIL")}  {Digest.Verdict}"));
    }
}
