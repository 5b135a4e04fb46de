using MotorControl.Emulation;
using MotorControl.Hal;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Runs;
using MotorControl.Simulation;
using MotorControl.Simulation.Renesas;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Budgets;

/// <summary>Runs a scenario on an RX image, and on .NET with the same register model. The two traces must be the same.</summary>
internal static class RxMeasurer
{
    private static readonly Lock OneAtATime = new();

    public static Measurement Measure(string file, RxChip chip, string path)
    {
        var loaded = LoadedScenario.Load(file);
        var image = FirmwareImage.Load(path, isRx: true);
        var hosted = new RunOptions { CreateBoard = chip.Create };
        BoardTiming timing = chip.Create(new Plant(loaded.Scenario.Plant)).Driver.Timing;
        byte[] expected = Run(loaded, hosted).Trace;
        lock (OneAtATime)
        {
            RxController controller = null!;
            (ScenarioResult result, byte[] trace) =
                Run(loaded, hosted with { CreateController = (board, drive) => controller = new(image, chip, (VirtualChip)board, drive) });

            // These chips' converters flag no invalid result, so injecting one causes another fault or none.
            string[] faults = [.. result.Faults.Select(fault => fault.Name)];
            bool passed = result.Passed
                || (result.Expectations.All(each => each.Passed) && loaded.Scenario.ExpectedFaults.Except(faults).ToList() is ["adc"]);
            Measurement measured =
                Measurer.Collect(file, passed, controller, controller.Cpu, each => FirmwareSession.PeriodOf(each, timing));
            int equalLines = expected.AsSpan(0, expected.AsSpan().CommonPrefixLength(trace)).Count((byte)'\n');
            string?[] problems =
            [
                expected.AsSpan().SequenceEqual(trace) ? null : $"its trace differs from .NET's, from line {equalLines + 1} on.",
                .. AcceptedAsNaN(controller, loaded.Scenario.Drive).Select(name => $"NaN passes for {name}. The compiler mishandles NaN."),
                FailsSafely(loaded, chip, image) ? null : "an interrupt without a handler does not turn the gates off and halt.",
            ];
            return measured with
            {
                Handlers = [.. measured.Handlers.Select(handler => handler with { Clock = chip.Clock })],
                Problems = [.. measured.Problems, .. problems.OfType<string>().Select(problem => $"{Path.GetFileName(file)}: {problem}")],
            };
        }
    }

    private static (ScenarioResult Result, byte[] Trace) Run(LoadedScenario loaded, RunOptions options)
    {
        using var csv = new MemoryStream();
        var recorder = new TraceRecorder(csv);
        ScenarioResult result = loaded.Run(options with { Trace = recorder });
        recorder.Flush();
        return (result, csv.ToArray());
    }

    // No scenario makes a NaN, but every range check must refuse one.
    private static List<string> AcceptedAsNaN(RxController controller, DriveSpec drive) =>
    [
        .. drive.BoxedSettings.GetType().GetProperties().Where(each => each.PropertyType == typeof(float) && each.CanWrite).Where(each =>
        {
            object settings = drive.BoxedSettings;
            each.SetValue(settings, float.NaN);
            return controller.TryApply(settings);
        }).Select(each => each.Name),
    ];

    private static bool FailsSafely(LoadedScenario loaded, RxChip chip, FirmwareImage image)
    {
        VirtualChip model = null!;
        try
        {
            loaded.Run(new()
            {
                CreateBoard = plant => model = chip.Create(plant),
                CreateController = (_, drive) => new RxController(image, chip, model, drive) { IsDoomed = true },
            });
            return false;
        }
        catch (InputException halt)
        {
            model.RunPeriod();
            return halt.Message.Contains("no handler", StringComparison.Ordinal) && !model.Gates.AnyOn;
        }
    }
}
