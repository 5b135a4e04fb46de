using System.Globalization;

namespace MotorControl.Translator.Tests;

/// <summary>Runs numbered cases of two arguments on .NET and as C, all in one process, and compares them.</summary>
internal static class Agreement
{
    public static readonly string[] Optimised = ["-O2"], Sanitized = [.. Workbench.Sanitizers, "-DMC_PORTABLE"];
    public static readonly string[] WithFpu = ["-mcpu=cortex-m4", "-mfloat-abi=hard", "-O2"], WithoutFpu = ["-mcpu=cortex-m0plus", "-O1"];

    /// <summary>Gets the edges of each integer type and, in the low word, of floats and of their conversions.</summary>
    public static long[] Edges { get; } =
    [
        0, 1, -1, 2, 3, 7, -7, 31, 32, 33, 63, 64, 127, 128, 255, 256, short.MaxValue, short.MinValue, ushort.MaxValue, int.MaxValue,
        int.MinValue, uint.MaxValue, 1L << 32, long.MaxValue, long.MinValue, 0x0100_0001_0000_0001, 0x0100_0001_0000_0000,
        .. new[]
        {
            float.NaN, float.PositiveInfinity, float.NegativeInfinity, 2147483648f, -2147483648f, -2147483904f, 4294967296f, 9.223372e18f,
            -9.223372e18f, 1.8446744e19f, -0.5f, -1f, 1e10f, 255.5f, 70000.7f, 1e-40f,
        }.Select(value => (long)BitConverter.SingleToInt32Bits(value)),
    ];

    /// <returns>How many calls ran to their end, rather than halting.</returns>
    public static int Check(
        Workbench bench, Translation translation, Func<int, long, long, long> run, (int Case, long X, long Y)[] calls, bool comparesCauses,
        params string[][] builds)
    {
        string[] expected = [.. calls.Select(call => OnDotNet(run, call))];
        string main = File.ReadAllText(Repository.PathOf("tests/MotorControl.Translator.Tests/Support/agreement.c"));
        File.WriteAllLines(Path.Combine(bench.Folder, "calls.h"), calls.Select(call => $"{{ {call.Case}, 0x{call.X:X}, 0x{call.Y:X} }},"));
        foreach (string[] flags in builds)
        {
            string[] actual = flags[0].StartsWith("-mcpu", StringComparison.Ordinal)
                ? bench.RunOnCortexM(translation, main, flags)
                : bench.Run(translation, main, flags);
            Assert.Equal(calls.Length, actual.Length);
            string[] wrong =
            [
                .. calls.Index()
                    .Where(each => expected[each.Index] != actual[each.Index]
                        && (comparesCauses || expected[each.Index][0] != 'h' || actual[each.Index][0] != 'h'))
                    .DistinctBy(each => each.Item.Case)
                    .Select(each => $"{each.Item}: .NET gives {expected[each.Index]}, and C {actual[each.Index]}"),
            ];
            Assert.True(wrong.Length == 0, $"With {string.Join(' ', flags)}:\n{string.Join('\n', wrong.Take(10))}");
        }

        return expected.Count(result => result[0] != 'h');
    }

    private static string OnDotNet(Func<int, long, long, long> run, (int Case, long X, long Y) call)
    {
        try
        {
            return run(call.Case, call.X, call.Y).ToString("X16", CultureInfo.InvariantCulture);
        }
        catch (Exception thrown)
        {
            return "halt " + thrown switch
            {
                IndexOutOfRangeException or ArgumentOutOfRangeException => 3,
                ArithmeticException => 4,
                InvalidCastException or InvalidOperationException => 7,
                _ => 2,
            };
        }
    }
}
