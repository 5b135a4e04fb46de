using System.Text.Json.Nodes;
using MotorControl.Emulation.Processor;
using MotorControl.Scenarios.Output;

namespace MotorControl.Scenarios.Runs;

/// <summary>The worst case of each handler of an image, over one run.</summary>
internal sealed class InterruptCosts(IReadOnlyList<(string Name, long Calls, Cost Worst)> handlers)
{
    public ResultTable Table => handlers.Aggregate(
        new ResultTable("Interrupts on the emulated RA6T2", "Handler", "Calls", "Most instructions", "Most cycles (estimate)", "Stack (B)"),
        (table, each) => table.Add(
        [
            each.Name,
            ResultTable.Show(each.Calls, "0"),
            .. new[] { each.Worst.Instructions, each.Worst.Cycles, each.Worst.Stack }
                .Select(figure => ResultTable.Show(each.Calls == 0 ? null : figure, "0")),
        ]));

    public JsonObject ToJson() => Json.Map(handlers, each => each.Name, each => new JsonObject
    {
        ["calls"] = each.Calls,
        ["max_instructions"] = each.Worst.Instructions,
        ["max_cycles_estimate"] = each.Worst.Cycles,
        ["max_stack_bytes"] = each.Worst.Stack,
    });
}
