using MotorControl.Commutation;
using MotorControl.Drives;
using MotorControl.Modulation;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Scenarios.Toml;
using MotorControl.Supervision;

namespace MotorControl.Scenarios.Drives;

/// <summary>The <c>[drive]</c> keys that several drives share. docs/scenario-format.md lists them.</summary>
internal static class CommonKeys
{
    public static KeyMap<ProtectionLimits> Protection { get; } = new KeyMap<ProtectionLimits>()
        .Optional("over_current_a", p => p.OverCurrent)
        .Optional("over_voltage_v", p => p.OverVoltage)
        .Optional("under_voltage_v", p => p.UnderVoltage)
        .Optional("over_speed_rpm", p => p.OverSpeed)
        .Optional("stall_time_s", p => p.StallTime);

    public static KeyMap<StartUpSettings> StartUp { get; } = new KeyMap<StartUpSettings>()
        .Optional("offset_samples", s => s.OffsetSamples)
        .Optional("offset_tolerance_a", s => s.OffsetTolerance)
        .Optional("bootstrap_periods", s => s.BootstrapPeriods)
        .Optional("bootstrap_duty", s => s.BootstrapDuty)
        .Optional("start_timeout_s", s => s.StartTimeout);

    public static KeyMap<OutputSettings> Output { get; } = new KeyMap<OutputSettings>()
        .Optional("modulation", o => o.Modulation)
        .Optional("compensate_dead_time", o => o.CompensateDeadTime)
        .Table("dead_time_table", o => o.DeadTimeTable, ReadDeadTimeTable)
        .Optional("delay_periods", o => o.DelayPeriods);

    public static KeyMap<PiGains> PiGains { get; } = new KeyMap<PiGains>()
        .Required("kp", g => g.Proportional)
        .Required("ki", g => g.Integral);

    /// <summary>Reads <c>{ codes = [...], edges_deg = [...] }</c>. Without the edges, they are ideal.</summary>
    public static HallMap ReadHallMap(TableReader table)
    {
        table.Allow("codes", "edges_deg");
        double[] codes = table.Quantities("codes", "HallCodes", HallMap.Sectors, HallMap.Sectors);
        double[] edges = table.Has("edges_deg") ? table.Quantities("edges_deg", "HallEdges", HallMap.Sectors, HallMap.Sectors) : [];
        try
        {
            return codes.All(double.IsInteger)
                ? new HallMap([.. codes.Select(code => (int)code)], [.. edges.Select(edge => Angle.FromRadians((float)edge))])
                : throw table.Error("codes", "must be whole numbers.");
        }
        catch (SettingException refusal) when (refusal.Problem.Name == "HallEdges")
        {
            throw table.Error(
                "edges_deg", $"has an edge {refusal.Problem.Value:G4}° from its ideal place, and the limit is {refusal.Problem.Max}°.");
        }
    }

    private static DeadTimeTable ReadDeadTimeTable(TableReader table)
    {
        table.Allow("bus_v", "currents_a", "losses_v");
        double bus = table.Quantity("bus_v", nameof(DeadTimeTable.BusVoltage)) ?? throw table.Missing("bus_v");
        DeadTimePoint[] points =
        [
            .. table.Quantities("currents_a", nameof(DeadTimePoint.Current), 5, 5).Zip(
                table.Quantities("losses_v", nameof(DeadTimePoint.Voltage), 5, 5),
                (current, loss) => new DeadTimePoint((float)current, (float)loss)),
        ];
        return new DeadTimeTable((float)bus, points[0], points[1], points[2], points[3], points[4]);
    }
}
