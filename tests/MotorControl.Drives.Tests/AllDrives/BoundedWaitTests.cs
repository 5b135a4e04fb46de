using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.AllDrives;

/// <summary>Every wait of a start ends, with a fault that names the cause.</summary>
public class BoundedWaitTests
{
    [Fact]
    public void By_default_a_start_waits_30_s_for_rest_and_is_not_left_armed()
    {
        var rig = new TappedDrive(
            "encoder-foc+pull-in", change: plant => plant with { Inverter = plant.Inverter with { CarrierFrequency = 4000 } });
        rig.Plant.HoldSpeed(20);

        Assert.Equal(new FaultReport(Faults.Timeout, 30, 30), rig.Start(100).RunToFault(31));

        Assert.InRange(rig.Plant.Time, 30, 30.2);
        rig.Plant.HoldSpeed(0);
        Assert.False(rig.Simulator.RunUntil(() => rig.Plant.Gates.AnyOn, 0.5));
    }

    [Theory]
    [InlineData("encoder-foc+pull-in", 1)]
    [InlineData("encoder-foc+pull-in", -1)]
    [InlineData("encoder-foc", 1)]
    [InlineData("hall-sine", -1)]
    [InlineData("commissioning", 1)]
    public void A_load_that_overspeeds_the_shaft_during_a_start_trips_it(string name, int direction)
    {
        var rig = new TappedDrive(name, spec => spec
            .With("Protection", new ProtectionLimits { OverSpeed = 150 })
            .With("StartUp", new StartUpSettings { OffsetSamples = 8000 }));
        rig.Plant.SetLoad(0.03 * direction);

        Assert.Equal(Faults.OverSpeed, rig.Start().RunToFault(0.3).Kind);

        Assert.InRange(-direction * rig.Plant.Speed, 145, 175);
    }

    [Fact]
    public void A_slow_rotor_that_braking_cannot_stop_is_a_failed_six_step_start()
    {
        var rig = new TappedDrive("sensorless-six-step", spec => spec);
        rig.Plant.HoldSpeed(-30);

        Assert.Equal(Faults.StartFailed, rig.Start(100).RunToFault(1.1).Kind);
    }

    [Theory]
    [InlineData("sensorless-six-step", -250)] // It only listens.
    [InlineData("commissioning", 40)]
    public void A_rotor_that_is_kept_turning_ends_the_start(string name, double speed)
    {
        var rig = new TappedDrive(name, spec => spec.With("StartUp", new StartUpSettings { StartTimeout = 1 }));
        rig.Plant.HoldSpeed(speed);

        Assert.Equal(new FaultReport(Faults.Timeout, 1, 1), rig.Start(100).RunToFault(1.1));
    }

    [Theory]
    [InlineData("encoder-foc+pull-in")]
    [InlineData("sensorless-foc")]
    [InlineData("induction-vf")]
    [InlineData("sensorless-six-step")]
    public void The_phase_Boot_ends_at_its_limit(string name)
    {
        var rig = new TappedDrive(name, spec => spec.With("StartUp", new StartUpSettings { StartTimeout = 0.04f })).Start(100);
        Assert.True(rig.Simulator.RunUntil(() => rig.Phase == DrivePhase.Boot, 1));
        double began = rig.Plant.Time;

        Assert.Equal(Faults.Timeout, rig.RunToFault(0.1).Kind);

        Assert.Equal(0.04, rig.Plant.Time - began, 0.002);
    }

    [Theory]
    [InlineData("sensorless-foc", 5)]
    [InlineData("sensorless-six-step", 0)]
    public void Following_a_reference_too_low_for_closed_loop_is_no_wait(string name, double speed)
    {
        var rig = new TappedDrive(name, spec => spec.With("StartUp", new StartUpSettings { StartTimeout = 0.6f })).Start(speed);

        rig.Simulator.Run(1.5);

        Assert.Equal((DriveState.Run, DrivePhase.Boot), (rig.Drive.State, rig.Phase));
    }

    [Fact]
    public void Commissioning_ends_at_its_overall_limit()
    {
        var rig = new TappedDrive("commissioning", spec => spec.With("Timeout", (float?)2f));

        Assert.Equal(new FaultReport(Faults.Timeout, 2, 2), rig.Start().RunToFault(2.1));
    }

    [Theory]
    [MemberData(nameof(Variants.Names), MemberType = typeof(Variants))]
    public void A_start_waits_half_a_second_for_the_converter(string name)
    {
        TappedDrive late = new(name), dead = new(name);
        late.Plant.Inject(HardwareFaults.AdcNotReady);
        dead.Plant.Inject(HardwareFaults.AdcNotReady);

        late.Start(50).Simulator.Run(0.4);
        late.Plant.Release(HardwareFaults.AdcNotReady);

        Assert.True(late.Simulator.RunUntil(() => late.Phase is DrivePhase.Boot or DrivePhase.Drive, 0.2), late.Drive.Fault.ToString());
        Assert.Equal(Faults.Adc, dead.Start(50).RunToFault(0.7).Kind);
        Assert.InRange(dead.Plant.Time, 0.5, 0.7);
    }

    [Fact]
    public void A_swing_that_does_not_come_ends_at_the_rest_time_out()
    {
        var rig = new TappedDrive(
            "commissioning", spec => spec.With("RestTimeout", (float?)1f).With("Protection", new ProtectionLimits { StallTime = 100f }));
        rig.Plant.HoldSpeed(0);

        Assert.Equal(Faults.Timeout, rig.Start().RunToFault(5).Kind);
    }

    [Fact]
    public void A_drift_of_the_flux_is_not_taken_for_a_swing()
    {
        PlantSpec plant = new()
        {
            Motor = Motors.SixPoleTraction with { InitialAngle = 0 },
            Inverter = new() { BusVoltage = 300, CarrierFrequency = 10_000, DeadTime = 1e-6 },
            Load = new() { CoulombFriction = 0.713 },
        };
        var rig = new TappedDrive("commissioning", _ => CommissioningSpec.For(plant).With("TestCurrent", (float?)60f), _ => plant);

        rig.Plant.HoldSpeed(0);

        Assert.Equal(Faults.BlockedShaft, rig.Start().RunToFault(60).Kind);
    }
}
