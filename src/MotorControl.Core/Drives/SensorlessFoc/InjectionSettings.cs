namespace MotorControl.Drives;

/// <summary>High-frequency injection, with which the sensorless drive keeps its loops closed down to standstill.</summary>
public readonly partial record struct InjectionSettings
{
    /// <summary>
    /// Gets whether injection is used. The motor's two inductances must differ by a tenth. It cannot change once the drive exists.
    /// </summary>
    [Setting(1, "injection", Live = false)]
    public bool Enabled { get; init; }

    /// <summary>
    /// Gets the square wave's amplitude (V peak). By default a quarter of the bus, or what gives a ripple of 10 to 25 % of the limit.
    /// </summary>
    [Setting(2, "injection_v", Bounds = "what the bus and the current limit leave room for")]
    public float? Amplitude { get; init; }

    /// <summary>Gets the d current of the polarity test (A peak). By default the open-loop current.</summary>
    [Setting(3, "polarity_current_a", Bounds = "up to the current limit")]
    public float? PolarityCurrent { get; init; }

    /// <summary>Gets whether a strongly salient motor gets injection without asking for it. On by default.</summary>
    /// <remarks>
    /// That is one with Lq over 1.5 Ld, and (Lq - Ld) times the current limit over the magnet's flux. The open loop gives it little
    /// torque. The choice is made when the drive is created, and a single shunt rules it out.
    /// </remarks>
    [Setting(4, "automatic_injection", Live = false)]
    public bool? Automatic { get; init; }
}
