using MotorControl.Drives;
using MotorControl.Scenarios.Toml;

namespace MotorControl.Scenarios.Drives;

/// <summary>The <c>[drive]</c> keys of the current and speed loops that the vector drives share.</summary>
internal static class VectorKeys
{
    public static KeyMap<VectorSettings> All { get; } = new KeyMap<VectorSettings>()
        .Optional("current_bandwidth_hz", v => v.CurrentBandwidth)
        .Optional("current_damping", v => v.CurrentDamping)
        .Optional("speed_bandwidth_hz", v => v.SpeedBandwidth)
        .Optional("speed_damping", v => v.SpeedDamping)
        .Table("current_gains_d", v => v.CurrentGainsD, CommonKeys.PiGains)
        .Table("current_gains_q", v => v.CurrentGainsQ, CommonKeys.PiGains)
        .Table("speed_gains", v => v.SpeedGains, CommonKeys.PiGains)
        .Optional("acceleration_feed_forward", v => v.AccelerationFeedForward)
        .Optional("max_current_a", v => v.MaxCurrent)
        .Optional("mtpa", v => v.MaxTorquePerAmpere)
        .Optional("field_weakening", v => v.FieldWeakening)
        .Optional("short_circuit_on_fault", v => v.ShortCircuitOnFault)
        .Optional("limit_regeneration", v => v.LimitRegeneration)
        .Optional("regeneration_start_v", v => v.RegenerationStart)
        .Optional("regeneration_end_v", v => v.RegenerationEnd)
        .Optional("thermal_time_constant_s", v => v.ThermalTimeConstant);
}
