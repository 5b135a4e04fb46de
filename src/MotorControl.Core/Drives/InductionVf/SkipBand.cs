namespace MotorControl.Drives;

/// <summary>Frequencies at which a drive never rests, in either direction. A band of zero width skips nothing.</summary>
/// <param name="From">The lower edge (electrical Hz).</param>
/// <param name="To">The upper edge (electrical Hz).</param>
public readonly partial record struct SkipBand(
    [property: Setting(1, "from_hz", Bounds = "above the band before")] float From,
    [property: Setting(2, "to_hz", Bounds = "from the lower edge")] float To);
