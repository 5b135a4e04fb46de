using MotorControl.Drives;
using MotorControl.Estimation;
using MotorControl.Hal;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Samples.DeadBeat;

#region doc:dead-beat-spec
/// <summary>The <c>dead-beat</c> drive in a scenario.</summary>
/// <param name="Settings">Its settings.</param>
public sealed record DeadBeatSpec(DeadBeatSettings Settings) : DriveSpec<DeadBeatSettings>(Settings)
{
    /// <inheritdoc/>
    public override string Type => "dead-beat";

    /// <inheritdoc/>
    protected override IEnumerable<TraceColumn> ExtraColumns =>
        Array.ConvertAll(["i_q_ref", "i_d", "i_q", "v_d", "v_q", "position_est_deg"], TraceColumn.FromStatus);

    /// <summary>Returns the default settings for a plant, and for the motor that the controller believes in.</summary>
    public static DeadBeatSpec For(PlantSpec plant, MotorSpec believed) => new(new DeadBeatSettings
    {
        Motor = believed.ToPmMotor(),
        BusVoltage = (float)plant.Inverter.BusVoltage,
        EncoderCounts = plant.Sensors.AbsoluteBits > 0 ? 0 : plant.Sensors.EncoderCounts,
        Protection = new() { OverCurrent = (float?)plant.Inverter.CurrentLimit },
    });

    /// <inheritdoc/>
    protected override void CheckPlant(PlantSpec plant) => Require(
        Settings.EncoderCounts > 0 ? plant.Sensors.EncoderCounts > 0 : plant.Sensors.AbsoluteBits > 0, "an absolute sensor or an encoder");

    /// <inheritdoc/>
    protected override Drive<DeadBeatSettings> Create<TBoard>(TBoard board, DriveReadout readout) => Settings.EncoderCounts > 0
        ? Create(board, new EncoderRotorSensor<TBoard>(board, Settings.EncoderCounts), readout)
        : Create(board, sensor: board, readout);

    private LawDrive<TBoard, DeadBeatLaw<TSensor>, DeadBeatSettings, DeadBeatTuning> Create<TBoard, TSensor>(
        TBoard board, TSensor sensor, DriveReadout readout)
        where TBoard : struct, IEveryRole
        where TSensor : struct, IRotorSensor
    {
        var drive = new LawDrive<TBoard, DeadBeatLaw<TSensor>, DeadBeatSettings, DeadBeatTuning>(board, new(sensor), Settings);
        readout.AddGain("current_d_v_a", drive.Tuning.Gain.D);
        readout.AddGain("current_q_v_a", drive.Tuning.Gain.Q);
        return drive;
    }
}
#endregion
