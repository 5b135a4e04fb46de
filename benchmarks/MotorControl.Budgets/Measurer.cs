using MotorControl.Benchmarks;
using MotorControl.Emulation;
using MotorControl.Emulation.Processor;
using MotorControl.Hal.Renesas;
using MotorControl.Samples.DeadBeat;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Files;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Budgets;

/// <summary>Runs images under the emulator.</summary>
internal static class Measurer
{
    private const int SweepLength = 20_000;

    /// <returns>One job for each scenario of a budget.</returns>
    public static IEnumerable<Func<Measurement>> JobsOf(Budget budget)
    {
        switch (budget.Name)
        {
            case Budget.StandardStep:
                return [() => Guarded(budget.Name, () => MeasureStep(SampleImages.Load(budget.Name), IsIdentical))];
            case Budget.StandardStepInC:
                return [() => Guarded(budget.Name, () => MeasureStep(CBaseline.BuildForCortexM33(), CBaseline.Agrees))];
        }

        if (budget.Chip is { } chip)
        {
            return budget.Scenarios.Select(file =>
                new Func<Measurement>(() => Guarded(Path.GetFileName(file), () => RxMeasurer.Measure(file, chip, budget.Image!))));
        }

        return budget.Scenarios.Select(file =>
            new Func<Measurement>(() => Guarded(Path.GetFileName(file), () => MeasureScenario(file, budget.Image))));
    }

    /// <returns>What a finished run has shown.</returns>
    public static Measurement Collect(
        string file, bool passed, MailboxController controller, EmulatedProcessor cpu, Func<Interrupts, double?> periodOf)
    {
        // A scenario that goes wrong no longer covers what it was written to cover.
        string name = Path.GetFileName(file);
        var problems = new List<string>();
        if (!passed)
        {
            string option = cpu.Image.IsRx ? "--set inverter.board=CHIP" : "--firmware";
            problems.Add($"{name} does not meet its expectations. See why with: motorctl run {file} {option}");
        }

        if (controller.AllocatedAfterStart > 0)
        {
            problems.Add($"{name}: {controller.AllocatedAfterStart} bytes were allocated after start-up.");
        }

        HandlerRun[] handlers =
        [
            .. FirmwareSession.HandlerNames
                .Where(handler => controller.Handlers.ContainsKey(handler.Interrupt))
                .Select(each => new HandlerRun(each.Name, name, controller.Handlers[each.Interrupt], periodOf(each.Interrupt))),
        ];
        return new(cpu.Image, handlers, cpu.MainStack, cpu.HeapUsed, problems) { StartUpStack = controller.StartUpStack };
    }

    private static Measurement Guarded(string name, Func<Measurement> measure)
    {
        try
        {
            return measure();
        }
        catch (Exception error) when (error is SimulationException or InputException or IOException)
        {
            return Measurement.Failed($"{name}: {error.Message}");
        }
    }

    private static Measurement MeasureStep(FirmwareImage image, Func<StepCase, StepCase, bool> agrees)
    {
        using var emulated = new StepImage(image);
        var hosted = StepCase.CreateStep();
        int differences = 0;
        foreach (StepCase input in StepCases.Sweep(SweepLength))
        {
            StepCase expected = input;
            expected.Run(hosted);
            differences += agrees(expected, emulated.Run(input)) ? 0 : 1;
        }

        string[] problems = differences == 0 ? [] : [$"{differences} of {SweepLength} steps differ from the standard step on the desktop."];
        return new(image, [new(Budget.StepHandler, "the sweep", emulated.Record, 50e-6)], 0, emulated.HeapUsed, problems);
    }

    private static bool IsIdentical(StepCase a, StepCase b) => (a.Compares, a.IsAllowed) == (b.Compares, b.IsAllowed);

    private static Measurement MeasureScenario(string file, string? imageName)
    {
        var loaded = new LoadedScenario(ScenarioFile.Load(file, new DeadBeatTypes().AddTo(ScenarioCatalogue.BuiltIn)));
        FirmwareImage image = imageName is null ? SampleImages.For(loaded.Scenario) : SampleImages.Load(imageName);
        using var session = new FirmwareSession(image);
        ScenarioResult result = loaded.Run(session.Options);
        return Collect(file, result.Passed, session.Controller, session.Controller.Cpu, session.PeriodOf) with
        {
            Priorities = Enumerable.Range(0, Ra6t2.RelayLine + 1).ToDictionary(line => $"Irq{line}", session.Controller.PriorityOf),
        };
    }
}
