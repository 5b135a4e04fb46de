using MotorControl.Commissioning;
using MotorControl.Drives;
using MotorControl.Hal;
using MotorControl.Simulation.Boards;

namespace MotorControl.Simulation.Scenarios;

/// <summary>Self-commissioning in the place of a scenario's drive.</summary>
/// <param name="Settings">Its settings.</param>
public sealed record CommissioningSpec(CommissioningSettings Settings) : DriveSpec<CommissioningSettings>(Settings)
{
    /// <inheritdoc/>
    public override string Type => "commissioning";

    /// <inheritdoc/>
    protected override IEnumerable<Type> Roles =>
        new[] { Settings.EncoderCounts != 0 ? typeof(IEncoder) : null, Settings.HasHalls ? typeof(IHallSensors) : null }
            .OfType<Type>()
            .Prepend(typeof(IPhaseCurrentSensor));

    /// <inheritdoc/>
    protected override IEnumerable<TraceColumn> ExtraColumns => BuiltInColumns.Vector;

    /// <summary>Returns the defaults for a plant. Of the motor they hold the rating and, without an encoder, the pole pairs.</summary>
    /// <param name="plant">The plant.</param>
    public static CommissioningSpec For(PlantSpec plant) => new(new CommissioningSettings
    {
        RatedCurrent = (float)plant.Motor.RatedCurrent,
        MaxSpeed = (float)plant.Motor.MaxSpeed,
        BusVoltage = (float)plant.Inverter.BusVoltage,
        EncoderCounts = plant.Sensors.EncoderCounts,
        PolePairs = plant.Sensors.EncoderCounts == 0 ? plant.Motor.PolePairs : null,
        HasHalls = plant.Sensors.HasHalls,
        Protection = new() { OverCurrent = (float?)plant.Inverter.CurrentLimit },
    });

    /// <summary>Returns how far a simulator that was given this spec has come, and its result if there is one.</summary>
    /// <param name="simulator">The simulator.</param>
    /// <exception cref="SimulationException">It does not run self-commissioning in this process.</exception>
    public static (CommissioningStep Step, CommissioningResult? Result) OutcomeOf(Simulator simulator) => simulator.Controller.Drive switch
    {
        CommissioningDrive<IdealBoard> drive => (drive.Step, drive.TryGetResult(out var result) ? result : null),
        CommissioningDrive<ForwardingBoard> drive => (drive.Step, drive.TryGetResult(out var result) ? result : null),
        _ => throw new SimulationException("The simulator does not run self-commissioning in this process."),
    };

    /// <inheritdoc/>
    protected override Drive<CommissioningSettings> Create<TBoard>(TBoard board, DriveReadout readout) =>
        new CommissioningDrive<TBoard>(board, Settings);

    /// <inheritdoc/>
    protected override void CheckPlant(PlantSpec plant) => Require(plant.Motor is PmMotorSpec, "a permanent-magnet motor");
}
