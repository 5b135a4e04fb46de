using MotorControl.Commutation;
using MotorControl.Machines;
using MotorControl.Modulation;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>The settings of <see cref="HallSineDrive{TBoard}"/>. Give the motor and the bus; the rest has defaults.</summary>
public readonly partial record struct HallSineSettings
{
    /// <summary>Gets the motor.</summary>
    [SettingGroup(100, "motor", InScenario = false)]
    public PmMotor Motor { get; init; }

    /// <summary>Gets the nominal bus (V).</summary>
    [Setting(1, "bus_v", InScenario = false, Bounds = "what the board can measure")]
    public float BusVoltage { get; init; }

    /// <summary>
    /// Gets the Hall sensors' wiring. Its codes cannot change once the drive exists. By default codes 1, 5, 4, 6, 2, 3 with ideal edges.
    /// </summary>
    [SettingGroup(50, "hall_map")]
    public HallMap Halls { get; init; }

    /// <summary>Gets how long a Hall input may bounce (s). By default 200 us, or half a sector at the speed trip if that is less.</summary>
    [Setting(3, "hall_debounce_us", Bounds = "up to half a sector at the speed trip")]
    public float? HallDebounce { get; init; }

    /// <summary>Gets the ramp (mechanical rad/s²). By default what 40 % of the current gives, and at least 0.5 s to top speed.</summary>
    [Setting(2, "acceleration_rpm_s", Min = VoltageFedDesign.LeastAcceleration, Max = VoltageFedDesign.MostAcceleration)]
    public float? Acceleration { get; init; }

    /// <summary>
    /// Gets the speed to which a lower reference, other than zero, is raised (mechanical rad/s). By default 5 % of top speed.
    /// </summary>
    [Setting(4, "min_speed_rpm", Bounds = "0.1 to 100 % of top speed")]
    public float? MinSpeed { get; init; }

    /// <summary>
    /// Gets the most phase current that the drive asks for (A peak). By default the rated peak, or 60 % of the trip if lower.
    /// </summary>
    [Setting(5, "max_current_a", Bounds = "up to the trip")]
    public float? MaxCurrent { get; init; }

    /// <summary>
    /// Gets the least time in 120° conduction after leaving rest (s). By default none: 180° begins once the speed is steady.
    /// </summary>
    /// <remarks>Infinity keeps the drive in 120° conduction.</remarks>
    [Setting(6, "change_over_s", Min = 0f, Max = float.PositiveInfinity)]
    public float ChangeOverTime { get; init; }

    /// <summary>
    /// Gets the lead angle when turning forwards. By default the one that gives no d current, from the motor's data and the load.
    /// </summary>
    [SettingGroup(600, "forward_lead_deg")]
    public LeadTable? ForwardLead { get; init; }

    /// <summary>
    /// Gets the lead angle when turning backwards. A positive angle leads in both directions. By default the one that gives no d current.
    /// </summary>
    [SettingGroup(620, "backward_lead_deg")]
    public LeadTable? BackwardLead { get; init; }

    /// <summary>
    /// Gets the time between the speed regulator's samples (s), rounded to whole speed periods. By default one speed period.
    /// </summary>
    [Setting(7, "speed_loop_period_ms", Bounds = "from half a speed period to 10 s")]
    public float? SpeedLoopPeriod { get; init; }

    /// <summary>Gets the speed loop's crossover (Hz). By default what the time between Hall edges allows.</summary>
    [Setting(8, "speed_bandwidth_hz", Bounds = "up to a tenth of that regulator's rate")]
    public float? SpeedBandwidth { get; init; }

    /// <summary>Gets speed gains (peak phase volts for each mechanical rad/s) that replace the designed ones.</summary>
    [SettingGroup(640, "speed_gains", Unit = "V s/rad")]
    public PidGains? SpeedGains { get; init; }

    /// <summary>
    /// Gets the time between the current regulator's samples (s), rounded to whole speed periods. By default one speed period.
    /// </summary>
    [Setting(9, "current_loop_period_ms", Bounds = "from half a speed period to 10 s")]
    public float? CurrentLoopPeriod { get; init; }

    /// <summary>
    /// Gets current gains (peak phase volts for each ampere in the DC link) that replace those designed from the resistance and the filter.
    /// </summary>
    [SettingGroup(660, "current_gains", Unit = "V/A")]
    public PidGains? CurrentGains { get; init; }

    /// <summary>Gets the limits in current mode (A in the DC link). By default up to the current limit, reached in 0.5 s.</summary>
    [SettingGroup(680, "current_mode", Unit = "A")]
    public ReferenceLimits CurrentMode { get; init; }

    /// <summary>Gets the limits in voltage mode (peak phase V). By default up to the back-EMF at top speed, at the ramp's pace.</summary>
    /// <remarks>Its maximum also bounds the voltage in current mode, and so the speed.</remarks>
    [SettingGroup(700, "voltage_mode", Unit = "V")]
    public ReferenceLimits VoltageMode { get; init; }

    /// <summary>Gets the cut-off of the filter on the DC-link current (Hz). By default 13 Hz.</summary>
    [Setting(10, "link_current_cutoff_hz", Bounds = "up to half the speed interrupt's rate")]
    public float? LinkCurrentCutoff { get; init; }

    /// <summary>Gets a factor that trims the board's scale for the DC-link current. By default 1.</summary>
    [Setting(11, "link_current_gain", Min = 0.5f, Max = 2f)]
    public float? LinkCurrentGain { get; init; }

    /// <summary>Gets what is added to the DC-link current (A), after its zero has been measured at the start.</summary>
    [Setting(12, "link_current_offset_a", Bounds = "within the offset tolerance")]
    public float LinkCurrentOffset { get; init; }

    /// <summary>Gets a trip level for the filtered DC-link current (A). By default the phase current's trip.</summary>
    [Setting(13, "link_current_trip_a", Bounds = "what the board can measure")]
    public float? LinkCurrentTrip { get; init; }

    /// <summary>Gets whether braking eases off as the bus rises towards its trip. On by default.</summary>
    [Setting(14, "limit_regeneration")]
    public bool? LimitRegeneration { get; init; }

    /// <summary>Gets the modulation and its compensations.</summary>
    [SettingGroup(400)]
    public OutputSettings Output { get; init; }

    /// <summary>Gets the trip levels. The phase current is inferred from the DC link's.</summary>
    [SettingGroup(200)]
    public ProtectionLimits Protection { get; init; }

    /// <summary>Gets the offset calibration and the bootstrap charge.</summary>
    [SettingGroup(300)]
    public StartUpSettings StartUp { get; init; }

    /// <summary>Returns the times, limits and angles of NEC's application note on 180° conduction with the V850ES/IE2.</summary>
    /// <remarks>The note gives no motor data, and no scale for its gains or its current limits. Those are derived.</remarks>
    /// <param name="motor">The motor. Its top speed is replaced by the note's 3000 rpm.</param>
    /// <param name="busVoltage">The nominal bus (V).</param>
    /// <returns>The settings.</returns>
    public static HallSineSettings V850Kit(in PmMotor motor, float busVoltage)
    {
        // The carrier is 500 counts high, so an amplitude of 250 is half the bus.
        float voltsPerCount = busVoltage / 500f;
        return new()
        {
            Motor = motor with { MaxSpeed = Rpm.ToRadiansPerSecond(3000f) },
            BusVoltage = busVoltage,
            MinSpeed = Rpm.ToRadiansPerSecond(300f),
            Acceleration = Rpm.ToRadiansPerSecond(2000f),
            ChangeOverTime = 0.8f,
            ForwardLead = LeadTable.Fixed(0f),
            BackwardLead = LeadTable.Fixed(0f),
            SpeedLoopPeriod = 0.15f,
            CurrentLoopPeriod = 1.43e-3f,
            VoltageMode = new() { Min = 2f * voltsPerCount, Max = 250f * voltsPerCount, Rate = 100f * voltsPerCount },
            LinkCurrentCutoff = 13f,
            LinkCurrentTrip = 1f,
            Output = new() { Modulation = ModulationScheme.Sinusoidal },
            Protection = new() { OverSpeed = Rpm.ToRadiansPerSecond(5000f), StallTime = 1.5f },
        };
    }
}
