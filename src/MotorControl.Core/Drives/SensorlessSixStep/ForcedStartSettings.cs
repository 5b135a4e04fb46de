namespace MotorControl.Drives;

/// <summary>How the six-step drive brings a resting rotor to a speed at which its back-EMF can be seen: align, ramp, hold.</summary>
/// <remarks>
/// A motor that forced steps would upset goes straight from the alignment to the crossings, unless a speed, a voltage, a ramp or a hold is
/// set here.
/// </remarks>
public readonly partial record struct ForcedStartSettings
{
    /// <summary>
    /// Gets the speed at which the crossings take over (mechanical rad/s). By default where the back-EMF equals the resistive drop, within
    /// 5 to 14 % of top speed, or lower in a direct start.
    /// </summary>
    [Setting(1, "speed_rpm", Bounds = "up to top speed")]
    public float? Speed { get; init; }

    /// <summary>
    /// Gets the current (A peak), from which the voltage follows. By default 75 % of the current limit, or less on a salient motor.
    /// </summary>
    [Setting(2, "current_a", Bounds = "up to the current limit")]
    public float? Current { get; init; }

    /// <summary>Gets a fixed voltage between the two driven terminals (V), which replaces <see cref="Current"/>.</summary>
    [Setting(3, "voltage_v", Bounds = "up to the bus")]
    public float? Voltage { get; init; }

    /// <summary>
    /// Gets the time for each of the two aligning steps (s). By default long enough for the rotor to settle. Zero skips them.
    /// </summary>
    [Setting(4, "alignment_time_s", Min = 0f, Max = 1e3f)]
    public float? AlignmentTime { get; init; }

    /// <summary>Gets the time from rest to <see cref="Speed"/> (s). By default what 15 % of the torque needs, and at least 0.2 s.</summary>
    [Setting(5, "ramp_time_s", Min = 0f, Max = 1e3f)]
    public float? RampTime { get; init; }

    /// <summary>Gets the time at <see cref="Speed"/> (s). By default two electrical turns.</summary>
    [Setting(6, "hold_time_s", Min = 0f, Max = 1e3f)]
    public float? HoldTime { get; init; }
}
