using MotorControl.Simulation;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.SensorlessFoc;

/// <summary>Ways in which other drives have failed. The ideal board ends the run on any duty that is not from 0 to 1.</summary>
public sealed class FieldFaultTests
{
    private static readonly PlantSpec _fast = Plants.Interior.WithMotor(motor => motor with { MaxSpeed = 300, RatedCurrent = 7 });

    // Where the line back-EMF's peak equals the bus, as a share of that motor's top speed.
    private static readonly double _baseSpeed = 540 / Math.Sqrt(3) / 0.545 / 3 / 300;

    [Fact]
    public void Non_finite_commands_change_nothing()
    {
        var rig = new SensorlessRig(Plants.Small).Reach(0.5);
        foreach (float bad in new[] { float.NaN, float.PositiveInfinity, float.NegativeInfinity })
        {
            Assert.False(rig.Drive.TrySetSpeed(bad) || rig.Drive.TrySetTorque(bad));
        }

        Band.HoldsAround(rig.Record(0.05, () => rig.Speed), 0.5, 0.005);
    }

    [Theory]
    [InlineData(float.MaxValue)]
    [InlineData(float.MinValue)]
    public void The_largest_commands_are_cut_to_top_speed(float command)
    {
        foreach (bool torque in new[] { false, true })
        {
            var rig = new SensorlessRig(Plants.Small);
            rig.Drive.Start();
            Assert.True(torque ? rig.Drive.TrySetTorque(command) : rig.Drive.TrySetSpeed(command));
            rig.Run(0.4);

            Assert.InRange(rig.Speed * Math.Sign(command), 0.96, 1.01);
        }
    }

    [Theory]
    [InlineData(HardwareFaults.AdcNotReady, 0.5, false, "adc")]
    [InlineData(HardwareFaults.AdcNotReady, -0.5, true, "adc")]
    [InlineData(HardwareFaults.CurrentSensorGarbage, -0.5, false, "over-current")]
    [InlineData(HardwareFaults.CurrentSensorGarbage, 0.5, true, "over-current")]
    public void Bad_samples_trip_and_a_reset_recovers_fully(HardwareFaults flaw, double speed, bool singleShunt, string fault)
    {
        var rig = new SensorlessRig(Plants.Small, singleShunt: singleShunt).Reach(speed);
        rig.Plant.Inject(flaw);
        Assert.Equal(fault, rig.RunToFault(0.002));
        rig.Simulator.Run(0.005);
        rig.Plant.Release(flaw);
        rig.Simulator.Run(0.001);
        rig.Drive.Reset();
        rig.Run(0.001);

        rig.Reach(speed);

        Band.HoldsAround(rig.Record(0.05, () => rig.AngleError), 0, 2);
    }

    [Theory]
    [InlineData(0.8)]
    [InlineData(-0.8)]
    public void A_sagging_bus_costs_speed_but_not_the_lock_and_a_collapse_trips(double speed)
    {
        var rig = new SensorlessRig(Plants.Small).Reach(speed);
        rig.Plant.SetSupply(15, 0.05);
        Band.HoldsAround(rig.Record(0.2, () => rig.AngleError), 0, 5);
        Assert.True(rig.Drive.Status.Limits.HasFlag(ActiveLimits.Voltage));

        rig.Plant.SetSupply(0);

        Assert.Equal("under-voltage", rig.RunToFault(0.0002));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(-1, false)]
    [InlineData(1, true)]
    public void Braking_eases_off_before_the_bus_trips(int direction, bool zeroWidthBand)
    {
        // 45 J into 470 uF on a supply that cannot sink current.
        PlantSpec plant = Plants.Small.WithMotor(motor => motor with { Inertia = 0.001, ViscousFriction = 4e-4 }) with
        {
            DcLink = new() { Supply = SupplyKind.Dc, Capacitance = 470e-6 },
        };
        var rig = new SensorlessRig(plant, settings => settings with
        {
            Acceleration = 500,
            Vector = zeroWidthBand ? new() { RegenerationStart = 27, RegenerationEnd = 27 } : default,
        });
        rig.Plant.HoldSpeed(300 * direction);
        rig.Drive.Start();
        rig.Run(0.04);
        rig.Plant.ReleaseShaft();

        var samples = rig.Record(4, () => (rig.Plant.BusVoltage, rig.Drive.Status.Limits));

        Assert.InRange(samples.Max(sample => sample.BusVoltage), 25.5, 29.5);
        Assert.Contains(samples, sample => sample.Limits.HasFlag(ActiveLimits.Regeneration));
        Assert.Equal(0, rig.Speed, 0.02);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Field_weakening_reaches_one_and_a_half_times_base_speed_and_returns(int direction)
    {
        SensorlessRig rig = Weakened(1.5 * direction);
        Band.HoldsAround(rig.Record(0.05, () => rig.AngleError), 0, 2);

        rig.Reach(0.4 * direction);

        Assert.InRange(rig.Plant.CurrentD, -0.2, 2.2);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(-1, false)]
    [InlineData(1, true)]
    [InlineData(-1, true)]
    public void Letting_go_above_base_speed_keeps_the_field_weak_and_does_not_brake(int direction, bool stops)
    {
        SensorlessRig rig = Weakened(1.4 * direction);
        rig.SetTorque(0);
        if (stops)
        {
            rig.Drive.Stop();
        }

        rig.Run(0.01);
        Assert.Equal(stops ? DrivePhase.Stopping : DrivePhase.Drive, rig.Phase);
        Assert.InRange(rig.Plant.CurrentD, -8, -3);

        Band.HoldsAround(rig.Record(0.7, () => rig.Torque), 0, 0.03);
        Assert.Equal(stops ? DriveState.Stop : DriveState.Run, rig.Drive.State);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_fault_above_base_speed_shorts_the_windings_until_the_observer_sees_base_speed(int direction)
    {
        SensorlessRig rig = Weakened(1.4 * direction, roomForShortCircuit: true);
        rig.Plant.SetSupply(700);
        rig.Simulator.Run(0.001);
        rig.Plant.SetSupply(540);
        Assert.Equal(DrivePhase.ShortCircuit, rig.Phase);

        Assert.True(rig.Simulator.RunUntil(() => rig.Phase == DrivePhase.Idle, 2));

        Assert.Equal(_baseSpeed * direction, rig.Speed, 0.02);
        Assert.Equal(Faults.OverVoltage, rig.Drive.Status.Faults);
    }

    [Theory]
    [InlineData(false, 1.7)]
    [InlineData(true, -1.7)]
    public void A_rotor_that_generates_through_the_diodes_spoils_no_offset(bool singleShunt, double speed)
    {
        var rig = new SensorlessRig(Plants.Small, singleShunt: singleShunt);
        rig.Plant.HoldSpeed(speed * rig.TopSpeed);
        rig.Drive.Start();

        Assert.False(rig.Simulator.RunUntil(() => rig.Plant.Gates.AnyOn, 0.1));
        Assert.Equal("current-offset", rig.Drive.Fault.Name);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Calibration_waits_for_the_converter_and_takes_out_a_large_offset(bool singleShunt)
    {
        var rig = new SensorlessRig(Plants.Small with { Sensors = new() { CurrentOffset = 120 } }, singleShunt: singleShunt);
        rig.Plant.Inject(HardwareFaults.AdcNotReady);
        rig.Drive.Start();
        Assert.False(rig.Simulator.RunUntil(() => rig.Plant.Gates.AnyOn, 0.1));
        rig.Plant.Release(HardwareFaults.AdcNotReady);

        rig.Reach(0.4);

        Band.HoldsAround(rig.Record(0.05, () => rig.AngleError), 0, 1.5);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(-0.5)]
    public void A_shaft_that_is_freed_again_does_not_dash_to_catch_up(double speed)
    {
        var rig = new SensorlessRig(Plants.Small, settings => settings with { Acceleration = 500, Protection = new() { StallTime = 30 } });
        rig.Reach(speed).Plant.HoldSpeed(0);
        rig.Run(2);
        rig.Plant.ReleaseShaft();

        // From the open loop's top speed, the ramp needs 0.25 s.
        Band.Holds(rig.Record(0.15, () => Math.Abs(rig.Speed)), 0, 0.42);
        Band.Holds(rig.Record(1, () => Math.Abs(rig.Speed)), 0, 0.51);
        Assert.Equal(speed, rig.Speed, 0.005);
    }

    [Fact]
    public void Dead_time_compensation_shrinks_the_voltage_error_at_rest_and_does_not_chatter()
    {
        static double[] VoltageErrors(bool compensates)
        {
            var rig = new SensorlessRig(
                Plants.Small.Switching(), settings => settings with { Output = new() { CompensateDeadTime = compensates } });
            rig.Drive.Start();
            rig.Run(0.3);

            // Phase U carries the current out, and V and W carry it back, so both signs count.
            return rig.Record(0.05, () => rig.Drive.Status.Voltage.D - (0.6 * rig.Plant.CurrentD));
        }

        Band.HoldsAround(VoltageErrors(compensates: false), 4.0 / 3 * 0.48 * Math.Cos(Math.PI / 12), 0.06);
        Band.HoldsAround(VoltageErrors(compensates: true), 0, 0.06);
    }

    // The short-circuit current first swings to almost twice its final value.
    private static SensorlessRig Weakened(double shareOfBaseSpeed, bool roomForShortCircuit = false) => new SensorlessRig(
        roomForShortCircuit ? _fast with { Inverter = _fast.Inverter with { CurrentLimit = 30 } } : _fast,
        settings => settings with { Vector = new() { FieldWeakening = true, MaxTorquePerAmpere = true } })
        .Reach(shareOfBaseSpeed * _baseSpeed);
}
