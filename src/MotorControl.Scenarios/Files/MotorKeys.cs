using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;

namespace MotorControl.Scenarios.Files;

/// <summary>The keys of <c>[motor]</c>, which <c>[drive.motor]</c> shares.</summary>
internal static class MotorKeys
{
    private static readonly KeyMap<MotorSpec> _common = new KeyMap<MotorSpec>()
        .Required("pole_pairs", m => m.PolePairs)
        .Required("inertia_kg_m2", m => m.Inertia)
        .Optional("viscous_nm_s_rad", m => m.ViscousFriction)
        .Optional("rated_current_a_rms", m => m.RatedCurrent)
        .Optional("max_speed_rpm", m => m.MaxSpeed)
        .Optional("initial_angle_deg", m => m.InitialAngle)
        .Optional("initial_speed_rpm", m => m.InitialSpeed);

    private static readonly KeyMap<PmMotorSpec> _pm = new KeyMap<PmMotorSpec>()
        .Include<MotorSpec>(m => m, _common)
        .Required("resistance_ohm", m => m.Resistance)
        .Required("ld_h", m => m.InductanceD)
        .Required("lq_h", m => m.InductanceQ)
        .Required("flux_linkage_peak_wb", m => m.FluxLinkage)
        .Optional("back_emf", m => m.BackEmf)
        .Optional("saturation_percent", m => m.Saturation);

    private static readonly KeyMap<InductionMotorSpec> _induction = new KeyMap<InductionMotorSpec>()
        .Include<MotorSpec>(m => m, _common)
        .Required("stator_resistance_ohm", m => m.StatorResistance)
        .Required("rotor_resistance_ohm", m => m.RotorResistance)
        .Required("stator_leakage_h", m => m.StatorLeakage)
        .Required("rotor_leakage_h", m => m.RotorLeakage)
        .Required("magnetising_h", m => m.MagnetisingInductance)
        .Optional("rated_voltage_v_rms", m => m.RatedVoltage)
        .Optional("rated_frequency_hz", m => m.RatedFrequency);

    /// <summary>Reads and checks a whole motor.</summary>
    public static MotorSpec Read(TableReader table)
    {
        string type = table.Choice("type", "pm", "induction") ?? throw table.Missing("type", " The choices are: pm, induction.");
        MotorSpec motor = type == "pm"
            ? _pm.Read(
                table, new PmMotorSpec { PolePairs = 0, Inertia = 0, Resistance = 0, InductanceD = 0, InductanceQ = 0, FluxLinkage = 0 })
            : _induction.Read(table, new InductionMotorSpec
            {
                PolePairs = 0,
                Inertia = 0,
                StatorResistance = 0,
                RotorResistance = 0,
                StatorLeakage = 0,
                RotorLeakage = 0,
                MagnetisingInductance = 0,
            });
        return Checked(table, motor);
    }

    /// <summary>Reads what the controller believes: the true motor, with the table's values in place of its own.</summary>
    public static MotorSpec Amend(TableReader table, MotorSpec motor)
    {
        table.Choice("type", motor is PmMotorSpec ? "pm" : "induction");
        return Checked(table, motor is PmMotorSpec pm ? _pm.Amend(table, pm) : _induction.Amend(table, (InductionMotorSpec)motor));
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
