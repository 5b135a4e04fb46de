namespace MotorControl.Supervision;

/// <summary>The levels at which a drive trips. One that is left unset is derived from the motor and the nominal bus.</summary>
public readonly partial record struct ProtectionLimits
{
    /// <summary>Gets the current trip (A peak). By default twice the rated peak, or 95 % of the sensor's range if that is lower.</summary>
    /// <remarks>In a scenario, <c>inverter.current_limit_a</c> replaces that default.</remarks>
    [Setting(1, "over_current_a", Bounds = "what the board can measure")]
    public float? OverCurrent { get; init; }

    /// <summary>Gets the upper bus trip (V). By default 1.25 times the nominal bus.</summary>
    [Setting(2, "over_voltage_v", Bounds = "from the nominal bus to what the board can measure")]
    public float? OverVoltage { get; init; }

    /// <summary>Gets the lower bus trip (V), which applies only while running. By default 0.6 times the nominal bus.</summary>
    [Setting(3, "under_voltage_v", Bounds = "1 to 100 % of the nominal bus")]
    public float? UnderVoltage { get; init; }

    /// <summary>Gets the speed trip (mechanical rad/s). By default 1.2 times the motor's top speed.</summary>
    [Setting(4, "over_speed_rpm", Min = 1e-3f, Max = 1e6f)]
    public float? OverSpeed { get; init; }

    /// <summary>Gets how long a driven rotor may stand still (s). By default 1.5 s.</summary>
    [Setting(5, "stall_time_s", Min = 1e-3f, Max = 1e5f)]
    public float? StallTime { get; init; }
}
