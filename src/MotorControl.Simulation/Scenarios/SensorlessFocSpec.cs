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

    /// <inheritdoc/>
    protected override IEnumerable<Type> Roles => [SingleShunt ? typeof(ISingleShunt) : typeof(IPhaseCurrentSensor)];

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

    /// <inheritdoc/>
    protected override Drive<SensorlessFocSettings> Create<TBoard>(TBoard board, DriveReadout readout) =>
        SingleShunt ? CreateOn(new SingleShuntBoard<TBoard>(board), readout) : CreateOn(board, readout);

    /// <inheritdoc/>
    protected override void CheckPlant(PlantSpec plant) => Require(plant.Motor is PmMotorSpec, "a permanent-magnet motor");

    private SensorlessFocDrive<TBoard> CreateOn<TBoard>(TBoard board, DriveReadout readout)
        where TBoard : struct, IDriveBoard, IPhaseCurrentSensor
    {
        var drive = new SensorlessFocDrive<TBoard>(board, Settings);
        var gains = drive.Gains;
        readout.AddGains(gains.Vector);
        readout.AddGain("pll_bandwidth_hz", gains.PllBandwidth);
        readout.AddGain("hand_over_rpm", Rpm.FromRadiansPerSecond(gains.HandOverSpeed));
        readout.AddGain("fall_back_rpm", Rpm.FromRadiansPerSecond(gains.FallBackSpeed));
        readout.AddGain("open_loop_current_a", gains.DragCurrent);
        readout.AddGain("open_loop_acceleration_rpm_s", Rpm.FromRadiansPerSecond(gains.DragAcceleration));
        readout.AddGain("injection_v", gains.InjectionAmplitude);
        return drive;
    }
}
