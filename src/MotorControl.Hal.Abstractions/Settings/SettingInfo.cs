namespace MotorControl;

/// <summary>What an image can tell a host about one setting.</summary>
/// <param name="Table">The dotted name of the small table that holds it, such as <c>speed_gains</c>; empty if there is none.</param>
/// <param name="Key">Its scenario key.</param>
/// <param name="Unit">The SI unit of its value; empty for a pure number.</param>
/// <param name="Kind">How its bits are read.</param>
/// <param name="Min">The lowest value that the declaration allows. The drive may ask for more.</param>
/// <param name="Max">The highest.</param>
/// <param name="IsOptional">Whether it can be unset.</param>
/// <param name="IsLive">Whether it may change once the drive exists.</param>
public readonly record struct SettingInfo(
    string Table, string Key, string Unit, ValueKind Kind, float Min, float Max, bool IsOptional, bool IsLive)
{
    /// <summary>The highest number that a setting or a signal can have.</summary>
    public const int MaxNumber = 9999;
}
