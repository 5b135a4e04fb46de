using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;

namespace MotorControl.Scenarios.Files;

/// <summary>The keys of <c>[motor]</c>, which <c>[drive.motor]</c> shares.</summary>
internal static class MotorKeys
{
    public static PmMotorSpec BlankPm { get; } =
        new() { PolePairs = 0, Inertia = 0, Resistance = 0, InductanceD = 0, InductanceQ = 0, FluxLinkage = 0 };

    public static InductionMotorSpec BlankInduction { get; } = new()
    {
        PolePairs = 0,
        Inertia = 0,
        StatorResistance = 0,
        RotorResistance = 0,
        StatorLeakage = 0,
        RotorLeakage = 0,
        MagnetisingInductance = 0,
    };

    /// <summary>Reads and checks a whole motor.</summary>
    public static MotorSpec Read(TableReader table, ScenarioCatalogue catalogue) =>
        Checked(table, DeclaredKeys.Read(table, Translated(table, catalogue.Motors.Of(table))));

    /// <summary>Reads what the controller believes: the motor's data sheet, with the table's values in place of its own.</summary>
    /// <remarks>For a motor of an added <paramref name="type"/>, the table may name the type of its data sheet, and change that.</remarks>
    public static MotorSpec Amend(TableReader table, MotorSpec motor, string type)
    {
        var sheet = motor.DataSheet();
        string sheetType = sheet switch { PmMotorSpec => "pm", InductionMotorSpec => "induction", _ => type };
        bool ownKeys = (table.Choice("type", [.. new[] { type, sheetType }.Distinct()]) ?? type) == type;
        return Checked(table, DeclaredKeys.Amend(table, Translated(table, ownKeys ? motor : sheet))).DataSheet();
    }

    private static MotorSpec Translated(TableReader table, MotorSpec motor)
    {
        DataSheetKeys.Translate(table, motor);
        return motor;
    }

    private static MotorSpec Checked(TableReader table, MotorSpec motor)
    {
        if (motor is PmMotorSpec)
        {
            // A nameplate gives these for any motor. Only an induction drive has a use for them.
            table.Number("rated_voltage_v_rms");
            table.Number("rated_frequency_hz");
        }

        table.RefuseUnknownKeys();
        table.Sources.Check(motor.Validate);
        return motor;
    }
}
