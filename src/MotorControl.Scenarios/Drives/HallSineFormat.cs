using MotorControl.Drives;
using MotorControl.Regulators;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Drives;

internal sealed class HallSineFormat : DriveFormat<HallSineSpec>
{
    private static readonly KeyMap<PidGains> _pidGains = new KeyMap<PidGains>()
        .Required("kp", g => g.Proportional)
        .Required("ki", g => g.Integral)
        .Optional("kd", g => g.Derivative);

    private static readonly KeyMap<ReferenceLimits> _currentMode = new KeyMap<ReferenceLimits>()
        .Optional("min_a", l => l.Min)
        .Optional("max_a", l => l.Max)
        .Optional("rate_a_s", l => l.Rate);

    private static readonly KeyMap<ReferenceLimits> _voltageMode = new KeyMap<ReferenceLimits>()
        .Optional("min_v", l => l.Min)
        .Optional("max_v", l => l.Max)
        .Optional("rate_v_s", l => l.Rate);

    private static readonly KeyMap<HallSineSettings> _settings = new KeyMap<HallSineSettings>()
        .Custom("preset", ReadPreset)
        .Optional("acceleration_rpm_s", s => s.Acceleration)
        .Optional("min_speed_rpm", s => s.MinSpeed)
        .Optional("max_current_a", s => s.MaxCurrent)
        .Custom("hall_map", (table, key, s) => s with { Halls = CommonKeys.ReadHallMap(table.Table(key)) })
        .Optional("hall_debounce_us", s => s.HallDebounce)
        .Optional("change_over_s", s => s.ChangeOverTime)
        .Custom("sinusoidal", (table, key, s) =>
            table.Flag(key) is false ? s with { ChangeOverTime = float.PositiveInfinity } : Sinusoidal(s))
        .Custom("forward_lead_deg", (table, key, s) => s with { ForwardLead = ReadLead(table, key, nameof(s.ForwardLead)) })
        .Custom("backward_lead_deg", (table, key, s) => s with { BackwardLead = ReadLead(table, key, nameof(s.BackwardLead)) })
        .Optional("speed_loop_period_ms", s => s.SpeedLoopPeriod)
        .Optional("speed_bandwidth_hz", s => s.SpeedBandwidth)
        .Table("speed_gains", s => s.SpeedGains, _pidGains)
        .Optional("current_loop_period_ms", s => s.CurrentLoopPeriod)
        .Table("current_gains", s => s.CurrentGains, _pidGains)
        .Custom("current_mode", (table, key, s) =>
            s with { CurrentMode = _currentMode.Read(Named(table, key, nameof(s.CurrentMode)), s.CurrentMode) })
        .Custom("voltage_mode", (table, key, s) =>
            s with { VoltageMode = _voltageMode.Read(Named(table, key, nameof(s.VoltageMode)), s.VoltageMode) })
        .Optional("link_current_cutoff_hz", s => s.LinkCurrentCutoff)
        .Optional("link_current_gain", s => s.LinkCurrentGain)
        .Optional("link_current_offset_a", s => s.LinkCurrentOffset)
        .Optional("link_current_trip_a", s => s.LinkCurrentTrip)
        .Optional("limit_regeneration", s => s.LimitRegeneration)
        .Include(s => s.Output, CommonKeys.Output)
        .Include(s => s.Protection, CommonKeys.Protection)
        .Include(s => s.StartUp, CommonKeys.StartUp);

    public override string Type => "hall-sine";

    protected override KeyMap<HallSineSpec> Keys { get; } = new KeyMap<HallSineSpec>().Include(d => d.Settings, _settings);

    /// <summary>Opens a small table whose refusals the library names after <paramref name="property"/>.</summary>
    public static TableReader Named(TableReader owner, string key, string property)
    {
        var table = owner.Table(key);
        table.Property = property;
        return table;
    }

    protected override HallSineSpec Defaults(PlantSpec plant, MotorSpec believed) => HallSineSpec.For(plant, believed);

    private static HallSineSettings ReadPreset(TableReader table, string key, HallSineSettings settings)
    {
        table.Choice(key, "v850-kit");
        var preset = HallSineSettings.V850Kit(settings.Motor, settings.BusVoltage);
        var protection = preset.Protection with { OverCurrent = settings.Protection.OverCurrent };
        return preset with { Halls = settings.Halls, Protection = protection };
    }

    private static HallSineSettings Sinusoidal(HallSineSettings settings) =>
        float.IsPositiveInfinity(settings.ChangeOverTime) ? settings with { ChangeOverTime = 0f } : settings;

    private static LeadTable ReadLead(TableReader table, string key, string property)
    {
        float[] leads = [.. table.Quantities(key, property, 1, 5).Select(lead => (float)lead)];
        return leads.Length switch
        {
            1 => LeadTable.Fixed(leads[0]),
            5 => new LeadTable(leads[0], leads[1], leads[2], leads[3], leads[4]),
            _ => throw table.Error(key, "must list one angle, or five for speeds from rest to top speed, such as [0, 4, 8, 12, 16]."),
        };
    }
}
