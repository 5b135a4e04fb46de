using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MotorControl.Firmware.Tests.Images;

/// <summary>Everything that the runtime or the build's rewriting of code could get wrong, as numbered operations on two values.</summary>
internal static class Workload
{
    public const int Operations = 34;

    private static readonly int[] Primes = [2, 3, 5, 7, 11];
    private static Shape _shape;

    public static ReadOnlySpan<long> Edges =>
    [
        0, 1, -1, 2, 7, -7, 31, 32, 33, 63, 64, int.MaxValue, int.MinValue, uint.MaxValue, 1L << 32, (1L << 40) + 12345, -(1L << 53) - 1,
        long.MaxValue, long.MinValue, 0x0100_0001_0000_0001, 0x0100_0001_0000_0000,

        // As floats: NaN, both infinities, 2^31, 2^32, 2^63, -2^63, 2^64, -0.5, 1e10 and a subnormal.
        0x7FC0_0000, 0x7F80_0000, 0xFF80_0000, 0x4F00_0000, 0x4F80_0000, 0x5F00_0000, 0xDF00_0000, 0x5F80_0000, 0xBF00_0000, 0x5015_02F9,
        0x0000_0400,
    ];

    /// <summary>Folds one operation over every pair of edge values, and over a series of arbitrary ones.</summary>
    public static uint Checksum(int operation)
    {
        ulong sum = 0, random = 1;
        foreach (long x in Edges)
        {
            foreach (long y in Edges)
            {
                random = (random * 6364136223846793005) + 1442695040888963407;
                sum = (sum * 31) + (ulong)Apply(operation, x, y);
                sum = (sum * 31) + (ulong)Apply(operation, (long)random >> (int)x, (long)(random * random) >> (int)y);
                sum ^= sum >> 29;
            }
        }

        return (uint)sum ^ (uint)(sum >> 32);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static long Apply(int operation, long x, long y)
    {
        float f = BitConverter.Int32BitsToSingle((int)x);
        bool canDivide = (int)y is not (0 or -1);
        return operation switch
        {
            0 => x * y,
            1 => (long)(int)x * (int)y,
            2 => x << (int)y,
            3 => x >> (int)y,
            4 => x >>> (int)y,
            5 => y is 0 or -1 ? 0 : x / y,
            6 => y is 0 or -1 ? 0 : x % y,
            7 => y == 0 ? 0 : (long)((ulong)x / (ulong)y),
            8 => y == 0 ? 0 : (long)((ulong)x % (ulong)y),
            9 => canDivide ? (int)x / (int)y : 0,
            10 => canDivide ? (int)x % (int)y : 0,
            11 => canDivide ? ((uint)x / (uint)y) ^ ((uint)x % (uint)y) : 0,
            12 => (int)f,
            13 => (uint)f,
            14 => ToLong(f),
            15 => (long)ToUnsignedLong(f),
            16 => Bits(x),
            17 => Bits((ulong)x),
            18 => Bits((uint)x) ^ Bits((int)y),
            19 => Bits(MathF.Sqrt(MathF.Abs(f))),
            20 => (float.IsFinite(f) ? 1 : 0) | (float.IsNaN(f) ? 2 : 0) | (float.IsInfinity(f) ? 4 : 0) | (float.IsNegative(f) ? 8 : 0),
            21 => Bits(MathF.CopySign(f, y) / 3f * f),
            22 => CopyStructs(x, y),
            23 => CallVirtually(x, y),
            24 => FillInlineArray(x, y),
            25 => Primes[(uint)x % 5] + "literal"[(int)(y & 3)],
            26 => RunFinally(x),
            27 => new Overlay { Whole = x }.Upper,
            28 => Math.Clamp(x, -1000, 1000) + Math.Min((int)x, (int)y) + int.Sign((int)y),
            29 => Key.Of(x) == Key.Of(y) ? 1 : 0,
            30 => UseLiterals(f, y),
            31 => CallThroughPointers(x),
            33 => ProbeSettings.Exercise((int)y & 63, (int)x),
            _ => MoveOverlapping((int)(x & 15), (int)(y & 15)),
        };
    }

    private static long ToLong(float value) => (long)value;

    private static ulong ToUnsignedLong(float value) => (ulong)value;

    // Processors differ in which NaN they make.
    private static long Bits(float value) => float.IsNaN(value) ? -1 : BitConverter.SingleToUInt32Bits(value);

    // Constants that fit in a vmov, that need a pool, and one whose bits are wanted as an integer too.
    private static long UseLiterals(float f, long y)
    {
        int bits = y < 0 ? 0x3FC9_0FDB : (int)y;
        float sum = (f * 0.125f) + (y * -31f) + 0.1171875f + (32f * (int)y) + (1e-3f * (short)y) + BitConverter.Int32BitsToSingle(bits);
        return Bits(sum < 1e-3f ? sum * 1.9375f : sum / 65536f) + bits + Bits(KeepAcrossACall(f, 2.5f, 0.7f));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static float KeepAcrossACall(float a, float b, float c) => Apply(12, (int)c, 0) + (a * b) - c;

    // Methods of several lengths, so that they would not all start on a word by luck.
    private static unsafe long CallThroughPointers(long x)
    {
        return Call(&Same, x) + Call(&Next, x) + Call(&Negated, x) + Call(&Doubled, x);

        [MethodImpl(MethodImplOptions.NoInlining)]
        static int Call(delegate*<int, int> method, long x) => method((int)x);
        static int Same(int x) => x;
        static int Next(int x) => x + 1;
        static int Negated(int x) => -x - 300;
        static int Doubled(int x) => (x << 1) + 1;
    }

    private static long CopyStructs(long x, long y)
    {
        var first = new Wide(x, (y & 1) == 0 ? null : (int)y, "text", (x, y), default);
        Wide second = Pass(first with { Table = Pass(first).Table });
        return second.Number + (second.Optional ?? 5) + second.Text.Length + second.Pair.Right + second.Table[(int)(x & 31)];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Wide Pass(Wide value) => value;

    private static long CallVirtually(long x, long y)
    {
        _shape ??= new Scaled<Three>();
        Volatile.Write(ref _shape.Offset, (int)y);
        return _shape is Scaled<Three> ? _shape.Measure(x) : 0;
    }

    private static long FillInlineArray(long x, long y)
    {
        Table table = default;
        Span<int> span = table;
        span[..(int)(x & 31)].Fill((int)y);
        return table[(int)(y & 31)];
    }

    private static long RunFinally(long x)
    {
        try
        {
            x = (x & 1) == 0 ? Apply(0, x, 3) : x;
        }
        finally
        {
            for (int i = 0; i < (x & 3); i++)
            {
                x = Apply(0, x, 5) + Apply(3, x, 7);
            }
        }

        return x;
    }

    private static long MoveOverlapping(int from, int to)
    {
        Span<byte> bytes = stackalloc byte[40];
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] += (byte)i;
        }

        bytes.Slice(from, 23).CopyTo(bytes[to..]);
        long sum = 0;
        foreach (byte value in bytes)
        {
            sum = (sum * 3) + value;
        }

        return sum;
    }

    private interface IFactor
    {
        int Value { get; }
    }

    private readonly record struct Wide(long Number, int? Optional, string Text, (long Left, long Right) Pair, Table Table);

    private readonly record struct Key(long Number, float Ratio, int? Optional, LayoutKind Kind)
    {
        public static Key Of(long x) => new(x >> 40, (x & 1) == 0 ? float.NaN : 1f, (x & 2) == 0 ? null : (int)x & 4, (LayoutKind)(x & 8));
    }

    private readonly struct Three : IFactor
    {
        public int Value => 3;
    }

    [InlineArray(32)]
    private struct Table
    {
        private int _first;
    }

    [StructLayout(LayoutKind.Explicit)]
    private struct Overlay
    {
        [FieldOffset(0)]
        public long Whole;

        [FieldOffset(4)]
        public int Upper;
    }

    private abstract class Shape
    {
        public int Offset;

        public abstract long Measure(long size);
    }

    private sealed class Scaled<TFactor> : Shape
        where TFactor : struct, IFactor
    {
        public override long Measure(long size) => (size * default(TFactor).Value) + Volatile.Read(ref Offset);
    }
}
