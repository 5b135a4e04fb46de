using MotorControl.Commissioning;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Input;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Cli.Identification;

/// <summary>Self-commissioning on the hardware of a scenario, whatever drive that scenario is for.</summary>
internal sealed class IdentifyRun
{
    public const string TestCurrentOption = "--test-current-a";

    // Every step has a time limit of its own. This is only what the simulator is told.
    private const double LongestRun = 20_000;

    // For a relay, if the scenario does not show when it is ready.
    private const double PrechargeTime = 2;

    private readonly LoadedScenario _loaded;
    private readonly LoadedScenario _procedure;
    private readonly Scenario _scenario;
    private readonly RunOptions _options;
    private readonly double _start;
    private readonly List<string> _notes;

    public IdentifyRun(ScenarioFile file, double? testCurrent)
    {
        var keys = new IdentifyKeys(file);
        (_loaded, _procedure) = (keys.Loaded, keys.Procedure);
        var given = _loaded.Scenario;
        var drive = (CommissioningSpec)_procedure.Scenario.Drive;
        if (testCurrent is not null)
        {
            if (keys.Find("drive.test_current_a") is { } other)
            {
                throw other.Origin.Error($"{TestCurrentOption} sets the same current. Give one.");
            }

            drive = drive with { Settings = drive.Settings with { TestCurrent = (float)testCurrent } };
            _procedure.Keys.Sources.Add(
                nameof(drive.Settings.TestCurrent), "the test current", new Origin(TestCurrentOption), 1, testCurrent);
        }

        double[] starts = [.. given.Events.Where(each => each.Command == DriveCommand.Start).Select(each => each.At)];
        _start = !given.Plant.DcLink.HasRelay ? 0 : starts.DefaultIfEmpty(PrechargeTime).Min();
        _notes = keys.Check(_start);

        // What another drive's scenario does once it runs is a test of that drive, and not the state of the hardware.
        var hardware = given.Events.Where(each => keys.IsForProcedure || each.At <= _start).Select(each => new ScenarioEvent
        {
            At = each.At,
            LoadTorque = keys.IsForProcedure ? each.LoadTorque : null,
            BusVoltage = each.BusVoltage,
            RampTime = each.RampTime,
            LockRotor = each.LockRotor,
            HoldSpeed = each.HoldSpeed,
            Inject = each.Inject,
            Release = each.Release,
        });
        _scenario = given with
        {
            Drive = drive,
            Duration = keys.Find("duration_s") is null ? Math.Max(LongestRun, given.Duration) : Math.Max(given.Duration, _start),
            TraceRate = Math.Min(given.TraceRate, IdentifyKeys.HighestTraceRate),
            Events = [.. hardware, new() { At = _start, Command = DriveCommand.Start }],
            Expectations = [],
        };
        _options = Explained(ChooseBoard);
    }

    public IdentifySummary Execute(ITraceSink trace, IProgress<double> progress, CancellationToken cancellation)
    {
        (CommissioningStep Step, CommissioningResult? Result) outcome = default;
        var result = Explained(() => ScenarioRunner.Run(_scenario, _options with { Trace = trace, Until = HasEnded }, cancellation));
        return new IdentifySummary(_loaded, result, outcome.Step, outcome.Result, _notes);

        bool HasEnded(Simulator simulator)
        {
            outcome = CommissioningSpec.OutcomeOf(simulator);
            progress.Report((double)outcome.Step / (int)CommissioningStep.Done);
            return outcome.Result is not null || simulator.Controller.State == DriveState.Error || simulator.Board.WatchdogExpired;
        }
    }

    // The commutation drives' boards sense no phase currents.
    private RunOptions ChooseBoard()
    {
        ScenarioRunner.Check(_loaded.Scenario, _loaded.Options);
        ScenarioRunner.Check(_scenario);
        try
        {
            ScenarioRunner.Check(_scenario, _loaded.Options);
            return _loaded.Options;
        }
        catch (SimulationException)
        {
            _notes.Add($"The {_loaded.Board} board lacks a sensor that the procedure needs, so it ran on the ideal board.");
            return new();
        }
    }

    private T Explained<T>(Func<T> work)
    {
        try
        {
            return _procedure.Keys.Sources.Checked(work);
        }
        catch (SimulationException refusal)
        {
            throw _loaded.Keys.Origin.Error(refusal.Message);
        }
    }
}
