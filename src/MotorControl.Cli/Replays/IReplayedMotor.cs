using MotorControl.Simulation;

namespace MotorControl.Cli.Replays;

/// <summary>A simulated motor that takes its inputs from the rows of a log.</summary>
internal interface IReplayedMotor
{
    PhaseValues Currents { get; }

    /// <summary>Gets the speed (mechanical rad/s).</summary>
    double Speed { get; }

    /// <summary>Gets the travel (mechanical rad).</summary>
    double Position { get; }

    /// <summary>Gets the electromagnetic torque (N m).</summary>
    double Torque { get; }

    /// <summary>Gives the terminals' voltages that a row stands for (V).</summary>
    PhaseValues VoltagesOf(ReadOnlySpan<double> row);

    /// <summary>Says whether a row tells what the motor was fed, so that its outputs can be compared.</summary>
    bool Determines(ReadOnlySpan<double> row);

    /// <summary>Advances from one row's time to the next's.</summary>
    void Advance(ReadOnlySpan<double> earlier, ReadOnlySpan<double> later, CancellationToken cancellation);
}
