using System.Globalization;

namespace MotorControl;

/// <summary>Why a setting was refused. It holds no formatted text, so firmware can make one without allocating.</summary>
/// <remarks>
/// A refusal that is not about a range has NaN for both limits. Its value is then 1 or 0 for a flag, and NaN for anything else.
/// </remarks>
/// <param name="Name">The name of the property or parameter.</param>
/// <param name="Value">The value given, in the setting's own unit.</param>
/// <param name="Min">The lowest value allowed; <see cref="float.Epsilon"/> for any positive value.</param>
/// <param name="Max">The highest value allowed; <see cref="float.MaxValue"/> for no upper limit.</param>
/// <param name="Reason">What sets the range, where that is not plain.</param>
public readonly record struct SettingProblem(string Name, float Value, float Min, float Max, string? Reason = null)
{
    /// <summary>Gets whether a number was outside a range, rather than a flag or a choice refused.</summary>
    public bool HasRange => !(float.IsNaN(Min) && float.IsNaN(Max));

    /// <summary>Names the setting, its value and the allowed range.</summary>
    /// <returns>One sentence.</returns>
    public override string ToString()
    {
        if (!HasRange)
        {
            string refusal = Value switch
            {
                0f => "is false, but it must be true",
                1f => "is true, but it must be false",
                _ => "is refused",
            };
            return $"{Name} {refusal}{(Reason is null ? "" : ": ")}{Reason}.";
        }

        var culture = CultureInfo.InvariantCulture;
        string range = (Min, Max) switch
        {
            _ when Min > Max => "no value fits",
            _ when Min == Max => string.Create(culture, $"it must be {Min:G6}"),
            (float.MinValue, float.MaxValue) => "it must be finite",
            (float.Epsilon, _) when Value is > 0f and < SettingCheck.SmallestNormal => "it is so small that some chips count it as 0",
            (float.Epsilon, float.MaxValue) => "it must be finite and above 0",
            (float.Epsilon, _) => string.Create(culture, $"it must be above 0 and at most {Max:G6}"),
            (_, float.MaxValue) => string.Create(culture, $"it must be finite and at least {Min:G6}"),
            _ => string.Create(culture, $"it must be from {Min:G6} to {Max:G6}"),
        };
        return string.Create(culture, $"{Name} is {Value:G6}, but {range}{(Reason is null ? "" : ": ")}{Reason}.");
    }
}
