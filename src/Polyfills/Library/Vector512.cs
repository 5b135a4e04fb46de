using System.Runtime.CompilerServices;

namespace System.Runtime.Intrinsics;

/// <summary>A vector of a single lane. The batch kernels ask for the count, and so run unchanged, one sample at a time.</summary>
/// <remarks>It is kept as bits: angles travel as floats, and a floating-point register may change one that looks like NaN.</remarks>
internal struct Vector512<T>
    where T : struct
{
    public int Bits;

    public Vector512(T lane) => Bits = Unsafe.As<T, int>(ref lane);

    public static int Count => 1;

    public static Vector512<T> Zero => default;

    public T Lane => Unsafe.As<int, T>(ref Bits);

    public T this[int lane] => Lane;
}

/// <summary>The operations that the batch kernels use, with the same bits as a lane of the real ones.</summary>
internal static class Vector512
{
    extension(Vector512<float> vector)
    {
        public static Vector512<float> operator +(Vector512<float> x, Vector512<float> y) => new(x.Lane + y.Lane);

        public static Vector512<float> operator -(Vector512<float> x, Vector512<float> y) => new(x.Lane - y.Lane);

        public static Vector512<float> operator -(Vector512<float> x) => new(-x.Lane);

        public static Vector512<float> operator *(Vector512<float> x, Vector512<float> y) => new(x.Lane * y.Lane);

        public static Vector512<float> operator *(Vector512<float> x, float k) => new(x.Lane * k);

        public static Vector512<float> operator &(Vector512<float> x, Vector512<float> y) => (x.AsInt32() & y.AsInt32()).AsSingle();

        public static Vector512<float> operator ^(Vector512<float> x, Vector512<float> y) => (x.AsInt32() ^ y.AsInt32()).AsSingle();

        public Vector512<int> AsInt32() => new(vector.Bits);

        public void StoreUnsafe(ref float start, nuint offset) => Unsafe.Add(ref start, offset) = vector.Lane;
    }

    extension(Vector512<int> vector)
    {
        public static Vector512<int> operator +(Vector512<int> x, Vector512<int> y) => new(x.Lane + y.Lane);

        public static Vector512<int> operator &(Vector512<int> x, Vector512<int> y) => new(x.Lane & y.Lane);

        public static Vector512<int> operator ^(Vector512<int> x, Vector512<int> y) => new(x.Lane ^ y.Lane);

        public Vector512<float> AsSingle() => new() { Bits = vector.Bits };
    }

    public static Vector512<float> Create(float value) => new(value);

    public static Vector512<int> Create(int value) => new(value);

    public static Vector512<float> Create(ReadOnlySpan<float> values) => new(values[0]);

    public static Vector512<float> LoadUnsafe(ref float start, nuint offset) =>
        Unsafe.As<float, Vector512<float>>(ref Unsafe.Add(ref start, offset));

    public static Vector512<float> ConvertToSingle(Vector512<int> x) => new(x.Lane);

    public static Vector512<float> MinNative(Vector512<float> x, Vector512<float> y) => x.Lane < y.Lane ? x : y;

    public static Vector512<float> MaxNative(Vector512<float> x, Vector512<float> y) => x.Lane > y.Lane ? x : y;

    public static Vector512<float> GreaterThan(Vector512<float> x, Vector512<float> y) => Create(x.Lane > y.Lane ? -1 : 0).AsSingle();

    public static Vector512<float> FusedMultiplyAdd(Vector512<float> x, Vector512<float> y, Vector512<float> z)
    {
        // The product is exact in a double. Rounding the sum to odd leaves a trace of what it lost, so that it can be rounded again.
        double product = (double)x.Lane * y.Lane;
        double sum = product + z.Lane;
        double part = sum - product;
        double lost = (product - (sum - part)) + (z.Lane - part);
        long bits = BitConverter.DoubleToInt64Bits(sum);
        if (Math.Abs(lost) > 0 && (bits & 1) == 0)
        {
            bits += (lost > 0) == (sum > 0) ? 1 : -1;
        }

        return new((float)BitConverter.Int64BitsToDouble(bits));
    }
}
