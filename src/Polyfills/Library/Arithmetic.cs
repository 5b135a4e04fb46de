using System.Globalization;

namespace Polyfills;

/// <summary>What .NET 10 does where older runtimes differ. No source calls these: the rewriter puts them into the compiled code.</summary>
internal static class Arithmetic
{
    private const double AllWhole = 4503599627370496; // From 2^52 on, every double is a whole number.
    private const double LongLimit = 9223372036854775808;

    // Casts saturate, and take NaN to zero. Older runtimes give whatever the processor does.
    public static int ToInt32(double x) => x > int.MinValue ? (x < int.MaxValue ? (int)x : int.MaxValue) : x < 0 ? int.MinValue : 0;

    public static uint ToUInt32(double x) => x > 0 ? (x < uint.MaxValue ? (uint)(long)x : uint.MaxValue) : 0;

    public static long ToInt64(double x) => x > -LongLimit ? (x < LongLimit ? (long)x : long.MaxValue) : x < 0 ? long.MinValue : 0;

    public static ulong ToUInt64(double x) =>
        x >= 2 * LongLimit ? ulong.MaxValue : x >= LongLimit ? (ulong)(long)(x - LongLimit) + (1UL << 63) : x > 0 ? (ulong)(long)x : 0;

    // Each of the rest stands in for the method with its signature. Older ones lose the sign of zero, or round just under 0.5 up.
    public static double Max(double x, double y) => x > y || double.IsNaN(x) || (x == y && IsNegative(y)) ? x : y;

    public static double Min(double x, double y) => x < y || double.IsNaN(x) || (x == y && IsNegative(x)) ? x : y;

    public static float Max(float x, float y) => (float)Max((double)x, y);

    public static float Min(float x, float y) => (float)Min((double)x, y);

    public static double Round(double x) => Math.Abs(x) < AllWhole ? Math.CopySign(Math.Abs(x) + AllWhole - AllWhole, x) : x;

    // The shortest text that reads back as the same float. Older runtimes stop at seven digits.
    public static string ToString(ref float x, IFormatProvider culture)
    {
        for (int digits = 6; digits < 9; digits++)
        {
            string text = ((double)x).ToString($"G{digits}", culture);
            if (float.TryParse(text, NumberStyles.Float, culture, out float read) && read == x)
            {
                return text;
            }
        }

        return ((double)x).ToString("G9", culture);
    }

    private static bool IsNegative(double x) => BitConverter.DoubleToInt64Bits(x) < 0;
}
