using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.Structuring;

/// <summary>Nests a function's blocks as statements, along the tree of dominators.</summary>
/// <remarks>
/// A block with one way in goes where that way is. Any other follows its dominator, under a label. Every edge is then a nesting or a goto,
/// so the result is right for any graph, and <see cref="Jumps"/> removes the gotos that C's statements make needless.
/// </remarks>
internal sealed class Structurer
{
    private readonly FlowGraph _graph;
    private readonly Dictionary<Block, (Block Owner, bool IsAfterLoop)> _labelled = [];

    private Structurer(FlowGraph graph)
    {
        _graph = graph;
        foreach (Block block in graph.Blocks.Skip(1))
        {
            // What the source has after a loop stays after it. A return or a break's last statements stay inside.
            Block dominator = graph.DominatorOf(block);
            var left = graph.Loops.Where(loop => loop.Value.Contains(dominator) && !loop.Value.Contains(block))
                .Where(loop => graph.IsJoin(block) || block.Order > loop.Value.Max(each => each.Order))
                .OrderByDescending(loop => loop.Value.Count)
                .Select(loop => loop.Key)
                .FirstOrDefault();
            if (left is not null || graph.IsJoin(block))
            {
                _labelled[block] = (left ?? dominator, left is not null);
            }
        }
    }

    public static void Run(Function function)
    {
        var graph = new FlowGraph(function.Blocks[0]);
        function.IsTangled = graph.IsTangled;
        function.Body.AddRange(new Structurer(graph).Subtree(function.Blocks[0]));
        Jumps.Remove(function.Body);
        Shapes.Tidy(function.Body);
        Jumps.Remove(function.Body);
        Shapes.Tidy(function.Body);
        Jumps.Finish(function.Body);
        Declarations.Place(function);
    }

    private List<Statement> Subtree(Block block)
    {
        List<Statement> statements = [.. block.Statements, .. Ending(block), .. Followers(block, isAfterLoop: false)];
        return _graph.Loops.ContainsKey(block)
            ? [new Label(block), new Loop(block, statements) { Source = block.Exit.Source }, .. Followers(block, isAfterLoop: true)]
            : _labelled.ContainsKey(block) ? [new Label(block), .. statements] : statements;
    }

    private IEnumerable<Statement> Followers(Block owner, bool isAfterLoop) =>
        _graph.Blocks.Where(block => _labelled.GetValueOrDefault(block) == (owner, isAfterLoop)).SelectMany(Subtree);

    private List<Statement> Ending(Block block)
    {
        Exit exit = block.Exit;
        return exit.Kind switch
        {
            ExitKind.Halt => [],
            ExitKind.Return => [new Return(exit.Value) { Source = exit.Source }],
            ExitKind.Jump => Edge(block, exit.Targets[0]),
            ExitKind.Branch when exit.Targets[0].Order > exit.Targets[1].Order =>
                [new If(Fold.Not(exit.Value!), Edge(block, exit.Targets[1]), Edge(block, exit.Targets[0])) { Source = exit.Source }],
            ExitKind.Branch => [new If(exit.Value!, Edge(block, exit.Targets[0]), Edge(block, exit.Targets[1])) { Source = exit.Source }],
            _ => [SwitchOf(block) with { Source = exit.Source }],
        };
    }

    private List<Statement> Edge(Block from, Block to) =>
        _labelled.ContainsKey(to) || _graph.Dominates(to, from) ? [new Goto(to)] : Subtree(to);

    private Switch SwitchOf(Block block)
    {
        // C# has subtracted the first case's value.
        (Expression value, Int128 first) = block.Exit.Value! is Binary { Operator: "-", Right: Constant start } difference
            ? (difference.Left, start.Value)
            : (block.Exit.Value!, 0);
        Block[] targets = block.Exit.Targets;
        Primitive wide = Arithmetic.CommonType(value, value, null);
        Expression plain = value.WithoutWidening();
        value = plain.Type != Primitive.Boolean && plain.Type.Scalar!.Holds(first) && plain.Type.Scalar.Holds(first + targets.Length - 2)
            ? plain
            : value.To(wide);
        return new(value,
        [
            .. targets.Index().Where(each => each.Item != targets[^1]).GroupBy(each => each.Item, each => each.Index)
            .OrderBy(group => group.Key.Order)
                .Select(group => new Case(
                    [.. group.Select(i => new Constant(value.Type, wide.Wrap(first + i)!.Value))], Edge(block, group.Key))),
            new([], Edge(block, targets[^1])),
        ]);
    }
}
