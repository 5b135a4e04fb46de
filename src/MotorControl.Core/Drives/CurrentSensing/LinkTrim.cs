namespace MotorControl.Drives;

/// <summary>How a law corrects the board's sensor in the DC link.</summary>
/// <param name="Gain">A factor on the board's scale.</param>
/// <param name="Offset">What is added after the zero has been measured (A).</param>
/// <param name="FallGain">The share of a fall in the link's duty that the trip follows in one speed period.</param>
internal readonly record struct LinkTrim(float Gain, float Offset, float FallGain)
{
    public static LinkTrim None => new(1f, 0f, 0.02f);
}
