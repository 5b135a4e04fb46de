using MotorControl.Translator.Ir;

namespace MotorControl.Translator.Structuring;

/// <summary>The dominators and loops of a function's blocks.</summary>
/// <remarks>Dominators are found as in Cooper, Harvey and Kennedy, "A Simple, Fast Dominance Algorithm".</remarks>
internal sealed class FlowGraph
{
    private readonly Dictionary<Block, int> _ranks;
    private readonly Dictionary<Block, Block> _dominators = [];
    private readonly ILookup<Block, Block> _sources;

    public FlowGraph(Block entry)
    {
        Visit(entry, []);
        Blocks.Reverse();
        _ranks = Blocks.Index().ToDictionary(each => each.Item, each => each.Index);
        _sources = Blocks.SelectMany(source => source.Exit.Targets.Distinct().Select(target => (source, target)))
            .ToLookup(edge => edge.target, edge => edge.source);
        FindDominators(entry);
        foreach (Block header in Blocks)
        {
            var pending = new Stack<Block>(_sources[header].Where(source => Dominates(header, source)));
            IsTangled |= _sources[header].Any(source => _ranks[source] >= _ranks[header] && !Dominates(header, source));
            if (pending.Count > 0)
            {
                Loops[header] = BodyOf(header, pending);
            }
        }
    }

    /// <summary>Gets the blocks, each before those that it leads to except round a loop, and otherwise as in the source.</summary>
    public List<Block> Blocks { get; } = [];

    /// <summary>Gets the blocks of each loop, by its header.</summary>
    public Dictionary<Block, HashSet<Block>> Loops { get; } = [];

    public bool IsTangled { get; }

    /// <returns>The last block that every way to another passes through.</returns>
    public Block DominatorOf(Block block) => _dominators[block];

    /// <returns>Whether more than one block leads to it, other than round a loop.</returns>
    public bool IsJoin(Block block) => _sources[block].Count(source => !Dominates(block, source)) > 1;

    public bool Dominates(Block first, Block second)
    {
        while (_ranks[second] > _ranks[first])
        {
            second = _dominators[second];
        }

        return first == second;
    }

    private void Visit(Block block, HashSet<Block> seen)
    {
        if (seen.Add(block))
        {
            foreach (Block target in block.Exit.Targets.OrderByDescending(target => target.Order))
            {
                Visit(target, seen);
            }

            Blocks.Add(block);
        }
    }

    private void FindDominators(Block entry)
    {
        _dominators[entry] = entry;
        for (bool hasChanged = true; hasChanged;)
        {
            hasChanged = false;
            foreach (Block block in Blocks.Skip(1))
            {
                Block common = _sources[block].Where(_dominators.ContainsKey).Aggregate(CommonDominator);
                hasChanged |= _dominators.GetValueOrDefault(block) != common;
                _dominators[block] = common;
            }
        }
    }

    private Block CommonDominator(Block first, Block second)
    {
        while (first != second)
        {
            (first, second) = _ranks[first] > _ranks[second] ? (_dominators[first], second) : (first, _dominators[second]);
        }

        return first;
    }

    private HashSet<Block> BodyOf(Block header, Stack<Block> pending)
    {
        HashSet<Block> body = [header];
        while (pending.TryPop(out Block? block))
        {
            foreach (Block source in body.Add(block) ? _sources[block] : [])
            {
                pending.Push(source);
            }
        }

        return body;
    }
}
