using MotorControl.Emulation;
using MotorControl.Scenarios.Files;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Runs;

/// <summary>What an image as the controller changes in a run.</summary>
internal sealed class FirmwareRun : IDisposable
{
    private const string Board = "ra6t2";

    private readonly FirmwareSession _session;

    /// <summary>Loads the image at <paramref name="path"/>, or the drive's sample image if that is null.</summary>
    public FirmwareRun(LoadedScenario scenario, string? path)
    {
        string option = scenario.File.Names.Firmware;
        if (scenario.Board is not (null or "ideal" or Board))
        {
            throw scenario.Keys.Table("inverter").Error("board", $"is {scenario.Board}, but {option} runs only on {Board}.");
        }

        try
        {
            _session = FirmwareSession.Open(path, scenario.Scenario);
        }
        catch (SimulationException refusal)
        {
            throw new InputException($"{option}: {refusal.Message}");
        }
    }

    /// <summary>Gets the board and the controller to run on.</summary>
    public RunOptions Options => _session.Options;

    /// <summary>After the run, gives what each handler cost. One that never ran is listed too, with no calls and so no cost.</summary>
    public InterruptCosts Costs() => new(
    [
        .. from handler in FirmwareSession.HandlerNames
           let record = _session.Controller.Handlers.GetValueOrDefault(handler.Interrupt) ?? new()
           select (handler.Name, record.Calls, record.Worst),
    ]);

    public void Dispose() => _session.Dispose();
}
