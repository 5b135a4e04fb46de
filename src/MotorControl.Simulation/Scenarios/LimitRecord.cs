using MotorControl.Supervision;

namespace MotorControl.Simulation.Scenarios;

/// <summary>One thing that held a run back. Times are good to 16 current periods.</summary>
public sealed record LimitRecord
{
    internal LimitRecord()
    {
    }

    /// <summary>
    /// Gets the limit that the drive reported. <see cref="ActiveLimits.None"/> stands for what it could not see: the shaft was far from
    /// the speed that the drive believed.
    /// </summary>
    public required ActiveLimits Limit { get; init; }

    /// <summary>Gets for how long it was active in all (s).</summary>
    public required double Duration { get; init; }

    /// <summary>Gets when it was first active (s).</summary>
    public required double First { get; init; }

    /// <summary>Gets when it was last active (s).</summary>
    public required double Last { get; init; }

    /// <summary>Gets whether it was still active when the run ended.</summary>
    public required bool LastsToEnd { get; init; }

    /// <summary>Gets the shaft's true speed when it was last active (mechanical rad/s).</summary>
    public required double Speed { get; init; }

    /// <summary>Gets the drive's speed reference then, after its ramp (mechanical rad/s). It is zero in a mode that has none.</summary>
    public required double SpeedReference { get; init; }
}
