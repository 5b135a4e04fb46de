using MotorControl.Supervision;

namespace MotorControl.Simulation.Scenarios;

/// <summary>What came of a scenario.</summary>
public sealed record ScenarioResult
{
    internal ScenarioResult()
    {
    }

    /// <summary>Gets the manager's state at the end.</summary>
    public required DriveState FinalState { get; init; }

    /// <summary>Gets the trips, in order.</summary>
    public required IReadOnlyList<FaultRecord> Faults { get; init; }

    /// <summary>Gets whether the trips were those of <see cref="Scenario.ExpectedFaults"/>.</summary>
    public required bool FaultsAsExpected { get; init; }

    /// <summary>Gets the measurements, in the order of <see cref="Scenario.Expectations"/>.</summary>
    public required IReadOnlyList<ExpectationResult> Expectations { get; init; }

    /// <summary>Gets the largest true phase current (A).</summary>
    public required double PeakCurrent { get; init; }

    /// <summary>Gets the time simulated (s).</summary>
    public required double SimulatedTime { get; init; }

    /// <summary>Gets the number of current interrupts.</summary>
    public required long ControlSteps { get; init; }

    /// <summary>Gets the real time that the simulation loop took, less the time spent on the trace.</summary>
    public required TimeSpan WallTime { get; init; }

    /// <summary>Gets the gains that the drive began with, by name.</summary>
    public required IReadOnlyList<KeyValuePair<string, double>> Gains { get; init; }

    /// <summary>Gets what held the drive back, the longest first. It plays no part in <see cref="Passed"/>.</summary>
    public IReadOnlyList<LimitRecord> Limits { get; init; } = [];

    /// <summary>Gets whether every expectation was met and the trips were those expected.</summary>
    public bool Passed => FaultsAsExpected && Expectations.All(expectation => expectation.Passed);
}
