using MotorControl.Bounds.Thumb;
using MotorControl.Bounds.Values;
using MotorControl.Emulation.Processor;

namespace MotorControl.Bounds.Paths;

/// <summary>Takes one call through its graph. Paths that meet go on as one, and a loop is gone round until no path stays in it.</summary>
internal sealed class Walk(Analysis analysis, FlowGraph graph)
{
    private const int MostRounds = 4096;

    // The emulator starts a new block at each page, and so misses a load just before it. The bound must not be below its count.
    private const int EmulatorPage = 1024;

    // States are never changed once they are in here, so a copy of the dictionary is a snapshot.
    private Dictionary<uint, State> _waiting = [], _returns = [];

    public Dictionary<uint, State> Run(uint entry, State state)
    {
        _waiting[entry] = state;
        Run(graph.Parts);
        return _returns;
    }

    private void Run(IReadOnlyList<Part> parts)
    {
        foreach (Part part in parts)
        {
            if (part.Body is not null)
            {
                RunLoop(part);
            }
            else if (_waiting.Remove(part.Head, out State? state))
            {
                RunBlock(part.Head, state.Copy());
            }
        }
    }

    private void RunLoop(Part loop)
    {
        int? stated = analysis.StatedRounds(loop.Head);
        var before = stated is null
            ? default
            : (Waiting: new Dictionary<uint, State>(_waiting), Returns: new Dictionary<uint, State>(_returns));
        if (Ends(loop))
        {
            return;
        }

        if (stated is null || _waiting[loop.Head].WhyUnbounded is not null)
        {
            Settle(loop);
            return;
        }

        // A test at the top of a loop runs once more than its body.
        (_waiting, _returns) = before;
        for (int round = 0; round <= stated; round++)
        {
            Run(loop.Body!);
        }

        _waiting.Remove(loop.Head);
    }

    private bool Ends(Part loop)
    {
        for (int round = 0; round < MostRounds; round++)
        {
            State? last = _waiting.GetValueOrDefault(loop.Head);
            Run(loop.Body!);
            if (!_waiting.TryGetValue(loop.Head, out State? next))
            {
                return true;
            }

            // Without a cost to find, single rounds matter only where they push, or call through a table as C's start-up code does.
            if (last is not null && (next.IsSameAs(last) || (next.WhyUnbounded is not null && next.Stack.Pointer == last.Stack.Pointer
                && !(round < Value.MostOffsets && StepsThroughFunctions(loop)))))
            {
                break;
            }
        }

        return false;
    }

    private bool StepsThroughFunctions(Part loop) => loop.Body!.Count <= 3
        && loop.Body.SelectMany(part => graph.StepsOf(part.Head)).Any(step => step[^1] is Call { Target.Register: not Instruction.None });

    // Finds one state that holds in every round. It is an error only if a path from here returns from the handler.
    private void Settle(Part loop)
    {
        State state = _waiting[loop.Head].Copy();
        state.Flags = Flags.Unknown;
        state.WhyUnbounded ??= analysis.Problem(
            loop.Head,
            $"has a loop with no known bound. Count it up to a constant of at most {MostRounds}, or state the most rounds that it takes: "
            + $"motorctl bounds --loop {analysis.Image.NameAt(loop.Head)}=ROUNDS").Message;
        while (true)
        {
            _waiting[loop.Head] = state;
            Run(loop.Body!);
            if (!_waiting.Remove(loop.Head, out State? next)
                || (state.Widen(Level(loop.Head, state, next)) is var wider && wider.IsSameAs(state)))
            {
                return;
            }

            state = wider;
        }
    }

    private void RunBlock(uint head, State start)
    {
        State? state = start;
        uint previous = 0, end = head;
        foreach (Instruction[] step in graph.StepsOf(head))
        {
            // Within an IT block, the paths on which its condition holds and fails are kept apart.
            List<State> paths = [state];
            foreach (Instruction instruction in step)
            {
                int cycles = InstructionTable.Cycles(instruction.Bits, instruction.Address % EmulatorPage < 4 ? 0 : previous);
                List<State> onward = [];
                foreach (State path in paths)
                {
                    path.Spend(instruction, cycles);
                    RunIfAllowed(instruction, path, onward);
                }

                (paths, previous, end) = (onward, instruction.Bits, instruction.Next);
            }

            if (paths.Count == 0)
            {
                return;
            }

            state = paths.Aggregate((a, b) => a.Join(Level(end, a, b)));
        }

        if (graph.Leads(head, end))
        {
            Add(_waiting, end, state);
        }
    }

    private void RunIfAllowed(Instruction instruction, State state, List<State> onward)
    {
        analysis.Count(instruction);
        (State? holds, State? fails) = instruction switch
        {
            Branch { Register: not Instruction.None } branch => SplitOnZero(branch, state),
            { Condition: Instruction.Always } => (state, null),
            _ => state.Split(instruction.Condition),
        };
        if (fails is not null)
        {
            onward.Add(fails);
        }

        if (holds is not null)
        {
            Run(instruction, holds, onward);
        }
    }

    private static (State? Holds, State? Fails) SplitOnZero(Branch branch, State state)
    {
        Flags kept = state.Flags;
        state.Flags = Flags.After(new(Operation.Subtract, Instruction.None, new(branch.Register), 0), state[branch.Register], Value.Of(0));
        (State? holds, State? fails) = state.Split(branch.Condition);
        holds?.Flags = kept;
        fails?.Flags = kept;
        return (holds, fails);
    }

    private void Run(Instruction instruction, State state, List<State> onward)
    {
        switch (instruction)
        {
            case Refused refused:
                throw analysis.Problem(refused.Address, refused.Reason);
            case Trap:
                return;
            case Masking masking:
                state.IsMasked = masking.Masks;
                analysis.ReachStack(state);
                break;
            case Branch branch:
                Go(_waiting, branch.Target, state);
                return;
            case Call call:
                RunCall(call, state, onward);
                return;
        }

        (Value? pointer, Value? target) = analysis.Interpreter.Run(instruction, state);
        switch (pointer)
        {
            case { Origin: Origin.Stack, Offsets: [uint offset] }:
                state.Stack.MoveTo((int)offset);
                analysis.ReachStack(state);
                break;
            case { IsNumber: true, Offsets: [uint top] } when top == analysis.Image.StackTop:
                analysis.StartAfresh(instruction.Next);
                return;
            case not null:
                throw UnknownStack(instruction.Address);
        }

        switch (target)
        {
            case null:
                onward.Add(state);
                break;
            case { Origin: Origin.Return, Offsets: [uint address] }:
                Go(_returns, address, state);
                break;
            default:
                uint[] targets = analysis.Resolve(instruction, target.Value);
                analysis.AddTargets(instruction.Address, targets);
                Array.ForEach(targets, each => Go(_waiting, each, state.Copy()));
                break;
        }
    }

    private void RunCall(Call call, State state, List<State> onward)
    {
        uint[] targets = analysis.Resolve(call, Interpreter.Read(state, call.Target));
        state[Instruction.Lr] = new(Origin.Return, 0, call.Next);
        state.Cycles += InstructionTable.TakenBranch;
        foreach (uint target in targets)
        {
            foreach ((uint address, State end) in analysis.Call(target, state))
            {
                if (address != call.Next)
                {
                    Add(_returns, address, end);
                    continue;
                }

                end[0] = analysis.Interpreter.Classes.MadeBy(target, state[0]) ?? end[0];
                onward.Add(end);
            }
        }
    }

    private void Go(Dictionary<uint, State> states, uint address, State state)
    {
        state.Cycles += InstructionTable.TakenBranch;
        Add(states, address, state);
    }

    private void Add(Dictionary<uint, State> states, uint address, State state) =>
        states[address] = states.TryGetValue(address, out State? earlier) ? earlier.Join(Level(address, earlier, state)) : state;

    // Gives the second of two states that are to be merged.
    private State Level(uint address, State first, State second) =>
        first.Stack.Pointer == second.Stack.Pointer ? second : throw UnknownStack(address);

    private BoundException UnknownStack(uint address) => analysis.Problem(
        address, "has moved the stack pointer by an amount that is not constant. Give each array on the stack a fixed "
            + "length, and use no alloca");
}
