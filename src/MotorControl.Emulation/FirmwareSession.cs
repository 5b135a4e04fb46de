using MotorControl.Emulation.Processor;
using MotorControl.Hal;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Renesas;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Emulation;

/// <summary>One run of a scenario with an image as its controller.</summary>
internal sealed class FirmwareSession(FirmwareImage image) : IDisposable
{
    private FirmwareController? _controller;
    private BoardTiming _timing;

    /// <summary>Gets the handlers' names in files and tables.</summary>
    public static IReadOnlyList<(Interrupts Interrupt, string Name)> HandlerNames { get; } =
        [
            (Interrupts.Current, "current"),
            (Interrupts.Speed, "speed"),
            (Interrupts.Relay, "relay"),
            (Interrupts.OverCurrent, "over-current"),
        ];

    /// <summary>Gets what to pass to <see cref="ScenarioRunner.Run"/>.</summary>
    public RunOptions Options => new() { CreateBoard = plant => new VirtualRa6t2(plant), CreateController = CreateController };

    /// <summary>Gets the running image, once the run has begun.</summary>
    public FirmwareController Controller => _controller ?? throw new InvalidOperationException("The run has not begun.");

    /// <summary>Prepares a run of the image at <paramref name="path"/>, or of the drive's sample image if that is null.</summary>
    /// <exception cref="SimulationException">The image or the emulator is missing. The message says what to install.</exception>
    public static FirmwareSession Open(string? path, Scenario scenario)
    {
        FirmwareImage image = path is null ? SampleImages.For(scenario) : FirmwareImage.Load(path);
        return Unicorn.IsInstalled ? new(image) : throw new SimulationException(Unicorn.Missing);
    }

    /// <returns>The time between two calls of a handler (s), or null for one that is not periodic.</returns>
    public double? PeriodOf(Interrupts interrupt) => PeriodOf(interrupt, _timing);

    /// <inheritdoc cref="PeriodOf(Interrupts)"/>
    public static double? PeriodOf(Interrupts interrupt, BoardTiming timing) => interrupt switch
    {
        Interrupts.Current => timing.CurrentPeriod,
        Interrupts.Speed => timing.SpeedPeriod,
        Interrupts.Relay => 1e-3,
        _ => null,
    };

    public void Dispose() => _controller?.Dispose();

    private FirmwareController CreateController(VirtualBoard board, DriveSpec drive)
    {
        _timing = new VirtualRa6t2(new Plant(board.Plant.Spec)).Driver.Timing;
        return _controller = new FirmwareController(image, (VirtualRa6t2)board, drive);
    }
}
