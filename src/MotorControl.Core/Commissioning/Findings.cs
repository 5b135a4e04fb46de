using MotorControl.Numerics;

namespace MotorControl.Commissioning;

/// <summary>What the tests have found so far. Later tests replace the rough values of earlier ones.</summary>
internal struct Findings
{
    /// <summary>The noise of one current sample on one axis (A RMS).</summary>
    public float Noise;

    /// <summary>The lowest impedance at the wave's frequency (ohm), roughly.</summary>
    public float Impedance;

    /// <summary>The current that the tests use (A peak): the one set, or less if the bus or the rotor's saliency demands it.</summary>
    public float TestCurrent;

    /// <summary>How often it has been halved for the saliency's sake.</summary>
    public int Halvings;
    public float Resistance;

    /// <summary>What a leg still loses with the board's nominal dead time compensated (V).</summary>
    public float ResidualLoss;
    public float DeadTimeVoltage;
    public float InductanceD;
    public float InductanceQ;

    /// <summary>The d-axis flux of the test current over that current (H). It is below the unsaturated inductance.</summary>
    public float SecantInductanceD;

    /// <summary>The inductance across the test current, wherever the rotor has come to rest (H).</summary>
    public float InductanceAcross;

    /// <summary>Whether a salient rotor has come to rest well away from the test current, which can still be lowered.</summary>
    public bool RestsAskew;

    /// <summary>The flux that makes torque at the test current (Wb): the magnet's plus (Ld - Lq) id.</summary>
    public float ActiveFlux;
    public float FluxLinkage;

    /// <summary>The natural frequency of the rotor about the test current (rad/s).</summary>
    public float SwingFrequency;
    public int PolePairs;
    public float Inertia;
    public float ViscousFriction;
    public float CoulombFriction;
    public bool EncoderReversed;
    public Angle EncoderOffset;
}
