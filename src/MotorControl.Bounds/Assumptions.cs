namespace MotorControl.Bounds;

/// <summary>What the user vouches for, where the code does not show it. The bounds hold only if it is true.</summary>
/// <remarks>A function is named by its symbol, or by the end of it after an underscore.</remarks>
public sealed record Assumptions
{
    /// <summary>Gets the most rounds of each loop in a function, for those loops that have no bound of their own.</summary>
    public IReadOnlyDictionary<string, int> Loops { get; init; } = new Dictionary<string, int>();

    /// <summary>Gets all that a function's indirect calls can go to, for those calls that are not resolved.</summary>
    public IReadOnlyDictionary<string, string[]> Calls { get; init; } = new Dictionary<string, string[]>();

    /// <summary>Gets handlers' priorities. Those of one priority never nest, and one that has none here may nest with any.</summary>
    public IReadOnlyDictionary<string, int> Priorities { get; init; } = new Dictionary<string, int>();
}
