using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios;

/// <summary>How <see cref="ScenarioFile.Run"/> runs a scenario, and where the results go.</summary>
public sealed record FileRunOptions
{
    /// <summary>Gets the folder for <c>trace.csv</c>, <c>summary.json</c> and <c>report.html</c>. Null writes none.</summary>
    public string? OutputFolder { get; init; }

    /// <summary>Gets the Cortex-M33 image that is the controller. Null means that the drive runs in this process.</summary>
    public FirmwareSource? Firmware { get; init; }

    /// <summary>Gets what else takes the trace, such as a <see cref="TraceTable"/>.</summary>
    public ITraceSink? Trace { get; init; }

    /// <summary>Gets what is told the fraction done, from 0 to 1, on the running thread.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Gets what makes another controller for the scenario's own board, as the exported C is. The caller disposes of it.</summary>
    internal Func<Files.LoadedScenario, RunOptions>? Substitute { get; init; }
}
