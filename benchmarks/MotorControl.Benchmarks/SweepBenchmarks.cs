using MotorControl.Scenarios;
using MotorControl.Scenarios.Sweeps;
using MotorControl.Testing;

namespace MotorControl.Benchmarks;

/// <summary>Eight runs of the position example on one thread and on two. The target is at most 1/1.8 of the time.</summary>
/// <remarks>The gate sets no limit, because it cannot know that a second core is free.</remarks>
public class SweepBenchmarks
{
    private readonly SweepPlan _plan;

    public SweepBenchmarks()
    {
        var file = ScenarioFile.Load(Repository.PathOf("examples/encoder-position.toml"));
        _plan = new SweepPlan(file, [Variation.Parse("motor.initial_angle_deg=0:315:8", file.Document, "--vary")], samples: 1, seed: 0);
    }

    [Benchmark(Baseline = true)]
    [MayAllocate]
    public void OneThread() => Sweep(1);

    [Benchmark]
    [MayAllocate]
    public void TwoThreads() => Sweep(2);

    private void Sweep(int threads) =>
        SweepRunner.Run(_plan, Enumerable.Range(1, _plan.Count), threads, RequireRun, CancellationToken.None);

    private static void RequireRun(RunOutcome outcome)
    {
        if (outcome.Refusal is not null)
        {
            throw new InvalidOperationException(outcome.Refusal);
        }
    }
}
