using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MotorControl.Translator.Tests.Programs;

/// <summary>What the random programs leave out: objects, layouts, pointers, statics, and each conversion by itself.</summary>
internal static unsafe class Constructs
{
    public const int Count = 39;

    private static readonly int[] Primes = [2, 3, 5, 7, 11];

    [Flags]
    private enum Options : uint
    {
        First = 1,
        Top = 0x8000_0000,
    }

    private interface IRole
    {
        static abstract int Scale { get; }

        long Act(long x);
    }

    private interface INamed
    {
        int Letter => 'd';
    }

    private static ReadOnlySpan<float> Specials => [1.5f, float.NegativeInfinity, float.Epsilon, -0f];

    private static ReadOnlySpan<sbyte> Signs => [-128, -1, 127, 5];

    public static long Run(int which, long x, long y)
    {
        float f = BitConverter.Int32BitsToSingle((int)x);
        return which switch
        {
            0 => (int)f,
            1 => (uint)f,
            2 => ToLong(f),
            3 => (long)ToUnsignedLong(f),
            4 => (short)f + (byte)f + (sbyte)f + (char)f,
            5 => checked((int)f),
            6 => (long)checked((ulong)f),
            7 => checked((byte)f),
            8 => Bits(x) + (3 * Bits((ulong)y)),
            9 => Bits(MathF.Sqrt(f)) + Bits(MathF.Sqrt(BitConverter.Int32BitsToSingle((int)((x * 7919) + (y * 104729)) & int.MaxValue))),
            10 => (int)x / (int)y,
            11 => x % y,
            12 => checked(x * y),
            13 => checked((int)x - (int)y),
            14 => checked((uint)x * (uint)y),
            15 => checked((long)(ulong)x + (ushort)y),
            16 => Primes[x & 7] + "literal"[(int)y & 7],
            17 => Bits(Specials[(int)x & 3]) + Signs[(int)y & 3] + "utf8"u8[(int)x & 3],
            18 => ShapeOf(x).Measure(y) + ShapeOf(y).Sides,
            19 => ShapeOf(x) is Square square ? square.Sides : ShapeOf(y) is INamed named ? named.Letter : -1,
            20 => ((Square)ShapeOf(x)).Sides,
            21 => Play<Doubler>(x) + Play<Negator>(y),
            22 => UseBuffers(x, y),
            23 => new Overlay { Whole = x }.Upper + new Overlay { Upper = (int)y }.Whole + sizeof(Padded),
            24 => Pun(f, (int)y),
            25 => Call((x & 1) == 0 ? &Halve : &Square.Area, y),
            26 => Tangle((int)x & 15, (int)y & 1),
            27 => Finally((int)x & 3),
            28 => Key.Of(x) == Key.Of(y) ? 1 : 0,
            29 => Counter.Next() - Counter.Next() + Counter.Start,
            30 => SumArrays((int)x & 7, (int)y),
            31 => Sum([(int)x, (int)y, 3, (int)(x >> 32)]),
            32 => ((Options)x).HasFlag(Options.Top | Options.First) ? 1 : 0,
            33 => (x > y ? (int?)null : 4).Value,
            34 => x < y ? throw new TimeoutException("Thrown on purpose.") : Factorial((int)x & 15),
            35 => Unaligned(x, (int)y & 7),
            36 => CarryRoundALoop((int)x, (int)y),
            37 => ReadUnassigned(x) + NameOf(x) switch { "one" => 1, "two" => 2, null => 3, _ => 4 },
            _ => OrderOfEffects((int)x),
        };
    }

    private static long ToLong(float value) => (long)value;

    private static ulong ToUnsignedLong(float value) => (ulong)value;

    // Processors differ in which NaN they make.
    private static long Bits(float value) => float.IsNaN(value) ? -1 : BitConverter.SingleToUInt32Bits(value);

    private static Shape ShapeOf(long x) => (x & 3) switch { 0 => new Square(), 1 => new Hiding(), 2 => new Below(), _ => new Shape() };

    // The double must never be reached for Negator, or it would be refused.
    private static long Play<T>(long x)
        where T : struct, IRole =>
        default(T) is IDisposable || typeof(T) == typeof(int)
            ? (long)(x * 0.1)
            : (new T().Act(x) * T.Scale) + (default(T) is INamed ? 1 : 0);

    private static long UseBuffers(long x, long y)
    {
        Buffers buffers = default;
        buffers.After = 77;
        for (int i = 0; i < 5; i++)
        {
            buffers.Words[i] = (uint)(x >> i);
        }

        buffers.Halves[y & 1] = (short)y;
        Buffers copy = buffers;
        int* scratch = stackalloc int[] { 1, 2, 3, 4 };
        scratch[x & 3] += 10;
        return copy.Words[(ulong)y % 5] + copy.Halves[1] + copy.After + *(scratch + 2) + (&scratch[3] - scratch) + sizeof(Buffers);
    }

    private static long Pun(float value, int bits)
    {
        return Overwrite(ref value, ref Unsafe.As<float, int>(ref value), bits);

        [MethodImpl(MethodImplOptions.NoInlining)]
        static long Overwrite(ref float real, ref int whole, int bits)
        {
            real = 1f;
            whole = bits;
            return Bits(real);
        }
    }

    private static long Call(delegate*<long, long> method, long x) => method(x);

    private static long Halve(long x) => x >> 1;

    // A loop with two ways in.
    private static long Tangle(int count, int entry)
    {
        long sum = 0;
        if (entry == 1)
        {
            goto Second;
        }

    First:
        sum = (sum * 3) + count;
    Second:
        sum ^= 5;
        if (count-- > 0)
        {
            goto First;
        }

        return sum;
    }

    private static long Finally(int way)
    {
        long trail = 0;
        for (int i = 0; i < 3; i++)
        {
            try
            {
                try
                {
                    if (way == i)
                    {
                        continue;
                    }

                    if (way == 2)
                    {
                        break;
                    }
                }
                finally
                {
                    trail = (trail * 10) + 1;
                }
            }
            finally
            {
                trail = (trail * 10) + 2;
            }
        }

        return trail;
    }

    private static long SumArrays(int length, int index)
    {
        var items = new Padded[length];
        Shape[] shapes = [new Square(), null];
        foreach (ref Padded item in items.Length > 0 ? new Span<Padded>(items) : default)
        {
            item.Wide += index++;
        }

        return items[index & 7].Wide + (shapes[index & 1]?.Sides ?? 9);
    }

    private static long Sum(ReadOnlySpan<int> values) => values.IsEmpty ? 0 : values[0] + Sum(values[1..]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Factorial(int n) => n < 2 ? 1 : n * Factorial(n - 1);

    private static long Unaligned(long x, int offset)
    {
        Span<byte> bytes = stackalloc byte[16];
        Unsafe.WriteUnaligned(ref bytes[offset], x);
        return Unsafe.ReadUnaligned<int>(ref bytes[3]) + Unsafe.BitCast<long, Overlay>(x).Upper;
    }

    private static long CarryRoundALoop(int x, int y)
    {
        Padded kept = default;
        int first = x, second = y;
        ref int chosen = ref first;
        for (int i = 0; i < 4; i++)
        {
            chosen += kept.Narrow++;
            chosen = ref (chosen & 1) == 0 ? ref second : ref first;
        }

        return chosen;
    }

    // C# lets this be, and .NET has zeroed the variable.
    private static long ReadUnassigned(long x)
    {
        long cell;
        long* pointer = &cell;
        *pointer += x;
        return cell;
    }

    private static string NameOf(long x) => (x & 3) switch { 0 => "one", 1 => "two", 2 => null, _ => "a \"quoted\" ??/ text\n" };

    private static long OrderOfEffects(int x)
    {
        int[] cells = [x, 1, 2];
        int i = 0;
        cells[i++] = cells[i++] + (cells[0] = i) + Twice(ref i) + i;
        return (cells[0] * 1000L) + x + Twice(ref x) + x;

        static int Twice(ref int value) => value *= 2;
    }

    private readonly record struct Key(long Number, float Ratio, int? Optional, Options? Choice, string Name)
    {
        public static Key Of(long x) =>
            new(x >> 40, (x & 1) == 0 ? float.NaN : 1f, (x & 2) == 0 ? null : (int)x & 4, (Options)(x & 8), (x & 16) == 0 ? "one" : null);
    }

    private readonly struct Doubler : IRole, INamed
    {
        public static int Scale => 3;

        public long Act(long x) => 2 * x;
    }

    private readonly struct Negator() : IRole
    {
        private readonly int _bias = 11;

        static int IRole.Scale => 5;

        long IRole.Act(long x) => _bias - x;
    }

    private struct Buffers
    {
        public fixed uint Words[5];
        public fixed short Halves[2];
        public byte After;
    }

    private struct Padded
    {
        public byte Narrow;
        public long Wide;
    }

    [StructLayout(LayoutKind.Explicit)]
    private struct Overlay
    {
        [FieldOffset(4)]
        public int Upper;

        [FieldOffset(0)]
        public long Whole;
    }

    private static class Counter
    {
        private static int _count;

        static Counter() => _count = Start = Primes[4];

        public static int Start { get; }

        public static int Next() => _count++;
    }

    private class Shape
    {
        public virtual int Sides => 0;

        public virtual long Measure<T>(T size) => 1;
    }

    private sealed class Square : Shape, INamed
    {
        public override int Sides => 4 + base.Sides;

        public int Letter => 's';

        public static long Area(long side) => side * side;

        public override long Measure<T>(T size) => Unsafe.SizeOf<T>();
    }

    private class Hiding : Shape, INamed
    {
        public new virtual int Sides => 7;
    }

    private sealed class Below : Hiding
    {
        public override int Sides => 8;
    }
}
