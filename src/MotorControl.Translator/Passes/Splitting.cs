using MotorControl.Translator.Ir;

namespace MotorControl.Translator.Passes;

/// <summary>C# uses one nameless local for many values. Where none outlives its block, each gets a variable of its own.</summary>
internal static class Splitting
{
    public static void Run(Function function)
    {
        List<Expression> parts = [.. function.Blocks.SelectMany(block => block.Expressions).SelectMany(each => each.Tree())];
        var exposed = parts.OfType<AddressOf>().Select(address => Places.RootOf(address.Operand));
        foreach (Variable local in parts.Select(part => part as Variable).Except(exposed).OfType<Variable>()
            .Where(each => each is { Kind: VariableKind.Local, Name: null }))
        {
            Block[] users = [.. function.Blocks.Where(block => block.Expressions.Any(each => each.Mentions(local)))];
            if (users.All(block => block.Statements.Find(each => each.Mentions(local))?.Defines(local) == true))
            {
                Array.ForEach(users, block => Split(block, local));
            }
        }
    }

    private static void Split(Block block, Variable local)
    {
        Variable current = local;
        for (int i = 0; i < block.Statements.Count; i++)
        {
            (Expression? target, Expression value) = block.Statements[i];
            value = Fold.Replace(value, local, current);
            current = ReferenceEquals(target, local) ? new(local.Type, VariableKind.Temporary) : current;
            target = target is null ? null : Fold.Replace(target, local, current);
            block.Statements[i] = block.Statements[i] with { Target = target, Value = value };
        }

        block.Exit = block.Exit with { Value = block.Exit.Value is { } last ? Fold.Replace(last, local, current) : null };
    }
}
