namespace MotorControl.Drives;

/// <summary>What every drive does between a start command and its control law.</summary>
public readonly partial record struct StartUpSettings
{
    /// <summary>Gets the number of samples over which current offsets are averaged, with the outputs off. By default 512.</summary>
    [Setting(1, "offset_samples", Bounds = "two speed periods or more")]
    public int? OffsetSamples { get; init; }

    /// <summary>
    /// Gets how far a sensor's zero may be off, or vary during that time (A). By default 5 % of the sensor's range, kept within 15 to
    /// 50 % of the current trip.
    /// </summary>
    [Setting(2, "offset_tolerance_a", Min = float.Epsilon)]
    public float? OffsetTolerance { get; init; }

    /// <summary>Gets the current periods for which the low sides are pulsed to charge the bootstrap capacitors. By default 144.</summary>
    [Setting(3, "bootstrap_periods", Min = 0, Max = 1e6f)]
    public int? BootstrapPeriods { get; init; }

    /// <summary>Gets the low sides' duty in that time. Long pulses brake a coasting magnet motor. By default 0.1.</summary>
    /// <remarks>
    /// The current must stay in sight. So the pulses are long enough for low-side shunts, and at most 0.5 with a sensor in the DC link
    /// or 0.1 with none; the charge then takes more periods.
    /// </remarks>
    [Setting(4, "bootstrap_duty", Min = 0.01f, Max = 1f)]
    public float? BootstrapDuty { get; init; }

    /// <summary>
    /// Gets how long a start may wait with the gates off, and how long it may then take to reach the phase Drive (s). By default 30 s,
    /// or twice what the other settings plan for the start if that is longer.
    /// </summary>
    [Setting(5, "start_timeout_s", Min = 0.01f, Max = 1e4f)]
    public float? StartTimeout { get; init; }
}
