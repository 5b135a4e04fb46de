using MotorControl.Drives.Tests.VoltageFed;
using MotorControl.Estimation;
using MotorControl.Simulation;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.SixStep;

public class FieldFaultTests
{
    [Theory]
    [InlineData(nameof(Plants.EightPole), 0.6)]
    [InlineData(nameof(Plants.EightPole), -0.6)]
    [InlineData(nameof(Plants.Pump), -0.6)]
    [InlineData(nameof(Plants.Pump), 1)]
    [InlineData(nameof(Plants.Propeller), 0.6)]
    [InlineData(nameof(Plants.Propeller), -1)]
    public void A_motor_that_turns_the_right_way_is_caught_without_slowing_it_or_a_surge(string name, double share)
    {
        var spec = Plants.Named(name);
        double speed = share * spec.Motor.MaxSpeed;
        var bench = new SixStepBench(spec.At(100, speed));
        bench.Lock(speed / Plants.Rpm, 0.2);

        Assert.InRange(bench.Plant.Speed / speed, 0.6, 1);
        Assert.InRange(bench.Plant.PeakCurrent, 0, bench.RatedPeak);
    }

    [Theory]
    [InlineData(nameof(Plants.EightPole), 0.6)]
    [InlineData(nameof(Plants.Pump), -0.6)]
    public void A_motor_that_turns_the_wrong_way_is_waited_for_and_never_aligned(string name, double share)
    {
        var spec = Plants.Named(name);
        double speed = share * spec.Motor.MaxSpeed;
        var bench = new SixStepBench(spec);
        bench.Plant.HoldSpeed(speed);
        bench.Go(-speed / Plants.Rpm, 0.8);
        Assert.Equal(DrivePhase.Boot, bench.Drive.Status.Phase);
        Assert.InRange(bench.Plant.PeakCurrent, 0, 0.3 * bench.RatedPeak);

        bench.Plant.ReleaseShaft();
        bench.Lock(-speed / Plants.Rpm, 4);
        Assert.True(bench.Plant.Speed * speed < 0);
        Assert.InRange(bench.Plant.PeakCurrent, 0, 1.4 * bench.RatedPeak);
    }

    [Theory]
    [InlineData(1.3)]
    [InlineData(-2)]
    public void A_rotor_beyond_the_speed_trip_is_not_taken_to_be_at_rest(double share)
    {
        var bench = new SixStepBench(Plants.EightPole);
        bench.Plant.HoldSpeed(share * Plants.EightPole.Motor.MaxSpeed);
        bench.Go(1000, 0);

        Assert.Equal(Faults.OverSpeed, bench.RunToFault(0.2).Kind);
        Assert.InRange(bench.Drive.Fault.Value / Math.Abs(bench.Plant.Speed) * Math.Sign(bench.Drive.Fault.Value), 0.85, 1.15);
        Assert.InRange(bench.Plant.PeakCurrent, 0, 0.5 * bench.RatedPeak);
    }

    [Theory]
    [InlineData(400)]
    [InlineData(-200)]
    [InlineData(40)]
    public void A_slow_rotor_with_no_friction_does_not_keep_the_drive_waiting(double rpm)
    {
        var spec = Plants.EightPole with { Motor = Plants.EightPole.Motor with { ViscousFriction = 0 } };
        var bench = new SixStepBench(spec.At(0, rpm * Plants.Rpm));
        bench.Lock(-1000, 1.3);

        Assert.True(bench.Speed < -350);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Slowing_and_reversing_45_joules_puts_next_to_nothing_into_the_bus(int sign)
    {
        var spec = Plants.EightPole with
        {
            Motor = Plants.EightPole.Motor with { Inertia = 1e-3 },
            Inverter = Plants.EightPole.Inverter with { BusVoltage = 48 },
            DcLink = new() { Supply = SupplyKind.Dc, Capacitance = 470e-6 },
        };
        var bench = SixStepBench.Running(sign * 300 / Plants.Rpm, s => s with { Acceleration = 1000f }, spec);
        bench.Drive.TrySetSpeed(-sign * 300f);

        Band.Holds(bench.Record(2.5, () => bench.Plant.BusVoltage), 47, 58);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void The_reference_waits_for_a_shaft_that_is_held_back_and_there_is_no_dash_on_release(int sign)
    {
        var bench = SixStepBench.Running(sign * 600, s => s with { Acceleration = 200f });
        bench.Plant.HoldSpeed(sign * 600 * Plants.Rpm);
        bench.Go(sign * 3000, 1);
        Assert.InRange(sign * bench.Drive.Status.SpeedReference / Plants.Rpm, 600, 1300);
        Assert.Equal(ActiveLimits.Current, bench.Drive.Status.Limits);

        bench.Plant.ReleaseShaft();
        Band.Holds(bench.Record(0.3, () => sign * bench.Speed), 590, 2000);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void The_speed_follows_a_slowing_rotor_and_is_zero_after_a_stop(int sign)
    {
        var bench = SixStepBench.Running(sign * 2500);

        // Each step lasts 10 % longer than the last.
        for (double rpm = 2500; rpm > 330; rpm /= 1.1)
        {
            bench.Plant.HoldSpeed(sign * rpm * Plants.Rpm);
            Band.Holds(bench.Record(2.5 / rpm, () => sign * bench.Drive.Status.Speed / Plants.Rpm), 0.9 * rpm, 1.6 * rpm);
        }

        bench.Drive.Stop();
        bench.Run(0.002);
        Assert.Equal(0f, bench.Drive.Status.Speed);
    }

    [Fact]
    public void Edges_in_every_period_cannot_bring_the_interval_to_zero()
    {
        var tracker = default(ZeroCrossingTracker);
        tracker.BeginAtCommutation(0, -1, 20 * ZeroCrossingTracker.One);
        for (int period = 0; period < 10_000; period++)
        {
            tracker.Step(new(128, 64), 0b111);
            Assert.InRange(tracker.Sector, 0, 5);
        }

        Assert.True(tracker.Interval > 0);
        Assert.Equal(0, tracker.Found);
    }

    [Fact]
    public void References_that_it_cannot_follow_are_refused()
    {
        var bench = SixStepBench.Running(2000);

        Assert.False(
            bench.Drive.TrySetSpeed(float.NaN) || bench.Drive.TrySetSpeed(float.NegativeInfinity) || bench.Drive.TrySetVoltage(1f));
        Band.HoldsAround(bench.Speeds(0.1), 2000, 40);
    }
}
