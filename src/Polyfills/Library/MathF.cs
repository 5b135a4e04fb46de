namespace System;

/// <summary>The two functions of MathF that give the same bits everywhere, and so are the only ones that control code may use.</summary>
internal static class MathF
{
    public static float Abs(float value) => Math.Abs(value);

    // A double has more than twice a float's digits, so rounding twice gives the correctly rounded root.
    public static float Sqrt(float value) => (float)Math.Sqrt(value);
}
