namespace MotorControl.Drives;

/// <summary>How the sensorless drive aligns the rotor and drags it along with a current vector, while it cannot see it.</summary>
public readonly partial record struct OpenLoopSettings
{
    /// <summary>
    /// Gets the current that drags the rotor in open loop (A peak). By default 80 % of the current limit, and at most the rated peak.
    /// </summary>
    /// <remarks>
    /// The default rises by a quarter when a load is seen to move the rotor. It may not exceed flux / (2 (Lq - Ld)), past which reluctance
    /// torque weakens the pull towards the d axis.
    /// </remarks>
    [Setting(1, "open_loop_current_a", Bounds = "up to the current limit")]
    public float? DragCurrent { get; init; }

    /// <summary>Gets the steepest ramp in open loop (mechanical rad/s²). By default what 30 % of that current's torque gives.</summary>
    /// <remarks>If it is set, starts and reversals always use the open loop.</remarks>
    [Setting(2, "open_loop_acceleration_rpm_s", Bounds = "what that current can drag")]
    public float? DragAcceleration { get; init; }

    /// <summary>
    /// Gets the damping ratio wanted for the rotor's swing about the current vector. Zero turns damping off. By default 0.7.
    /// </summary>
    [Setting(3, "open_loop_damping", Min = 0f, Max = 2f)]
    public float? SwingDamping { get; init; }

    /// <summary>Gets whether the winding's resistance is measured after alignment, and followed as it warms. On by default.</summary>
    [Setting(4, "measure_resistance")]
    public bool? MeasureResistance { get; init; }
}
