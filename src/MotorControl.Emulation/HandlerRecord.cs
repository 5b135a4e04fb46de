using MotorControl.Emulation.Processor;

namespace MotorControl.Emulation;

/// <summary>The worst that one handler has cost, over all its calls.</summary>
internal sealed class HandlerRecord
{
    private long _instructions;

    /// <summary>Gets its NVIC line.</summary>
    public int Line { get; init; }

    /// <summary>Gets the NVIC priority that the image gave it. Handlers of one priority never pre-empt each other.</summary>
    public int Priority { get; init; }

    public long Calls { get; private set; }

    /// <summary>Gets the greatest of each figure. They may come from different calls.</summary>
    public Cost Worst { get; private set; }

    public double MeanInstructions => Calls == 0 ? 0 : (double)_instructions / Calls;

    /// <summary>Gets the blocks of the first call that ran the most instructions.</summary>
    public IReadOnlyList<Block> WorstPath { get; private set; } = [];

    /// <summary>Gets the simulated time of that call (s).</summary>
    public double WorstTime { get; private set; }

    public void Add(Cost cost, IReadOnlyList<Block> path, double time)
    {
        if (cost.Instructions > Worst.Instructions)
        {
            (WorstPath, WorstTime) = ([.. path], time);
        }

        Calls++;
        _instructions += cost.Instructions;
        Worst = Cost.Max(Worst, cost);
    }
}
