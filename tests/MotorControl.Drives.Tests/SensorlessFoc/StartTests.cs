using MotorControl.Simulation;
using MotorControl.Supervision;
using Xunit.Abstractions;

namespace MotorControl.Drives.Tests.SensorlessFoc;

public sealed class StartTests(ITestOutputHelper output)
{
    private static int Starts => LongTests.AreOn ? 1000 : 25;

    [Theory]
    [InlineData("Small", true)]
    [InlineData("Small", false)]
    [InlineData("Drone", true)]
    [InlineData("Interior", true)]
    public void Seeded_starts_with_wrong_motor_data_reach_speed_or_name_a_fault(string motor, bool measuresResistance)
    {
        int reached = 0;
        double slowest = 0;
        for (int seed = 0; seed < Starts; seed++)
        {
            var random = new Random(seed);
            float Off(double share) => (float)(1 + (share * ((2 * random.NextDouble()) - 1)));
            PlantSpec plant = Plants.Named(motor).From(360 * random.NextDouble()) with { Seed = seed };
            var rig = new SensorlessRig(plant.WithFriction(0.3 * random.NextDouble()), settings =>
                settings.Believing(Off(0.3), Off(0.2), Off(0.1)) with { OpenLoop = new() { MeasureResistance = measuresResistance } });

            bool arrived = rig.TryReach(seed % 2 == 0 ? 0.6 : -0.6);

            Assert.True(arrived || rig.Drive.Fault.Kind != Faults.None, $"Seed {seed} neither reached speed nor tripped.");
            reached += arrived ? 1 : 0;
            slowest = Math.Max(slowest, rig.Plant.Time);
        }

        output.WriteLine($"{motor}: {reached} of {Starts} reached speed, the slowest in {slowest:F2} s.");
        Assert.InRange(reached, 0.995 * Starts, Starts);
    }

    [Theory]
    [InlineData("Small")]
    [InlineData("Interior")]
    public void Every_corner_of_those_errors_starts_and_then_runs_steadily(string motor)
    {
        for (int corner = 0; corner < 8; corner++)
        {
            float Off(int bit, float share) => (corner & bit) == 0 ? 1 - share : 1 + share;
            double speed = corner % 3 == 0 ? -0.3 : 0.3;

            // The first vector is at 240°, so a rotor at 60° feels no torque from it.
            var rig = new SensorlessRig(
                Plants.Named(motor).From(60).WithFriction(0.3), settings => settings.Believing(Off(1, 0.3f), Off(2, 0.2f), Off(4, 0.1f)));
            rig.Reach(speed).Run(0.2);

            Band.HoldsAround(rig.Record(0.2, () => rig.Speed), speed, 0.003);
        }
    }

    [Theory]
    [InlineData("Small", 0.7f)]
    [InlineData("Drone", 1.3f)]
    [InlineData("Interior", 1.3f)]
    public void Alignment_measures_the_resistance(string motor, float believed)
    {
        PlantSpec plant = Plants.Named(motor).From(100).Switching();
        var rig = new SensorlessRig(plant, settings => settings.Believing(believed, 1, 1)).Reach(0.2);

        Assert.InRange(rig.ThreeShuntDrive.Resistance / ((PmMotorSpec)plant.Motor).Resistance, 0.97, 1.03);
    }

    [Fact]
    public void Damping_takes_the_swing_out_of_a_load_step_in_open_loop()
    {
        static double SwingLeft(float damping)
        {
            PlantSpec plant = Plants.Interior.WithMotor(motor => motor with { ViscousFriction = 0 });
            var rig = new SensorlessRig(plant);
            rig.Drive.Start();
            rig.Run(1);
            rig.Drive.Apply(rig.Settings with { OpenLoop = new() { SwingDamping = damping } });
            rig.SetLoad(0.3);
            rig.Run(0.3);
            return rig.Record(0.2, () => Math.Abs(rig.Speed)).Max();
        }

        Assert.InRange(SwingLeft(0.7f), 0, 0.1 * SwingLeft(0));
    }

    [Theory]
    [InlineData("Small", 0.6, false)]
    [InlineData("Small", -0.6, false)]
    [InlineData("Small", 0.6, true)]
    [InlineData("Small", -0.6, true)]
    [InlineData("Drone", 0.6, false)]
    [InlineData("Drone", -0.6, false)]
    [InlineData("Interior", 0.6, false)]
    [InlineData("Interior", -0.6, false)]
    public void A_flying_start_stays_under_rated_current_and_leaves_the_rotor_turning(string motor, double speed, bool singleShunt)
    {
        double worst = 0;
        for (int degrees = 0; degrees < 360; degrees += 75)
        {
            var rig = new SensorlessRig(Plants.Named(motor).From(degrees).Switching(), singleShunt: singleShunt);
            rig.Plant.HoldSpeed(speed * rig.TopSpeed);
            rig.Drive.Start();
            rig.SetSpeed(speed);
            Assert.True(rig.Simulator.RunUntil(() => rig.Phase == DrivePhase.Drive, 0.15), rig.Drive.Fault.ToString());
            rig.Plant.ReleaseShaft();

            Band.HoldsAround(rig.Record(0.03, () => rig.AngleError), 0, 12);
            Band.HoldsAround(rig.Record(0.05, () => rig.Speed), speed, 0.015);
            worst = Math.Max(worst, rig.Plant.PeakCurrent);
        }

        // The peak, ripple included, is held under the rated RMS value.
        double rated = Plants.Named(motor).Motor.RatedCurrent;
        output.WriteLine($"{motor}: {worst:F2} A peak against {rated} A RMS.");
        Assert.InRange(worst, 0, rated);
    }

    [Theory]
    [InlineData(0.6)]
    [InlineData(-0.6)]
    [InlineData(0.15)]
    [InlineData(0.08)]
    [InlineData(-0.08)]
    [InlineData(-0.03)]
    public void A_windmilling_fan_is_brought_to_the_speed_asked_for_whichever_way_it_turns(double initial)
    {
        var rig = new SensorlessRig(Plants.Fan.From(77, initial)).Reach(0.2);

        Assert.InRange(rig.Plant.PeakCurrent, 0, 1.05 * rig.RatedPeak);
    }

    [Theory]
    [InlineData("Small", 0.5)]
    [InlineData("Drone", -0.5)]
    [InlineData("Interior", 0.5)]
    public void A_start_does_not_depend_on_dead_time_being_compensated(string motor, double speed)
    {
        var rig = new SensorlessRig(
            Plants.Named(motor).From(130), settings => settings with { Output = new() { CompensateDeadTime = false } });

        Assert.True(rig.TryReach(speed, timeout: 1.5), rig.Drive.Fault.ToString());
    }

    [Fact]
    public void A_flywheel_that_swings_for_seconds_is_given_the_time_to_settle()
    {
        PlantSpec plant = Plants.Fan.WithMotor(motor => motor with { Inertia = 4e-3 }).From(130);

        Assert.True(new SensorlessRig(plant).TryReach(0.15, timeout: 30));
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(-0.05)]
    public void A_rotor_that_is_driven_too_slowly_to_be_seen_is_never_taken_as_aligned(double speed)
    {
        var rig = new SensorlessRig(Plants.Small);
        rig.Plant.HoldSpeed(speed * rig.TopSpeed);
        rig.Drive.Start();
        rig.SetSpeed(0.5);

        Assert.Equal("start-failed", rig.RunToFault(3));
        Assert.Equal(rig.Settings.Motor.Resistance, rig.ThreeShuntDrive.Resistance);
    }

    [Fact]
    public void A_back_emf_that_does_not_fit_the_motor_data_is_refused_without_current()
    {
        var rig = new SensorlessRig(Plants.Small, settings => settings.Believing(1, 1, 0.3f) with { HandOverSpeed = 40 });
        rig.Plant.HoldSpeed(0.5 * rig.TopSpeed);
        rig.Drive.Start();

        Assert.Equal("start-failed", rig.RunToFault(2));
        Assert.InRange(rig.Plant.PeakCurrent, 0, 0.3 * rig.RatedPeak);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(-0.3)]
    public void A_start_that_is_blocked_for_a_while_is_tried_again(double speed)
    {
        var rig = new SensorlessRig(Plants.Interior);
        rig.Plant.HoldSpeed(0);
        rig.Drive.Start();
        rig.SetSpeed(speed);
        rig.Run(0.9);
        rig.Plant.ReleaseShaft();

        rig.Reach(speed);
    }
}
