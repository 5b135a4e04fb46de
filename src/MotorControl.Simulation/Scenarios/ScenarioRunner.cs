using MotorControl.Simulation.Boards;

namespace MotorControl.Simulation.Scenarios;

/// <summary>Runs scenarios. The same scenario always gives the same numbers, and runs on different threads share nothing.</summary>
public static class ScenarioRunner
{
    /// <summary>Checks all that can be checked without running: values, sensors, signals' names, modes and changes of settings.</summary>
    /// <param name="scenario">The scenario.</param>
    /// <param name="options">The board to check against. Null means the ideal board.</param>
    /// <exception cref="SettingException">A value is outside its range.</exception>
    /// <exception cref="SimulationException">The parts do not fit together.</exception>
    public static void Check(Scenario scenario, RunOptions? options = null) => Rehearse(scenario, options ?? new());

    /// <summary>Runs a scenario to its end. A trip or a failed expectation does not end it early.</summary>
    /// <param name="scenario">The scenario.</param>
    /// <param name="options">The board, the controller, and who watches. Null means the ideal board and no trace.</param>
    /// <param name="cancellation">Ends the run early.</param>
    /// <exception cref="SettingException">A value is outside its range.</exception>
    /// <exception cref="SimulationException">The parts do not fit, the HAL's contract is broken, or the rotor runs away.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static ScenarioResult Run(Scenario scenario, RunOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        var (spec, timeline, judge, gains) = Rehearse(scenario, options);
        var board = BuildBoard(spec, options);
        var controller = options.CreateController?.Invoke(board, scenario.Drive) ?? HostedController.Create(board, scenario.Drive);
        return new ScenarioRun(scenario, new Simulator(board, controller), timeline, judge, options).Execute(gains, cancellation);
    }

    private static VirtualBoard BuildBoard(PlantSpec spec, RunOptions options)
    {
        var plant = new Plant(spec);
        return options.CreateBoard?.Invoke(plant) ?? new IdealChip(plant);
    }

    // A spare drive in this process says why it refuses something, and lists its gains. A firmware image can do neither.
    private static (PlantSpec, Timeline, Judge, KeyValuePair<string, double>[] Gains) Rehearse(Scenario scenario, RunOptions options)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        scenario.Validate();
        var spec = scenario.Drive.Prepare(scenario.Plant);
        var board = BuildBoard(spec, options);
        var spare = HostedController.Create(board, scenario.Drive);
        var timeline = new Timeline(scenario);
        timeline.Rehearse(spare);
        return (spec, timeline, new Judge(scenario.Expectations, scenario.Drive.AllColumns), [.. spare.Readout.Gains]);
    }
}
