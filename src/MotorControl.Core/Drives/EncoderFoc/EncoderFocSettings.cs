using MotorControl.Commutation;
using MotorControl.Machines;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>
/// The settings of <see cref="EncoderFocDrive{TBoard}"/>. Give the motor, the bus and the encoder's counts; the rest has defaults.
/// </summary>
public readonly partial record struct EncoderFocSettings
{
    /// <summary>Gets the motor. Its pole pairs cannot change once the drive exists.</summary>
    [SettingGroup(100, "motor", InScenario = false, Fixed = [nameof(PmMotor.PolePairs)])]
    public PmMotor Motor { get; init; }

    /// <summary>Gets the nominal bus (V).</summary>
    [Setting(1, "bus_v", InScenario = false, Bounds = "what the board can measure")]
    public float BusVoltage { get; init; }

    /// <summary>Gets the counts in a mechanical turn, after counting all four edges. It cannot change once the drive exists.</summary>
    /// <remarks>By default a scenario takes that of <c>[sensor]</c>.</remarks>
    [Setting(3, "encoder_counts", Live = false, Bounds = "at least 8 for each pole pair, and under 30,000 in a speed period")]
    public int EncoderCounts { get; init; }

    /// <summary>Gets whether the count falls when the sequence U, V, W turns the motor. It cannot change once the drive exists.</summary>
    [Setting(4, "encoder_reversed", Live = false)]
    public bool EncoderReversed { get; init; }

    /// <summary>
    /// Gets the Hall sensors' wiring. If set, they give the initial angle. Otherwise the rotor is pulled in at the first start.
    /// </summary>
    [SettingGroup(50, "hall_map")]
    public HallMap? Halls { get; init; }

    /// <summary>Gets the pull-in current (A peak). By default 70 % of the current limit, or less for a strongly salient motor.</summary>
    [Setting(5, "alignment_current_a", Bounds = "up to the current limit")]
    public float? AlignmentCurrent { get; init; }

    /// <summary>Gets the ramp (mechanical rad/s²). By default what half the torque gives, and at least 0.1 s to top speed.</summary>
    [Setting(2, "acceleration_rpm_s", Min = VectorTuning.LeastAcceleration, Max = VectorTuning.MostAcceleration)]
    public float? Acceleration { get; init; }

    /// <summary>Gets whether the speed loop uses the observer's speed rather than the measured one. On by default.</summary>
    [Setting(6, "speed_observer")]
    public bool? UseSpeedObserver { get; init; }

    /// <summary>Gets the observer's bandwidth (Hz). By default three times the speed loop's.</summary>
    [Setting(7, "observer_bandwidth_hz", Bounds = "up to half the speed loop's rate")]
    public float? ObserverBandwidth { get; init; }

    /// <summary>Gets the counts in a speed period from which speed is measured by counts, not edge times. By default 64.</summary>
    [Setting(8, "switch_over_counts", Min = 0, Max = 1e6f)]
    public int? SwitchOverCounts { get; init; }

    /// <summary>Gets the current and speed loops.</summary>
    [SettingGroup(500)]
    public VectorSettings Vector { get; init; }

    /// <summary>Gets the position loop and its profile.</summary>
    [SettingGroup(600)]
    public PositionSettings Position { get; init; }

    /// <summary>Gets the modulation and its compensations.</summary>
    [SettingGroup(400)]
    public OutputSettings Output { get; init; }

    /// <summary>Gets the trip levels.</summary>
    [SettingGroup(200)]
    public ProtectionLimits Protection { get; init; }

    /// <summary>Gets the offset calibration and the bootstrap charge.</summary>
    [SettingGroup(300)]
    public StartUpSettings StartUp { get; init; }
}
