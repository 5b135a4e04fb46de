using MotorControl.Bounds.Thumb;

namespace MotorControl.Bounds.Paths;

/// <summary>A block that starts at <paramref name="Head"/>, or a loop that does.</summary>
/// <param name="Head">The address of its first instruction.</param>
/// <param name="Body">A loop's parts, with its head first. Null for a block.</param>
internal sealed record Part(uint Head, IReadOnlyList<Part>? Body = null);

/// <summary>All that one call can run without a further call. A jump into another function makes that one part of it.</summary>
internal sealed class FlowGraph
{
    private readonly Dictionary<uint, uint[]> _successors = [];
    private readonly Dictionary<uint, List<Instruction[]>> _blocks = [];
    private readonly ILookup<uint, uint> _predecessors;

    /// <param name="entry">Where the call starts.</param>
    /// <param name="decoder">The code.</param>
    /// <param name="comesBack">Whether the instruction after a call can be reached from it.</param>
    /// <param name="targetsOf">Where an indirect branch is so far known to go.</param>
    public FlowGraph(uint entry, Decoder decoder, Func<Call, bool> comesBack, Func<uint, IEnumerable<uint>> targetsOf)
    {
        HashSet<uint> heads = [entry];
        var steps = new Dictionary<uint, uint[]>();
        for (var waiting = new Stack<uint>([entry]); waiting.TryPop(out uint address);)
        {
            if (steps.ContainsKey(address))
            {
                continue;
            }

            Instruction last = decoder.StepAt(address)[^1];
            bool branches = last is Branch || last.IsIndirectBranch;
            bool goesOn = last.Condition != Instruction.Always
                || !(branches || last is Trap or Refused || (last is Call call && !comesBack(call)));
            uint[] targets = last is Branch branch ? [branch.Target] : branches ? [.. targetsOf(last.Address)] : [];
            steps[address] = goesOn ? [.. targets, last.Next] : targets;
            heads.UnionWith(branches ? steps[address] : []);
            Array.ForEach(steps[address], waiting.Push);
            CanReturn |= last.IsIndirectBranch;
        }

        foreach (uint head in heads)
        {
            uint address = head;
            _blocks[head] = [decoder.StepAt(head)];
            while (steps[address] is [uint next] && !heads.Contains(next))
            {
                _blocks[head].Add(decoder.StepAt(address = next));
            }

            _successors[head] = steps[address];
        }

        _predecessors = _successors.SelectMany(block => block.Value, (block, to) => (From: block.Key, To: to))
            .ToLookup(edge => edge.To, edge => edge.From);
        Parts = Nest(ReversePostorder(entry));
    }

    /// <summary>Gets the parts in an order in which every edge goes forward, but those that go back to the head of a loop.</summary>
    public IReadOnlyList<Part> Parts { get; }

    public bool CanReturn { get; }

    public IReadOnlyList<Instruction[]> StepsOf(uint block) => _blocks[block];

    public bool Leads(uint block, uint to) => _successors[block].Contains(to);

    private List<uint> ReversePostorder(uint entry)
    {
        List<uint> order = [];
        HashSet<uint> seen = [entry];
        for (var path = new Stack<(uint Block, int Done)>([(entry, 0)]); path.TryPop(out var top);)
        {
            if (top.Done == _successors[top.Block].Length)
            {
                order.Add(top.Block);
                continue;
            }

            path.Push((top.Block, top.Done + 1));
            if (seen.Add(_successors[top.Block][top.Done]))
            {
                path.Push((_successors[top.Block][top.Done], 0));
            }
        }

        order.Reverse();
        return order;
    }

    // Kosaraju's strongly connected components, and again within each without its head: Bourdoncle's weak topological order.
    private List<Part> Nest(List<uint> order)
    {
        List<Part> parts = [];
        HashSet<uint> left = [.. order];
        foreach (uint head in order.Where(left.Contains))
        {
            HashSet<uint> loop = [];
            for (var waiting = new Stack<uint>(_predecessors[head]); waiting.TryPop(out uint block);)
            {
                foreach (uint earlier in left.Contains(block) && loop.Add(block) ? _predecessors[block] : [])
                {
                    waiting.Push(earlier);
                }
            }

            left.Remove(head);
            left.ExceptWith(loop);
            parts.Add(loop.Remove(head) ? new(head, [new(head), .. Nest(order.FindAll(loop.Contains))]) : new(head));
        }

        return parts;
    }
}
