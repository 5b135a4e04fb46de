using MotorControl.Drives;
using MotorControl.Frames;
using MotorControl.Machines;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Generators.Tests;

public enum Valve
{
    Shut = 0,
    HalfOpen = 4,
    Open = 8,
}

/// <summary>A user's settings, with one property of each kind.</summary>
public readonly partial record struct PumpSettings
{
    /// <summary>Gets the speed that primes it (mechanical rad/s), before <see cref="Strokes"/> count. By default a tenth.</summary>
    /// <remarks>It is <c>rarely</c> needed.</remarks>
    [Setting(1, "priming_rpm", Min = 1f, Max = 100f)]
    public float? PrimingSpeed { get; init; }

    /// <summary>Gets the strokes in a turn.</summary>
    [Setting(2, "strokes", Min = 0, Live = false)]
    public int Strokes { get; init; }

    /// <summary>Gets whether it may run dry. On by default.</summary>
    [Setting(3, "run_dry")]
    public bool? RunsDry { get; init; }

    /// <summary>Gets whether it is mounted upside down.</summary>
    [Setting(4, "inverted", Live = false)]
    public bool Inverted { get; init; }

    /// <summary>Gets the valve at rest.</summary>
    [Setting(5, "valve", Live = false)]
    public Valve Valve { get; init; }

    /// <summary>Gets the head.</summary>
    [Setting(6, "head", Unit = "m")]
    public float Head { get; init; }

    /// <summary>Gets the flow.</summary>
    [Setting(7, "flow", Bounds = "what the pipe takes")]
    public float Flow { get; init; }

    /// <summary>Gets the pressure loop's gains.</summary>
    [SettingGroup(20, "gains", Unit = "A/Pa")]
    public PidGains? Gains { get; init; }

    /// <summary>Gets the limits of the current.</summary>
    [SettingGroup(30, "current", Unit = "A")]
    public ReferenceLimits Current { get; init; }

    /// <summary>Gets the filter.</summary>
    [SettingGroup(40, "filter", Live = false)]
    public Filter? Filter { get; init; }

    /// <summary>Gets the motor.</summary>
    [SettingGroup(100, "motor", InScenario = false, Fixed = [nameof(PmMotor.PolePairs)])]
    public PmMotor Motor { get; init; }

    /// <summary>Gets the trip levels.</summary>
    [SettingGroup(200)]
    public ProtectionLimits Protection { get; init; }
}

/// <summary>A positional group.</summary>
/// <param name="Corner">Where it begins to cut.</param>
/// <param name="Order">Its order.</param>
public readonly partial record struct Filter(
    [property: Setting(1, "corner_hz", Min = float.Epsilon)] float Corner,
    [property: Setting(2, "order", Min = 1, Max = 4)] int Order = 2);

/// <summary>A user's signals.</summary>
public readonly partial record struct PumpSignals
{
    /// <summary>Gets the valve's position.</summary>
    [Signal(1, "valve")]
    public Valve Valve { get; init; }

    /// <summary>Gets the predicted current (A).</summary>
    [Signal(2, "i_d_next", "A", Part = nameof(Dq.D))]
    [Signal(3, "i_q_next", "A", Part = nameof(Dq.Q))]
    public Dq Predicted { get; init; }
}
