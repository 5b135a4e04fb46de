namespace MotorControl.Translator.Ir;

internal sealed record SourceLine(string File, int Line);

internal abstract record Statement
{
    public SourceLine? Source { get; init; }

    /// <summary>Gets its own expressions, without those of the statements inside it.</summary>
    public virtual IEnumerable<Expression> Expressions => [];

    public virtual IEnumerable<List<Statement>> Bodies => [];

    public bool Mentions(Variable variable) => Expressions.Any(each => each.Mentions(variable));

    /// <returns>Whether it gives a variable a whole new value, which owes nothing to the old one.</returns>
    public bool Defines(Variable variable) =>
        this is Assign store && ReferenceEquals(store.Target, variable) && !store.Value.Mentions(variable);

    /// <returns>Some statements, and all those inside them.</returns>
    public static List<Statement> All(IEnumerable<Statement> statements)
    {
        List<Statement> all = [.. statements];
        for (int i = 0; i < all.Count; i++)
        {
            foreach (List<Statement> body in all[i].Bodies)
            {
                all.AddRange(body);
            }
        }

        return all;
    }
}

/// <summary>Evaluates a value, and stores it unless there is no target. Blocks hold no other kind of statement.</summary>
internal sealed record Assign(Expression? Target, Expression Value) : Statement
{
    public override IEnumerable<Expression> Expressions => Target is null ? [Value] : [Target, Value];
}

internal sealed record Declare(Variable Variable, Expression? Value) : Statement
{
    public override IEnumerable<Expression> Expressions => Value is null ? [] : [Value];
}

internal sealed record If(Expression Condition, List<Statement> Then, List<Statement> Else) : Statement
{
    public override IEnumerable<Expression> Expressions => [Condition];

    public override IEnumerable<List<Statement>> Bodies => [Then, Else];
}

/// <summary>A for, while or do loop. Without a condition, only a jump ends it.</summary>
internal sealed record Loop(Block Header, List<Statement> Body) : Statement
{
    public Declare? Start { get; init; }

    public Expression? Condition { get; init; }

    public Assign? Step { get; init; }

    public bool TestsLast { get; init; }

    public override IEnumerable<Expression> Expressions =>
        [.. Start?.Expressions ?? [], .. Condition is null ? [] : new[] { Condition }, .. Step?.Expressions ?? []];

    public override IEnumerable<List<Statement>> Bodies => [Body];
}

/// <summary>One arm of a switch, which never runs on into the next. With no values it is the default.</summary>
internal sealed record Case(Constant[] Values, List<Statement> Body);

internal sealed record Switch(Expression Value, Case[] Cases) : Statement
{
    public override IEnumerable<Expression> Expressions => [Value];

    public override IEnumerable<List<Statement>> Bodies => Cases.Select(each => each.Body);
}

internal sealed record Return(Expression? Value) : Statement
{
    public override IEnumerable<Expression> Expressions => Value is null ? [] : [Value];
}

internal sealed record Label(Block Block) : Statement;

internal sealed record Goto(Block Target) : Statement;

internal sealed record Break : Statement;

internal sealed record Continue : Statement;
