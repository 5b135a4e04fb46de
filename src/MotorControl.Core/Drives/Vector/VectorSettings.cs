using MotorControl.Regulators;

namespace MotorControl.Drives;

/// <summary>The current and speed loops that both vector drives use. What is left unset is derived from the motor and the board.</summary>
public readonly partial record struct VectorSettings
{
    /// <summary>Gets the current loops' natural frequency (Hz). By default 1/63 of the current interrupt's rate.</summary>
    [Setting(1, "current_bandwidth_hz", Bounds = "up to 1/25 of the interrupt rate")]
    public float? CurrentBandwidth { get; init; }

    /// <summary>Gets the current loops' damping ratio. By default 1.</summary>
    [Setting(2, "current_damping", Bounds = "from 0.3 to 3, and less at a high bandwidth")]
    public float? CurrentDamping { get; init; }

    /// <summary>
    /// Gets the speed loop's natural frequency (Hz). By default a tenth of the current loops', or less if the sensor needs it.
    /// </summary>
    [Setting(3, "speed_bandwidth_hz", Bounds = "up to a third of the current loops', and 1/25 of its own rate")]
    public float? SpeedBandwidth { get; init; }

    /// <summary>Gets the speed loop's damping ratio. By default 1.</summary>
    [Setting(4, "speed_damping", Bounds = "from 0.3 to 3, and less at a high bandwidth")]
    public float? SpeedDamping { get; init; }

    /// <summary>Gets d-axis gains (V/A) that replace the designed ones.</summary>
    [SettingGroup(70, "current_gains_d", Unit = "V/A")]
    public PiGains? CurrentGainsD { get; init; }

    /// <summary>Gets q-axis gains (V/A) that replace the designed ones.</summary>
    [SettingGroup(80, "current_gains_q", Unit = "V/A")]
    public PiGains? CurrentGainsQ { get; init; }

    /// <summary>Gets speed gains (N m for each mechanical rad/s) that replace the designed ones.</summary>
    [SettingGroup(90, "speed_gains", Unit = "N m s/rad")]
    public PiGains? SpeedGains { get; init; }

    /// <summary>Gets the share of inertia times acceleration that is fed forward. By default 1.</summary>
    [Setting(5, "acceleration_feed_forward", Min = 0f, Max = 1f)]
    public float? AccelerationFeedForward { get; init; }

    /// <summary>
    /// Gets the most current that the drive asks for (A peak). By default the rated peak, or 70 % of the trip if that is lower.
    /// </summary>
    [Setting(6, "max_current_a", Bounds = "up to the trip")]
    public float? MaxCurrent { get; init; }

    /// <summary>Gets whether a salient motor runs at maximum torque per ampere, rather than with no d current. Off by default.</summary>
    /// <remarks>The sensorless drive always does on a clearly salient motor, whose angle it could not otherwise hold.</remarks>
    [Setting(7, "mtpa")]
    public bool MaxTorquePerAmpere { get; init; }

    /// <summary>Gets whether negative d current lets the motor run above base speed. Off by default.</summary>
    [Setting(8, "field_weakening")]
    public bool FieldWeakening { get; init; }

    /// <summary>Gets whether a fault above base speed shorts the windings. By default on if that current is under the trip.</summary>
    [Setting(9, "short_circuit_on_fault")]
    public bool? ShortCircuitOnFault { get; init; }

    /// <summary>
    /// Gets whether, as the bus rises, braking eases to what d current can turn into heat in the windings. On by default.
    /// </summary>
    [Setting(10, "limit_regeneration")]
    public bool? LimitRegeneration { get; init; }

    /// <summary>Gets the bus at which braking begins to ease (V). By default a quarter of the way from nominal to the trip.</summary>
    [Setting(11, "regeneration_start_v", Bounds = "from the nominal bus to the trip")]
    public float? RegenerationStart { get; init; }

    /// <summary>Gets the bus at which braking has eased fully (V). By default three quarters of the way from nominal to the trip.</summary>
    [Setting(12, "regeneration_end_v", Bounds = "from that start to the trip")]
    public float? RegenerationEnd { get; init; }

    /// <summary>Gets the winding's thermal time constant (s). If set, an I²t model lowers the current limit to rated as it heats.</summary>
    [Setting(13, "thermal_time_constant_s", Bounds = "ten speed periods or more")]
    public float? ThermalTimeConstant { get; init; }
}
