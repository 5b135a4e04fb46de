using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.Passes;

/// <summary>Joins blocks, and turns the branches that C# made of &amp;&amp;, || and ?: back into those operators.</summary>
internal sealed class FlowSimplifier(Function function)
{
    private readonly Dictionary<Block, int> _entries = [];

    public static void Run(Function function)
    {
        var pass = new FlowSimplifier(function);
        pass.Settle();
        function.Blocks.ForEach(ReturnAtOnce);
        Splitting.Run(function);
        pass.Settle();
    }

    // The arms of a switch expression store their value and jump to one return. Each can return by itself, and needs no goto.
    private static void ReturnAtOnce(Block block)
    {
        if (block is { Statements: [.., { Target: Variable { Name: null } result } last], Exit.Kind: ExitKind.Jump }
            && block.Exit.Targets[0] is { Statements: [], Exit: { Kind: ExitKind.Return } exit } && ReferenceEquals(exit.Value, result))
        {
            block.Statements.RemoveAt(block.Statements.Count - 1);
            block.Exit = new(ExitKind.Return, last.Value) { Source = last.Source };
        }
    }

    private static bool TryShortenExit(Block block)
    {
        Exit exit = block.Exit;
        if (exit is { Kind: ExitKind.Branch, Value: Constant known })
        {
            block.Exit = new(ExitKind.Jump, null, exit.Targets[known.Value != 0 ? 0 : 1]);
        }
        else if (exit is { Kind: ExitKind.Branch, Targets: [var first, var second] } && first == second)
        {
            block.Statements.Add(new(null, exit.Value!) { Source = exit.Source });
            block.Exit = new(ExitKind.Jump, null, first);
        }
        else if (exit.Targets.Any(target => Beyond(target) != target))
        {
            block.Exit = exit with { Targets = [.. exit.Targets.Select(Beyond)] };
        }

        return !ReferenceEquals(exit, block.Exit);
    }

    // Where a chain of empty blocks ends. One that goes round for ever stays as it is.
    private static Block Beyond(Block start)
    {
        var seen = new HashSet<Block>();
        Block block = start;
        while (block is { Statements: [], Exit: { Kind: ExitKind.Jump, Targets: [var next] } })
        {
            if (!seen.Add(block))
            {
                return start;
            }

            block = next;
        }

        return block;
    }

    private void Settle()
    {
        for (bool hasChanged = true; hasChanged;)
        {
            hasChanged = Sweep() | Substitution.Run(function);
        }
    }

    private bool Sweep()
    {
        CountEntries();
        bool hasChanged = false;
        foreach (Block block in function.Blocks.OrderByDescending(block => block.Order).ToList())
        {
            while (_entries.ContainsKey(block)
                && (TryShortenExit(block) || TryAppend(block) || TryJoinConditions(block) || TryChoose(block)))
            {
                hasChanged = true;
                CountEntries();
            }
        }

        function.Blocks.RemoveAll(block => !_entries.ContainsKey(block));
        return hasChanged;
    }

    private void CountEntries()
    {
        _entries.Clear();
        var pending = new Stack<Block>([function.Blocks[0]]);
        while (pending.TryPop(out Block? block))
        {
            if ((_entries[block] = _entries.GetValueOrDefault(block) + 1) == 1)
            {
                Array.ForEach(block.Exit.Targets, pending.Push);
            }
        }
    }

    private bool TryAppend(Block block)
    {
        if (block.Exit is not { Kind: ExitKind.Jump, Targets: [var next] } || _entries[next] != 1)
        {
            return false;
        }

        block.Statements.AddRange(next.Statements);
        block.Exit = next.Exit;
        return true;
    }

    private bool TryJoinConditions(Block block)
    {
        for (int side = 0; side < 2 && block.Exit.Kind == ExitKind.Branch; side++)
        {
            (Block second, Block shared) = (block.Exit.Targets[side], block.Exit.Targets[1 - side]);
            if (_entries[second] == 1 && second is { Statements: [], Exit.Kind: ExitKind.Branch } && second.Exit.Targets.Contains(shared))
            {
                Expression reaches = side == 0 ? block.Exit.Value! : Fold.Not(block.Exit.Value!);
                block.Exit = block.Exit with
                {
                    Value = second.Exit.Targets[1] == shared
                        ? Fold.And(reaches, second.Exit.Value!)
                        : Fold.Or(Fold.Not(reaches), second.Exit.Value!),
                    Targets = second.Exit.Targets,
                };
                return true;
            }
        }

        return false;
    }

    private bool TryChoose(Block block)
    {
        if (block.Exit is not { Kind: ExitKind.Branch, Value: { } test, Targets: [var first, var second] } exit
            || _entries[first] != 1 || _entries[second] != 1 || first.Exit.Kind != second.Exit.Kind)
        {
            return false;
        }

        if (first.Exit.Kind == ExitKind.Return && function.ReturnType == Primitive.Boolean
            && first.Statements.Count + second.Statements.Count == 0)
        {
            block.Exit = new(ExitKind.Return, Fold.Choose(test, first.Exit.Value!, second.Exit.Value!)) { Source = exit.Source };
            return true;
        }

        if (first is { Exit.Kind: ExitKind.Jump, Statements: [{ Target: Variable { Name: null } result } one] }
            && second.Statements is [var other] && ReferenceEquals(other.Target, result) && first.Exit.Targets[0] == second.Exit.Targets[0])
        {
            block.Statements.Add(new(result, Fold.Choose(test, one.Value, other.Value)) { Source = exit.Source });
            block.Exit = first.Exit;
            return true;
        }

        return false;
    }
}
