using System.Text.Json;
using System.Text.RegularExpressions;
using MotorControl.Scenarios.Input;

namespace MotorControl.Cli.Imports;

/// <summary>The JSON that <c>odrivetool backup-config</c> writes, with nested or dotted names, from firmware 0.5 or 0.6.</summary>
internal static partial class ODriveFile
{
    public const string Tool = "ODrive";

    private const int GimbalMotor = 2, InductionMotor = 3;

    private static readonly string[] _sections = ["config.motor.", "motor.config."];

    public static ImportedMotor Read(string text, string path, int? wanted)
    {
        var file = Parse(text, path);
        var axes = Enumerable.Range(0, 2).Where(axis => axis == (wanted ?? axis))
            .SelectMany(_ => _sections, (axis, section) => (Axis: axis, Prefix: $"axis{axis}.{section}"))
            .Where(each => file.Has(each.Prefix + "pole_pairs") || file.Has(each.Prefix + "phase_resistance"))
            .ToList();
        var measured = axes.FindAll(each => file[each.Prefix + "phase_resistance"] > 0);
        var (axis, prefix) = (measured.Count > 0 ? measured : axes) is [var first, ..]
            ? first
            : throw new Origin(path).Error(
                $"This JSON has no axis{wanted ?? 0}.config.motor or axis{wanted ?? 0}.motor.config of an ODrive.");
        if (Number("motor_type") == InductionMotor)
        {
            throw new Origin(path).Error(
                $"{prefix}motor_type is that of an induction motor, whose equivalent circuit an ODrive does not store.");
        }

        // In gimbal mode, an ODrive takes every current for a voltage.
        bool isGimbal = Number("motor_type") == GimbalMotor;
        bool hasAxes = Number("motor_model_l_dq_valid") == 1;
        double? pairs = Number("pole_pairs"), constant = Number("torque_constant");
        string limit = file.Has(prefix + "current_lim") ? "current_lim" : "current_soft_max";
        var motor = new ImportedMotor(Tool, path)
        {
            PolePairs = Imported.From(pairs, "pole_pairs", pairs == 7 ? "7 is the default, and calibration does not measure it." : null),
            Resistance = Calibrated("phase_resistance"),
            InductanceD = hasAxes ? Imported.From(Number("motor_model_l_d"), "motor_model_l_d") : Calibrated("phase_inductance"),
            InductanceQ = hasAxes ? Imported.From(Number("motor_model_l_q"), "motor_model_l_q") : Calibrated("phase_inductance"),
            FluxLinkage = Number("ff_pm_flux_linkage_valid") == 1 ? Imported.From(Number("ff_pm_flux_linkage"), "ff_pm_flux_linkage")
                : isGimbal ? Imported.Missing("In gimbal mode, torque_constant is not in N m/A. Give kv_rpm_v in place of this key.")
                : Imported.From(constant / (1.5 * pairs), "torque_constant / (1.5 x pole_pairs)", IsPlaceholder(constant)
                    ? $"A torque constant of {constant:G3} is usually a placeholder, since calibration does not measure it."
                    : null),
            RatedCurrent = isGimbal
                ? Imported.Missing("In gimbal mode, the limit is a voltage.")
                : Imported.FromPeakLimit(Number(limit), limit),
            MaxSpeed = Imported.From(
                file[$"axis{axis}.controller.config.vel_limit"] * 60,
                "vel_limit x 60",
                "This is the controller's limit, in turns of whichever shaft has the load encoder."),
            Remarks = measured.Count > 1 ? [$"The file has two motors, and this is axis{axis}'s. --axis 1 reads the other."] : [],
        };
        return file[$"axis{axis}.controller.config.inertia"] is > 0 and var inertia
            ? motor with { Inertia = new(inertia / Math.Tau, "controller.config.inertia / (2 pi)", "It is set by hand.") }
            : motor;

        double? Number(string name) => file[prefix + name];

        Imported Calibrated(string name) => Number($"{name}_valid") == 0
            ? Imported.Missing($"{name}_valid is false. Calibrate the motor, or measure it.")
            : Imported.From(Number(name), name, Number("pre_calibrated") == 0 ? "pre_calibrated is false, so it may be stale." : null);
    }

    // The firmware's default, and the value that makes a torque command read in amperes.
    private static bool IsPlaceholder(double? constant) => constant is { } value && (float)value is 0.04f or 1f;

    private static NamedValues Parse(string text, string path)
    {
        try
        {
            // Python writes Infinity and NaN bare, which JSON does not allow.
            string strict = StringOrNonFinite().Replace(text, match => match.Value[0] == '"' ? match.Value : "null");
            using var json = JsonDocument.Parse(strict, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            return new NamedValues([.. Flatten(json.RootElement, "")]);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new Origin(path, (error as JsonException)?.LineNumber + 1 ?? 0)
                .Error($"This is not valid JSON: {error.Message.Split(" LineNumber:")[0]}");
        }

        IEnumerable<(string, string, Origin)> Flatten(JsonElement element, string name) => element.ValueKind == JsonValueKind.Object
            ? element.EnumerateObject().SelectMany(each => Flatten(each.Value, name.Length == 0 ? each.Name : $"{name}.{each.Name}"))
            : [(name, element.ToString(), new Origin(path))];
    }

    [GeneratedRegex("""
        "(?:[^"\\]|\\.)*"|-?Infinity|NaN
        """, RegexOptions.NonBacktracking)]
    private static partial Regex StringOrNonFinite();
}
