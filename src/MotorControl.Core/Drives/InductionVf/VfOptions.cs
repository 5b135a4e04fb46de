namespace MotorControl.Drives;

/// <summary>What the V/f drive can do beyond its curve. The default value turns everything off.</summary>
public readonly partial record struct VfOptions
{
    /// <summary>Gets whether the frequency rises with the load, to hold the speed. It needs the motor's circuit or rated speed.</summary>
    [Setting(1, "compensate_slip")]
    public bool CompensateSlip { get; init; }

    /// <summary>Gets whether the voltage makes up for the stator's resistive drop, to hold the flux. It needs that resistance.</summary>
    [Setting(2, "compensate_resistance")]
    public bool CompensateResistance { get; init; }

    /// <summary>
    /// Gets whether the frequency yields to swings of the active current, which stops a lightly loaded motor from hunting.
    /// </summary>
    [Setting(3, "damp_oscillation")]
    public bool DampOscillation { get; init; }

    /// <summary>
    /// Gets whether the ramp waits, and turns back, to keep the current at <see cref="StallCurrent"/>. It also slows an overloaded motor.
    /// </summary>
    [Setting(4, "prevent_stall")]
    public bool PreventStall { get; init; }

    /// <summary>
    /// Gets whether braking is eased to keep the bus at <see cref="BrakingVoltage"/>. With no chopper, the motor then slows on its own
    /// losses and its load.
    /// </summary>
    [Setting(5, "prevent_over_voltage")]
    public bool PreventOverVoltage { get; init; }

    /// <summary>Gets the share of rated frequency that damping yields for a swing of rated current. By default 0.1.</summary>
    [Setting(6, "damping_gain", Min = 0f, Max = 1f)]
    public float? DampingGain { get; init; }

    /// <summary>
    /// Gets the current that stall prevention holds (A peak). By default 1.5 times the rated peak, or 80 % of the trip if that is lower.
    /// </summary>
    [Setting(7, "stall_current_a", Bounds = "up to the trip")]
    public float? StallCurrent { get; init; }

    /// <summary>
    /// Gets the bus that over-voltage prevention holds (V). If the mains are already near it, 30 % of the room left to the trip is used. By
    /// default two thirds of the way from nominal to the trip.
    /// </summary>
    [Setting(8, "braking_voltage_v", Bounds = "from the nominal bus to the trip")]
    public float? BrakingVoltage { get; init; }

    /// <summary>Gets the ramp towards zero (mechanical rad/s²). By default the acceleration.</summary>
    [Setting(9, "deceleration_rpm_s", Min = 1e-3f, Max = 1e9f)]
    public float? Deceleration { get; init; }

    /// <summary>Gets the lowest band to skip.</summary>
    [SettingGroup(70, "first_skip", InScenario = false)]
    public SkipBand FirstSkip { get; init; }

    /// <summary>Gets a band above the first.</summary>
    [SettingGroup(80, "second_skip", InScenario = false)]
    public SkipBand SecondSkip { get; init; }

    /// <summary>Gets a band above the second.</summary>
    [SettingGroup(90, "third_skip", InScenario = false)]
    public SkipBand ThirdSkip { get; init; }

    /// <summary>Gets how long direct current brakes the rotor at the end of a ramp to zero (s). A new reference ends it.</summary>
    [Setting(10, "dc_braking_s", Min = 0f, Max = 600f)]
    public float DcBrakingTime { get; init; }

    /// <summary>Gets that direct current (A peak). By default 70 % of the rated peak or of the trip, whichever is lower.</summary>
    [Setting(11, "dc_braking_current_a", Bounds = "up to the trip")]
    public float? DcBrakingCurrent { get; init; }

    /// <summary>
    /// Gets the frequency at which the ramp gives way to DC braking (electrical Hz). By default 3 % of the rated frequency.
    /// </summary>
    [Setting(12, "dc_braking_hz", Bounds = "up to a fifth of rated")]
    public float? DcBrakingFrequency { get; init; }

    [MethodImpl(NoInlining)]
    internal bool IsAnyOn() =>
        CompensateSlip || CompensateResistance || DampOscillation || PreventStall || PreventOverVoltage || Deceleration.HasValue
        || FirstSkip.From != FirstSkip.To || SecondSkip.From != SecondSkip.To || ThirdSkip.From != ThirdSkip.To || DcBrakingTime != 0f;
}
