using MotorControl.Drives;

namespace MotorControl.Simulation.Scenarios;

/// <summary>The plant and the controller at one current interrupt, after its handlers have run.</summary>
public sealed class Observation
{
    private readonly Controller _controller;
    private DriveStatus _status;
    private long _statusPeriod = -1;

    internal Observation(Plant plant, Controller controller) => (Plant, _controller) = (plant, controller);

    /// <summary>Gets the plant, still at the instant of the samples.</summary>
    public Plant Plant { get; }

    /// <summary>Gets the drive, or null if it runs as firmware.</summary>
    public Drive? Drive => _controller.Drive;

    /// <summary>Gets what the drive knows of itself.</summary>
    public ref readonly DriveStatus Status
    {
        get
        {
            if (_statusPeriod != Plant.Periods)
            {
                (_status, _statusPeriod) = (_controller.Status, Plant.Periods);
            }

            return ref _status;
        }
    }

    /// <summary>Returns values of the drive's own, which its spec has offered with <see cref="DriveReadout.Watch{TSignals}"/>.</summary>
    /// <typeparam name="TSignals">The values.</typeparam>
    /// <returns>The values, or null if the drive runs as firmware.</returns>
    /// <exception cref="SimulationException">The spec has not offered them.</exception>
    public TSignals? Read<TSignals>()
        where TSignals : struct => _controller.Readout?.Read<TSignals>();
}
