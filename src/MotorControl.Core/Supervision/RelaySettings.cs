namespace MotorControl.Supervision;

/// <summary>When an <see cref="InrushRelay"/> closes and opens. Give the bus; the rest has defaults.</summary>
/// <remarks>The default levels are those of Renesas' 200 V induction inverter, scaled from its bus of 282.8 V.</remarks>
public readonly partial record struct RelaySettings
{
    /// <summary>Gets the nominal bus (V).</summary>
    [Setting(1, "bus_v", Min = 0.1f, Max = 1e5f, InScenario = false)]
    public float BusVoltage { get; init; }

    /// <summary>Gets the filtered bus from which the relay may close (V). By default 81.3 % of the nominal bus.</summary>
    [Setting(2, "close_v", Bounds = "up to the nominal bus")]
    public float? CloseVoltage { get; init; }

    /// <summary>
    /// Gets the change of the filtered bus in one period below which it counts as steady (V). By default 1.77 % of the bus.
    /// </summary>
    [Setting(3, "steady_step_v", Min = float.Epsilon)]
    public float? SteadyStep { get; init; }

    /// <summary>Gets how long the bus must be high and steady before the relay closes (s). By default 0.1 s.</summary>
    [Setting(4, "close_delay_s", Min = 0f, Max = 3600f)]
    public float? CloseDelay { get; init; }

    /// <summary>Gets the time from closing until the motor may run (s). By default 0.1 s.</summary>
    [Setting(5, "settle_s", Min = 0f, Max = 3600f)]
    public float? SettleTime { get; init; }

    /// <summary>Gets the filtered bus below which the relay opens (V). By default 65.8 % of the nominal bus.</summary>
    [Setting(6, "open_v", Bounds = "below the closing level")]
    public float? OpenVoltage { get; init; }

    /// <summary>Gets how long the bus must be low before the relay opens (s). By default 0.06 s.</summary>
    [Setting(7, "open_delay_s", Min = 0f, Max = 3600f)]
    public float? OpenDelay { get; init; }

    /// <summary>Gets the share of each 1 ms sample that the bus filter takes. By default 0.1.</summary>
    [Setting(8, "filter_gain", Min = 1e-3f, Max = 1f)]
    public float? FilterGain { get; init; }
}
