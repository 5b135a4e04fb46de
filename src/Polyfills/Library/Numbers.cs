using System.Runtime.CompilerServices;

namespace Polyfills;

/// <summary>The static members that .NET has added to its numbers.</summary>
internal static class Numbers
{
    extension(Math)
    {
        public static double Tau => 2 * Math.PI;

        public static double Clamp(double value, double min, double max) => value < min ? min : value > max ? max : value;

        public static int Clamp(int value, int min, int max) => value < min ? min : value > max ? max : value;

        public static double CopySign(double size, double sign) => BitConverter.Int64BitsToDouble(
            (BitConverter.DoubleToInt64Bits(size) & long.MaxValue) | (BitConverter.DoubleToInt64Bits(sign) & long.MinValue));
    }

    extension(double)
    {
        public static bool IsFinite(double value) => Math.Abs(value) < double.PositiveInfinity;

        // As on x64, the second value wins a tie and a comparison with NaN.
        public static double MinNative(double x, double y) => x < y ? x : y;

        public static double MaxNative(double x, double y) => x > y ? x : y;

        // Only what is in range has a defined result, and then the lower bits of a long are right for any integer.
        public static TInteger ConvertToIntegerNative<TInteger>(double value)
            where TInteger : unmanaged
        {
            long whole = (long)value;
            int lower = (int)whole;
            return Unsafe.SizeOf<TInteger>() == sizeof(long) ? Unsafe.As<long, TInteger>(ref whole) : Unsafe.As<int, TInteger>(ref lower);
        }
    }

    extension(float)
    {
        public static bool IsFinite(float value) => Math.Abs(value) < float.PositiveInfinity;
    }

    extension(int)
    {
        public static int Min(int x, int y) => Math.Min(x, y);
    }

    extension(BitConverter)
    {
        public static int SingleToInt32Bits(float value) => Unsafe.As<float, int>(ref value);

        public static uint SingleToUInt32Bits(float value) => Unsafe.As<float, uint>(ref value);

        public static float Int32BitsToSingle(int bits) => Unsafe.As<int, float>(ref bits);

        public static float UInt32BitsToSingle(uint bits) => Unsafe.As<uint, float>(ref bits);
    }
}
