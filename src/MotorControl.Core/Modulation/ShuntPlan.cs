using MotorControl.Frames;
using MotorControl.Numerics;

namespace MotorControl.Modulation;

/// <summary>Where to put three pulses so that one shunt in the DC link shows two phase currents. Times are fractions of a period.</summary>
/// <remarks>
/// The two samples lie either side of the middle pulse's end. Pulses stay centred where they end far enough apart. Otherwise the longest
/// moves later and the shortest earlier, with their widths kept, so the mean line voltages do not change.
/// </remarks>
[NoDefault("has no pulses and no samples")]
public readonly struct ShuntPlan
{
    /// <summary>The longest window that leaves room for both samples at every small voltage.</summary>
    internal const float MaxWindow = 0.25f;

    // A sample comes this share of its window before the edge that ends it.
    internal const float Guard = 0.05f;

    /// <summary>Plans one period.</summary>
    /// <param name="duties">The duties wanted, from 0 to 1. NaN counts as 0.</param>
    /// <param name="window">How long the switches must rest for a sample, dead time included. It is cut to a quarter of the period.</param>
    public ShuntPlan(Uvw duties, float window)
    {
        window = FloatMath.Clamp(window, 0f, MaxWindow);
        (float u, float v, float w) =
            (FloatMath.Clamp(duties.U, 0f, 1f), FloatMath.Clamp(duties.V, 0f, 1f), FloatMath.Clamp(duties.W, 0f, 1f));
        Longest = u >= v && u >= w ? 0 : v >= w ? 1 : 2;
        Shortest = w <= u && w <= v && Longest != 2 ? 2 : v <= u && Longest != 1 ? 1 : 0;
        float high = Pick(Longest, u, v, w);
        float middle = Pick(3 - Longest - Shortest, u, v, w);
        float low = Pick(Shortest, u, v, w);

        // Two pulses must span the first window and two gaps the second. Adding to all three duties changes no line voltage.
        float raise = FloatMath.Min(FloatMath.Max(window - middle, window + window - high), 1f - high);
        float lower = FloatMath.Min(FloatMath.Max(middle + window - 1f, low + window + window - 1f), low);
        float common = raise > 0f ? raise : lower > 0f ? -lower : 0f;
        high = FloatMath.Min(high + common, 1f);
        middle = FloatMath.Clamp(middle + common, window, 1f - window);
        low += common;

        float end = FloatMath.Min(FloatMath.Max(0.5f + (0.5f * middle), low + window), 1f - window);
        float highRise = FloatMath.Max(0.5f + (0.5f * high), end + window) - high;
        float lowRise = FloatMath.Min(0.5f + (0.5f * low), end - window) - low;
        Duties = ToPhases(high, middle, low);
        Rises = ToPhases(FloatMath.Max(highRise, 0f), FloatMath.Max(end - middle, 0f), FloatMath.Max(lowRise, 0f));
        FirstSample = end - (Guard * window);
        SecondSample = FirstSample + window;
    }

    /// <summary>
    /// Gets the pulses' widths. The line voltages are those asked for, unless the middle duty leaves no room for a window.
    /// </summary>
    public Uvw Duties { get; }

    /// <summary>Gets when each pulse begins.</summary>
    public Uvw Rises { get; }

    /// <summary>Gets when the shunt carries minus the current of phase <see cref="Shortest"/>.</summary>
    public float FirstSample { get; }

    /// <summary>Gets when the shunt carries the current of phase <see cref="Longest"/>.</summary>
    public float SecondSample { get; }

    /// <summary>Gets the phase with the longest pulse: 0 for U, 1 for V and 2 for W.</summary>
    public int Longest { get; }

    /// <summary>Gets the phase with the shortest pulse.</summary>
    public int Shortest { get; }

    [MethodImpl(AggressiveInlining)]
    private static float Pick(int phase, float u, float v, float w) => phase == 0 ? u : phase == 1 ? v : w;

    [MethodImpl(AggressiveInlining)]
    private Uvw ToPhases(float high, float middle, float low) => new(
        Longest == 0 ? high : Shortest == 0 ? low : middle,
        Longest == 1 ? high : Shortest == 1 ? low : middle,
        Longest == 2 ? high : Shortest == 2 ? low : middle);
}
