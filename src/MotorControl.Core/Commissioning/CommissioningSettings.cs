using MotorControl.Drives;
using MotorControl.Supervision;

namespace MotorControl.Commissioning;

/// <summary>All that <see cref="CommissioningDrive{TBoard}"/> is told. Give the rating, the bus, and an encoder or pole pairs.</summary>
public readonly partial record struct CommissioningSettings
{
    /// <summary>Gets the continuous phase current (A RMS). The drive trips at its peak.</summary>
    [Setting(107, "rated_current_a_rms", Min = 1e-3f, Max = 1e5f, InScenario = false)]
    public float RatedCurrent { get; init; }

    /// <summary>Gets the motor's top speed (mechanical rad/s). The shaft is turned forwards at up to 60 % of it.</summary>
    [Setting(108, "max_speed_rpm", Min = 1e-2f, Max = 1e5f, InScenario = false)]
    public float MaxSpeed { get; init; }

    /// <summary>Gets the nominal bus (V).</summary>
    [Setting(1, "bus_v", InScenario = false, Bounds = "what the board can measure")]
    public float BusVoltage { get; init; }

    /// <summary>Gets the encoder's counts in a turn, after counting all four edges, or 0 for none. It cannot change later.</summary>
    /// <remarks>By default a scenario takes that of <c>[sensor]</c>.</remarks>
    [Setting(3, "encoder_counts", Live = false, Bounds = "at least 8, and under 30,000 in a speed period")]
    public int EncoderCounts { get; init; }

    /// <summary>Gets the pole pairs, which only an encoder can measure. If both are given, they must agree.</summary>
    /// <remarks>By default measured with an encoder, and otherwise a scenario takes that of <c>[motor]</c>.</remarks>
    [Setting(101, "pole_pairs", Bounds = "from 1 to 200")]
    public int? PolePairs { get; init; }

    /// <summary>Gets whether Hall sensors are fitted. It cannot change once the drive exists.</summary>
    /// <remarks>By default a scenario takes that of <c>[sensor]</c>.</remarks>
    [Setting(4, "hall", Live = false)]
    public bool HasHalls { get; init; }

    /// <summary>Gets the current that holds and turns the rotor (A peak). By default 70 % of the current trip.</summary>
    [Setting(5, "test_current_a", Bounds = "from 2 % of the sensors' range to its default")]
    public float? TestCurrent { get; init; }

    /// <summary>Gets how long the rotor may take to come to rest, or to finish a swing, each time (s). By default 30 s.</summary>
    [Setting(6, "rest_timeout_s", Min = 1f, Max = 1000f)]
    public float? RestTimeout { get; init; }

    /// <summary>Gets the trip levels. The current trip is lowered to the rated peak.</summary>
    [SettingGroup(200)]
    public ProtectionLimits Protection { get; init; }

    /// <summary>Gets the offset calibration and the bootstrap charge.</summary>
    [SettingGroup(300)]
    public StartUpSettings StartUp { get; init; }

    /// <summary>Gets how long the whole measurement may take (s). By default 20 times the rest time-out.</summary>
    [Setting(7, "timeout_s", Min = 1f, Max = 2e4f)]
    public float? Timeout { get; init; }
}
