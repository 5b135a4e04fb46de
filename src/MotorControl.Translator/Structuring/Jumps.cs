using MotorControl.Translator.Ir;

namespace MotorControl.Translator.Structuring;

/// <summary>Removes each goto that leads where control would go anyway, and turns others into break, continue and return.</summary>
internal static class Jumps
{
    public static void Remove(List<Statement> body) => Remove(body, [], [], []);

    /// <summary>Replaces jumps to a return by that return, and drops unused labels and a last, empty return.</summary>
    public static void Finish(List<Statement> body)
    {
        foreach (List<Statement> list in Lists(body))
        {
            for (int i = 0; i < list.Count; i++)
            {
                if (list[i] is Goto { Target: { Statements: [], Exit: { Kind: ExitKind.Return } exit } }
                    && exit.Value is null or Constant or FloatConstant or Variable)
                {
                    list[i] = new Return(exit.Value) { Source = exit.Source };
                }
            }
        }

        var used = Statement.All(body).OfType<Goto>().Select(jump => jump.Target).ToHashSet();
        foreach (List<Statement> list in Lists(body))
        {
            list.RemoveAll(statement => statement is Label label && !used.Contains(label.Block));
            for (int i = list.Count - 1; i > 0; i--)
            {
                if (list[i] is Return && !Shapes.Completes(list[..i]))
                {
                    list.RemoveAt(i);
                }
            }
        }

        if (body is [.., Return { Value: null }])
        {
            body.RemoveAt(body.Count - 1);
        }
    }

    private static List<List<Statement>> Lists(List<Statement> body) =>
        [body, .. Statement.All(body).SelectMany(statement => statement.Bodies)];

    // Each of the three lists holds the labels that are reached so: by running off the end, by break, and by continue.
    private static void Remove(List<Statement> statements, Block[] next, Block[] broken, Block[] continued)
    {
        for (int i = statements.Count - 1; i >= 0; i--)
        {
            switch (statements[i])
            {
                case Label label:
                    next = [.. next, label.Block];
                    continue;
                case Goto jump when next.Contains(jump.Target):
                    statements.RemoveAt(i);
                    continue;
                case Goto jump:
                    statements[i] = broken.Contains(jump.Target) ? new Break() : continued.Contains(jump.Target) ? new Continue() : jump;
                    next = [jump.Target];
                    continue;
                case If choice:
                    Remove(choice.Then, next, broken, continued);
                    Remove(choice.Else, next, broken, continued);
                    break;
                case Switch choice:
                    Array.ForEach(choice.Cases, each => Remove(each.Body, next, next, continued));
                    break;
                case Loop loop:
                    Block[] again = loop is { Step: null, TestsLast: false } ? [loop.Header] : [];
                    Block[] end = [.. Enumerable.Reverse(loop.Body).TakeWhile(each => each is Label).Select(each => ((Label)each).Block)];
                    Remove(loop.Body, again, next, [.. again, .. end]);
                    break;
            }

            next = [];
        }
    }
}
