using MotorControl.Hal;
using MotorControl.Simulation;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.AllDrives;

/// <summary>The current is checked whenever a gate is on, whoever turned it on.</summary>
public class GuardedGateTests
{
    [Theory]
    [InlineData("encoder-foc")]
    [InlineData("sensorless-foc")]
    [InlineData("sensorless-foc+single-shunt")]
    [InlineData("hall-sine")]
    public void A_bootstrap_charge_that_brakes_a_fast_rotor_trips(string name)
    {
        var rig = new TappedDrive(name, spec => spec
            .With("Protection", new ProtectionLimits { OverCurrent = 1.5f })
            .With("StartUp", new StartUpSettings { BootstrapDuty = 1, BootstrapPeriods = 20_000 }));
        rig.Plant.HoldSpeed(380);

        Assert.Equal(Faults.OverCurrent, rig.Start().RunToFault(0.1).Kind);

        Assert.InRange(rig.Plant.PeakCurrent, 1.4, 2.6);
    }

    [Fact]
    public void With_no_current_sensor_the_charge_takes_longer_in_pulses_too_short_to_brake()
    {
        var rig = new TappedDrive(
            "sensorless-six-step", spec => spec.With("StartUp", new StartUpSettings { BootstrapDuty = 1, BootstrapPeriods = 100 }));
        rig.Plant.HoldSpeed(350);
        double onTime = 0;

        rig.Start().Simulator.Run(0.1, () => onTime += rig.Plant.Gates.U.Low.Width);

        Assert.Equal(100, onTime, 1.0);
        Assert.InRange(rig.Plant.PeakCurrent, 0, 0.2);
    }

    [Fact]
    public void The_charge_pulses_are_long_enough_for_low_side_shunts()
    {
        var rig = new TappedDrive(
            "encoder-foc",
            spec => spec.With("StartUp", new StartUpSettings { BootstrapDuty = 0.01f }),
            plant => plant with { Sensors = plant.Sensors with { MinLowSideTime = 3e-6 } });

        rig.Start().Simulator.Run(0.1);

        Assert.Equal(DrivePhase.Drive, rig.Phase);
    }

    [Theory]
    [InlineData("encoder-foc", 1)]
    [InlineData("encoder-foc", -1)]
    [InlineData("sensorless-foc", 1)]
    [InlineData("induction-vf", -1)]
    public void A_saturated_sample_trips_although_an_offset_has_put_the_trip_out_of_range(string name, int side)
    {
        var rig = new TappedDrive(
            name, change: plant => plant with { Sensors = plant.Sensors with { CurrentRange = 1.05 * plant.CurrentLimit } });
        rig.Chip.Distort = codes => codes with { U = codes.U + (side * 200) };
        Assert.True(rig.Start().Simulator.RunUntil(() => rig.Phase is DrivePhase.Boot or DrivePhase.Drive, 0.2));

        // The three add up to zero, and each is under the trip.
        rig.Chip.Distort = _ => new PhaseCodes(side > 0 ? 4095 : 0, 2048 - (side * 924), 2048 - (side * 924));
        FaultReport fault = rig.RunToFault(0.0003);

        Assert.Equal(Faults.OverCurrent, fault.Kind);
        Assert.InRange(Math.Abs(fault.Value), fault.Limit, rig.Plant.Spec.CurrentLimit);
    }

    [Theory]
    [MemberData(nameof(Variants.Weakening), MemberType = typeof(Variants))]
    public void A_short_circuit_current_beyond_the_trip_opens_the_bridge(string name)
    {
        TappedDrive rig = new TappedDrive(name).AboveBaseSpeed().Shorted();

        rig.Spec.With("Vector", new VectorSettings { FieldWeakening = true, ShortCircuitOnFault = true })
            .With("Protection", new ProtectionLimits { OverCurrent = 3f })
            .ApplyTo(rig.Drive);

        rig.AssertOpensWithin(0.003);
        Assert.Equal(Faults.Application | Faults.OverCurrent, rig.Drive.Status.Faults);
    }

    [Theory]
    [InlineData("encoder-foc+weakening", true)]
    [InlineData("encoder-foc+weakening", false)]
    [InlineData("sensorless-foc+weakening", true)]
    [InlineData("sensorless-foc+weakening", false)]
    public void A_converter_that_fails_above_base_speed_leaves_no_gate_on(string name, bool alreadyShorted)
    {
        TappedDrive rig = new TappedDrive(name).AboveBaseSpeed(-1);
        rig = alreadyShorted ? rig.Shorted() : rig;

        rig.Plant.Inject(HardwareFaults.AdcNotReady);

        rig.AssertOpensWithin(0.0001);
        Assert.True(rig.Drive.Status.Faults.HasFlag(Faults.Adc));
    }

    [Fact]
    public void A_short_circuit_lasts_while_the_rotor_is_fast_but_not_once_its_current_stands_still()
    {
        TappedDrive rig = new TappedDrive("encoder-foc+weakening").AboveBaseSpeed().Shorted();
        Assert.False(rig.Simulator.RunUntil(() => !rig.Plant.Gates.AnyOn, 0.4));

        rig.Chip.Distort = _ => new PhaseCodes(2048, 2048, 2048);

        rig.AssertOpensWithin(0.101);
    }

    [Fact]
    public void A_stop_is_not_put_off_by_a_speed_that_the_voltage_does_not_bear_out()
    {
        // With four times the true flux, the drive takes 120 rad/s to be above base speed.
        var rig = new TappedDrive("encoder-foc+weakening", spec =>
            spec.With("Motor", spec.Get<Machines.PmMotor>("Motor") with { FluxLinkage = 0.034f }));
        rig.Plant.HoldSpeed(120);
        rig.Start(120).Simulator.Run(0.2);

        rig.Drive.Stop();
        rig.Simulator.Run(0.05);

        Assert.Equal(DrivePhase.Stopping, rig.Phase);
        rig.AssertOpensWithin(0.07);
    }
}
