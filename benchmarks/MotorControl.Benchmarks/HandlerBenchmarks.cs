using MotorControl.Drives;
using MotorControl.Scenarios.Files;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;
using MotorControl.Testing;

namespace MotorControl.Benchmarks;

/// <summary>Each drive's handlers, at the first speed of its example. A few calls are timed, and the drive is then put back.</summary>
public class HandlerBenchmarks
{
    // Few enough that no drive notices that its motor has frozen.
    private const int Calls = 8;
    private const double SettlingTime = 3;

    private readonly StepWorkload _step = new();
    private Drive _drive = null!;
    private SystemManager _system = null!;
    private Snapshot _running = null!;

    [Params("encoder-speed", "induction-vf", "sensorless-foc", "hall-sine", "sensorless-six-step")]
    public string Example { get; set; } = "";

    [GlobalSetup(Targets = [nameof(Current), nameof(Speed), nameof(Relay), nameof(OverCurrent)])]
    public void RunUp()
    {
        Scenario scenario = LoadedScenario.Load(Repository.PathOf($"examples/{Example}.toml")).Scenario;
        var chip = new IdealChip(new Plant(scenario.Drive.Prepare(scenario.Plant) with { DcLink = new() }));
        var board = new FreezableBoard(chip.Board);
        _drive = scenario.Drive.Create(board);
        _drive.Start();
        _drive.TrySetSpeed((float)scenario.Events.First(change => change.Speed is not null).Speed!);
        new Simulator(chip, _drive).Run(SettlingTime);

        board.Freeze();
        _running = new Snapshot(_drive);
        _system = new SystemManager<FreezableBoard>(board, _drive, new() { BusVoltage = _drive.Status.BusVoltage });
        for (int tick = 0; tick < 10_000 && _system.Relay != RelayState.Ready; tick++)
        {
            _system.OnRelayInterrupt();
        }

        _running.Restore();
    }

    // A tripped drive does next to nothing, and would look fast.
    [GlobalCleanup(Targets = [nameof(Current), nameof(Speed), nameof(Relay)])]
    public void CheckStillRunning()
    {
        _drive.OnCurrentInterrupt();
        if (_drive.Status is not { State: DriveState.Run, Phase: DrivePhase.Drive })
        {
            throw new InvalidOperationException($"The drive was timed in {_drive.Status.Phase}, not running: {_drive.Fault}");
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = StepWorkload.Steps)]
    public void StandardStep() => _step.Run();

    [Benchmark(OperationsPerInvoke = Calls)]
    [MaxRatio(8)]
    public void Current()
    {
        _running.Restore();
        for (int call = 0; call < Calls; call++)
        {
            _drive.OnCurrentInterrupt();
        }
    }

    [Benchmark(OperationsPerInvoke = Calls)]
    [MaxRatio(8)]
    public void Speed()
    {
        _running.Restore();
        for (int call = 0; call < Calls; call++)
        {
            _drive.OnSpeedInterrupt();
        }
    }

    [Benchmark(OperationsPerInvoke = Calls)]
    [MaxRatio(2)]
    public void Relay()
    {
        for (int call = 0; call < Calls; call++)
        {
            _system.OnRelayInterrupt();
        }
    }

    [Benchmark(OperationsPerInvoke = Calls)]
    [MaxRatio(2)]
    public void OverCurrent()
    {
        for (int call = 0; call < Calls; call++)
        {
            _drive.OnOverCurrentInterrupt();
        }
    }
}
