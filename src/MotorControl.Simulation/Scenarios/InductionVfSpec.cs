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

    /// <inheritdoc/>
    protected override IEnumerable<Type> Roles => [typeof(IPhaseCurrentSensor)];

    /// <inheritdoc/>
    protected override IEnumerable<TraceColumn> ExtraColumns => BuiltInColumns.InductionVf;

    /// <summary>Returns the default settings for a plant. With no top speed given, it is that of 1.2 times the rated frequency.</summary>
    /// <param name="plant">The plant.</param>
    /// <param name="believed">What the controller takes the motor to be. Null means the truth.</param>
    /// <exception cref="SimulationException">The motor is no induction motor.</exception>
    public static InductionVfSpec For(PlantSpec plant, MotorSpec? believed = null)
    {
        var motor = (believed ?? plant.Motor).DataSheet() as InductionMotorSpec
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

    /// <inheritdoc/>
    protected override Drive<InductionVfSettings> Create<TBoard>(TBoard board, DriveReadout readout)
    {
        var drive = new InductionVfDrive<TBoard>(board, Settings);
        var gains = drive.Gains;
        readout.AddGain("acceleration_rpm_s", Rpm.FromRadiansPerSecond(gains.Acceleration));
        readout.AddGain("boost_v_peak", gains.BoostVoltage);
        readout.AddGain("max_voltage_v_peak", gains.MaxVoltage);
        readout.AddGain("restart_delay_s", gains.RestartDelay);
        readout.AddGain("damping_rad_s_a", gains.DampingGain);
        readout.AddGain("stall_current_a", gains.StallCurrent);
        readout.AddGain("braking_voltage_v", gains.BrakingVoltage);
        readout.AddGain("dc_braking_current_a", gains.DcBrakingCurrent);
        return drive;
    }

    /// <inheritdoc/>
    protected override void CheckPlant(PlantSpec plant) => Require(plant.Motor is InductionMotorSpec, "an induction motor");
}
