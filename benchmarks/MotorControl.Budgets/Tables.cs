using static System.FormattableString;

namespace MotorControl.Budgets;

/// <summary>Prints the results as Markdown tables, padded so that they also read well in a terminal.</summary>
internal static class Tables
{
    public static void Write(TextWriter output, IReadOnlyList<Verdict> verdicts)
    {
        Write(
            output,
            2,
            [
                "Image", "Handler", "Instructions", "Budget", "Mean", "Estimated cycles", "Budget", "Share of period", "Stack (B)",
                "Proven instructions", "Proven cycles", "Proven stack (B)",
            ],
            from verdict in verdicts
            from handler in verdict.Handlers
            let bound = verdict.Proof?.BoundOf(handler)
            select new[]
            {
                verdict.Budget.Name, handler.Name, Show(handler.Worst.Instructions), Show(handler.Budget?.Instructions),
                Invariant($"{handler.MeanInstructions:0}"), Show(handler.Worst.Cycles), Show(handler.Budget?.Cycles),
                handler.Period is null ? "" : Invariant($"{100 * handler.ShareOfPeriod:0.0} % of {1e6 * handler.Period:0.#} µs"),
                Show(handler.Worst.Stack), Show(bound?.Longest?.Instructions), Show(bound?.Longest?.Cycles), Show(bound?.Stack),
            });
        Write(output, 1, ["Image", "Flash (B)", "Budget", "RAM with stack (B)", "Budget", "Stack (B)", "Proven stack (B)", "Proven load"],
            from verdict in verdicts
            where verdict.Image is not null && !verdict.Budget.Handlers.ContainsKey(Budget.StepHandler)
            select new[]
            {
                verdict.Budget.Name, Show(verdict.Flash), Show(verdict.Budget.Flash), Show(verdict.Ram), Show(verdict.Budget.Ram),
                Show(verdict.Stack), Show(verdict.Proof?.Stack), verdict.Proof is { } proof ? Invariant($"{100 * proof.Load:0.0} %") : "",
            });
    }

    private static string Show(long? value) => Invariant($"{value}");

    private static void Write(TextWriter output, int textColumns, string[] header, IEnumerable<string[]> body)
    {
        List<string[]> rows = [header, .. body];
        if (rows.Count == 1)
        {
            return;
        }

        int[] widths = [.. header.Select((_, column) => rows.Max(row => row[column].Length))];
        rows.Insert(
            1, [.. widths.Select((width, column) => column < textColumns ? new string('-', width) : new string('-', width - 1) + ":")]);
        foreach (string[] row in rows)
        {
            var cells = row.Select((cell, column) => column < textColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]));
            output.WriteLine($"| {string.Join(" | ", cells)} |");
        }

        output.WriteLine();
    }
}
