using MotorControl.Drives;
using MotorControl.Hal;
using MotorControl.Machines;
using MotorControl.Numerics;

namespace MotorControl.Simulation.Scenarios;

/// <summary>The <c>induction-vf</c> drive in a scenario.</summary>
/// <param name="Settings">Its settings.</param>
public sealed record InductionVfSpec(InductionVfSettings Settings) : DriveSpec<InductionVfSettings>(Settings)
{
    /// <inheritdoc/>
    public override string Type => "induction-vf";

    internal override IEnumerable<Type> Roles => [typeof(IPhaseCurrentSensor)];

    /// <inheritdoc/>
    protected override IEnumerable<TraceColumn> ExtraColumns => BuiltInColumns.InductionVf;

    /// <summary>Returns the default settings for a plant. With no top speed given, it is that of 1.2 times the rated frequency.</summary>
    /// <param name="plant">The plant.</param>
    /// <param name="believed">What the controller takes the motor to be. Null means the truth.</param>
    /// <exception cref="SimulationException">The motor is no induction motor.</exception>
    public static InductionVfSpec For(PlantSpec plant, MotorSpec? believed = null)
    {
        var motor = (believed ?? plant.Motor) as InductionMotorSpec
            ?? throw new SimulationException("The induction-vf drive needs an induction motor.");
        return new(new InductionVfSettings
        {
            Motor = new()
            {
                PolePairs = motor.PolePairs,
                RatedVoltage = (float)motor.RatedVoltage,
                RatedFrequency = (float)motor.RatedFrequency,
                RatedCurrent = (float)motor.RatedCurrent,
                MaxSpeed = (float)(motor.MaxSpeed > 0 ? motor.MaxSpeed : 1.2 * Math.Tau * motor.RatedFrequency / motor.PolePairs),
                StatorResistance = (float)motor.StatorResistance,
                Circuit = new InductionCircuit(
                    (float)motor.RotorResistance,
                    (float)motor.StatorLeakage,
                    (float)motor.RotorLeakage,
                    (float)motor.MagnetisingInductance),
            },
            BusVoltage = (float)plant.Inverter.BusVoltage,

            // The inverter's limit protects the bridge, and must not leave a small motor on a large inverter unprotected.
            Protection = new() { OverCurrent = (float)Math.Min(plant.CurrentLimit, 2 * plant.RatedPeakCurrent) },
        });
    }

    internal override Drive Create<TBoard>(TBoard board) => new InductionVfDrive<TBoard>(board, Settings);

    internal override IEnumerable<KeyValuePair<string, double>> Gains<TBoard>(Drive drive)
    {
        var gains = ((InductionVfDrive<TBoard>)drive).Gains;
        return
        [
            GainList.Entry("acceleration_rpm_s", Rpm.FromRadiansPerSecond(gains.Acceleration)),
            GainList.Entry("boost_v_peak", gains.BoostVoltage),
            GainList.Entry("max_voltage_v_peak", gains.MaxVoltage),
            GainList.Entry("restart_delay_s", gains.RestartDelay),
            GainList.Entry("damping_rad_s_a", gains.DampingGain),
            GainList.Entry("stall_current_a", gains.StallCurrent),
            GainList.Entry("braking_voltage_v", gains.BrakingVoltage),
            GainList.Entry("dc_braking_current_a", gains.DcBrakingCurrent),
        ];
    }

    internal override PlantSpec Prepare(PlantSpec plant)
    {
        Require(plant.Motor is InductionMotorSpec, "an induction motor");
        return plant;
    }
}
