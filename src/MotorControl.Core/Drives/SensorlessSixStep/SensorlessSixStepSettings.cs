using MotorControl.Machines;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>The settings of <see cref="SensorlessSixStepDrive{TBoard}"/>. Give the motor and the bus; the rest has defaults.</summary>
public readonly partial record struct SensorlessSixStepSettings
{
    /// <summary>Gets the motor.</summary>
    [SettingGroup(100, "motor", InScenario = false)]
    public PmMotor Motor { get; init; }

    /// <summary>Gets the nominal bus (V).</summary>
    [Setting(1, "bus_v", InScenario = false, Bounds = "what the board can measure")]
    public float BusVoltage { get; init; }

    /// <summary>Gets the ramp (mechanical rad/s²). By default what 40 % of the current gives, and at least 0.5 s to top speed.</summary>
    [Setting(2, "acceleration_rpm_s", Min = VoltageFedDesign.LeastAcceleration, Max = VoltageFedDesign.MostAcceleration)]
    public float? Acceleration { get; init; }

    /// <summary>
    /// Gets the speed to which a lower reference, other than zero, is raised (mechanical rad/s). By default 10 % of top speed.
    /// </summary>
    [Setting(4, "min_speed_rpm", Bounds = "up to top speed")]
    public float? MinSpeed { get; init; }

    /// <summary>
    /// Gets the current (A peak) that bounds the voltage through the motor's data. By default the rated peak, or 60 % of the trip if lower.
    /// </summary>
    /// <remarks>No current is sensed, so only the power stage's fault line protects against a short circuit or a sudden stop.</remarks>
    [Setting(5, "max_current_a", Bounds = "up to the trip")]
    public float? MaxCurrent { get; init; }

    /// <summary>
    /// Gets the angle after a commutation in which edges are ignored (electrical rad), cut to 30° less two carrier periods.
    /// </summary>
    /// <remarks>By default 15°, or the time that the current limit needs to die away in the floating phase if that is longer.</remarks>
    [Setting(3, "blanking_deg", Min = 0f, Max = 0.5001f * (FloatMath.TwoPi / 6f))]
    public float? Blanking { get; init; }

    /// <summary>Gets how much sooner than 30° after a crossing the drive commutates (electrical rad).</summary>
    [Setting(6, "advance_deg", Min = 0f, Max = 0.4167f * (FloatMath.TwoPi / 6f))]
    public float Advance { get; init; }

    /// <summary>Gets the shortest pulse, on or off, that the comparators can follow (s). By default 1 us.</summary>
    [Setting(7, "min_pulse_us", Bounds = "0.1 to 25 % of the carrier period")]
    public float? MinPulse { get; init; }

    /// <summary>
    /// Gets a step by which the duty moves at each crossing, towards the reference. If set, it replaces the PI regulator.
    /// </summary>
    [Setting(9, "duty_step_percent", Min = 1e-6f, Max = 0.1f)]
    public float? DutyStep { get; init; }

    /// <summary>Gets the speed loop's crossover (Hz). By default what the time between crossings allows.</summary>
    [Setting(8, "speed_bandwidth_hz", Bounds = "up to 3 % of the speed interrupt's rate")]
    public float? SpeedBandwidth { get; init; }

    /// <summary>Gets speed gains (volts for each mechanical rad/s) that replace the designed ones.</summary>
    [SettingGroup(640, "speed_gains", Unit = "V s/rad")]
    public PiGains? SpeedGains { get; init; }

    /// <summary>Gets the forced start.</summary>
    [SettingGroup(600, "start")]
    public ForcedStartSettings ForcedStart { get; init; }

    /// <summary>Gets the trip levels. The current trip only bounds <see cref="MaxCurrent"/>, and the stall time is not used.</summary>
    [SettingGroup(200)]
    public ProtectionLimits Protection { get; init; }

    /// <summary>Gets the wait before a start and the bootstrap charge.</summary>
    [SettingGroup(300)]
    public StartUpSettings StartUp { get; init; }

    /// <summary>Returns the numbers of Renesas' application note on sensorless 120° conduction with the M16C/28.</summary>
    /// <remarks>The note gives no motor data but four pole pairs. Its start and its duty step suit only a motor like its own.</remarks>
    /// <param name="motor">The motor. Its top speed is replaced by the note's 200 Hz electrical.</param>
    /// <param name="busVoltage">The nominal bus (V).</param>
    /// <returns>The settings.</returns>
    public static SensorlessSixStepSettings M16c28Kit(in PmMotor motor, float busVoltage)
    {
        float perHertz = FloatMath.TwoPi / motor.PolePairs;
        return new()
        {
            Motor = motor with { MaxSpeed = 200f * perHertz },
            BusVoltage = busVoltage,
            MinSpeed = 33.3f * perHertz,
            Acceleration = 0.5f / 2e-3f / motor.PolePairs,
            Blanking = FloatMath.TwoPi / 12f,
            DutyStep = 0.00025f,
            ForcedStart = new() { Speed = 33.3f * perHertz, Voltage = 8f, AlignmentTime = 0f, RampTime = 0f, HoldTime = 1f },
        };
    }
}
