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

    internal override IEnumerable<Type> Roles => [typeof(IHallSensors), typeof(ICaptureTimer), typeof(ILinkCurrentSensor)];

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
        Protection = new() { OverCurrent = (float?)plant.Inverter.CurrentLimit },
    });

    internal override Drive Create<TBoard>(TBoard board) => new HallSineDrive<TBoard>(board, Settings);

    internal override IEnumerable<KeyValuePair<string, double>> Gains<TBoard>(Drive drive)
    {
        var gains = ((HallSineDrive<TBoard>)drive).Gains;
        return
        [
            GainList.Entry("speed_kp_v_s_rad", gains.Speed.Proportional),
            GainList.Entry("speed_ki_v_rad", gains.Speed.Integral),
            GainList.Entry("speed_kd_v_s2_rad", gains.Speed.Derivative),
            GainList.Entry("current_kp_v_a", gains.Current.Proportional),
            GainList.Entry("current_ki_v_a_s", gains.Current.Integral),
            GainList.Entry("current_kd_v_s_a", gains.Current.Derivative),
            GainList.Entry("acceleration_rpm_s", Rpm.FromRadiansPerSecond(gains.Acceleration)),
        ];
    }

    internal override PlantSpec Prepare(PlantSpec plant)
    {
        Require(plant.Motor is PmMotorSpec, "a permanent-magnet motor");
        Require(plant.Sensors.HasHalls, "Hall sensors");
        return plant;
    }
}
