using MotorControl.Drives;
using MotorControl.Supervision;

namespace MotorControl.Commissioning;

/// <summary>All that <see cref="CommissioningDrive{TBoard}"/> is told. Give the rating, the bus, and an encoder or pole pairs.</summary>
public readonly record struct CommissioningSettings
{
    /// <summary>Gets the continuous phase current (A RMS). The drive trips at its peak.</summary>
    public float RatedCurrent { get; init; }

    /// <summary>Gets the motor's top speed (mechanical rad/s). The shaft is turned forwards at up to 60 % of it.</summary>
    public float MaxSpeed { get; init; }

    /// <summary>Gets the nominal bus (V).</summary>
    public float BusVoltage { get; init; }

    /// <summary>Gets the encoder's counts in a turn, after counting all four edges, or 0 for none. It cannot change later.</summary>
    public int EncoderCounts { get; init; }

    /// <summary>Gets the pole pairs, which only an encoder can measure. If both are given, they must agree.</summary>
    public int? PolePairs { get; init; }

    /// <summary>Gets whether Hall sensors are fitted. It cannot change once the drive exists.</summary>
    public bool HasHalls { get; init; }

    /// <summary>Gets the current that holds and turns the rotor (A peak). By default, and at most, 70 % of the current trip.</summary>
    public float? TestCurrent { get; init; }

    /// <summary>Gets how long the rotor may take to come to rest, or to finish a swing, each time (s). By default 30 s.</summary>
    public float? RestTimeout { get; init; }

    /// <summary>Gets the trip levels. The current trip is lowered to the rated peak.</summary>
    public ProtectionLimits Protection { get; init; }

    /// <summary>Gets the offset calibration and the bootstrap charge.</summary>
    public StartUpSettings StartUp { get; init; }

    /// <summary>Gets how long the whole measurement may take (s). By default 20 times the rest time-out.</summary>
    public float? Timeout { get; init; }
}
