using System.Globalization;
using MotorControl.Commissioning;
using MotorControl.Commutation;
using MotorControl.Numerics;

namespace MotorControl.Scenarios.Files;

/// <summary>A result as the keys of motor.toml, each with its value in TOML.</summary>
internal sealed class MotorFile(CommissioningResult result)
{
    public const string Name = "motor.toml";

    public IReadOnlyList<(string Key, string Value)> Motor =>
    [
        ("type", "\"pm\""),
        ("back_emf", "\"sinusoidal\""),
        ("pole_pairs", Number(result.Motor.PolePairs)),
        ("resistance_ohm", Number(result.Motor.Resistance)),
        ("ld_h", Number(result.Motor.InductanceD)),
        ("lq_h", Number(result.Motor.InductanceQ)),
        ("flux_linkage_peak_wb", Number(result.Motor.FluxLinkage)),
        ("inertia_kg_m2", Number(result.Motor.Inertia)),
        ("viscous_nm_s_rad", Number(result.ViscousFriction)),
        ("rated_current_a_rms", Number(result.Motor.RatedCurrent)),
        ("max_speed_rpm", Number(Rpm.FromRadiansPerSecond(result.Motor.MaxSpeed))),
    ];

    public IEnumerable<(string Key, string Value)> Wiring
    {
        get
        {
            if (result.EncoderOffset is not null)
            {
                yield return ("encoder_reversed", result.EncoderReversed ? "true" : "false");
            }

            if (result.Halls is { } halls)
            {
                string edges = string.Join(", ", EdgesOf(halls).Select(Number));
                yield return ("hall_map", $"{{ codes = [{string.Join(", ", CodesOf(halls))}], edges_deg = [{edges}] }}");
            }
        }
    }

    public string Text =>
        $"# Measured by motorctl identify. A scenario's [drive] takes it with: motor_file = \"{Name}\"\nformat = 1\n"
        + Table("[motor]", Motor)
        + Table("[wiring]", Wiring)
        + Table("[measured] # For the reader: no scenario uses these.", Others);

    private IEnumerable<(string Key, string Value)> Others
    {
        get
        {
            yield return ("coulomb_friction_nm", Number(result.CoulombFriction));
            yield return ("dead_time_loss_v", Number(result.DeadTimeVoltage));
            if (result.EncoderOffset is { } offset)
            {
                yield return ("encoder_offset_deg", Number(Math.Round(offset.Degrees, 1)));
            }
        }
    }

    public static int[] CodesOf(HallMap halls) =>
        [.. Enumerable.Range(0, 8).Where(code => halls.SectorOf(code) >= 0).OrderBy(halls.SectorOf)];

    /// <summary>Gives the edges in electrical degrees, rising from about -30.</summary>
    public static double[] EdgesOf(HallMap halls) =>
    [
        .. from sector in Enumerable.Range(0, HallMap.Sectors)
           let ideal = (60 * sector) - 30
           select Math.Round(ideal + Math.IEEERemainder(halls.EdgeOf(sector).Degrees - ideal, 360), 1),
    ];

    private static string Number(double value) => (value + 0.0).ToString("g6", CultureInfo.InvariantCulture);

    private static string Table(string heading, IEnumerable<(string Key, string Value)> keys) =>
        keys.Any() ? $"\n{heading}\n{string.Concat(keys.Select(each => $"{each.Key} = {each.Value}\n"))}" : "";
}
