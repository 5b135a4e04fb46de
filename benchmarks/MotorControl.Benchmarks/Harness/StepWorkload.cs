using MotorControl.Budgets;

namespace MotorControl.Benchmarks;

/// <summary>The standard step on a motor that holds 2 A: the yardstick of the other benchmarks.</summary>
internal sealed class StepWorkload
{
    /// <summary>The steps in one <see cref="Run"/>: pass it as OperationsPerInvoke.</summary>
    public const int Steps = 600;

    private readonly StandardStep _step = StepCase.CreateStep();

    public StepCase[] Cases { get; } = StepCases.Steady(Steps);

    public void Run()
    {
        StandardStep step = _step;

        // The reference is steady, and setting it is no part of a step: the C version only reads its own.
        step.Reference = Cases[0].Reference;
        foreach (ref StepCase each in Cases.AsSpan())
        {
            each.IsAllowed = step.Run(each.Currents, each.Bus, each.Angle, each.Speed, out each.Compares) ? 1 : 0;
        }
    }
}
