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
    public static MotorSpec Read(TableReader table)
    {
        string type = table.Choice("type", "pm", "induction") ?? throw table.Missing("type", " The choices are: pm, induction.");
        return Checked(table, DeclaredKeys.Read<MotorSpec>(table, type == "pm" ? BlankPm : BlankInduction));
    }

    /// <summary>Reads what the controller believes: the true motor, with the table's values in place of its own.</summary>
    public static MotorSpec Amend(TableReader table, MotorSpec motor)
    {
        table.Choice("type", motor is PmMotorSpec ? "pm" : "induction");
        return Checked(table, DeclaredKeys.Amend(table, motor));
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
