using MotorControl.Regulators;

namespace MotorControl.Drives;

/// <summary>How position is regulated.</summary>
public enum PositionControl
{
    /// <summary>A proportional regulator with speed feed-forward, around the speed loop.</summary>
    Proportional,

    /// <summary>An I-PD regulator straight to torque. It hunts less at rest on a coarse encoder.</summary>
    Ipd,
}

/// <summary>The position loop and its profile. Positions and speeds are mechanical.</summary>
public readonly partial record struct PositionSettings
{
    /// <summary>Gets the position regulator. By default proportional.</summary>
    [Setting(1, "position_control")]
    public PositionControl Control { get; init; }

    /// <summary>
    /// Gets the position loop's bandwidth (Hz). The P gain is 2π times it. By default a quarter of the speed loop's, or half for I-PD.
    /// </summary>
    [Setting(2, "position_bandwidth_hz", Bounds = "up to the speed loop's")]
    public float? PositionBandwidth { get; init; }

    /// <summary>Gets I-PD gains that replace the designed ones.</summary>
    [SettingGroup(90, "ipd_gains")]
    public IpdGains? IpdGains { get; init; }

    /// <summary>Gets the share of the profile's motion that is fed forward. At 0, I-PD is pure. By default 1.</summary>
    [Setting(3, "position_feed_forward", Min = 0f, Max = 1f)]
    public float? FeedForward { get; init; }

    /// <summary>
    /// Gets the profile's top speed (rad/s), which it reaches at the drive's acceleration. By default 90 % of the motor's, or of what the
    /// nominal bus allows.
    /// </summary>
    [Setting(4, "profile_speed_rpm", Bounds = "up to the motor's top speed")]
    public float? ProfileSpeed { get; init; }

    /// <summary>Gets the profile's jerk limit (rad/s³). A live change cannot lengthen the smoothing time. By default none.</summary>
    [Setting(5, "jerk_rpm_s2", Bounds = "what the profile's memory can hold")]
    public float? Jerk { get; init; }

    /// <summary>
    /// Gets how far the reference may lead the shaft before it waits (rad). By default what twice the torque limit deflects.
    /// </summary>
    [Setting(6, "max_following_error_deg", Bounds = "two counts or more")]
    public float? MaxFollowingError { get; init; }

    /// <summary>Gets how long the reference may wait before the drive trips (s). By default the stall time.</summary>
    [Setting(7, "following_error_time_s", Min = 0f, Max = 1e5f)]
    public float? FollowingErrorTime { get; init; }
}
