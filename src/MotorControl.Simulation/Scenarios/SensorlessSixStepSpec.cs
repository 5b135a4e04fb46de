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

    /// <inheritdoc/>
    protected override IEnumerable<Type> Roles => [typeof(IPhaseComparators)];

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

    /// <inheritdoc/>
    protected override Drive<SensorlessSixStepSettings> Create<TBoard>(TBoard board, DriveReadout readout)
    {
        var drive = new SensorlessSixStepDrive<TBoard>(board, Settings);
        var gains = drive.Gains;
        readout.AddGain("speed_kp_v_s_rad", gains.Speed.Proportional);
        readout.AddGain("speed_ki_v_rad", gains.Speed.Integral);
        readout.AddGain("acceleration_rpm_s", Rpm.FromRadiansPerSecond(gains.Acceleration));
        readout.AddGain("start_speed_rpm", Rpm.FromRadiansPerSecond(gains.ForcedStart.Speed.GetValueOrDefault()));
        readout.AddGain("start_current_a", gains.ForcedStart.Current.GetValueOrDefault());
        readout.AddGain("start_alignment_time_s", gains.ForcedStart.AlignmentTime.GetValueOrDefault());
        readout.AddGain("start_ramp_time_s", gains.ForcedStart.RampTime.GetValueOrDefault());
        readout.AddGain("start_hold_time_s", gains.ForcedStart.HoldTime.GetValueOrDefault());
        return drive;
    }

    /// <inheritdoc/>
    /// <remarks>A floating leg is always solved edge by edge, so either inverter model will do.</remarks>
    protected override void CheckPlant(PlantSpec plant) => Require(plant.Motor is PmMotorSpec, "a permanent-magnet motor");
}
