using MotorControl.Translator.Ir;

namespace MotorControl.Translator.Structuring;

/// <summary>Gives ifs and loops the forms that a person would write: early exits, no empty arms, and for, while and do.</summary>
internal static class Shapes
{
    public static void Tidy(List<Statement> statements)
    {
        for (int i = statements.Count - 1; i >= 0; i--)
        {
            Statement statement = statements[i];
            foreach (List<Statement> body in statement.Bodies)
            {
                Tidy(body);
            }

            statements.RemoveAt(i);
            statements.InsertRange(i, statement switch { If choice => Tidy(choice), Loop loop => [Tidy(loop)], _ => [statement] });
        }
    }

    /// <returns>False if control cannot run off the end of some statements.</returns>
    public static bool Completes(List<Statement> statements) => statements.LastOrDefault() switch
    {
        Return or Goto or Break or Continue or Assign { Value: Helper { NeverReturns: true } } => false,
        If choice => Completes(choice.Then) || Completes(choice.Else),
        _ => true,
    };

    private static List<Statement> Tidy(If choice)
    {
        bool exitsEarlier =
            !Completes(choice.Else) && (Completes(choice.Then) || (choice.Else is [Break or Continue or Goto] && choice.Then.Count > 1));
        if (choice.Then.Count == 0 || exitsEarlier)
        {
            choice = choice with { Condition = Fold.Not(choice.Condition), Then = choice.Else, Else = choice.Then };
        }

        return choice switch
        {
            _ when !Completes(choice.Then) && choice.Else.Count > 0 => [choice with { Else = [] }, .. choice.Else],
            { Then: [If { Else: [] } inner], Else: [] } =>
                [choice with { Condition = Fold.And(choice.Condition, inner.Condition), Then = inner.Then }],
            _ => [choice],
        };
    }

    private static Loop Tidy(Loop loop)
    {
        if (loop is { Condition: null, Body: [If { Then: [Break], Else: [] } first, ..] })
        {
            loop = loop with { Condition = Fold.Not(first.Condition), Body = loop.Body[1..] };
        }

        // A continue would have skipped what now moves to the loop's own clauses.
        return Continues(loop.Body) ? loop : loop switch
        {
            { Condition: null, Body: [.., If { Then: [Break], Else: [] } last] } =>
                loop with { Condition = Fold.Not(last.Condition), Body = loop.Body[..^1], TestsLast = true },
            { Condition: { } test, Step: null, TestsLast: false, Body: [.., Assign { Target: Variable counter } step] }
                when test.Mentions(counter) && step.Value.Mentions(counter) => loop with { Step = step, Body = loop.Body[..^1] },
            _ => loop,
        };
    }

    private static bool Continues(List<Statement> statements) =>
        statements.Any(statement => statement is Continue || (statement is not Loop && statement.Bodies.Any(Continues)));
}
