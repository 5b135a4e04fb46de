using MotorControl.Scenarios;

namespace MotorControl.Acceptance.Tests;

internal enum Verdict
{
    Passed,

    /// <summary>The drive or the file's reader refused a setting, and nothing ran.</summary>
    Refused,

    /// <summary>It failed, and a named fault says why.</summary>
    Tripped,

    /// <summary>It missed a band with no fault.</summary>
    Silent,
}

/// <summary>What came of one case.</summary>
internal sealed record Outcome(string Name, Verdict Verdict, string Details)
{
    public static Outcome Of(string name, ScenarioFile file, string? outputFolder = null)
    {
        try
        {
            var run = file.Run(new() { OutputFolder = outputFolder });
            var verdict = run.Passed ? Verdict.Passed : run.Result.Faults.Count > 0 ? Verdict.Tripped : Verdict.Silent;
            return new(name, verdict, string.Join("; ", run.ToString().Split('\n').Skip(1)));
        }
        catch (InputException refusal)
        {
            return new(name, Verdict.Refused, refusal.Message);
        }
    }

    public override string ToString() => $"{Name}: {Verdict}. {Details}";
}
