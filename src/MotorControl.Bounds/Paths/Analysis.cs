using MotorControl.Bounds.Thumb;
using MotorControl.Bounds.Values;

namespace MotorControl.Bounds.Paths;

/// <summary>What all the paths from one vector come to.</summary>
/// <param name="End">The state of those that return, or null if none does.</param>
/// <param name="Stack">The deepest stack on any, in bytes.</param>
/// <param name="OpenStack">The deepest at which interrupts may not be masked.</param>
internal sealed record Outcome(State? End, int Stack, int OpenStack);

/// <summary>Follows every path from a vector of one image. A function is followed anew for each call, with that call's arguments.</summary>
internal sealed class Analysis(CodeImage image, Assumptions assumptions, CancellationToken cancellation)
{
    // No instruction is at an odd address, so no call leaves this one.
    private const uint ExceptionReturn = uint.MaxValue;
    private const int DeepestCall = 100, MostInstructions = 5_000_000;

    private readonly Decoder _decoder = new(image);
    private readonly Dictionary<uint, FlowGraph> _graphs = [];
    private readonly Dictionary<uint, HashSet<uint>> _targets = [];
    private readonly HashSet<uint> _building = [];
    private readonly List<uint> _calls = [], _freshStarts = [];
    private int _instructions, _deepest, _deepestOpen;

    public CodeImage Image => image;

    public Interpreter Interpreter { get; } = new(image);

    /// <summary>Gets where code goes on after it has put the stack pointer back to its top.</summary>
    public IReadOnlyList<uint> FreshStarts => _freshStarts;

    /// <summary>Gets whether any path so far uses the FPU.</summary>
    public bool UsesFloats { get; private set; }

    /// <summary>Gets a number that changes whenever an indirect branch is found to have a further target.</summary>
    public int Revision { get; private set; }

    /// <exception cref="BoundException">A path cannot be followed.</exception>
    public Outcome Follow(uint entry, bool isTimed)
    {
        (_instructions, _deepest, _deepestOpen) = (0, 0, 0);
        _calls.Clear();
        var start = new State { [Instruction.Lr] = new(Origin.Return, 0, ExceptionReturn), WhyUnbounded = isTimed ? null : "" };
        return new(Call(entry, start).GetValueOrDefault(ExceptionReturn), _deepest, _deepestOpen);
    }

    /// <returns>The states in which the function returns, by address. libgcc has routines that return on their caller's behalf.</returns>
    public Dictionary<uint, State> Call(uint entry, State state)
    {
        if (_calls.Contains(entry) || _calls.Count == DeepestCall)
        {
            string cycle = string.Join(" > ", _calls.Skip(_calls.IndexOf(entry)).Append(entry).Select(image.NameAt));
            throw new BoundException($"{image.NameAt(entry)} is recursive ({cycle}), so its stack has no bound. Write it as a loop.");
        }

        _calls.Add(entry);
        Dictionary<uint, State> returns;
        int revision;
        do
        {
            revision = Revision;
            returns = new Walk(this, GraphOf(entry)).Run(entry, state);
        }
        while (revision != Revision);

        _calls.RemoveAt(_calls.Count - 1);
        return returns;
    }

    public void Count(Instruction instruction)
    {
        cancellation.ThrowIfCancellationRequested();
        UsesFloats |= WideDecoder.IsFloat(instruction.Bits);
        if (++_instructions > MostInstructions)
        {
            throw Problem(
                instruction.Address, $"is still being followed after {MostInstructions} instructions. Shorten the loops around it");
        }
    }

    public void ReachStack(State state)
    {
        _deepest = Math.Max(_deepest, -state.Stack.Pointer);
        _deepestOpen = Math.Max(_deepestOpen, state.IsMasked ? 0 : -state.Stack.Pointer);
    }

    public void StartAfresh(uint address)
    {
        if (!_freshStarts.Contains(address))
        {
            _freshStarts.Add(address);
        }
    }

    /// <returns>The addresses that an indirect call or branch can go to.</returns>
    public uint[] Resolve(Instruction instruction, Value target)
    {
        // A null in a table of functions would fault, and so never returns.
        uint[] targets = target.IsNumber
            ? [.. target.Offsets.Where(address => address != 0).Select(address => address & ~1u)]
            : [.. StatedFor(instruction.Address, assumptions.Calls).SelectMany(names => names).SelectMany(image.FunctionsNamed)];
        return target.IsNumber || targets.Length > 0 ? targets : throw Problem(
            instruction.Address,
            $"{(instruction is Call ? "calls" : "branches to")} an address that is not known. "
            + "Call the function directly or through a const table with a checked index, or name the targets: "
            + $"motorctl bounds --calls {image.NameAt(instruction.Address)}=TARGET,TARGET");
    }

    /// <summary>Adds edges to the graphs. A walk that has used the old ones must be repeated.</summary>
    public void AddTargets(uint branch, uint[] targets)
    {
        HashSet<uint> known = _targets.TryGetValue(branch, out HashSet<uint>? earlier) ? earlier : _targets[branch] = [];
        if (!known.IsSupersetOf(targets))
        {
            known.UnionWith(targets);
            _graphs.Clear();
            Revision++;
        }
    }

    /// <returns>How often the user says that a loop at this address repeats, if they do.</returns>
    public int? StatedRounds(uint head) => StatedFor(head, assumptions.Loops).Select(rounds => (int?)rounds).Max();

    public BoundException Problem(uint address, string what)
    {
        // A routine such as memset is seldom the cause itself.
        string name = image.NameAt(address);
        string? caller = _calls.Select(image.NameAt).LastOrDefault(each => each != name);
        return new($"{name}, at 0x{address:X}{(caller is null ? "" : $" and called from {caller}")}, {what}.");
    }

    private IEnumerable<T> StatedFor<T>(uint address, IReadOnlyDictionary<string, T> statements) =>
        statements.Where(each => image.FunctionsNamed(each.Key).Contains(image.FunctionAt(address)?.Address ?? address))
            .Select(each => each.Value);

    private FlowGraph GraphOf(uint entry)
    {
        if (!_graphs.TryGetValue(entry, out FlowGraph? graph))
        {
            _building.Add(entry);
            _graphs[entry] = graph = new(entry, _decoder, ComesBack, branch => _targets.GetValueOrDefault(branch) ?? []);
            _building.Remove(entry);
        }

        return graph;
    }

    // A compiler puts data, or the next function, straight after a call that never returns.
    private bool ComesBack(Call call) => !image.IsFunction(call.Next) && (call.Target.Register != Instruction.None
        || _building.Count >= DeepestCall || _building.Contains(call.Target.Number - 1) || GraphOf(call.Target.Number - 1).CanReturn);
}
