using MotorControl.Drives;
using MotorControl.Hal;
using MotorControl.Numerics;

namespace MotorControl.Simulation.Scenarios;

/// <summary>The <c>sensorless-six-step</c> drive in a scenario.</summary>
/// <param name="Settings">Its settings.</param>
public sealed record SensorlessSixStepSpec(SensorlessSixStepSettings Settings) : DriveSpec<SensorlessSixStepSettings>(Settings)
{
    /// <inheritdoc/>
    public override string Type => "sensorless-six-step";

    internal override IEnumerable<Type> Roles => [typeof(IPhaseComparators)];

    /// <inheritdoc/>
    protected override IEnumerable<TraceColumn> ExtraColumns => BuiltInColumns.SixStep;

    /// <summary>Returns the default settings for a plant.</summary>
    /// <param name="plant">The plant.</param>
    /// <param name="believed">What the controller takes the motor to be. Null means the truth.</param>
    /// <exception cref="SimulationException">The motor has no magnets.</exception>
    public static SensorlessSixStepSpec For(PlantSpec plant, MotorSpec? believed = null) => new(new SensorlessSixStepSettings
    {
        Motor = (believed ?? plant.Motor).ToPmMotor(),
        BusVoltage = (float)plant.Inverter.BusVoltage,
        Protection = new() { OverCurrent = (float?)plant.Inverter.CurrentLimit },
    });

    internal override Drive Create<TBoard>(TBoard board) => new SensorlessSixStepDrive<TBoard>(board, Settings);

    internal override IEnumerable<KeyValuePair<string, double>> Gains<TBoard>(Drive drive)
    {
        var gains = ((SensorlessSixStepDrive<TBoard>)drive).Gains;
        return
        [
            GainList.Entry("speed_kp_v_s_rad", gains.Speed.Proportional),
            GainList.Entry("speed_ki_v_rad", gains.Speed.Integral),
            GainList.Entry("acceleration_rpm_s", Rpm.FromRadiansPerSecond(gains.Acceleration)),
            GainList.Entry("start_speed_rpm", Rpm.FromRadiansPerSecond(gains.ForcedStart.Speed.GetValueOrDefault())),
            GainList.Entry("start_current_a", gains.ForcedStart.Current.GetValueOrDefault()),
            GainList.Entry("start_alignment_time_s", gains.ForcedStart.AlignmentTime.GetValueOrDefault()),
            GainList.Entry("start_ramp_time_s", gains.ForcedStart.RampTime.GetValueOrDefault()),
            GainList.Entry("start_hold_time_s", gains.ForcedStart.HoldTime.GetValueOrDefault()),
        ];
    }

    // A floating leg is always solved edge by edge, so either inverter model will do.
    internal override PlantSpec Prepare(PlantSpec plant)
    {
        Require(plant.Motor is PmMotorSpec, "a permanent-magnet motor");
        return plant;
    }
}
