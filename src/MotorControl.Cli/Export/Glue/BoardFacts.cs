using MotorControl.Hal;
using MotorControl.Simulation.Boards;

namespace MotorControl.Cli.Export.Glue;

/// <summary>What never changes on a board that is written in C. The summaries become the header's comments.</summary>
internal readonly record struct BoardFacts
{
    /// <summary>Gets one PWM period, as the timer really makes it (s).</summary>
    public float CarrierPeriod { get; init; }

    /// <summary>Gets the time for which both switches of a leg are off at each complementary edge (s).</summary>
    public float DeadTime { get; init; }

    /// <summary>Gets the time between two current interrupts (s): a whole number of carrier periods.</summary>
    public float CurrentPeriod { get; init; }

    /// <summary>Gets the time between two speed interrupts (s).</summary>
    public float SpeedPeriod { get; init; }

    /// <summary>Gets the scale of the bus voltage: volts = (code - zero_code) x units_per_code.</summary>
    public SensorScale BusScale { get; init; }

    /// <summary>Gets the scale of the phase currents, in amperes. Current into the motor is positive.</summary>
    public SensorScale CurrentScale { get; init; }

    /// <inheritdoc cref="IPhaseCurrentSensor.MinLowSideTime"/>
    public float MinLowSideTime { get; init; }

    /// <inheritdoc cref="ILinkCurrentSensor.LinkCurrentScale"/>
    public SensorScale LinkCurrentScale { get; init; }

    /// <inheritdoc cref="ISingleShunt.ShuntScale"/>
    public SensorScale ShuntScale { get; init; }

    /// <inheritdoc cref="ISingleShunt.ShuntSettlingTime"/>
    public float ShuntSettlingTime { get; init; }

    /// <inheritdoc cref="ICaptureTimer.CaptureFrequency"/>
    public float CaptureFrequency { get; init; }

    /// <inheritdoc cref="ICaptureTimer.CaptureMask"/>
    public uint CaptureMask { get; init; }

    /// <inheritdoc cref="IRotorSensor.RotorResolution"/>
    public uint RotorResolution { get; init; }

    /// <inheritdoc cref="IRotorSensor.IsRotorAbsolute"/>
    public bool IsRotorAbsolute { get; init; }

    public static BoardFacts Of(ForwardingBoard board) => new()
    {
        CarrierPeriod = board.Timing.CarrierPeriod,
        DeadTime = board.Timing.DeadTime,
        CurrentPeriod = board.Timing.CurrentPeriod,
        SpeedPeriod = board.Timing.SpeedPeriod,
        BusScale = board.BusScale,
        CurrentScale = board.CurrentScale,
        MinLowSideTime = board.MinLowSideTime,
        LinkCurrentScale = board.LinkCurrentScale,
        ShuntScale = board.ShuntScale,
        ShuntSettlingTime = board.ShuntSettlingTime,
        CaptureFrequency = board.CaptureFrequency,
        CaptureMask = board.CaptureMask,
        RotorResolution = board.RotorResolution,
        IsRotorAbsolute = board.IsRotorAbsolute,
    };
}
