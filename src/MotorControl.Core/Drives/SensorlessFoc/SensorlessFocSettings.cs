using MotorControl.Machines;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>The settings of <see cref="SensorlessFocDrive{TBoard}"/>. Give the motor and the bus; the rest has defaults.</summary>
public readonly partial record struct SensorlessFocSettings
{
    /// <summary>Gets the motor. Its pole pairs cannot change once the drive exists.</summary>
    [SettingGroup(100, "motor", InScenario = false, Fixed = [nameof(PmMotor.PolePairs)])]
    public PmMotor Motor { get; init; }

    /// <summary>Gets the nominal bus (V).</summary>
    [Setting(1, "bus_v", InScenario = false, Bounds = "what the board can measure")]
    public float BusVoltage { get; init; }

    /// <summary>Gets the ramp (mechanical rad/s²). By default what half the torque gives, and at least 0.1 s to top speed.</summary>
    [Setting(2, "acceleration_rpm_s", Min = VectorTuning.LeastAcceleration, Max = VectorTuning.MostAcceleration)]
    public float? Acceleration { get; init; }

    /// <summary>Gets the speed at which the observer takes over (mechanical rad/s).</summary>
    /// <remarks>By default where the back-EMF is half the resistive drop plus the dead-time loss, within 5 to 40 % of top speed.</remarks>
    [Setting(3, "hand_over_rpm", Bounds = "0.2 to 80 % of top speed")]
    public float? HandOverSpeed { get; init; }

    /// <summary>
    /// Gets the speed below which the observer gives up again (mechanical rad/s). By default 60 % of the hand-over speed.
    /// </summary>
    [Setting(4, "fall_back_rpm", Bounds = "10 to 90 % of the hand-over speed")]
    public float? FallBackSpeed { get; init; }

    /// <summary>Gets the flux observer's damping ratio. By default 0.3.</summary>
    [Setting(5, "observer_damping", Min = 0.05f, Max = 1f)]
    public float? ObserverDamping { get; init; }

    /// <summary>
    /// Gets the phase-locked loop's bandwidth (Hz). By default 1/125 of the control rate; up to twice that for a light rotor.
    /// </summary>
    [Setting(6, "pll_bandwidth_hz", Bounds = "from 1 Hz to 3 % of the control rate")]
    public float? PllBandwidth { get; init; }

    /// <summary>
    /// Gets the size of the d current that flows at light load (A peak). By default 20 % of the current limit, or 10 % without dead time.
    /// </summary>
    /// <remarks>With no current, dead time leaves the applied voltage unknown, and a broken wire goes unseen.</remarks>
    [Setting(7, "light_load_current_a", Bounds = "up to half the current limit")]
    public float? LightLoadCurrent { get; init; }

    /// <summary>Gets the alignment and the open-loop running below the hand-over speed.</summary>
    [SettingGroup(600)]
    public OpenLoopSettings OpenLoop { get; init; }

    /// <summary>Gets the signal injection, which replaces open-loop running on a salient motor. Off by default.</summary>
    [SettingGroup(700)]
    public InjectionSettings Injection { get; init; }

    /// <summary>Gets the current and speed loops.</summary>
    [SettingGroup(500)]
    public VectorSettings Vector { get; init; }

    /// <summary>Gets the modulation and its compensations.</summary>
    [SettingGroup(400)]
    public OutputSettings Output { get; init; }

    /// <summary>Gets the trip levels.</summary>
    [SettingGroup(200)]
    public ProtectionLimits Protection { get; init; }

    /// <summary>Gets the offset calibration and the bootstrap charge.</summary>
    [SettingGroup(300)]
    public StartUpSettings StartUp { get; init; }

    /// <summary>Returns the settings for the 24 V, 120 W kit of Renesas application note R01AN0902, which names no motor.</summary>
    /// <remarks>The kit's amplifier is linear up to 3.5 A, not the 5 A that the note claims, so the drive trips at 3.3 A.</remarks>
    /// <param name="motor">The motor.</param>
    /// <returns>The settings. The note's 20 kHz carrier and 10 kHz control belong to the board.</returns>
    public static SensorlessFocSettings Rx62tKit(in PmMotor motor) =>
        new() { Motor = motor, BusVoltage = 24f, Protection = new() { OverCurrent = 3.3f } };
}
