using MotorControl.Simulation;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.SensorlessFoc;

/// <summary>Loads at and near standstill, with no injection.</summary>
public sealed class StandstillTests
{
    [Theory]
    [InlineData("Small", 1, 0, 1.4f)]
    [InlineData("Small", -1, 1, 1.4f)]
    [InlineData("Drone", -1, 0, 1.4f)]
    [InlineData("Interior", 1, 0, 1.4f)]
    [InlineData("Interior", -1, 1, 1.4f)]
    [InlineData("Interior", 0.94, 0, 1f)]
    [InlineData("Interior", -0.94, 1, 1f)]
    public void Rated_load_is_held_at_rest_whether_it_comes_at_once_or_slowly(string motor, double load, double rampTime, float limit)
    {
        SensorlessRig rig = Resting(Plants.Named(motor), limit);
        double before = rig.Plant.Position;

        rig.SetLoad(load, rampTime);
        rig.Run(2.5);

        Band.HoldsAround(rig.Record(0.3, () => rig.Speed), 0, 0.003);
        Assert.InRange(Math.Abs(rig.Plant.Position - before) * rig.Plant.Spec.Motor.PolePairs, 0, 1.5 * Math.Tau);
        Assert.InRange(Current(rig), 0, 1.35);
    }

    [Theory]
    [InlineData(0.9)]
    [InlineData(-0.9)]
    public void A_load_is_brought_to_rest_held_and_moved_again(double load)
    {
        var rig = new SensorlessRig(Plants.Interior).Reach(0.3);
        rig.SetLoad(load, 0.2);
        rig.Run(0.5);
        rig.SetSpeed(0);
        rig.Run(2);

        Band.HoldsAround(rig.Record(1, () => rig.Speed), 0, 0.002);
        rig.Reach(0.3);
    }

    [Theory]
    [InlineData("Small", 1.3f)]
    [InlineData("Drone", 0.77f)]
    [InlineData("Interior", 1.3f)]
    public void Dead_time_at_a_creep_is_not_taken_for_a_load(string motor, float resistance)
    {
        var rig = new SensorlessRig(Plants.Named(motor), settings => settings.Believing(resistance, 1, 1));
        rig.Drive.Start();
        rig.SetSpeed(0.002);
        rig.Run(1.2);

        var samples = rig.Record(1.5, () => (rig.Speed, rig.Drive.Status.CurrentReference.D));

        Band.HoldsAround([.. samples.Select(sample => sample.Speed)], 0.002, 0.015);
        Band.HoldsAround([.. samples.Select(sample => sample.D / rig.RatedPeak)], 0.8, 0.01);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_steep_ramp_starts_and_reverses_with_more_torque_than_the_open_loop_has(int direction)
    {
        var rig = new SensorlessRig(
            Plants.Interior with { Inverter = Plants.Interior.Inverter with { DeadTime = 0.5e-6 } },
            settings => settings with { Acceleration = 1e4f });
        rig.Drive.Start();
        rig.Run(1);

        // Rated torque takes 32 ms to a fifth of top speed.
        foreach ((double speed, double time) in new[] { (0.2 * direction, 0.036), (-0.2 * direction, 0.07) })
        {
            rig.SetSpeed(2 * speed);
            Assert.True(rig.Simulator.RunUntil(() => rig.Speed / speed > 1, time), $"{rig.Speed}");
            rig.Reach(speed);
        }

        Assert.Equal(DrivePhase.Drive, rig.Phase);
    }

    [Fact]
    public void An_open_loop_ramp_that_is_set_is_kept_and_reported_as_a_limit()
    {
        var rig = new SensorlessRig(Plants.Interior, settings => settings with { OpenLoop = new() { DragAcceleration = 20f } });
        rig.Drive.Start();
        rig.Run(1);

        rig.SetSpeed(0.5);
        rig.Run(0.4);

        Assert.Equal(20 * 0.4, rig.Plant.Speed, 1.5);
        Assert.Equal(ActiveLimits.Current, rig.Drive.Status.Limits);
    }

    private static double Current(SensorlessRig rig) => double.Hypot(rig.Plant.CurrentD, rig.Plant.CurrentQ) / rig.RatedPeak;

    private static SensorlessRig Resting(PlantSpec plant, float limit)
    {
        var rig = new SensorlessRig(plant.From(130), settings => settings with
        {
            Vector = new() { MaxCurrent = limit * MathF.Sqrt(2f) * settings.Motor.RatedCurrent },
        });
        rig.Drive.Start();
        rig.Run(1.2);
        return rig;
    }
}
