using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.Passes;

/// <summary>Lets a throw return to the C that called a root, so that a constructor can refuse its settings without halting.</summary>
/// <remarks>
/// Each allocation, and each call that can throw, is followed by a test. What an interrupt reaches is left as it is, and halts.
/// </remarks>
internal static class Unwinding
{
    public static void Apply(IEnumerable<Function> roots, IEnumerable<Function> interrupts)
    {
        HashSet<Function> reached = Reach(roots);
        if (reached.Count == 0)
        {
            return;
        }

        reached.ExceptWith(Reach(interrupts));
        HashSet<Function> throwing =
            [.. reached.Where(function => function.Blocks.Any(block => Throws(block) || block.Statements.Any(Allocates)))];
        for (int known = 0; known != throwing.Count;)
        {
            known = throwing.Count;
            throwing.UnionWith([.. reached.Where(function => CalleesOf(function).Any(throwing.Contains))]);
        }

        foreach (Function function in throwing)
        {
            // The list grows as blocks are split, and the new ones may hold further calls.
            for (int i = 0; i < function.Blocks.Count; i++)
            {
                Unwind(function, function.Blocks[i], throwing);
            }
        }
    }

    private static void Unwind(Function function, Block block, HashSet<Function> throwing)
    {
        int call = block.Statements.FindIndex(statement => Allocates(statement) || CalleesIn(statement.Expressions).Any(throwing.Contains));
        if (call >= 0)
        {
            (Block leave, Block rest) = (function.AddBlock(block.Order), function.AddBlock(block.Order));
            rest.Statements.AddRange(block.Statements[(call + 1)..]);
            block.Statements.RemoveRange(call + 1, rest.Statements.Count);
            (rest.Exit, leave.Exit) = (block.Exit, ReturnFrom(function));
            block.Exit = new(ExitKind.Branch, new Helper(Primitive.Boolean, "mc_has_thrown", Effects.Reads), leave, rest);
        }
        else if (Throws(block))
        {
            block.Statements[^1] = new(null, new Helper(Primitive.Void, "mc_throw", Effects.All, block.Statements[^1].Value.Operands));
            block.Exit = ReturnFrom(function);
        }
    }

    private static bool Throws(Block block) => block.Statements is [.., { Value: Helper { Name: "MC_THROW" } }];

    private static bool Allocates(Assign statement) => statement.Value.Tree().Any(part => part is Allocation { IsThrown: false });

    private static Exit ReturnFrom(Function function) =>
        new(ExitKind.Return, function.ReturnType == Primitive.Void ? null : Places.Zero(function.ReturnType));

    private static IEnumerable<Function> CalleesIn(IEnumerable<Expression> expressions) =>
        expressions.SelectMany(expression => expression.Tree()).OfType<Call>().Select(call => call.Function);

    private static IEnumerable<Function> CalleesOf(Function function) => CalleesIn(function.Blocks.SelectMany(block => block.Expressions));

    private static HashSet<Function> Reach(IEnumerable<Function> roots)
    {
        HashSet<Function> seen = [.. roots];
        for (var pending = new Queue<Function>(seen); pending.TryDequeue(out Function? function);)
        {
            CalleesOf(function).Where(seen.Add).ToList().ForEach(pending.Enqueue);
        }

        return seen;
    }
}
