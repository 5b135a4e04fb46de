using System.Text.Json.Nodes;
using MotorControl.Emulation;
using MotorControl.Emulation.Processor;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Output;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Runs;

/// <summary>What <c>--firmware</c> changes in a run.</summary>
internal sealed class FirmwareRun : IDisposable
{
    private const string Board = "ra6t2";

    private readonly FirmwareSession _session;

    /// <summary>Loads the image at <paramref name="path"/>, or the drive's sample image if that is null.</summary>
    public FirmwareRun(LoadedScenario scenario, string? path)
    {
        if (scenario.Board is not (null or "ideal" or Board))
        {
            throw scenario.Keys.Table("inverter").Error("board", $"is {scenario.Board}, but --firmware runs only on {Board}.");
        }

        try
        {
            _session = FirmwareSession.Open(path, scenario.Scenario);
        }
        catch (SimulationException refusal)
        {
            throw new InputException($"--firmware: {refusal.Message}");
        }
    }

    /// <summary>Gets the board and the controller to run on.</summary>
    public RunOptions Options => _session.Options;

    /// <summary>After the run, adds <c>interrupts</c> to summary.json and gives the same figures for the terminal and the report.</summary>
    public ResultTable Summarise(JsonObject summary)
    {
        var table = new ResultTable(
            "Interrupts on the emulated RA6T2", "Handler", "Calls", "Most instructions", "Most cycles (estimate)", "Stack (B)");
        var interrupts = new JsonObject();
        foreach (var (interrupt, name) in FirmwareSession.HandlerNames)
        {
            // A handler that never ran is listed too, with no calls and so no cost.
            HandlerRecord record = _session.Controller.Handlers.GetValueOrDefault(interrupt) ?? new();
            Cost worst = record.Worst;
            interrupts[name] = new JsonObject
            {
                ["calls"] = record.Calls,
                ["max_instructions"] = worst.Instructions,
                ["max_cycles_estimate"] = worst.Cycles,
                ["max_stack_bytes"] = worst.Stack,
            };
            table.Add(name, ResultTable.Show(record.Calls, "0"), Show(worst.Instructions), Show(worst.Cycles), Show(worst.Stack));

            string Show(int figure) => ResultTable.Show(record.Calls == 0 ? null : figure, "0");
        }

        summary["interrupts"] = interrupts;
        return table;
    }

    public void Dispose() => _session.Dispose();
}
