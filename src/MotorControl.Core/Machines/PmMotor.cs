using MotorControl.Frames;
using MotorControl.Numerics;

namespace MotorControl.Machines;

/// <summary>What a controller knows of a permanent-magnet motor. Values are per phase of the equivalent star.</summary>
/// <remarks>The ranges hold every real motor, and keep whatever is derived from them finite.</remarks>
public readonly partial record struct PmMotor
{
    /// <summary>Gets the number of pole pairs.</summary>
    [Setting(1, "pole_pairs", Min = 1, Max = 200)]
    public int PolePairs { get; init; }

    /// <summary>Gets the resistance of one phase (ohm): half of what a meter reads between two terminals.</summary>
    [Setting(2, "resistance_ohm", Min = 1e-5f, Max = 1e4f)]
    public float Resistance { get; init; }

    /// <summary>Gets the d-axis inductance (H).</summary>
    [Setting(3, "ld_h", Min = 1e-7f, Max = 100f)]
    public float InductanceD { get; init; }

    /// <summary>Gets the q-axis inductance (H).</summary>
    [Setting(4, "lq_h", Min = 1e-7f, Max = 100f)]
    public float InductanceQ { get; init; }

    /// <summary>Gets the magnet's flux linkage (Wb), as the peak of one phase.</summary>
    [Setting(5, "flux_linkage_peak_wb", Min = 1e-6f, Max = 100f)]
    public float FluxLinkage { get; init; }

    /// <summary>Gets the inertia of the rotor and its load (kg m²).</summary>
    [Setting(6, "inertia_kg_m2", Min = 1e-10f, Max = 1e4f)]
    public float Inertia { get; init; }

    /// <summary>Gets the continuous phase current (A RMS).</summary>
    [Setting(7, "rated_current_a_rms", Min = 1e-3f, Max = 1e5f)]
    public float RatedCurrent { get; init; }

    /// <summary>Gets the highest speed that may be commanded (mechanical rad/s).</summary>
    [Setting(8, "max_speed_rpm", Min = 1e-2f, Max = 1e5f)]
    public float MaxSpeed { get; init; }

    /// <summary>Gets the magnet's torque for each ampere of peak current on the q axis (N m/A).</summary>
    public float TorqueConstant => 1.5f * PolePairs * FluxLinkage;

    internal float RatedPeakCurrent => FloatMath.Sqrt2 * RatedCurrent;

    /// <summary>Returns the magnet and reluctance torque together.</summary>
    /// <param name="current">The current (A peak, amplitude-invariant).</param>
    /// <returns>The torque (N m).</returns>
    public float Torque(Dq current) => 1.5f * PolePairs * (FluxLinkage + ((InductanceD - InductanceQ) * current.D)) * current.Q;
}
