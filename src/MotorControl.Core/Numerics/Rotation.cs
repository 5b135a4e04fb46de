using System.Runtime.InteropServices;

namespace MotorControl.Numerics;

/// <summary>The cosine and sine of an angle, worked out once for the transforms that need both.</summary>
/// <param name="Cos">The cosine.</param>
/// <param name="Sin">The sine.</param>
[NoDefault("has a cosine and sine of zero, and so zeroes every vector")]
public readonly record struct Rotation(float Cos, float Sin)
{
    private const int IndexBits = 7;
    private const int QuarterTurn = 1 << (IndexBits - 2);

    // sin(2π k / 128) for a turn and a quarter, so that the cosine is a fixed offset away.
    private static ReadOnlySpan<float> Sines =>
    [
        0f, 0.049067676f, 0.09801714f, 0.14673047f, 0.19509032f, 0.24298018f, 0.29028466f, 0.33688986f,
        0.38268343f, 0.42755508f, 0.47139674f, 0.51410276f, 0.55557024f, 0.5956993f, 0.6343933f, 0.671559f,
        0.70710677f, 0.7409511f, 0.77301043f, 0.8032075f, 0.8314696f, 0.8577286f, 0.8819213f, 0.9039893f,
        0.9238795f, 0.94154406f, 0.95694035f, 0.97003126f, 0.98078525f, 0.9891765f, 0.9951847f, 0.99879545f,
        1f, 0.99879545f, 0.9951847f, 0.9891765f, 0.98078525f, 0.97003126f, 0.95694035f, 0.94154406f,
        0.9238795f, 0.9039893f, 0.8819213f, 0.8577286f, 0.8314696f, 0.8032075f, 0.77301043f, 0.7409511f,
        0.70710677f, 0.671559f, 0.6343933f, 0.5956993f, 0.55557024f, 0.51410276f, 0.47139674f, 0.42755508f,
        0.38268343f, 0.33688986f, 0.29028466f, 0.24298018f, 0.19509032f, 0.14673047f, 0.09801714f, 0.049067676f,
        0f, -0.049067676f, -0.09801714f, -0.14673047f, -0.19509032f, -0.24298018f, -0.29028466f, -0.33688986f,
        -0.38268343f, -0.42755508f, -0.47139674f, -0.51410276f, -0.55557024f, -0.5956993f, -0.6343933f, -0.671559f,
        -0.70710677f, -0.7409511f, -0.77301043f, -0.8032075f, -0.8314696f, -0.8577286f, -0.8819213f, -0.9039893f,
        -0.9238795f, -0.94154406f, -0.95694035f, -0.97003126f, -0.98078525f, -0.9891765f, -0.9951847f, -0.99879545f,
        -1f, -0.99879545f, -0.9951847f, -0.9891765f, -0.98078525f, -0.97003126f, -0.95694035f, -0.94154406f,
        -0.9238795f, -0.9039893f, -0.8819213f, -0.8577286f, -0.8314696f, -0.8032075f, -0.77301043f, -0.7409511f,
        -0.70710677f, -0.671559f, -0.6343933f, -0.5956993f, -0.55557024f, -0.51410276f, -0.47139674f, -0.42755508f,
        -0.38268343f, -0.33688986f, -0.29028466f, -0.24298018f, -0.19509032f, -0.14673047f, -0.09801714f, -0.049067676f,
        0f, 0.049067676f, 0.09801714f, 0.14673047f, 0.19509032f, 0.24298018f, 0.29028466f, 0.33688986f,
        0.38268343f, 0.42755508f, 0.47139674f, 0.51410276f, 0.55557024f, 0.5956993f, 0.6343933f, 0.671559f,
        0.70710677f, 0.7409511f, 0.77301043f, 0.8032075f, 0.8314696f, 0.8577286f, 0.8819213f, 0.9039893f,
        0.9238795f, 0.94154406f, 0.95694035f, 0.97003126f, 0.98078525f, 0.9891765f, 0.9951847f, 0.99879545f,
    ];

    /// <summary>Returns the cosine and sine of an angle, each with an error under 3e-6.</summary>
    /// <param name="angle">The angle.</param>
    /// <returns>Its cosine and sine.</returns>
    [MethodImpl(AggressiveInlining)]
    public static Rotation Of(Angle angle)
    {
        // The nearest entry, then a second-order Taylor step. Seven bits cannot index outside the table.
        uint index = (angle.Raw + (1u << (31 - IndexBits))) >> (32 - IndexBits);
        ref float entry = ref Unsafe.Add(ref MemoryMarshal.GetReference(Sines), (int)index);
        float sin = entry;
        float cos = Unsafe.Add(ref entry, QuarterTurn);
        float step = (int)(angle.Raw << IndexBits) * (1f / (Angle.RawPerRadian * (1 << IndexBits)));
        float halfStep = 0.5f * step;
        return new(cos - (step * (sin + (cos * halfStep))), sin + (step * (cos - (sin * halfStep))));
    }
}
