using MotorControl.Machines;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>A motor seen as a DC machine, from which both commutation drives derive a speed loop that sets the voltage.</summary>
/// <param name="Resistance">Volts for each ampere.</param>
/// <param name="BackEmf">Volts for each mechanical rad/s.</param>
/// <param name="TorqueConstant">N m for each ampere.</param>
/// <param name="Inertia">kg m².</param>
internal readonly record struct VoltageFedDesign(float Resistance, float BackEmf, float TorqueConstant, float Inertia)
{
    /// <summary>The mean line back-EMF over a 60° step, for each volt of a phase's peak: 3√3/π.</summary>
    public const float BlockBackEmf = 1.6539867f;

    /// <summary>The resistance that commutation adds for each ohm of a phase's reactance: 3/π.</summary>
    public const float CommutationDrop = 0.9549297f;

    // The drives declare this range. It is checked here again, since the default for a very heavy rotor can leave it.
    public const float LeastAcceleration = 1e-6f, MostAcceleration = 1e9f;

    // Alone this is stable with any delay. It damps the loop where dead time or inductance hide the back-EMF's own damping.
    private const float StaticGain = 0.25f;

    /// <summary>Gets the time in which the speed follows a step in voltage (s).</summary>
    public float TimeConstant => Inertia * Resistance / (BackEmf * TorqueConstant);

    /// <summary>Returns the current to which a drive holds itself (A peak). Commutation needs more room for its ripple.</summary>
    public static float MaxCurrentFor(in PmMotor motor, float? setting, in Protection protection, ref SettingCheck check) =>
        protection.CurrentLimit(setting, motor.RatedPeakCurrent, shareOfTrip: 0.6f, ref check);

    /// <summary>Returns the time that a 60° sector takes at a mechanical speed (s).</summary>
    public static float SectorTime(in PmMotor motor, float speed) => FloatMath.TwoPi / (6f * motor.PolePairs * speed);

    /// <summary>Returns the ramp (mechanical rad/s²): by default what 40 % of the current gives, and at least 0.5 s to top speed.</summary>
    public float AccelerationFor(float? setting, float maxCurrent, float maxSpeed, ref SettingCheck check) => check.Range(
        "Acceleration", setting ?? FloatMath.Min(0.4f * maxCurrent * TorqueConstant / Inertia, 2f * maxSpeed),
        LeastAcceleration, MostAcceleration);

    /// <summary>
    /// Returns the crossover (rad/s) that a delay allows, and at which the speed's noise asks for half the current at most.
    /// </summary>
    public float CrossoverFor(float delay, float speedNoise, float maxCurrent) =>
        FloatMath.Min(0.35f / delay, 0.5f * maxCurrent * TorqueConstant / (Inertia * speedNoise));

    /// <summary>
    /// Returns gains from mechanical rad/s to volts. The zero cancels the motor's pole, unless that is too slow to reject a load.
    /// </summary>
    public PiGains GainsFor(float crossover)
    {
        float ratio = crossover * TimeConstant;
        return new(BackEmf * (ratio + StaticGain), BackEmf * crossover * (1f + (0.25f * ratio)));
    }
}
