using MotorControl.Simulation;
using static MotorControl.Emulation.Processor.Unicorn;

namespace MotorControl.Emulation.Processor;

/// <summary>Runs an image from its reset vector, and enters its handlers through its vector table.</summary>
/// <remarks>Unicorn has no interrupt controller, so the caller decides what is pending and when. Code takes no simulated time.</remarks>
internal sealed class CortexM33 : EmulatedProcessor, IDisposable
{
    /// <summary>What the processor pushes on entry to a handler: 26 registers with the FPU's, and a word to align them.</summary>
    public const int ExceptionFrame = 108;

    private const int HardFault = 3, FirstInterrupt = 16, PcInFrame = 24;
    private const int HandlerLimit = 1_000_000, MainSlice = 2_000;

    private readonly Engine _engine;

    // One for the main program, then one for each level of handler.
    private readonly List<Meter> _meters = [new()];
    private readonly Stack<uint> _stackPointers = [];
    private uint _mainAddress;
    private bool _isMainSaved;
    private Action? _preemptor;

    public CortexM33(FirmwareImage image, IPeripherals peripherals, bool canPreempt = false)
        : base(image)
    {
        _mainAddress = image.Vector(1);
        _engine = new Engine(image, peripherals, canPreempt);
        _engine[Register.Sp] = image.Vector(0);
    }

    public override Span<byte> Ram => _engine.Ram;

    /// <summary>Gets the blocks that the last handler ran. The next call overwrites them.</summary>
    public IReadOnlyList<Block> LastPath { get; private set; } = [];

    /// <summary>Gets the stack pointer with which a handler would be entered now.</summary>
    public uint HandlerStackPointer => BelowFrame(_stackPointers.TryPeek(out uint saved) ? saved : _engine[Register.Sp]);

    public override int RunMain()
    {
        if (_isMainSaved)
        {
            _engine.Restore(0);
            _stackPointers.Clear();
            _isMainSaved = false;
        }

        Meter meter = _meters[0];
        meter.Begin(_mainAddress, Image.Vector(0));
        (Outcome outcome, _mainAddress) = Run(_mainAddress, meter, MainSlice);
        IsSleeping = outcome == Outcome.Sleeping;
        MainStack = Math.Max(MainStack, meter.Stack);
        return meter.Instructions;
    }

    /// <summary>Runs the handler of an interrupt line to its end, on top of whatever was running.</summary>
    /// <exception cref="SimulationException">The image has halted.</exception>
    public Cost Interrupt(int line) => Call(Image.Vector(FirstInterrupt + line));

    /// <summary>Runs a function as if it were a handler.</summary>
    public Cost Call(uint address)
    {
        // The main program's registers stay put aside from one handler to the next.
        if (_stackPointers.Count == 0)
        {
            _engine.Save(0);
            _stackPointers.Push(_engine[Register.Sp]);
            _isMainSaved = true;
        }

        int level = _stackPointers.Count;
        if (_meters.Count <= level)
        {
            _meters.Add(new Meter());
        }

        uint stack = HandlerStackPointer;
        _engine[Register.Sp] = stack;
        _engine[Register.Lr] = Engine.ReturnAddress | 1;
        Meter meter = _meters[level];
        meter.Begin(address, stack);
        if (Run(address, meter, HandlerLimit) is (not Outcome.Returned, uint stuck))
        {
            throw new SimulationException(
                $"The firmware's handler {Image.NameAt(address & ~1u)} never returns: it is stuck in {Image.NameAt(stuck)}.");
        }

        meter.Return();
        LastPath = meter.Path;
        return meter.Cost;
    }

    /// <summary>
    /// Arranges for <paramref name="preemptor"/> to run once the next code has run some instructions. It may raise interrupts.
    /// </summary>
    public void PreemptAfter(int instructions, Action preemptor) => (_engine.PauseAfter, _preemptor) = (instructions, preemptor);

    /// <returns>Whether <see cref="PreemptAfter"/> was still waiting.</returns>
    public bool CancelPreemption()
    {
        bool waiting = _engine.PauseAfter is not null;
        _engine.PauseAfter = null;
        return waiting;
    }

    public void Dispose() => _engine.Dispose();

    private static uint BelowFrame(uint stackPointer) => (stackPointer - (ExceptionFrame - 4)) & ~7u;

    private (Outcome Outcome, uint Address) Run(uint address, Meter meter, int limit)
    {
        (Outcome outcome, address) = _engine.Run(address, meter, limit);
        while (outcome == Outcome.Paused)
        {
            int slot = _stackPointers.Count + 1;
            _engine.Save(slot);
            _stackPointers.Push(_engine[Register.Sp]);
            _preemptor!();
            _stackPointers.Pop();
            _engine.Restore(slot);
            (outcome, address) = _engine.Run(address, meter, limit);
        }

        if (outcome == Outcome.Faulted)
        {
            string fault = _engine.Fault;
            EnterHardFault(address);
            throw new SimulationException(Runtime.DescribeFault(fault, meter.Path is [.., Block last] ? last.Start : address));
        }

        // The runtime halts by sleeping with interrupts masked.
        return outcome == Outcome.Sleeping && Runtime.DescribeHalt() is { } halt
            ? throw new SimulationException(halt)
            : (outcome, address);
    }

    private void EnterHardFault(uint address)
    {
        // A frame that does not fit above the stack's limit is not written.
        uint stack = _engine[Register.Sp], limit = Image.AddressOf("__stack_limit");
        bool fits = stack >= limit + ExceptionFrame && stack <= Image.Vector(0);
        _engine[Register.Sp] = stack = fits ? BelowFrame(stack) : limit;
        if (fits)
        {
            At<uint>(stack + PcInFrame) = address;
        }

        _engine[Register.Ipsr] = HardFault;
        _engine.Run(Image.Vector(HardFault), new Meter(), HandlerLimit);
    }
}
