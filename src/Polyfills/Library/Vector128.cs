namespace System.Runtime.Intrinsics;

/// <summary>Four lanes, worked out one after another.</summary>
internal readonly record struct Vector128<T>(T A, T B, T C, T D)
{
    public T this[int lane] => lane switch { 0 => A, 1 => B, 2 => C, _ => D };
}

/// <summary>The operations that the simulator's converter uses.</summary>
internal static class Vector128
{
    extension(Vector128<float>)
    {
        public static Vector128<float> operator +(Vector128<float> x, Vector128<float> y) =>
            new(x.A + y.A, x.B + y.B, x.C + y.C, x.D + y.D);

        public static Vector128<float> operator *(Vector128<float> x, float k) => new(x.A * k, x.B * k, x.C * k, x.D * k);
    }

    public static Vector128<float> Create(float all) => new(all, all, all, all);

    public static Vector128<float> Create(float a, float b, float c, float d) => new(a, b, c, d);

    public static Vector128<float> ClampNative(Vector128<float> x, Vector128<float> min, Vector128<float> max) =>
        new(Clamp(x.A, min.A, max.A), Clamp(x.B, min.B, max.B), Clamp(x.C, min.C, max.C), Clamp(x.D, min.D, max.D));

    public static Vector128<int> ConvertToInt32Native(Vector128<float> x) => new((int)x.A, (int)x.B, (int)x.C, (int)x.D);

    private static float Clamp(float x, float min, float max) => x > min ? (x < max ? x : max) : min;
}
