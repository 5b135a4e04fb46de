using MotorControl.Drives;
using MotorControl.Regulators;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Drives;

internal sealed class EncoderFocFormat : DriveFormat<EncoderFocSpec>
{
    private static readonly KeyMap<PositionSettings> _position = new KeyMap<PositionSettings>()
        .Optional("position_control", p => p.Control)
        .Optional("position_bandwidth_hz", p => p.PositionBandwidth)
        .Table("ipd_gains", p => p.IpdGains, new KeyMap<IpdGains>()
            .Required("ki", g => g.Integral)
            .Required("kp", g => g.Proportional)
            .Required("kd", g => g.Derivative))
        .Optional("position_feed_forward", p => p.FeedForward)
        .Optional("profile_speed_rpm", p => p.ProfileSpeed)
        .Optional("jerk_rpm_s2", p => p.Jerk)
        .Optional("max_following_error_deg", p => p.MaxFollowingError)
        .Optional("following_error_time_s", p => p.FollowingErrorTime);

    public override string Type => "encoder-foc";

    protected override KeyMap<EncoderFocSpec> Keys { get; } = new KeyMap<EncoderFocSpec>()
        .Optional("acceleration_rpm_s", d => d.Settings.Acceleration)
        .Optional("encoder_counts", d => d.Settings.EncoderCounts)
        .Optional("encoder_reversed", d => d.Settings.EncoderReversed)
        .Table("hall_map", d => d.Settings.Halls, CommonKeys.ReadHallMap)
        .Optional("alignment_current_a", d => d.Settings.AlignmentCurrent)
        .Optional("speed_observer", d => d.Settings.UseSpeedObserver)
        .Optional("observer_bandwidth_hz", d => d.Settings.ObserverBandwidth)
        .Optional("switch_over_counts", d => d.Settings.SwitchOverCounts)
        .Include(d => d.Settings.Vector, VectorKeys.All)
        .Include(d => d.Settings.Position, _position)
        .Include(d => d.Settings.Output, CommonKeys.Output)
        .Include(d => d.Settings.Protection, CommonKeys.Protection)
        .Include(d => d.Settings.StartUp, CommonKeys.StartUp);

    protected override EncoderFocSpec Defaults(PlantSpec plant, MotorSpec believed) => EncoderFocSpec.For(plant, believed);
}
