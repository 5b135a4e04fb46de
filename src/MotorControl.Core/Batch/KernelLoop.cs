using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MotorControl.Numerics;

namespace MotorControl.Batch;

/// <summary>Runs a kernel over spans. Every check, and all the unchecked access that the checks make safe, is here.</summary>
internal static class KernelLoop
{
    /// <summary>Lets angles travel as a kernel's input. Only their bits are moved.</summary>
    public static ReadOnlySpan<float> Bits(ReadOnlySpan<Angle> angles) => MemoryMarshal.Cast<Angle, float>(angles);

    /// <summary>Runs a kernel. Spans past its number of inputs or outputs are empty.</summary>
    public static void Run<TKernel>(
        TKernel kernel,
        ReadOnlySpan<float> a,
        ReadOnlySpan<float> b,
        ReadOnlySpan<float> c,
        ReadOnlySpan<float> d,
        Span<float> x,
        Span<float> y,
        Span<float> z = default)
        where TKernel : struct, IKernel
    {
        int length = a.Length;
        SameLength(length, b.Length);
        SameLength(length, kernel.Inputs > 2 ? c.Length : length);
        SameLength(length, kernel.Inputs > 3 ? d.Length : length);
        SameLength(length, x.Length);
        SameLength(length, y.Length);
        SameLength(length, kernel.Outputs > 2 ? z.Length : length);
        CheckOutput(x, a, b, c, d);
        CheckOutput(y, a, b, c, d);
        CheckOutput(z, a, b, c, d);
        if (x.Overlaps(y) || x.Overlaps(z) || y.Overlaps(z))
        {
            throw new ArgumentException("Two outputs overlap.");
        }

        int lanes = Vector512<float>.Count;
        int whole = length - (length % lanes);
        Loop(kernel, a, b, c, d, x, y, z, (nuint)whole);
        if (whole < length)
        {
            // The rest goes through the same arithmetic, so that a sample's result does not depend on where it lies.
            Span<float> pad = stackalloc float[4 * lanes];
            pad.Clear();
            Rest(a, whole).CopyTo(pad);
            Rest(b, whole).CopyTo(pad[lanes..]);
            Rest(c, whole).CopyTo(pad[(2 * lanes)..]);
            Rest(d, whole).CopyTo(pad[(3 * lanes)..]);
            Loop(kernel, pad, pad[lanes..], pad[(2 * lanes)..], pad[(3 * lanes)..], pad, pad[lanes..], pad[(2 * lanes)..], (nuint)lanes);
            pad[..(length - whole)].CopyTo(x[whole..]);
            pad.Slice(lanes, length - whole).CopyTo(y[whole..]);
            if (kernel.Outputs > 2)
            {
                pad.Slice(2 * lanes, length - whole).CopyTo(z[whole..]);
            }
        }
    }

    public static void SameLength(int expected, int length)
    {
        if (length != expected)
        {
            throw new ArgumentException($"The spans must be of one length, but one holds {expected} samples and another {length}.");
        }
    }

    private static void CheckOutput(ReadOnlySpan<float> output, ReadOnlySpan<float> input)
    {
        if (output.Overlaps(input, out int offset) && offset != 0)
        {
            throw new ArgumentException("An output overlaps an input without starting at the same place.");
        }
    }

    private static void CheckOutput(
        Span<float> output, ReadOnlySpan<float> a, ReadOnlySpan<float> b, ReadOnlySpan<float> c, ReadOnlySpan<float> d)
    {
        CheckOutput(output, a);
        CheckOutput(output, b);
        CheckOutput(output, c);
        CheckOutput(output, d);
    }

    private static ReadOnlySpan<float> Rest(ReadOnlySpan<float> span, int start) => span.IsEmpty ? span : span[start..];

    // Each step reads all its inputs before it writes, which is what lets an output replace an input.
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void Loop<TKernel>(
        TKernel kernel,
        ReadOnlySpan<float> a,
        ReadOnlySpan<float> b,
        ReadOnlySpan<float> c,
        ReadOnlySpan<float> d,
        Span<float> x,
        Span<float> y,
        Span<float> z,
        nuint length)
        where TKernel : struct, IKernel
    {
        var local = kernel;
        for (nuint i = 0; i < length; i += (nuint)Vector512<float>.Count)
        {
            var (first, second, third) = local.Apply(
                Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(a), i),
                Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(b), i),
                local.Inputs > 2 ? Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(c), i) : default,
                local.Inputs > 3 ? Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(d), i) : default);
            first.StoreUnsafe(ref MemoryMarshal.GetReference(x), i);
            second.StoreUnsafe(ref MemoryMarshal.GetReference(y), i);
            if (local.Outputs > 2)
            {
                third.StoreUnsafe(ref MemoryMarshal.GetReference(z), i);
            }
        }
    }
}
