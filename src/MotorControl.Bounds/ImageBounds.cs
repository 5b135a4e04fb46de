using MotorControl.Bounds.Paths;
using MotorControl.Bounds.Values;

namespace MotorControl.Bounds;

/// <summary>The longest path of each handler of a Cortex-M image, and its deepest stack, whatever its inputs are.</summary>
public sealed class ImageBounds
{
    /// <summary>The share of the processor that all the handlers together must stay under.</summary>
    public const double HalfOfTheCpu = 0.5;

    // What the processor pushes on entry to a handler: 8 registers, or 26 with the FPU's, and a word to align them.
    private const int BasicFrame = 36, FloatFrame = 108;
    private const int Reset = 1, HardFault = 3, FirstInterrupt = 16;

    private readonly CodeImage _image;
    private readonly Analysis _analysis;
    private readonly List<string> _problems = [];

    private ImageBounds(CodeImage image, Assumptions assumptions, bool isTimed, CancellationToken cancellation)
    {
        (_image, _analysis) = (image, new(image, assumptions, cancellation));
        foreach (string name in assumptions.Loops.Keys.Concat(assumptions.Calls.SelectMany(each => each.Value.Append(each.Key))))
        {
            _ = image.FunctionsNamed(name).Length > 0 ? name : throw new BoundException(
                $"The image has no function named {name}. If it has been inlined, name the function that holds it now.");
        }

        int revision;
        List<Outcome?> main;
        do
        {
            // The main program comes first, since its constructors show what the handlers' virtual calls go to.
            revision = _analysis.Interpreter.Classes.Revision;
            _problems.Clear();
            main = [Follow(image.Vectors[Reset] & ~1u, isTimed: false)];
            Handlers = [.. image.Vectors.Index().Skip(Reset + 1)
                .Where(vector => (vector.Item & 1) != 0 && image.InstructionAt(vector.Item - 1) is not null)
                .GroupBy(vector => vector.Item - 1, vector => vector.Index)
                .Select(handler => Bound(handler.Key, [.. handler], isTimed))];
            for (int i = 0; i < _analysis.FreshStarts.Count; i++)
            {
                main.Add(Follow(_analysis.FreshStarts[i], isTimed: false));
            }
        }
        while (revision != _analysis.Interpreter.Classes.Revision);

        MainStack = main.Contains(null) ? null : main.Max(each => each!.Stack);
        Stack = Nest(main.Max(each => each?.OpenStack), assumptions.Priorities);
    }

    /// <summary>Gets the handlers, in the order of the vector table.</summary>
    public IReadOnlyList<HandlerBound> Handlers { get; }

    /// <summary>Gets the deepest stack of the start-up code and the main program, in bytes, or null if it has no bound.</summary>
    public int? MainStack { get; }

    /// <summary>Gets the deepest stack with the handlers nested on the main program, in bytes, or null if it has no bound.</summary>
    public int? Stack { get; }

    /// <summary>Gets the bytes that the processor pushes for each handler.</summary>
    public int ExceptionFrame => _analysis.UsesFloats ? FloatFrame : BasicFrame;

    /// <summary>Gets the bytes between the symbol __stack_limit and the top of the stack, if the image has that symbol.</summary>
    public int? ReservedStack => (int?)(_image.StackTop - _image.Find("__stack_limit")?.Address);

    /// <summary>Gets why each missing bound is missing. Each names a function, and says what to do.</summary>
    public IReadOnlyList<string> Problems => [.. _problems.Distinct()];

    /// <summary>Bounds the handlers and the stack.</summary>
    /// <param name="path">The linked .elf, with its symbols.</param>
    /// <param name="assumptions">What the user vouches for.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="BoundException">The file is no such image, or lacks a function that the assumptions name.</exception>
    public static ImageBounds Prove(string path, Assumptions assumptions, CancellationToken cancellation = default) =>
        new(CodeImage.Load(path), assumptions, isTimed: true, cancellation);

    /// <summary>Bounds the stack alone, for which loops need no bounds.</summary>
    /// <inheritdoc cref="Prove"/>
    public static ImageBounds ProveStack(string path, Assumptions assumptions, CancellationToken cancellation = default) =>
        new(CodeImage.Load(path), assumptions, isTimed: false, cancellation);

    /// <summary>Finds a handler by a symbol of its function, or by the name of its vector, such as Irq3 or SysTick.</summary>
    /// <param name="name">The name.</param>
    /// <exception cref="BoundException">There is no such handler, or there are several.</exception>
    public HandlerBound HandlerNamed(string name) =>
        Handlers.Where(handler => handler.Vectors.Any(vector => IsNamed(vector, name))).ToList() is [HandlerBound only]
            ? only
            : throw new BoundException(
                $"{name} is not one of the image's handlers: {string.Join(", ", Handlers.Select(each => each.Name))}.");

    private bool IsNamed(int vector, string name) =>
        name == vector switch { 11 => "SVCall", 14 => "PendSV", 15 => "SysTick", _ => $"Irq{vector - FirstInterrupt}" }
        || _image.FunctionsNamed(name).Contains(_image.Vectors[vector] - 1);

    private HandlerBound Bound(uint entry, int[] vectors, bool isTimed)
    {
        Outcome? result = Follow(entry, isTimed);
        if (isTimed && result?.End?.WhyUnbounded is { } problem)
        {
            _problems.Add(problem);
        }

        PathBound? longest = result?.End is { WhyUnbounded: null } end ? new(end.Instructions, end.Cycles, SharesOf(end)) : null;
        return new(_image.HandlerAt(entry), vectors, longest, result?.Stack, Halts: result is { End: null });
    }

    private (string, long)[] SharesOf(State end) =>
        [.. end.Trail.Reverse().CountBy(address => _image.NameAt(address)).Select(share => (share.Key, (long)share.Value))];

    private Outcome? Follow(uint entry, bool isTimed)
    {
        try
        {
            return _analysis.Follow(entry, isTimed);
        }
        catch (BoundException problem)
        {
            _problems.Add(problem.Message);
            return null;
        }
    }

    // At worst each priority pre-empts the one below it at its deepest, and a fault comes on top. One whose handler takes a fresh stack,
    // or uses none, does not need its frame.
    private int? Nest(int? openStack, IReadOnlyDictionary<string, int> priorities)
    {
        foreach (string name in priorities.Keys)
        {
            HandlerNamed(name);
        }

        int LevelOf(int vector) =>
            priorities.Where(each => IsNamed(vector, each.Key)).Select(each => each.Value).DefaultIfEmpty(~vector).First();
        int Nested(int lastVector) => Handlers.Where(handler => !handler.Halts)
            .SelectMany(
                handler => handler.Vectors.Where(each => each <= lastVector), (handler, each) => (Level: LevelOf(each), handler.Stack))
            .GroupBy(each => each.Level)
            .Sum(level => ExceptionFrame + level.Max(each => each.Stack ?? 0));
        int fault = Handlers.Where(handler => handler is { Halts: true, Stack: > 0 }).Max(handler => ExceptionFrame + handler.Stack) ?? 0;

        // Masking keeps out all but the NMI and the hard fault.
        return (MainStack, openStack) is (int deepest, int open) && Handlers.All(handler => handler.Stack is not null)
            ? Math.Max(deepest + Nested(HardFault), open + Nested(int.MaxValue)) + fault
            : null;
    }
}
