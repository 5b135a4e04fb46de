using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.AllDrives;

/// <summary>Forcing the gates off, faults that the application raises, and targets at the ends of the range.</summary>
public class CommandTests
{
    [Theory]
    [InlineData("encoder-foc+weakening", DrivePhase.Drive, DriveState.Stop)]
    [InlineData("encoder-foc+weakening", DrivePhase.Stopping, DriveState.Stop)]
    [InlineData("sensorless-foc+weakening", DrivePhase.Stopping, DriveState.Stop)]
    [InlineData("sensorless-foc+weakening", DrivePhase.ShortCircuit, DriveState.Error)]
    public void Force_off_opens_the_bridge_above_base_speed_before_any_interrupt(string name, DrivePhase from, DriveState to)
    {
        TappedDrive rig = new TappedDrive(name).AboveBaseSpeed();
        (from == DrivePhase.Stopping ? rig.Drive.Stop : from == DrivePhase.Drive ? rig.Drive.Start : (Action)(() => rig.Shorted()))();
        rig.Simulator.Run(0.01);
        Assert.Equal(from, rig.Phase);

        rig.Drive.ForceOff();
        rig.Chip.BeginPeriod();
        rig.Chip.RunPeriod();

        Assert.False(rig.Plant.Gates.AnyOn);
        rig.AssertOpensWithin(0.0001);
        Assert.Equal(to, rig.Drive.State);
    }

    [Theory]
    [MemberData(nameof(Variants.Names), MemberType = typeof(Variants))]
    public void The_first_fault_that_the_application_raises_is_reported_with_its_code(string name)
    {
        TappedDrive rig = new TappedDrive(name).Start(100);
        Assert.True(rig.Simulator.RunUntil(() => rig.Phase != DrivePhase.Init && rig.Plant.Gates.AnyOn, 1));

        rig.Drive.RaiseFault(7);
        rig.Drive.RaiseFault(8);

        Assert.Equal("application: the application raised a fault with code 7.", rig.RunToFault(0.0003).ToString());
    }

    [Fact]
    public void A_reset_does_not_clear_a_fault_that_was_raised_again_after_it()
    {
        var rig = new TappedDrive("encoder-foc");
        rig.Drive.RaiseFault(1);
        rig.RunToFault(0.001);

        rig.Drive.Reset();
        rig.Drive.Start();
        rig.Drive.RaiseFault(1);
        rig.Simulator.Run(0.001);
        Assert.Equal(DriveState.Error, rig.Drive.State);

        rig.Drive.Reset();
        rig.Simulator.Run(0.001);
        Assert.Equal(DriveState.Stop, rig.Drive.State);
    }

    [Theory]
    [InlineData(long.MaxValue, false)]
    [InlineData(long.MinValue, false)]
    [InlineData(long.MaxValue, true)]
    [InlineData(long.MinValue, true)]
    public void The_shaft_heads_for_a_target_more_than_2_to_the_31_turns_away(long target, bool limitsJerk)
    {
        int direction = Math.Sign(target);
        var rig = new TappedDrive("encoder-foc", spec => spec.With("Position", new PositionSettings { Jerk = limitsJerk ? 1e6f : null }));
        rig.Start().Drive.TrySetPosition(Travel.FromTurns(-10 * direction));
        rig.Simulator.Run(0.6);

        rig.Drive.TrySetPosition(new Travel(target));
        rig.Simulator.Run(0.12);

        Assert.InRange(direction * rig.Plant.Speed, 250, 400);
        Assert.Equal(direction * Math.Tau * Math.Pow(2, 31), rig.Drive.Target, 1e4);
    }
}
