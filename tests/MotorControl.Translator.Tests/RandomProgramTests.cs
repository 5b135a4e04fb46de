using System.Reflection;
using Microsoft.CodeAnalysis;

namespace MotorControl.Translator.Tests;

public class RandomProgramTests
{
    private const int SeedsInABatch = 20, CallsOfASeed = 60;

    public static TheoryData<int> Batches => [.. Enumerable.Range(0, LongTests.AreOn ? 24 : 1)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void Random_programs_give_the_same_results_in_C(int batch)
    {
        using var bench = new Workbench();
        int[] seeds = [.. Enumerable.Range(batch * SeedsInABatch, SeedsInABatch)];
        string assembly =
            bench.CompileCSharp(RandomProgram.Batch(seeds), batch % 4 == 3 ? OptimizationLevel.Debug : OptimizationLevel.Release);
        var run =
            Assembly.Load(File.ReadAllBytes(assembly)).GetType("Program").GetMethod("Run").CreateDelegate<Func<int, long, long, long>>();
        var random = new Random(batch);
        (int, long, long)[] calls =
            [.. seeds.SelectMany(seed => Enumerable.Range(0, CallsOfASeed).Select(_ => (seed, Argument(), Argument())))];

        Translation translation = CTranslator.Translate(new("unit", [assembly], [new(new(new("Program"), "Run"), "Run")]));
        int finished =
            Agreement.Check(bench, translation, run, calls, comparesCauses: false, ["-O2"], [.. Workbench.Sanitizers, "-DMC_PORTABLE"]);

        // A program that halts shows little, so most must not, and some must.
        Assert.InRange(finished, calls.Length / 2, calls.Length - 1);

        long Argument() => random.Next(3) == 0
            ? random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(64)
            : Agreement.Edges[random.Next(Agreement.Edges.Length)];
    }
}
