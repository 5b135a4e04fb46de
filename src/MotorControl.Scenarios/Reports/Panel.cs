namespace MotorControl.Scenarios.Reports;

/// <summary>One plot of a stack that shares a time axis.</summary>
/// <param name="Title">The quantity and its unit.</param>
/// <param name="Columns">The columns drawn. Those that the data lacks are left out.</param>
internal sealed record Panel(string Title, params IReadOnlyList<string> Columns)
{
    /// <summary>Gets the height, relative to a usual panel.</summary>
    public double Height { get; init; } = 1;

    /// <summary>Gets the words that stand for 0, 1, 2 and so on.</summary>
    public IReadOnlyList<string> Levels { get; init; } = [];
}
