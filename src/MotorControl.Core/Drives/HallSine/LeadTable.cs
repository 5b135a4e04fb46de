using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>
/// How far the voltage leads the back-EMF (electrical rad), at five speeds evenly spaced from rest to the motor's top speed.
/// </summary>
/// <param name="AtRest">At standstill.</param>
/// <param name="AtQuarter">At a quarter of top speed.</param>
/// <param name="AtHalf">At half.</param>
/// <param name="AtThreeQuarters">At three quarters.</param>
/// <param name="AtTop">At top speed and above.</param>
public readonly partial record struct LeadTable(
    [property: Setting(1, "at_rest_deg", Bounds = "within ±60°")] float AtRest,
    [property: Setting(2, "at_quarter_deg", Bounds = "within ±60°")] float AtQuarter,
    [property: Setting(3, "at_half_deg", Bounds = "within ±60°")] float AtHalf,
    [property: Setting(4, "at_three_quarters_deg", Bounds = "within ±60°")] float AtThreeQuarters,
    [property: Setting(5, "at_top_deg", Bounds = "within ±60°")] float AtTop)
{
    private const float Largest = 1.0472f;

    /// <summary>Makes a lead that is the same at every speed.</summary>
    /// <param name="lead">Electrical rad, within ±60°.</param>
    /// <returns>The table.</returns>
    public static LeadTable Fixed(float lead) => new(lead, lead, lead, lead, lead);

    /// <summary>Interpolates in straight lines.</summary>
    /// <param name="share">The speed's magnitude over top speed. It is limited to 0 to 1.</param>
    /// <returns>The lead (electrical rad).</returns>
    public float At(float share)
    {
        float place = 4f * FloatMath.Clamp(share, 0f, 1f);
        return place < 1f ? Between(AtRest, AtQuarter, place)
            : place < 2f ? Between(AtQuarter, AtHalf, place - 1f)
            : place < 3f ? Between(AtHalf, AtThreeQuarters, place - 2f)
            : Between(AtThreeQuarters, AtTop, place - 3f);
    }

    internal void Check(string name, ref SettingCheck check)
    {
        check.Range(name, AtRest, -Largest, Largest);
        check.Range(name, AtQuarter, -Largest, Largest);
        check.Range(name, AtHalf, -Largest, Largest);
        check.Range(name, AtThreeQuarters, -Largest, Largest);
        check.Range(name, AtTop, -Largest, Largest);
    }

    private static float Between(float from, float to, float share) => from + (share * (to - from));
}
