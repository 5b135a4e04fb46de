using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MotorControl.Drives;
using MotorControl.Numerics;

namespace MotorControl.Cli.Export;

/// <summary>A status as words: one for each value of the exported struct, and then two for the position.</summary>
internal static class StatusWords
{
    /// <summary>The bits that stand for every NaN, since processors differ in which one they make.</summary>
    public const uint NaN = 0x7FC00000;

    private static readonly CField _fields = CField.Of(typeof(DriveStatus), "status");
    private static readonly (int Offset, int Size, bool IsReal)[] _places = [.. Place(_fields, typeof(DriveStatus), 0)];

    /// <summary>Gets the members of the exported struct, but for the position.</summary>
    public static CField Fields => _fields;

    public static int Count => _places.Length + 2;

    public static void Write(in DriveStatus status, Span<uint> words)
    {
        var bytes = MemoryMarshal.AsBytes(new ReadOnlySpan<DriveStatus>(in status));
        words.Clear();
        foreach ((int i, (int offset, int size, bool isReal)) in _places.Index())
        {
            bytes.Slice(offset, size).CopyTo(MemoryMarshal.AsBytes(words[i..]));
            words[i] = isReal && float.IsNaN(BitConverter.UInt32BitsToSingle(words[i])) ? NaN : words[i];
        }

        (words[^2], words[^1]) = ((uint)status.Position.Raw, (uint)(status.Position.Raw >> 32));
    }

    public static DriveStatus Read(ReadOnlySpan<uint> words)
    {
        var status = default(DriveStatus);
        var bytes = MemoryMarshal.AsBytes(new Span<DriveStatus>(ref status));
        for (int i = 0; i < _places.Length; i++)
        {
            MemoryMarshal.AsBytes(words[i..])[.._places[i].Size].CopyTo(bytes[_places[i].Offset..]);
        }

        return status with { Position = new Travel((long)(((ulong)words[^1] << 32) | words[^2])) };
    }

    private static IEnumerable<(int, int, bool)> Place(CField group, Type owner, int start) => group.Members.SelectMany(member =>
    {
        int offset = start + (int)Marshal.OffsetOf(owner, $"<{member.Property}>k__BackingField");
        return member.IsGroup
            ? Place(member, member.Type, offset)
            : [(offset, RuntimeHelpers.SizeOf(member.Type.TypeHandle), member.Type == typeof(float))];
    });
}
