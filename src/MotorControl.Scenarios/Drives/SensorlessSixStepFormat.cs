using MotorControl.Drives;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Drives;

internal sealed class SensorlessSixStepFormat : DriveFormat<SensorlessSixStepSpec>
{
    private static readonly KeyMap<ForcedStartSettings> _start = new KeyMap<ForcedStartSettings>()
        .Optional("speed_rpm", s => s.Speed)
        .Optional("current_a", s => s.Current)
        .Optional("voltage_v", s => s.Voltage)
        .Optional("alignment_time_s", s => s.AlignmentTime)
        .Optional("ramp_time_s", s => s.RampTime)
        .Optional("hold_time_s", s => s.HoldTime);

    private static readonly KeyMap<SensorlessSixStepSettings> _settings = new KeyMap<SensorlessSixStepSettings>()
        .Custom("preset", ReadPreset)
        .Optional("acceleration_rpm_s", s => s.Acceleration)
        .Optional("min_speed_rpm", s => s.MinSpeed)
        .Optional("max_current_a", s => s.MaxCurrent)
        .Optional("blanking_deg", s => s.Blanking)
        .Optional("advance_deg", s => s.Advance)
        .Optional("min_pulse_us", s => s.MinPulse)
        .Optional("duty_step_percent", s => s.DutyStep)
        .Optional("speed_bandwidth_hz", s => s.SpeedBandwidth)
        .Table("speed_gains", s => s.SpeedGains, CommonKeys.PiGains)
        .Custom("start", (table, key, s) =>
            s with { ForcedStart = _start.Read(HallSineFormat.Named(table, key, nameof(s.ForcedStart)), s.ForcedStart) })
        .Include(s => s.Protection, CommonKeys.Protection)
        .Include(s => s.StartUp, CommonKeys.StartUp);

    public override string Type => "sensorless-six-step";

    protected override KeyMap<SensorlessSixStepSpec> Keys { get; } =
        new KeyMap<SensorlessSixStepSpec>().Include(d => d.Settings, _settings);

    protected override SensorlessSixStepSpec Defaults(PlantSpec plant, MotorSpec believed) => SensorlessSixStepSpec.For(plant, believed);

    private static SensorlessSixStepSettings ReadPreset(TableReader table, string key, SensorlessSixStepSettings settings)
    {
        table.Choice(key, "m16c28-kit");
        return SensorlessSixStepSettings.M16c28Kit(settings.Motor, settings.BusVoltage) with { Protection = settings.Protection };
    }
}
