namespace MotorControl.Scenarios.Input;

/// <summary>Where a value was written: a file and a line, a whole file, or an option such as <c>--set seed=2</c>.</summary>
internal readonly record struct Origin(string Source, long Line = 0)
{
    public InputException Error(string problem) => new($"{this}: {problem}");

    public override string ToString() => Line > 0 ? $"{Source}:{Line}" : Source;
}
