using MotorControl.Drives.Tests.VoltageFed;
using MotorControl.Numerics;
using MotorControl.Simulation;
using MotorControl.Supervision;
using Xunit.Abstractions;

namespace MotorControl.Drives.Tests.HallSine;

public class RunningTests(ITestOutputHelper output)
{
    [Fact]
    public void It_starts_the_right_way_from_any_angle()
    {
        for (int degrees = 0; degrees < 360; degrees += 30)
        {
            int sign = degrees % 60 == 0 ? 1 : -1;
            var bench = new HallBench(Plants.FourPole.At(degrees));
            bench.Go(sign * 2000, 0);

            Band.Holds(bench.Record(0.35, () => sign * bench.Speed), -1, 2000);
            Assert.InRange(sign * bench.Speed, 1200, 1800);
            Assert.True(bench.Drive.IsSinusoidal);
        }
    }

    [Theory]
    [InlineData(nameof(Plants.Pump), 1, 1f, 1f)]
    [InlineData(nameof(Plants.Pump), -1, 1.15f, 0.8f)]
    [InlineData(nameof(Plants.Propeller), -1, 1f, 1f)]
    [InlineData(nameof(Plants.Propeller), 1, 0.85f, 1.25f)]
    public void Default_tuning_runs_very_different_motors_both_ways_even_with_wrong_data(
        string name, int sign, float flux, float resistance)
    {
        var bench = new HallBench(Plants.Named(name), s => s with { Motor = s.Motor.Misjudged(flux, resistance) });
        double top = sign * bench.Plant.Spec.Motor.MaxSpeed / Plants.Rpm;

        foreach (double rpm in new[] { 0.9 * top, -0.2 * top })
        {
            bench.Go(rpm, 1.2);
            Band.HoldsAround(bench.Speeds(0.1), rpm, 0.02 * Math.Abs(rpm));
        }

        Assert.InRange(bench.Plant.PeakCurrent, 0, 1.2 * bench.RatedPeak);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Sinusoidal_running_has_less_torque_ripple_than_blocks(int sign)
    {
        double block = Ripple(float.PositiveInfinity), sine = Ripple(0f);

        output.WriteLine($"Peak-to-peak torque over its mean: {block:P1} at 120°, {sine:P1} at 180°.");

        // Even a perfectly flat block of current gives 14 %: (1 - cos 30°) over 3/π.
        Assert.InRange(block, 0.14, 1);
        Assert.InRange(sine, 0, block / 4);

        double Ripple(float changeOver)
        {
            var switching = Plants.FourPole with { Inverter = Plants.FourPole.Inverter with { Model = InverterModel.Switching } };
            var bench = HallBench.Running(sign * 1500, s => s with { ChangeOverTime = changeOver }, switching);
            bench.Plant.SetLoad(sign * 0.03);
            bench.Run(0.8);
            double[] torque = bench.Record(0.1, () => sign * bench.Plant.Torque);
            Assert.Equal(changeOver == 0f, bench.Drive.IsSinusoidal);
            return (torque.Max() - torque.Min()) / torque.Average();
        }
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(-1, false)]
    [InlineData(1, true)]
    [InlineData(-1, true)]
    public void The_change_to_180_degrees_keeps_the_mean_torque(int sign, bool fixedLead)
    {
        LeadTable? lead = fixedLead ? LeadTable.Fixed(0f) : null;
        var loaded = Plants.FourPole with { Load = new() { CoulombFriction = 0.025 } };
        var bench = new HallBench(loaded, s => s with { ChangeOverTime = 1.5f, ForwardLead = lead, BackwardLead = lead });
        bench.Go(sign * 1500, 1.55);
        double before = bench.Record(0.02, () => sign * bench.Plant.Torque).Average();
        Assert.False(bench.Drive.IsSinusoidal);

        // The 1.5 s count from when the outputs come on.
        Assert.True(bench.Simulator.RunUntil(() => bench.Drive.IsSinusoidal, 0.1));
        double[] after = bench.Record(0.02, () => sign * bench.Plant.Torque);

        output.WriteLine($"With a fixed lead {fixedLead}, the mean torque changes by {(after.Average() / before) - 1:P1}.");
        Assert.Equal(before, after.Average(), 0.05 * before);
        Band.HoldsAround(bench.Speeds(0.2), sign * 1500, 15);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void The_current_that_a_commutation_returns_to_the_bus_is_no_over_current(int sign)
    {
        // A heavy start: full current at a low duty, in a winding that takes several periods to empty.
        var motor = (PmMotorSpec)Plants.Pump.Motor with { InductanceD = 0.03, InductanceQ = 0.03, Inertia = 0.05 };
        var bench = new HallBench(Plants.Pump with { Motor = motor }, s => s with { Acceleration = 1000f });
        bench.Go(sign * 1000, 0.8);

        Assert.InRange(bench.Plant.PeakCurrent, 0.8 * bench.RatedPeak, 1.3 * bench.RatedPeak);
        Assert.True(sign * bench.Speed > 150);
    }

    [Theory]
    [InlineData(300)]
    [InlineData(-3000)]
    public void The_interpolated_angle_is_within_two_degrees(double rpm)
    {
        var bench = HallBench.Running(rpm);
        bench.Run(0.8);

        Band.HoldsAround(bench.Record(0.1, () => bench.AngleError), 0, 2);
    }

    [Fact]
    public void Misplaced_sensors_do_not_disturb_the_speed_and_a_map_corrects_their_angle()
    {
        var spec = Plants.FourPole with { Sensors = new() { HasHalls = true, Hall1Error = double.DegreesToRadians(8) } };
        float[] edges = [-30, 30, 98, 150, 210, 278];
        var plain = HallBench.Running(1000, spec: spec);
        var mapped = HallBench.Running(1000, s => s with { Halls = new([1, 5, 4, 6, 2, 3], [.. edges.Select(Angle.FromDegrees)]) }, spec);
        plain.Run(0.5);
        mapped.Run(0.5);

        Band.HoldsAround(plain.Record(0.1, () => plain.Drive.Status.Speed - plain.Plant.Speed), 0, 0.01 * plain.Plant.Speed);
        Assert.InRange(plain.Record(0.1, () => plain.AngleError).Min(), -9, -7);
        Band.HoldsAround(mapped.Record(0.1, () => mapped.AngleError), 0, 1);
    }

    [Theory]
    [InlineData(1750, 10)]
    [InlineData(-2625, 21)]
    public void A_lead_angle_gives_the_currents_of_the_phasor_diagram(double rpm, double degrees)
    {
        // Forwards a fixed 10°, and backwards a table that reaches 21° at three quarters of top speed.
        const float Degree = MathF.PI / 180;
        var spec = Plants.FourPole with { Inverter = Plants.FourPole.Inverter with { DeadTime = 0 } };
        var rising = new LeadTable(0, 7 * Degree, 14 * Degree, 21 * Degree, 28 * Degree);
        var bench = new HallBench(spec, s => s with { ForwardLead = LeadTable.Fixed(10 * Degree), BackwardLead = rising });
        bench.Plant.HoldSpeed(rpm * Plants.Rpm);
        bench.Drive.Start();
        bench.Drive.TrySetVoltage(Math.Sign(rpm) * 8f);
        bench.Run(0.3);

        double omega = 2 * rpm * Plants.Rpm, lead = double.DegreesToRadians(degrees);
        var voltage = 8 * new System.Numerics.Complex(-Math.Sin(lead), Math.Sign(rpm) * Math.Cos(lead));
        var current = (voltage - new System.Numerics.Complex(0, omega * 0.014)) / new System.Numerics.Complex(2.5, omega * 3e-3);
        Assert.Equal(current.Real, bench.Record(0.1, () => bench.Plant.CurrentD).Average(), 0.03);
        Assert.Equal(current.Imaginary, bench.Record(0.1, () => bench.Plant.CurrentQ).Average(), 0.03);
    }

    [Theory]
    [InlineData(3000)]
    [InlineData(-3000)]
    public void The_derived_lead_leaves_no_d_current(double rpm)
    {
        var bench = HallBench.Running(rpm);
        bench.Plant.SetLoad(Math.Sign(rpm) * 0.035);
        bench.Run(0.6);

        // With no lead it would be ωL/R = 0.75 times the q current.
        Assert.Equal(0, bench.Record(0.1, () => bench.Plant.CurrentD).Average(), 0.1 * Math.Abs(bench.Plant.CurrentQ));
    }

    [Theory]
    [InlineData(1, ControlMode.Speed)]
    [InlineData(-1, ControlMode.Speed)]
    [InlineData(1, ControlMode.Voltage)]
    [InlineData(-1, ControlMode.Current)]
    public void A_reversal_stops_first_and_starts_again_in_120_degree_conduction(int sign, ControlMode mode)
    {
        var bench = HallBench.Running(sign * 1500, s => s with { ChangeOverTime = 0.3f });
        _ = mode == ControlMode.Speed ? bench.Drive.TrySetSpeed(-sign * 150f)
            : mode == ControlMode.Voltage ? bench.Drive.TrySetVoltage(-sign * 4f)
            : bench.Drive.TrySetCurrent(-sign * 0.1f);

        Assert.True(bench.Simulator.RunUntil(() => sign * (bench.Drive.Status.SpeedReference + bench.Drive.Status.CurrentReference.Q) < 0
            || sign * bench.Speed < -200, 2));
        Assert.InRange(sign * bench.Speed, -210, 50);
        Assert.Equal([0], bench.Record(0.15, () => bench.Drive.IsSinusoidal ? 1 : 0).Distinct());
        bench.Run(0.4);
        Assert.True(bench.Drive.IsSinusoidal);
        Assert.InRange(sign * bench.Speed, -3500, -1000);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.02)]
    [InlineData(-0.02)]
    public void Zero_speed_is_held_against_a_load(double load)
    {
        var bench = HallBench.Running(600);
        bench.Plant.SetLoad(load, 0.5);
        bench.Go(0, 1.5);

        // With shorted windings this load would turn the shaft at 400 rpm.
        Assert.InRange(Math.Abs(bench.Speeds(0.5).Average()), 0, load == 0 ? 10 : 80);
    }

    [Fact]
    public void A_stream_of_commands_does_not_starve_the_carrier_interrupt()
    {
        var bench = HallBench.Running(3000);
        bench.Run(0.3, bench.Drive.Start);

        Assert.Equal(3000, bench.Speed, 30.0);
        Assert.Equal(0, bench.AngleError, 3.0);
        Assert.Equal(DrivePhase.Drive, bench.Drive.Status.Phase);
    }
}
