using System.Text.RegularExpressions;
using MotorControl.Scenarios.Input;

namespace MotorControl.Cli.Imports;

/// <summary>The motor's header in Renesas' sample programs, whose macros start with <c>MP_</c> or with <c>MOTOR_CFG_</c>.</summary>
internal static partial class RenesasHeader
{
    public const string Tool = "a Renesas header";

    private static readonly string[] _prefixes = ["MP_", "MOTOR_CFG_"];

    public static bool Recognises(string text) => MotorMacro().IsMatch(text);

    public static ImportedMotor Read(string text, string path, IEnumerable<string> defines)
    {
        var header = new CHeader(text, path, defines, name => _prefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal)));
        string selectors = string.Join(", ", header.UndefinedSelectors);
        string prefix = _prefixes.Where(each => header.Has($"{each}RESISTANCE") || header.Has($"{each}MAGNETIC_FLUX")).ToList() switch
        {
            [var only] => only,
            [] => throw new Origin(path).Error(
                "No magnet motor's resistance or flux is defined in the parts of this header that are compiled."
                + (selectors.Length > 0 ? $" Select one with --define and one of: {selectors}." : "")),
            _ => throw new Origin(path).Error("The header defines one motor with MP_ and another with MOTOR_CFG_. Remove one."),
        };
        var motor = new ImportedMotor(Tool, path)
        {
            PolePairs = Macro("POLE_PAIRS"),
            Resistance = Macro("RESISTANCE"),
            InductanceD = Macro("D_INDUCTANCE"),
            InductanceQ = Macro("Q_INDUCTANCE"),

            // These programs use the power-invariant transform.
            FluxLinkage = Imported.From(header[$"{prefix}MAGNETIC_FLUX"] / Math.Sqrt(1.5), $"{prefix}MAGNETIC_FLUX / sqrt(3/2)"),
            RatedCurrent = Macro("NOMINAL_CURRENT_RMS"),
            Remarks = selectors.Length > 0 ? [$"These were taken to be undefined: {selectors}. --define selects another motor."] : [],
        };
        motor = Macro("MAX_SPEED_RPM") is { Value: not null } speed ? motor with { MaxSpeed = speed } : motor;
        return Macro("ROTOR_INERTIA") is { Value: not null } inertia
            ? motor with { Inertia = inertia with { Doubt = "Add the load's inertia, if this is the rotor's alone." } }
            : motor;

        Imported Macro(string name) => Imported.From(header[prefix + name], prefix + name);
    }

    [GeneratedRegex(@"#[ \t]*define[ \t]+(MP|MOTOR_CFG)_(POLE_PAIRS|RESISTANCE|MAGNETIC_FLUX)\b")]
    private static partial Regex MotorMacro();
}
