using MotorControl.Drives;
using MotorControl.Machines;
using MotorControl.Supervision;

namespace MotorControl.Samples.DeadBeat;

/// <summary>The settings of the dead-beat drive.</summary>
public readonly partial record struct DeadBeatSettings
{
    #region doc:dead-beat-settings
    /// <summary>Gets the motor.</summary>
    [SettingGroup(100, "motor", InScenario = false, Fixed = [nameof(PmMotor.PolePairs)])]
    public PmMotor Motor { get; init; }

    /// <summary>Gets the speed loop's bandwidth (Hz). By default 30.</summary>
    [Setting(1, "speed_bandwidth_hz", Bounds = "from 0.1 Hz to a twentieth of the speed loop's rate")]
    public float? SpeedBandwidth { get; init; }

    /// <summary>Gets the ramp (mechanical rad/s²). By default 0.2 s to top speed.</summary>
    [Setting(2, "acceleration_rpm_s", Min = 1e-3f, Max = 1e9f)]
    public float? Acceleration { get; init; }

    /// <summary>Gets the trip levels.</summary>
    [SettingGroup(200)]
    public ProtectionLimits Protection { get; init; }
    #endregion

    /// <summary>Gets the nominal bus (V).</summary>
    [Setting(3, "bus_v", InScenario = false)]
    public float BusVoltage { get; init; }

    /// <summary>Gets the encoder's counts in a turn. Zero means that the sensor is absolute.</summary>
    [Setting(4, "encoder_counts", Min = 0, Max = 1 << 20, Live = false)]
    public int EncoderCounts { get; init; }

    /// <summary>Gets what an absolute sensor reads with the d axis on phase U (mechanical rad).</summary>
    [Setting(5, "rotor_zero_deg", Min = -7f, Max = 7f)]
    public float RotorZero { get; init; }

    /// <summary>Gets how long each of the two pulls that align an encoder lasts (s). By default 0.1.</summary>
    [Setting(6, "pull_time_s", Min = 1e-3f, Max = 100f)]
    public float? PullTime { get; init; }

    /// <summary>Gets the offset calibration, the bootstrap charge and the start's time limit.</summary>
    [SettingGroup(300)]
    public StartUpSettings StartUp { get; init; }
}
