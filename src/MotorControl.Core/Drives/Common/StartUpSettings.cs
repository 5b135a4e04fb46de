namespace MotorControl.Drives;

/// <summary>What every drive does between a start command and its control law.</summary>
public readonly record struct StartUpSettings
{
    /// <summary>Gets the number of samples over which current offsets are averaged, with the outputs off. By default 512.</summary>
    public int? OffsetSamples { get; init; }

    /// <summary>Gets how far a sensor's zero may be off, or vary during that time (A). By default 15 % of the current trip.</summary>
    public float? OffsetTolerance { get; init; }

    /// <summary>Gets the current periods for which the low sides are pulsed to charge the bootstrap capacitors. By default 144.</summary>
    public int? BootstrapPeriods { get; init; }

    /// <summary>Gets the low sides' duty meanwhile. By default 0.1, since longer pulses brake a coasting magnet motor.</summary>
    /// <remarks>
    /// The current must stay in sight. So the pulses are long enough for low-side shunts, and at most 0.5 with a sensor in the DC link
    /// or 0.1 with none; the charge then takes more periods.
    /// </remarks>
    public float? BootstrapDuty { get; init; }

    /// <summary>
    /// Gets how long a start may wait with the gates off, and how long it may then take to reach the phase Drive (s). By default 30 s,
    /// or twice what the other settings plan for the start if that is longer.
    /// </summary>
    public float? StartTimeout { get; init; }
}
