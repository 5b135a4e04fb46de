using System.Reflection;
using Microsoft.CodeAnalysis;

namespace MotorControl.Translator.Tests;

public class RandomProgramTests
{
    private const int SeedsInABatch = 20, CallsOfASeed = 60;

    public static TheoryData<int> Batches => [.. Enumerable.Range(0, LongTests.AreOn ? 12 : 1)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void Random_programs_give_the_same_results_in_C(int batch) =>
        Check(batch, hasNativeIntegers: true, Agreement.Optimised, Agreement.Sanitized);

    // A nint is narrower there than on .NET, so these programs have none.
    [ArmFact]
    public void They_do_on_a_32_bit_chip_too()
    {
        foreach (int batch in Enumerable.Range(100, LongTests.AreOn ? 6 : 1))
        {
            Check(batch, hasNativeIntegers: false, batch % 3 == 0 ? Agreement.WithoutFpu : Agreement.WithFpu);
        }
    }

    private static void Check(int batch, bool hasNativeIntegers, params string[][] builds)
    {
        using var bench = new Workbench();
        int[] seeds = [.. Enumerable.Range(batch * SeedsInABatch, SeedsInABatch)];
        OptimizationLevel level = batch % 4 == 3 ? OptimizationLevel.Debug : OptimizationLevel.Release;
        string assembly = bench.CompileCSharp(RandomProgram.Batch(seeds, hasNativeIntegers), level);
        MethodInfo run = Assembly.Load(File.ReadAllBytes(assembly)).GetType("Program").GetMethod("Run");
        var random = new Random(batch);
        (int, long, long)[] calls =
            [.. seeds.SelectMany(seed => Enumerable.Range(0, CallsOfASeed).Select(_ => (seed, Argument(), Argument())))];

        Translation translation = CTranslator.Translate(new("unit", [assembly], [new(MethodName.Of(run), "Run")]));
        int finished =
            Agreement.Check(bench, translation, run.CreateDelegate<Func<int, long, long, long>>(), calls, comparesCauses: false, builds);

        // A program that halts shows little, so most must not, and some must.
        Assert.InRange(finished, calls.Length / 2, calls.Length - 1);

        long Argument() => random.Next(3) == 0
            ? random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(64)
            : Agreement.Edges[random.Next(Agreement.Edges.Length)];
    }
}
