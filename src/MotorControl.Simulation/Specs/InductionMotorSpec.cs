using MotorControl.Simulation.Physics;

namespace MotorControl.Simulation;

/// <summary>A cage induction motor, as its T-equivalent circuit referred to the stator.</summary>
public sealed partial record InductionMotorSpec : MotorSpec
{
    /// <summary>Gets the stator resistance (ohm).</summary>
    [Setting("stator_resistance_ohm", Min = float.Epsilon, Max = 1e5f)]
    public required double StatorResistance { get; init; }

    /// <summary>Gets the rotor resistance (ohm).</summary>
    [Setting("rotor_resistance_ohm", Min = float.Epsilon, Max = 1e5f)]
    public required double RotorResistance { get; init; }

    /// <summary>Gets the stator's leakage inductance (H).</summary>
    [Setting("stator_leakage_h", Min = 0, Max = MostInductance)]
    public required double StatorLeakage { get; init; }

    /// <summary>Gets the rotor's leakage inductance (H).</summary>
    [Setting("rotor_leakage_h", Min = 0, Max = MostInductance)]
    public required double RotorLeakage { get; init; }

    /// <summary>Gets the magnetising inductance (H).</summary>
    [Setting("magnetising_h", Min = LeastInductance, Max = MostInductance)]
    public required double MagnetisingInductance { get; init; }

    /// <summary>Gets the nameplate voltage (V RMS, line to line). Only drives use it.</summary>
    [Setting("rated_voltage_v_rms", Min = 0)]
    public double RatedVoltage { get; init; }

    /// <summary>Gets the nameplate frequency (electrical Hz). Only drives use it.</summary>
    [Setting("rated_frequency_hz", Min = 0)]
    public double RatedFrequency { get; init; }

    /// <summary>Gets the ratio that moves all leakage to the stator side, which gives the inverse-Γ circuit.</summary>
    internal double Coupling => MagnetisingInductance / (MagnetisingInductance + RotorLeakage);

    internal override MachineTraits Traits =>
        MachineTraits.Induction(StatorResistance + (Coupling * Coupling * RotorResistance), StatorLeakage + (Coupling * RotorLeakage));

    internal override MotorModel CreateModel(LoadSpec load) => MotorModel.Create(new RoundMachine(this), this, load);

    internal override void Validate()
    {
        base.Validate();
        CheckTimeConstant(nameof(MagnetisingInductance), MagnetisingInductance, RotorResistance);
        CheckInductance(nameof(StatorLeakage), Traits.Inductance, Traits.Resistance);
    }
}
