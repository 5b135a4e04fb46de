using MotorControl.Frames;
using MotorControl.Numerics;

namespace MotorControl.Machines;

/// <summary>An induction motor as its inverse-Γ circuit, which has all leakage on the stator's side.</summary>
/// <remarks>What the motor's data leaves out is filled in with values typical of its rating.</remarks>
internal struct InductionModel
{
    public float StatorResistance;
    public float Leakage;

    /// <summary>Zero if the data gives no circuit.</summary>
    public float RotorResistance;

    /// <summary>The time constant with which the flux of an open motor decays (s).</summary>
    public float RotorTime;

    /// <summary>Keeps the slip finite at standstill, where the voltage tells nothing of it (V²).</summary>
    private float _leastEmfSquared;

    /// <summary>Fills the model in, and returns the current that holds the rated flux (A peak).</summary>
    public float Derive(in InductionMotor motor, ref SettingCheck check)
    {
        float voltage = motor.RatedPeakVoltage;
        float current = motor.RatedPeakCurrent;
        float speed = motor.RatedElectricalSpeed;
        float impedance = voltage / current;
        StatorResistance =
            check.Range(nameof(motor.StatorResistance), motor.StatorResistance ?? (0.05f * impedance), float.Epsilon, impedance);
        _leastEmfSquared = 1e-4f * voltage * voltage;
        if (motor.Circuit is { } circuit)
        {
            float magnetising = circuit.MagnetisingInductance;
            float statorLeakage = check.Range(nameof(circuit.StatorLeakage), circuit.StatorLeakage, 0f, magnetising);
            float rotorLeakage = check.Range(nameof(circuit.RotorLeakage), circuit.RotorLeakage, 0f, magnetising);
            float resistance = check.Range(nameof(circuit.RotorResistance), circuit.RotorResistance, 0.01f * magnetising, impedance);
            float coupling = magnetising / (magnetising + rotorLeakage);
            Leakage = check.Range(nameof(circuit.StatorLeakage), statorLeakage + (coupling * rotorLeakage), 1e-8f, 1e3f);
            RotorResistance = coupling * coupling * resistance;
            RotorTime = (magnetising + rotorLeakage) / resistance;
            return voltage / (speed * (magnetising + statorLeakage));
        }

        // 0.15 s at 1 kVA, and longer with the root of the rating.
        Leakage = 0.25f * impedance / speed;
        RotorTime = FloatMath.Clamp(0.0058f * MathF.Sqrt(voltage * current), 0.05f, 2f);
        RotorResistance = 0f;
        return 0.35f * current;
    }

    /// <summary>Returns the circuit's rotor resistance, or else one that fits the rated speed, or else zero.</summary>
    public readonly float RotorResistanceFor(in InductionMotor motor, ref SettingCheck check)
    {
        if (RotorResistance > 0f || motor.RatedSpeed is not { } rated)
        {
            return RotorResistance;
        }

        // The resistance with which rated current, at a power factor of 0.8, gives the nameplate's slip.
        float speed = motor.RatedElectricalSpeed;
        float synchronous = speed / motor.PolePairs;
        check.Range(nameof(motor.RatedSpeed), rated, 0.7f * synchronous, 0.999f * synchronous);
        Dq current = new Dq(0.6f, 0.8f) * motor.RatedPeakCurrent;
        return (synchronous - rated) * motor.PolePairs / SlipPerOhm(speed, motor.RatedPeakVoltage, current);
    }

    /// <summary>
    /// Returns the steady-state slip over the rotor resistance: the air-gap power times the speed, over the rotor's EMF squared.
    /// </summary>
    /// <param name="speed">The stator's electrical speed, signed (rad/s).</param>
    /// <param name="voltage">The voltage, which lies on the q axis (V peak).</param>
    /// <param name="current">The current (A peak).</param>
    [MethodImpl(NoInlining)]
    public readonly float SlipPerOhm(float speed, float voltage, Dq current)
    {
        float reactance = speed * Leakage;
        float d = (reactance * current.Q) - (StatorResistance * current.D);
        float q = voltage - (StatorResistance * current.Q) - (reactance * current.D);
        return speed * ((d * current.D) + (q * current.Q)) / ((d * d) + (q * q) + _leastEmfSquared);
    }
}
