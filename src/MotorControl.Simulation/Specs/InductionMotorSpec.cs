using MotorControl.Simulation.Physics;

namespace MotorControl.Simulation;

/// <summary>A cage induction motor, as its T-equivalent circuit referred to the stator.</summary>
public sealed record InductionMotorSpec : MotorSpec
{
    /// <summary>Gets the stator resistance (ohm).</summary>
    public required double StatorResistance { get; init; }

    /// <summary>Gets the rotor resistance (ohm).</summary>
    public required double RotorResistance { get; init; }

    /// <summary>Gets the stator's leakage inductance (H).</summary>
    public required double StatorLeakage { get; init; }

    /// <summary>Gets the rotor's leakage inductance (H).</summary>
    public required double RotorLeakage { get; init; }

    /// <summary>Gets the magnetising inductance (H).</summary>
    public required double MagnetisingInductance { get; init; }

    /// <summary>Gets the nameplate voltage (V RMS, line to line). Only drives use it.</summary>
    public double RatedVoltage { get; init; }

    /// <summary>Gets the nameplate frequency (electrical Hz). Only drives use it.</summary>
    public double RatedFrequency { get; init; }

    /// <summary>Gets the ratio that moves all leakage to the stator side, which gives the inverse-Γ circuit.</summary>
    internal double Coupling => MagnetisingInductance / (MagnetisingInductance + RotorLeakage);

    internal override MachineTraits Traits =>
        MachineTraits.Induction(StatorResistance + (Coupling * Coupling * RotorResistance), StatorLeakage + (Coupling * RotorLeakage));

    internal override MotorModel CreateModel(LoadSpec load) => MotorModel.Create(new RoundMachine(this), this, load);

    internal override void Validate()
    {
        base.Validate();
        SpecCheck.Range(nameof(StatorResistance), StatorResistance, float.Epsilon, 1e5);
        SpecCheck.Range(nameof(RotorResistance), RotorResistance, float.Epsilon, 1e5);
        CheckInductance(nameof(MagnetisingInductance), MagnetisingInductance, RotorResistance);
        SpecCheck.Range(nameof(RotorLeakage), RotorLeakage, 0, 1e3);
        SpecCheck.Range(nameof(StatorLeakage), StatorLeakage, 0, 1e3);
        CheckInductance(nameof(StatorLeakage), Traits.Inductance, Traits.Resistance);
        SpecCheck.NotNegative(nameof(RatedVoltage), RatedVoltage);
        SpecCheck.NotNegative(nameof(RatedFrequency), RatedFrequency);
    }
}
