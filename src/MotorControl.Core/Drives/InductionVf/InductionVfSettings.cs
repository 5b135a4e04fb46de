using System.Diagnostics.CodeAnalysis;
using MotorControl.Machines;
using MotorControl.Modulation;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>The settings of <see cref="InductionVfDrive{TBoard}"/>. Give the nameplate and the bus; the rest has defaults.</summary>
public readonly partial record struct InductionVfSettings
{
    private readonly InductionMotor _motor;
    private readonly VfOptions _options;
    private readonly OutputSettings _output;

    /// <summary>Gets the settings of Renesas' induction-motor application note: its 200 V inverter and 3.7 kW motor.</summary>
    public static InductionVfSettings HighVoltageInverter => new()
    {
        Motor = new()
        {
            PolePairs = 2,
            RatedVoltage = 200f,
            RatedFrequency = 50f,
            RatedCurrent = 15.5f,
            MaxSpeed = Rpm.ToRadiansPerSecond(1800f),
            StatorResistance = 0.556f,
        },
        BusVoltage = 282.8f,
        Acceleration = Rpm.ToRadiansPerSecond(500f),
        Boost = 0.024f,
        MaxFrequency = 60f,
        Output = new()
        {
            DeadTimeTable = new DeadTimeTable(
                282.8f, new(0.21f, 1.35744f), new(0.42f, 2.71488f), new(0.66f, 4.07232f), new(0.9f, 5.42976f), new(1.5f, 6.7872f)),
            DelayPeriods = 0.5f,
        },
        Protection = new() { OverCurrent = 25.5f, OverVoltage = 430f, UnderVoltage = 186f, OverSpeed = Rpm.ToRadiansPerSecond(1800f) },
    };

    /// <summary>Gets the motor.</summary>
    [SettingGroup(100, "motor", InScenario = false)]
    public InductionMotor Motor { get => _motor; init => _motor = value; }

    /// <summary>Gets the nominal bus (V).</summary>
    [Setting(1, "bus_v", InScenario = false, Bounds = "what the board can measure")]
    public float BusVoltage { get; init; }

    /// <summary>Gets the ramp (mechanical rad/s²). By default 3 s from rest to the rated frequency.</summary>
    [Setting(2, "acceleration_rpm_s", Min = 1e-3f, Max = 1e9f)]
    public float? Acceleration { get; init; }

    /// <summary>
    /// Gets how the voltage rises with the frequency. The quadratic curve suits fans and centrifugal pumps. By default linear.
    /// </summary>
    [Setting(3, "curve")]
    public VfShape Shape { get; init; }

    /// <summary>
    /// Gets the lowest voltage, as a share of the rated one. It also applies at zero speed. By default what drives 32 % of rated current,
    /// or 2.4 % if the resistance is unknown.
    /// </summary>
    [Setting(4, "boost_percent", Min = 0f, Max = VfCurve.MaxBoost)]
    public float? Boost { get; init; }

    /// <summary>Gets the highest voltage (V RMS, line to line), past which the field weakens. By default the rated voltage.</summary>
    [Setting(5, "max_voltage_v_rms", Bounds = "35 to 200 % of rated")]
    public float? MaxVoltage { get; init; }

    /// <summary>
    /// Gets the highest output frequency (electrical Hz). By default that of the top speed, and up to a fifth more for slip.
    /// </summary>
    [Setting(6, "max_frequency_hz", Bounds = "a cycle needs 10 current periods")]
    public float? MaxFrequency { get; init; }

    /// <summary>Gets whether a start first finds the rotor's speed, and takes over from there. On by default.</summary>
    [Setting(7, "catch_rotor")]
    public bool? CatchRotor { get; init; }

    /// <summary>
    /// Gets the wait for the flux to decay after a stop or trip at rated voltage (s). By default three rotor time constants.
    /// </summary>
    /// <remarks>
    /// The wait is shorter from a lower voltage, and there is none from 5 % or less. Without a circuit, the time constant is estimated
    /// from the rating.
    /// </remarks>
    [Setting(8, "restart_delay_s", Min = 0f, Max = 1e3f)]
    public float? RestartDelay { get; init; }

    /// <summary>Gets the cures for open-loop control's weaknesses. By default all are off.</summary>
    [SettingGroup(600)]
    public VfOptions Options { get => _options; init => _options = value; }

    /// <summary>Gets the modulation and its compensations.</summary>
    [SettingGroup(400)]
    public OutputSettings Output { get => _output; init => _output = value; }

    /// <summary>
    /// Gets what dead-time compensation adds to the current, along the voltage (A). By default half the table's last current.
    /// </summary>
    /// <remarks>
    /// It carries each phase's current through zero, and lets the boost start a current although it is less than the loss.
    /// Zero is the application note's method.
    /// </remarks>
    [Setting(9, "dead_time_lead_a", Bounds = "up to twice the table's last current")]
    public float? DeadTimeLead { get; init; }

    /// <summary>Gets the trip levels.</summary>
    [SettingGroup(200)]
    public ProtectionLimits Protection { get; init; }

    /// <summary>Gets the offset calibration and the bootstrap charge.</summary>
    [SettingGroup(300)]
    public StartUpSettings StartUp { get; init; }

    /// <summary>
    /// Gets whether a start from rest builds the flux before the ramp begins. By default on if the rotor's time constant is above 0.4 s.
    /// </summary>
    [Setting(10, "magnetise")]
    public bool? Magnetise { get; init; }

    // A getter's copy would take a microcontroller's stack while the interrupts need it.
    [UnscopedRef]
    internal ref readonly InductionMotor MotorInPlace => ref _motor;

    [UnscopedRef]
    internal ref readonly VfOptions OptionsInPlace => ref _options;

    [UnscopedRef]
    internal ref readonly OutputSettings OutputInPlace => ref _output;
}
