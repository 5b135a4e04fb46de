namespace MotorControl.Acceptance.Tests.Generated;

/// <summary>The factors between the motor's true data and those that the controller is given.</summary>
internal sealed record Belief(string Name, double Resistance, double Inductance, double Flux, double Inertia)
{
    public static Belief Exact { get; } = new("exact", 1, 1, 1, 1);

    public static Belief Wrong { get; } = new("wrong", 1.3, 0.8, 0.9, 3);

    public static Belief Opposite { get; } = new("opposite", 1 / 1.3, 1.2, 1.1, 1);

    public static Belief Draw(Dice dice) => dice.OneOf(Exact, Exact, Wrong, Opposite);
}
