using MotorControl.Drives;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Drives;

internal sealed class InductionVfFormat : DriveFormat<InductionVfSpec>
{
    private static readonly KeyMap<VfOptions> _options = new KeyMap<VfOptions>()
        .Optional("compensate_slip", o => o.CompensateSlip)
        .Optional("compensate_resistance", o => o.CompensateResistance)
        .Optional("damp_oscillation", o => o.DampOscillation)
        .Optional("damping_gain", o => o.DampingGain)
        .Optional("prevent_stall", o => o.PreventStall)
        .Optional("stall_current_a", o => o.StallCurrent)
        .Optional("prevent_over_voltage", o => o.PreventOverVoltage)
        .Optional("braking_voltage_v", o => o.BrakingVoltage)
        .Optional("deceleration_rpm_s", o => o.Deceleration)
        .Custom("skip_hz", ReadSkipBands)
        .Optional("dc_braking_s", o => o.DcBrakingTime)
        .Optional("dc_braking_current_a", o => o.DcBrakingCurrent)
        .Optional("dc_braking_hz", o => o.DcBrakingFrequency);

    public override string Type => "induction-vf";

    protected override KeyMap<InductionVfSpec> Keys { get; } = new KeyMap<InductionVfSpec>()
        .Optional("acceleration_rpm_s", d => d.Settings.Acceleration)
        .Optional("curve", d => d.Settings.Shape)
        .Optional("boost_percent", d => d.Settings.Boost)
        .Optional("max_voltage_v_rms", d => d.Settings.MaxVoltage)
        .Optional("max_frequency_hz", d => d.Settings.MaxFrequency)
        .Optional("catch_rotor", d => d.Settings.CatchRotor)
        .Optional("restart_delay_s", d => d.Settings.RestartDelay)
        .Optional("dead_time_lead_a", d => d.Settings.DeadTimeLead)
        .Include(d => d.Settings.Options, _options)
        .Include(d => d.Settings.Output, CommonKeys.Output)
        .Include(d => d.Settings.Protection, CommonKeys.Protection)
        .Include(d => d.Settings.StartUp, CommonKeys.StartUp);

    protected override InductionVfSpec Defaults(PlantSpec plant, MotorSpec believed) => InductionVfSpec.For(plant, believed);

    private static VfOptions ReadSkipBands(TableReader table, string key, VfOptions options)
    {
        double[] edges = table.Quantities(key, "SkipBand", 0, 6);
        return edges.Length % 2 == 0 && edges.SequenceEqual(edges.Order()) && edges.All(edge => edge is >= 0 and <= 1e5)
            ? options with { FirstSkip = Band(0), SecondSkip = Band(2), ThirdSkip = Band(4) }
            : throw table.Error(key, "must list the lower and upper edge of each band, rising from 0 Hz, such as [22, 26, 40, 41.5].");

        SkipBand Band(int first) => first < edges.Length ? new((float)edges[first], (float)edges[first + 1]) : default;
    }
}
