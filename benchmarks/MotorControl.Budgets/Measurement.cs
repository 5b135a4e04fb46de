using MotorControl.Emulation;
using MotorControl.Emulation.Processor;

namespace MotorControl.Budgets;

/// <summary>One handler in one scenario.</summary>
/// <param name="Name">The handler.</param>
/// <param name="Scenario">The scenario's file name.</param>
/// <param name="Record">What it cost.</param>
/// <param name="Period">The time between its calls (s), if it has one.</param>
internal sealed record HandlerRun(string Name, string Scenario, HandlerRecord Record, double? Period)
{
    /// <summary>Gets the processor's clock (Hz). The default is the RA6T2's.</summary>
    public double Clock { get; init; } = 240e6;
}

/// <summary>What one scenario showed of an image.</summary>
internal sealed record Measurement(
    FirmwareImage? Image, IReadOnlyList<HandlerRun> Handlers, int MainStack, int Heap, IReadOnlyList<string> Problems)
{
    /// <summary>Gets the deepest stack before the interrupts were enabled.</summary>
    public int StartUpStack { get; init; }

    /// <summary>Gets the priorities that the image gave its lines, by the names Irq0, Irq1 and so on.</summary>
    public IReadOnlyDictionary<string, int> Priorities { get; init; } = new Dictionary<string, int>();

    public static Measurement Failed(string problem) => new(null, [], 0, 0, [problem]);
}

/// <summary>The worst of one handler over all its scenarios.</summary>
internal sealed class HandlerResult(string name, HandlerBudget? budget, IReadOnlyList<HandlerRun> runs)
{
    public string Name => name;

    public HandlerBudget? Budget => budget;

    public Cost Worst { get; } = runs.Select(run => run.Record.Worst).Aggregate(Cost.Max);

    public HandlerRun WorstRun { get; } = runs.MaxBy(run => run.Record.Worst.Instructions)!;

    public double MeanInstructions => runs.Sum(run => run.Record.MeanInstructions * run.Record.Calls) / runs.Sum(run => run.Record.Calls);

    /// <summary>Gets the shortest of its periods (s).</summary>
    public double? Period => runs.Min(run => run.Period);

    public double? ShareOfPeriod => ShareOf(Worst.Cycles);

    public double? ShareOf(long? cycles) => cycles / WorstRun.Clock / Period;
}
