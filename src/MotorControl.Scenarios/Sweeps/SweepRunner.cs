using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace MotorControl.Scenarios.Sweeps;

/// <summary>Shares runs out among threads.</summary>
internal static class SweepRunner
{
    public static void Run(SweepPlan plan, IEnumerable<int> runs, int threads, Action<RunOutcome> record, CancellationToken cancellation)
    {
        // One run at a time: in chunks, a core would idle at the end.
        var queue = Partitioner.Create(runs, EnumerablePartitionerOptions.NoBuffering);
        try
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
            Parallel.ForEach(queue, options, run => record(plan.Run(run, cancellation)));
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }
}
