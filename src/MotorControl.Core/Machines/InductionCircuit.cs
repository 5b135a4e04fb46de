namespace MotorControl.Machines;

/// <summary>
/// An induction motor's T-equivalent circuit beyond the stator resistance, per phase of a star and referred to the stator.
/// </summary>
/// <param name="RotorResistance">The rotor resistance (ohm).</param>
/// <param name="StatorLeakage">The stator's leakage inductance (H).</param>
/// <param name="RotorLeakage">The rotor's leakage inductance (H).</param>
/// <param name="MagnetisingInductance">The magnetising inductance (H).</param>
public readonly partial record struct InductionCircuit(
    [property: Setting(1, "rotor_resistance_ohm", Bounds = "up to the rated impedance")] float RotorResistance,
    [property: Setting(2, "stator_leakage_h", Bounds = "up to the magnetising inductance")] float StatorLeakage,
    [property: Setting(3, "rotor_leakage_h", Bounds = "up to the magnetising inductance")] float RotorLeakage,
    [property: Setting(4, "magnetising_h", Min = 1e-7f, Max = 1e3f)] float MagnetisingInductance);
