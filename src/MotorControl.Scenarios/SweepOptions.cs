using MotorControl.Scenarios.Input;

namespace MotorControl.Scenarios;

/// <summary>What <see cref="ScenarioFile.Sweep"/> varies, and where the results go.</summary>
public sealed record SweepOptions
{
    internal const int DefaultSamples = 100;
    internal const int MostThreads = 1024;

    /// <summary>Gets what varies, each as <c>KEY=SPEC</c>. Grids are combined in every way, with draws at each point.</summary>
    /// <remarks>
    /// A grid is <c>A,B,C</c>, <c>FROM:TO:COUNT</c> or <c>log:FROM:TO:COUNT</c>. A distribution is <c>uniform:LOW:HIGH</c>,
    /// <c>normal:MEAN:SD</c> or <c>within:PERCENT</c>. Numbers have a decimal point in every locale.
    /// </remarks>
    public required IReadOnlyList<string> Vary { get; init; }

    /// <summary>Gets the number of draws at each point of the grid. Null means 100 if there is a distribution.</summary>
    public int? Samples { get; init; }

    /// <summary>Gets the seed of the draws, from 0.</summary>
    public int Seed { get; init; }

    /// <summary>Gets whether the controller keeps the file's motor data while the true motor varies, as a tolerance study needs.</summary>
    public bool FixedTuning { get; init; }

    /// <summary>Gets the number of runs at once, from 1 to 1024. Null means one a core. The results do not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// Gets the folder for <c>runs.csv</c>, <c>summary.json</c>, <c>report.html</c> and the journal from which a sweep resumes.
    /// Null means that none is written.
    /// </summary>
    public string? OutputFolder { get; init; }

    /// <summary>Gets the share of the runs to do, counting from 1, in a folder of its own. Null means all of them.</summary>
    public (int Number, int Count)? Shard { get; init; }

    /// <summary>Gets whether to join the shards under <see cref="OutputFolder"/> and run nothing.</summary>
    public bool Merge { get; init; }

    /// <summary>Gets what is told the fraction done, from 0 to 1. Several threads may call it at once.</summary>
    public IProgress<double>? Progress { get; init; }

    internal void Validate()
    {
        Require(Vary is { Count: > 0 } && !Vary.Contains(null), $"{nameof(Vary)} must hold at least one KEY=SPEC, and no null.");
        Require(
            Samples is null or (>= 1 and <= Limits.SweepRuns),
            $"{nameof(Samples)} is {Samples}, but it must be from 1 to {Limits.SweepRuns:N0}.");
        Require(Seed >= 0, $"{nameof(Seed)} is {Seed}, but it must be at least 0.");
        Require(Threads is null or (>= 1 and <= MostThreads), $"{nameof(Threads)} is {Threads}, but it must be from 1 to {MostThreads}.");
        Require(
            Shard is not { } share || (share.Number >= 1 && share.Number <= share.Count),
            $"{nameof(Shard)} is {Shard}, but its number must be from 1 to its count.");
        Require(!Merge || OutputFolder is not null, $"{nameof(Merge)} needs the {nameof(OutputFolder)} that holds the shards.");

        static void Require(bool holds, string problem)
        {
            if (!holds)
            {
                throw new ArgumentException(problem);
            }
        }
    }
}
