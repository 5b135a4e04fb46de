using MotorControl.Scenarios.Sweeps;

namespace MotorControl.Scenarios;

/// <summary>One run of a sweep: a row of <c>runs.csv</c>. To see all of it, run its <see cref="File"/> again.</summary>
public sealed class SweepRun
{
    private readonly SweepPlan _plan;
    private readonly RunOutcome _outcome;

    internal SweepRun(SweepPlan plan, RunOutcome outcome) => (_plan, _outcome) = (plan, outcome);

    /// <summary>Gets the run's number, counting from 1.</summary>
    public int Number => _outcome.Run;

    /// <summary>Gets the value of each key that varies, as it is written in TOML.</summary>
    public IReadOnlyDictionary<string, string> Values => new OrderedDictionary<string, string>(
        _plan.Variations.Zip(_plan.ValuesOf(Number), (each, value) => KeyValuePair.Create(each.Key, value)));

    /// <summary>Gets the scenario with these values, which gives the same result again.</summary>
    public ScenarioFile File => _plan.FileOf(Number);

    /// <summary>Gets whether every expectation was met and the faults were those expected.</summary>
    public bool Passed => _outcome.Passed;

    /// <summary>Gets why these values were refused, or null if the run took place.</summary>
    public string? Refusal => _outcome.Refusal;

    /// <summary>Gets the names of the faults that tripped, in order.</summary>
    public IReadOnlyList<string> Faults => _outcome.Faults;

    /// <summary>Gets the largest true phase current (A), or NaN if the run was refused.</summary>
    public double PeakCurrent => _outcome.PeakCurrent;

    /// <summary>Gets the smallest margin of any expectation (%), or NaN if nothing was measured.</summary>
    /// <remarks>100 is the middle of a band and 0 is its edge. A band with one limit counts in hundredths of that limit.</remarks>
    public double Margin => _outcome.Margin;
}
