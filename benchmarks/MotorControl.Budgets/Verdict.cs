using MotorControl.Emulation;
using MotorControl.Emulation.Processor;

namespace MotorControl.Budgets;

/// <summary>One budget held against its measurements.</summary>
internal sealed class Verdict
{
    public Verdict(Budget budget, IReadOnlyList<Measurement> measurements)
    {
        Budget = budget;
        Image = measurements.Select(each => each.Image).OfType<FirmwareImage>().FirstOrDefault();
        Handlers =
        [
            .. measurements.SelectMany(each => each.Handlers).GroupBy(run => run.Name).Select(runs =>
                new HandlerResult(runs.Key, budget.Handlers.TryGetValue(runs.Key, out var limit) ? limit : null, [.. runs])),
        ];
        if (Image is not null)
        {
            // At worst each priority pre-empts the one below it at its deepest, and the lowest pre-empts the main loop at its deepest.
            int frame = Image.IsRx ? RxProcessor.ExceptionFrame : CortexM33.ExceptionFrame;
            int nested = measurements.Max(each => each.MainStack) + Handlers.GroupBy(handler => handler.WorstRun.Record.Priority)
                .Sum(level => frame + level.Max(handler => handler.Worst.Stack));
            Stack = Math.Max(nested, measurements.Max(each => each.StartUpStack));
            Proof = Image.IsRx ? null : new(Image, measurements.First(each => each.Image is not null).Priorities, Handlers);
            Flash = Image.FlashUsed;
            Ram = Image.StaticSize + measurements.Max(each => each.Heap) + (Proof?.Stack ?? Stack);
        }

        Problems = measurements.Count == 0
            ? [$"there are no scenarios in scenarios/{budget.Name}."]
            : [.. measurements.SelectMany(each => each.Problems), .. Proof?.Problems ?? [], .. Image is null ? [] : FindExcesses(Image)];
    }

    public Budget Budget { get; }

    public FirmwareImage? Image { get; }

    public IReadOnlyList<HandlerResult> Handlers { get; }

    public Proof? Proof { get; }

    /// <summary>Gets the deepest stack that the measured calls could reach together.</summary>
    public int Stack { get; }

    public int Flash { get; }

    /// <summary>Gets the static fields, the objects and the stack together. On a Cortex-M that is the proven stack.</summary>
    public int Ram { get; }

    public IReadOnlyList<string> Problems { get; }

    private IEnumerable<string> FindExcesses(FirmwareImage image)
    {
        foreach (string name in Budget.Handlers.Keys.Except(Handlers.Select(handler => handler.Name)))
        {
            yield return $"no scenario raises the {name} interrupt, so its budget is not tested.";
        }

        foreach (HandlerResult handler in Handlers.Where(handler => handler.Budget is null))
        {
            yield return $"the {handler.Name} handler runs, but has no budget.";
        }

        (string What, int Value, int? Limit)[] figures =
        [
            .. Handlers.Select(each => ($"the {each.Name} handler's instructions", each.Worst.Instructions, each.Budget?.Instructions)),
            .. Handlers.Select(each => ($"the {each.Name} handler's estimated cycles", each.Worst.Cycles, each.Budget?.Cycles)),
            ("the bytes of measured stack", Stack, Proof?.Stack ?? image.StackSize),
            ("the bytes of proven stack", Proof?.Stack ?? 0, image.StackSize),
            ("the bytes of flash", Flash, Budget.Flash),
            ("the bytes of RAM", Ram, Budget.Ram),
        ];
        foreach ((string what, int value, int? limit) in figures.Where(figure => figure.Value > figure.Limit))
        {
            yield return $"{what} are {value}, which is {value - limit} over the limit of {limit}.";
        }
    }
}
