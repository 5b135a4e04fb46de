using MotorControl.Simulation;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.SensorlessFoc;

public sealed class ProtectionTests
{
    [Theory]
    [InlineData("Small", 0.5, 0.7f)]
    [InlineData("Small", -0.5, 1.3f)]
    [InlineData("Small", 0.05, 1.3f)]
    [InlineData("Drone", -0.5, 0.7f)]
    [InlineData("Interior", 0.5, 1.3f)]
    public void A_locked_rotor_never_passes_for_a_turning_one(string motor, double speed, float resistance)
    {
        var rig = new SensorlessRig(Plants.Named(motor).From(40), settings => settings.Believing(resistance, 1, 1));
        rig.Plant.HoldSpeed(0);
        rig.Drive.Start();
        rig.SetSpeed(speed);

        Assert.False(rig.Simulator.RunUntil(() => rig.Phase == DrivePhase.Drive, 3.2));
        Assert.Equal("stall", rig.Drive.Fault.Name);
        Assert.InRange(rig.Drive.Fault.Value, 1.5, 2.6);
        Assert.False(rig.Plant.Gates.AnyOn);
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(-0.7)]
    public void A_shaft_blocked_at_speed_shows_no_stale_speed_and_stalls(double speed)
    {
        var rig = new SensorlessRig(Plants.Small).Reach(speed);
        rig.Plant.HoldSpeed(0);
        rig.Run(0.02);

        Band.HoldsAround(rig.Record(1, () => rig.Drive.Status.Speed / rig.TopSpeed), 0, 0.16);
        Assert.Equal("stall", rig.RunToFault(1));
        rig.Simulator.Run(0.001);
        Assert.Equal(0, rig.Drive.Status.Speed);
    }

    [Theory]
    [InlineData("Small", 1)]
    [InlineData("Small", -1)]
    [InlineData("Interior", 1)]
    public void A_load_that_drags_the_rotor_backwards_loses_the_lock(string motor, int direction)
    {
        var rig = new SensorlessRig(Plants.Named(motor)).Reach(0.5 * direction);
        rig.SetLoad(1.3 * direction);

        Assert.Equal("lost-lock", rig.RunToFault(0.5));
    }

    [Theory]
    [InlineData(1.2, true)]
    [InlineData(-1.2, true)]
    [InlineData(0.9, false)]
    [InlineData(-0.9, false)]
    public void A_load_too_heavy_to_hold_at_rest_ends_in_a_fault(double load, bool measuresResistance)
    {
        // Without the resistance a slip cannot be told in time, so the open loop is on its own.
        var rig = new SensorlessRig(
            Plants.Interior, settings => settings with { OpenLoop = new() { MeasureResistance = measuresResistance } });
        rig.Drive.Start();
        rig.Run(0.8);
        rig.SetLoad(load, 0.5);

        Assert.Equal("lost-lock", rig.RunToFault(5));
        Assert.InRange(Math.Abs(rig.Speed), 0, 0.5);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(-0.5)]
    public void An_observer_that_no_longer_fits_the_motor_loses_the_lock(double speed)
    {
        var rig = new SensorlessRig(Plants.Small).Reach(speed);
        rig.Drive.Apply(rig.Settings.Believing(1, 1, 0.5f));

        Assert.Equal("lost-lock", rig.RunToFault(0.2));
    }

    [Theory]
    [InlineData(HardwareFaults.OpenPhaseU, 0.5)]
    [InlineData(HardwareFaults.OpenPhaseV, -0.5)]
    [InlineData(HardwareFaults.OpenPhaseW, 0.7)]
    [InlineData(HardwareFaults.OpenPhaseU, 0)]
    [InlineData(HardwareFaults.OpenPhaseW, 0)]
    [InlineData(HardwareFaults.OpenPhaseU | HardwareFaults.OpenPhaseV | HardwareFaults.OpenPhaseW, 0)]
    public void A_broken_wire_is_named(HardwareFaults broken, double speed)
    {
        var rig = new SensorlessRig(Plants.Small.WithFriction(0.15));
        if (speed != 0)
        {
            rig.Reach(speed);
        }

        rig.Plant.Inject(broken);
        rig.Drive.Start();

        Assert.Equal("open-phase", rig.RunToFault(0.3));
    }

    [Theory]
    [InlineData("Small", 0.95, true)]
    [InlineData("Small", -0.5, false)]
    [InlineData("Interior", -0.95, true)]
    [InlineData("Interior", 0.3, false)]
    public void A_wire_that_breaks_with_no_load_at_all_is_named(string motor, double speed, bool hasDeadTime)
    {
        PlantSpec plant = Plants.Named(motor).WithMotor(data => data with { ViscousFriction = 0 });
        var rig = new SensorlessRig(hasDeadTime ? plant : plant with { Inverter = plant.Inverter with { DeadTime = 0 } }).Reach(speed);
        rig.Run(0.3);

        rig.Plant.Inject(HardwareFaults.OpenPhaseV);

        Assert.Equal("open-phase", rig.RunToFault(0.3));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void An_overhauling_load_trips_on_speed(int direction)
    {
        var rig = new SensorlessRig(
            Plants.Small, settings => settings with { Protection = new() { OverSpeed = 300 } }).Reach(0.5 * direction);
        rig.SetLoad(-1.5 * direction);

        Assert.Equal("over-speed", rig.RunToFault(0.1));
        Assert.InRange(Math.Abs(rig.Plant.Speed), 300, 330);
    }
}
