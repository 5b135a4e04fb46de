using MotorControl.Drives;
using MotorControl.Hal;
using MotorControl.Numerics;

namespace MotorControl.Simulation.Scenarios;

/// <summary>The <c>sensorless-foc</c> drive in a scenario.</summary>
/// <param name="Settings">Its settings.</param>
public sealed partial record SensorlessFocSpec(SensorlessFocSettings Settings) : DriveSpec<SensorlessFocSettings>(Settings)
{
    /// <inheritdoc/>
    public override string Type => "sensorless-foc";

    /// <summary>Gets whether the currents come from one shunt in the DC link. It counts only when the drive is created.</summary>
    [Setting("single_shunt")]
    public bool SingleShunt { get; init; }

    internal override IEnumerable<Type> Roles => [SingleShunt ? typeof(ISingleShunt) : typeof(IPhaseCurrentSensor)];

    /// <inheritdoc/>
    protected override IEnumerable<TraceColumn> ExtraColumns => BuiltInColumns.Vector;

    /// <summary>Returns the default settings for a plant.</summary>
    /// <param name="plant">The plant.</param>
    /// <param name="believed">What the controller takes the motor to be. Null means the truth.</param>
    /// <exception cref="SimulationException">The motor has no magnets.</exception>
    public static SensorlessFocSpec For(PlantSpec plant, MotorSpec? believed = null) => new(new SensorlessFocSettings
    {
        Motor = (believed ?? plant.Motor).ToPmMotor(),
        BusVoltage = (float)plant.Inverter.BusVoltage,
        Protection = new() { OverCurrent = (float?)plant.Inverter.CurrentLimit },
    });

    internal override Drive Create<TBoard>(TBoard board) => SingleShunt
        ? new SensorlessFocDrive<SingleShuntBoard<TBoard>>(new(board), Settings)
        : new SensorlessFocDrive<TBoard>(board, Settings);

    internal override IEnumerable<KeyValuePair<string, double>> Gains<TBoard>(Drive drive)
    {
        var gains = SingleShunt ? ((SensorlessFocDrive<SingleShuntBoard<TBoard>>)drive).Gains : ((SensorlessFocDrive<TBoard>)drive).Gains;
        return
        [
            .. GainList.Of(gains.Vector),
            GainList.Entry("pll_bandwidth_hz", gains.PllBandwidth),
            GainList.Entry("hand_over_rpm", Rpm.FromRadiansPerSecond(gains.HandOverSpeed)),
            GainList.Entry("fall_back_rpm", Rpm.FromRadiansPerSecond(gains.FallBackSpeed)),
            GainList.Entry("open_loop_current_a", gains.DragCurrent),
            GainList.Entry("open_loop_acceleration_rpm_s", Rpm.FromRadiansPerSecond(gains.DragAcceleration)),
            GainList.Entry("injection_v", gains.InjectionAmplitude),
        ];
    }

    internal override PlantSpec Prepare(PlantSpec plant)
    {
        Require(plant.Motor is PmMotorSpec, "a permanent-magnet motor");
        return plant;
    }
}
