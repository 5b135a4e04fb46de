using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Polyfills;

/// <summary>The other members that .NET has added to types of .NET Standard 2.0.</summary>
internal static class Members
{
    extension(ArgumentNullException)
    {
        public static void ThrowIfNull(object? argument, [CallerArgumentExpression(nameof(argument))] string? name = null) =>
            _ = argument ?? throw new ArgumentNullException(name);
    }

    extension(string)
    {
        public static string Create(IFormatProvider culture, FormattableString text) => text.ToString(culture);
    }

    extension(Enum)
    {
        public static TEnum[] GetValues<TEnum>()
            where TEnum : struct, Enum => (TEnum[])Enum.GetValues(typeof(TEnum));

        public static bool IsDefined<TEnum>(TEnum value)
            where TEnum : struct, Enum => Enum.IsDefined(typeof(TEnum), value);
    }

    extension(Stopwatch)
    {
        public static TimeSpan GetElapsedTime(long start) =>
            new((long)((Stopwatch.GetTimestamp() - start) * ((double)TimeSpan.TicksPerSecond / Stopwatch.Frequency)));
    }

    extension(Volatile)
    {
        public static byte Read(in byte location) => Volatile.Read(ref Unsafe.AsRef(in location));

        public static int Read(in int location) => Volatile.Read(ref Unsafe.AsRef(in location));

        public static uint Read(in uint location) => Volatile.Read(ref Unsafe.AsRef(in location));

        public static bool Read(in bool location) => Volatile.Read(ref Unsafe.AsRef(in location));

        public static void ReadBarrier() => Interlocked.MemoryBarrier();

        public static void WriteBarrier() => Interlocked.MemoryBarrier();
    }
}
