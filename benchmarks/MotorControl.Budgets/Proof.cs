using MotorControl.Bounds;
using MotorControl.Emulation;
using static System.FormattableString;

namespace MotorControl.Budgets;

/// <summary>An image's proven bounds, held against what was measured and against the processor's time.</summary>
internal sealed class Proof
{
    private readonly ImageBounds _bounds;

    public Proof(FirmwareImage image, IReadOnlyDictionary<string, int> priorities, IReadOnlyList<HandlerResult> handlers)
    {
        _bounds = ImageBounds.Prove(image.Path, new() { Priorities = priorities });
        Load = handlers.Sum(handler => handler.ShareOf(BoundOf(handler).Longest?.Cycles) ?? 0);
        List<string> problems = [.. _bounds.Problems, .. handlers.SelectMany(FindExcesses)];
        if (Load >= ImageBounds.HalfOfTheCpu)
        {
            problems.Add(Invariant($"the handlers' bounds add up to {100 * Load:0.0} % of the processor, but must stay under half."));
        }

        Problems = problems;
    }

    public int? Stack => _bounds.Stack;

    /// <summary>Gets the share of the processor's time that the periodic handlers would take if each call took its longest path.</summary>
    public double Load { get; }

    public IReadOnlyList<string> Problems { get; }

    public HandlerBound BoundOf(HandlerResult handler) => _bounds.HandlerNamed($"Irq{handler.WorstRun.Record.Line}");

    private IEnumerable<string> FindExcesses(HandlerResult handler)
    {
        HandlerBound bound = BoundOf(handler);
        (string What, int Measured, long? Bound)[] figures =
        [
            ("instructions", handler.Worst.Instructions, bound.Halts ? 0 : bound.Longest?.Instructions),
            ("estimated cycles", handler.Worst.Cycles, bound.Longest?.Cycles),
            ("bytes of stack", handler.Worst.Stack, bound.Stack),
        ];
        return figures.Where(figure => figure.Measured > figure.Bound).Select(figure =>
            $"the {handler.Name} handler took {figure.Measured} {figure.What}, but its bound is {figure.Bound}. The "
            + "proof or the meter is wrong.");
    }
}
