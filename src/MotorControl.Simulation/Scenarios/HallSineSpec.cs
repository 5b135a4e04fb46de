using MotorControl.Drives;
using MotorControl.Hal;
using MotorControl.Numerics;

namespace MotorControl.Simulation.Scenarios;

/// <summary>The <c>hall-sine</c> drive in a scenario.</summary>
/// <param name="Settings">Its settings.</param>
public sealed record HallSineSpec(HallSineSettings Settings) : DriveSpec<HallSineSettings>(Settings)
{
    /// <inheritdoc/>
    public override string Type => "hall-sine";

    /// <inheritdoc/>
    protected override IEnumerable<Type> Roles => [typeof(IHallSensors), typeof(ICaptureTimer), typeof(ILinkCurrentSensor)];

    /// <inheritdoc/>
    protected override IEnumerable<TraceColumn> ExtraColumns => BuiltInColumns.HallSine;

    /// <summary>Returns the default settings for a plant. They assume the usual order of its Hall wires.</summary>
    /// <param name="plant">The plant.</param>
    /// <param name="believed">What the controller takes the motor to be. Null means the truth.</param>
    /// <exception cref="SimulationException">The motor has no magnets.</exception>
    public static HallSineSpec For(PlantSpec plant, MotorSpec? believed = null) => new(new HallSineSettings
    {
        Motor = (believed ?? plant.Motor).ToPmMotor(),
        BusVoltage = (float)plant.Inverter.BusVoltage,
        Halls = plant.Sensors.UsualHallMap,
        Protection = new() { OverCurrent = (float?)plant.Inverter.CurrentLimit },
    });

    /// <inheritdoc/>
    protected override Drive<HallSineSettings> Create<TBoard>(TBoard board, DriveReadout readout)
    {
        var drive = new HallSineDrive<TBoard>(board, Settings);
        var gains = drive.Gains;
        readout.AddGain("speed_kp_v_s_rad", gains.Speed.Proportional);
        readout.AddGain("speed_ki_v_rad", gains.Speed.Integral);
        readout.AddGain("speed_kd_v_s2_rad", gains.Speed.Derivative);
        readout.AddGain("current_kp_v_a", gains.Current.Proportional);
        readout.AddGain("current_ki_v_a_s", gains.Current.Integral);
        readout.AddGain("current_kd_v_s_a", gains.Current.Derivative);
        readout.AddGain("acceleration_rpm_s", Rpm.FromRadiansPerSecond(gains.Acceleration));
        return drive;
    }

    /// <inheritdoc/>
    protected override void CheckPlant(PlantSpec plant)
    {
        Require(plant.Motor is PmMotorSpec, "a permanent-magnet motor");
        Require(plant.Sensors.HasHalls, "Hall sensors");
    }
}
