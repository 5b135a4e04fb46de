using MotorControl.Simulation;
using MotorControl.Supervision;
using Xunit.Abstractions;

namespace MotorControl.Drives.Tests.SensorlessFoc;

public sealed class InjectionTests(ITestOutputHelper output)
{
    private static readonly PlantSpec _saturating = Plants.Interior.WithMotor(motor => motor with { Saturation = 0.1 });

    [Theory]
    [InlineData(0.8, 0.1, false, 1)]
    [InlineData(-0.8, 0.1, true, 1)]
    [InlineData(0.8, 0.1, true, 2)]
    [InlineData(-0.8, 0, false, 1)]
    public void Eighty_per_cent_of_rated_torque_is_held_at_zero_speed(double load, double saturation, bool switching, int divider)
    {
        double worst = 0;
        for (int degrees = 10; degrees < 360; degrees += 70)
        {
            PlantSpec plant = Plants.Interior.WithMotor(motor => motor with { Saturation = saturation }).From(degrees).Divided(divider);
            SensorlessRig rig = Started(switching ? plant.Switching() : plant);
            rig.SetLoad(load, 0.1);
            rig.Run(0.4);

            var samples = rig.Record(0.5, () => (rig.Speed, rig.Torque, rig.AngleError));

            Assert.Equal(0, samples.Average(sample => sample.Speed), 0.0005);
            Assert.Equal(load, samples.Average(sample => sample.Torque), 0.01);
            worst = Math.Max(worst, samples.Max(sample => Math.Abs(sample.AngleError)));
        }

        output.WriteLine($"The angle was within {worst:F1}°.");
        Assert.InRange(worst, 0, 10);
    }

    [Theory]
    [InlineData(0.8f, 0.8)]
    [InlineData(1.2f, -0.8)]
    public void Torque_mode_works_on_a_locked_rotor_with_wrong_motor_data(float error, double torque)
    {
        var rig = new SensorlessRig(_saturating.From(250), settings => Injecting(settings).Believing(error, error, 1));
        rig.Plant.HoldSpeed(0);
        rig.Drive.Start();
        rig.SetTorque(torque);
        rig.Run(0.35);

        Assert.Equal(torque, rig.Record(0.2, () => rig.Torque).Average(), 0.02);
        Band.HoldsAround(rig.Record(0.2, () => rig.AngleError), 0, 10);
    }

    [Fact]
    public void The_polarity_is_found_from_every_angle_without_turning_the_rotor()
    {
        double moved = 0;
        for (int degrees = 0; degrees < 360; degrees += 10)
        {
            SensorlessRig rig = Started(_saturating.From(degrees) with { Seed = degrees });
            moved = Math.Max(moved, Math.Abs(double.RadiansToDegrees(rig.Plant.Position)));
            rig.Run(0.001);

            Band.HoldsAround(rig.Record(0.05, () => rig.AngleError), 0, 10);
        }

        output.WriteLine($"The shaft moved {moved:F1}° at most.");
        Assert.InRange(moved, 0, 3);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void The_observer_takes_over_and_hands_back_under_load(int direction)
    {
        SensorlessRig rig = Started(_saturating.From(130));
        rig.SetLoad(0.8, 0.1);
        rig.Run(0.3);
        Assert.InRange(Ripple(rig), 0.3, 0.6);

        foreach (double speed in new[] { 0.3 * direction, -0.3 * direction })
        {
            rig.SetSpeed(speed);
            Band.HoldsAround(rig.Record(1, () => rig.AngleError), 0, 10);
            Assert.Equal(speed, rig.Speed, 0.003);
            Assert.InRange(Ripple(rig), 0, 0.05);
        }

        // The square wave moves the d current by 134 V x 125 us / 36 mH in each period.
        static double Ripple(SensorlessRig rig)
        {
            double[] currents = rig.Record(0.005, () => rig.Plant.CurrentD);
            return currents.Zip(currents.Skip(1), (before, after) => Math.Abs(after - before)).Average();
        }
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(-0.04)]
    public void A_coasting_rotor_is_caught_and_brought_to_rest(double speed)
    {
        SensorlessRig rig = Started(_saturating.From(200, speed));
        rig.Run(0.6);

        Band.HoldsAround(rig.Record(0.1, () => rig.AngleError), 0, 10);
        Assert.Equal(0, rig.Speed, 0.005);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(200)]
    public void A_motor_that_is_not_salient_after_all_fails_the_start(double degrees)
    {
        PlantSpec round = _saturating.WithMotor(motor => motor with { InductanceQ = motor.InductanceD, Saturation = 0 }).From(degrees);
        var rig = new SensorlessRig(round, settings => Injecting(settings) with { Motor = settings.Motor with { InductanceQ = 0.051f } });
        rig.Drive.Start();

        Assert.Equal("start-failed", rig.RunToFault(1));
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(-0.3)]
    public void An_estimate_that_slips_to_the_wrong_pole_trips_before_the_motor_runs_away(double speed)
    {
        // A jerk of half an electrical turn, too fast to follow, leaves the injection locked on the south pole.
        SensorlessRig rig = Started(_saturating);
        rig.Plant.HoldSpeed(Math.PI / 3 / 125e-6);
        rig.Simulator.Run(125e-6);
        rig.Plant.HoldSpeed(0);
        rig.Plant.ReleaseShaft();
        rig.SetSpeed(speed);

        Assert.NotEqual("none", rig.RunToFault(1));
        Assert.InRange(Math.Abs(rig.Speed), 0, 0.4);
    }

    [Theory]
    [InlineData("Traction", null, false, true)]
    [InlineData("Traction", false, false, false)]
    [InlineData("Traction", null, true, false)]
    [InlineData("Interior", null, false, false)]
    public void Only_a_strongly_salient_motor_on_three_shunts_injects_unasked(string motor, bool? automatic, bool oneShunt, bool injects)
    {
        var rig = new SensorlessRig(
            Plants.Named(motor), settings => settings with { Injection = new() { Automatic = automatic } }, oneShunt);
        rig.Drive.Start();

        // At zero speed, only injection closes the loop.
        Assert.Equal(injects, rig.Simulator.RunUntil(() => rig.Phase == DrivePhase.Drive, 3));
        rig.Reach(0.3);
    }

    [Theory]
    [InlineData(0.1, 0.8f, true)]
    [InlineData(0, 1.2f, true)]
    [InlineData(0, 1.2f, false)]
    public void A_strongly_salient_motor_keeps_its_poles_through_starts_and_reversals(double saturation, float inductance, bool injects)
    {
        for (int degrees = 10; degrees < 360; degrees += 100)
        {
            var rig = new SensorlessRig(
                Plants.Traction.WithMotor(motor => motor with { Saturation = saturation }).From(degrees),
                settings => settings.Believing(1, inductance, 1) with { Injection = new() { Automatic = injects } });
            rig.Reach(0.4).SetSpeed(-0.4);

            Band.HoldsAround(rig.Record(0.6, () => rig.AngleError), 0, 35);
            Assert.Equal(-0.4, rig.Speed, 0.008);
        }
    }

    private static SensorlessFocSettings Injecting(SensorlessFocSettings settings) =>
        settings with { Injection = new() { Enabled = true } };

    private static SensorlessRig Started(PlantSpec plant)
    {
        var rig = new SensorlessRig(plant, Injecting);
        rig.Drive.Start();
        Assert.True(rig.Simulator.RunUntil(() => rig.Phase == DrivePhase.Drive, 2), rig.Drive.Fault.ToString());
        return rig;
    }
}
