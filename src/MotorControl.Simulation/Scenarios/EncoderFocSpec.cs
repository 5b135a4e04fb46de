using MotorControl.Drives;
using MotorControl.Hal;

namespace MotorControl.Simulation.Scenarios;

/// <summary>The <c>encoder-foc</c> drive in a scenario.</summary>
/// <param name="Settings">Its settings.</param>
public sealed record EncoderFocSpec(EncoderFocSettings Settings) : DriveSpec<EncoderFocSettings>(Settings)
{
    /// <inheritdoc/>
    public override string Type => "encoder-foc";

    /// <inheritdoc/>
    protected override IEnumerable<Type> Roles => Settings.Halls is null
        ? [typeof(IPhaseCurrentSensor), typeof(IEncoder), typeof(ICaptureTimer)]
        : [typeof(IPhaseCurrentSensor), typeof(IEncoder), typeof(ICaptureTimer), typeof(IHallSensors)];

    /// <inheritdoc/>
    protected override IEnumerable<TraceColumn> ExtraColumns => BuiltInColumns.Vector;

    /// <summary>Returns the default settings for a plant. They assume the usual order and direction of its sensors.</summary>
    /// <param name="plant">The plant.</param>
    /// <param name="believed">What the controller takes the motor to be. Null means the truth.</param>
    /// <exception cref="SimulationException">The motor has no magnets.</exception>
    public static EncoderFocSpec For(PlantSpec plant, MotorSpec? believed = null) => new(new EncoderFocSettings
    {
        Motor = (believed ?? plant.Motor).ToPmMotor(),
        BusVoltage = (float)plant.Inverter.BusVoltage,
        EncoderCounts = plant.Sensors.EncoderCounts,
        Halls = plant.Sensors.HasHalls ? plant.Sensors.UsualHallMap : null,
        Protection = new() { OverCurrent = (float?)plant.Inverter.CurrentLimit },
    });

    /// <inheritdoc/>
    protected override Drive<EncoderFocSettings> Create<TBoard>(TBoard board, DriveReadout readout)
    {
        var drive = new EncoderFocDrive<TBoard>(board, Settings);
        var gains = drive.Gains;
        readout.AddGains(gains.Vector);
        readout.AddGain("position_kp_1_s", gains.Position);
        readout.AddGain("ipd_ki", gains.Ipd.Integral);
        readout.AddGain("ipd_kp", gains.Ipd.Proportional);
        readout.AddGain("ipd_kd", gains.Ipd.Derivative);
        readout.AddGain("observer_bandwidth_hz", gains.ObserverBandwidth);
        return drive;
    }

    /// <inheritdoc/>
    protected override void CheckPlant(PlantSpec plant)
    {
        Require(plant.Motor is PmMotorSpec, "a permanent-magnet motor");
        Require(plant.Sensors.EncoderCounts > 0, "an encoder");
        Require(plant.Sensors.HasHalls || Settings.Halls is null, "Hall sensors when it is set to start from them");
    }
}
