using MotorControl.Drives.Tests.VoltageFed;
using MotorControl.Simulation;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.HallSine;

public class FieldFaultTests
{
    [Theory]
    [InlineData(nameof(Plants.FourPole), 0.6)]
    [InlineData(nameof(Plants.Pump), -0.6)]
    [InlineData(nameof(Plants.Pump), 0.06)]
    [InlineData(nameof(Plants.Propeller), -0.6)]
    public void A_start_meets_a_spinning_motor_within_the_current_limit(string name, double share)
    {
        var spec = Plants.Named(name);
        double speed = share * spec.Motor.MaxSpeed;
        var bench = new HallBench(spec.At(100, speed));
        bench.Go(speed / Plants.Rpm, 0.7);

        Assert.InRange(bench.Plant.PeakCurrent, 0, bench.RatedPeak);
        Assert.Equal(speed, bench.Plant.Speed, 0.05 * Math.Abs(speed));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_start_against_a_spinning_motor_brakes_it_first(int sign)
    {
        var bench = new HallBench(Plants.FourPole.At(0, -sign * 220));
        bench.Go(sign * 1000, 1.2);

        Assert.Equal(sign * 1000, bench.Speed, 30.0);
        Assert.InRange(bench.Plant.PeakCurrent, 0, bench.RatedPeak);
    }

    [Theory]
    [InlineData(1, 1f, true)]
    [InlineData(-1, 0.9f, true)]
    [InlineData(1, 1.1f, true)]
    [InlineData(-1, 1f, false)]
    public void Braking_45_joules_into_a_small_capacitor_eases_off_before_the_trip(int sign, float flux, bool limited)
    {
        var spec = Plants.FourPole with
        {
            Motor = Plants.FourPole.Motor with { Inertia = 1e-3 },
            DcLink = new() { Supply = SupplyKind.Dc, Capacitance = 470e-6 },
        };
        var bench = HallBench.Running(
            sign * 300 / Plants.Rpm,
            s => s with { Motor = s.Motor.Misjudged(flux, 1f), Acceleration = 1000f, LimitRegeneration = limited },
            spec);
        bench.Drive.TrySetSpeed(0f);
        if (!limited)
        {
            Assert.Equal(Faults.OverVoltage, bench.RunToFault(0.1).Kind);
            return;
        }

        Band.Holds(bench.Record(1, () => bench.Plant.BusVoltage), 23, 29.5);
        Assert.Equal(ActiveLimits.Regeneration, bench.Drive.Status.Limits);
        Assert.InRange(sign * bench.Plant.Speed, 0, 298);
        Assert.Equal(0, bench.AngleError, 3.0);
    }

    [Theory]
    [InlineData(HardwareFaults.OpenPhaseU, 2000)]
    [InlineData(HardwareFaults.OpenPhaseW, -1200)]
    public void A_wire_that_breaks_with_no_load_is_named(HardwareFaults wire, double rpm)
    {
        var bench = HallBench.Running(rpm);
        bench.Plant.Inject(wire);

        Assert.Equal(Faults.OpenPhase, bench.RunToFault(5).Kind);
    }

    [Fact]
    public void A_regeneration_band_of_no_width_is_accepted_and_leaves_nothing_behind()
    {
        var bench = HallBench.Running(2000, s => s with { BusVoltage = 24.1f, Protection = new() { OverVoltage = 24.1f } });
        bench.Go(1000, 0.5);
        bench.Drive.Apply(bench.Drive.Settings with { BusVoltage = 24f, Protection = default });
        bench.Run(0.4);

        Assert.Equal(1000, bench.Speed, 10.0);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_blocked_shaft_does_not_dash_when_it_is_released(int sign)
    {
        var bench = new HallBench(Plants.FourPole, s => s with { Acceleration = 200f });
        bench.Plant.HoldSpeed(0);
        bench.Go(sign * 2500, 1.4);
        Assert.InRange(sign * bench.Drive.Status.SpeedReference / Plants.Rpm, 0, 1000);
        Assert.Equal(ActiveLimits.Current, bench.Drive.Status.Limits);

        bench.Plant.ReleaseShaft();
        Band.Holds(bench.Record(1.5, () => sign * bench.Speed), 0, 2550);
        Assert.Equal(sign * 2500, bench.Speed, 25.0);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(0)]
    public void A_collapsing_bus_is_an_under_voltage(double volts)
    {
        var bench = HallBench.Running(2000);
        bench.Plant.SetSupply(volts);

        Assert.Equal(Faults.UnderVoltage, bench.RunToFault(0.001).Kind);
        bench.Simulator.Run(0.01);
        bench.Plant.SetSupply(24);
        bench.Drive.Reset();
        bench.Run(0.01);
        bench.Go(2000, 0.8);
        Assert.Equal(2000, bench.Speed, 30.0);
    }

    [Fact]
    public void References_that_are_not_finite_are_refused()
    {
        var bench = HallBench.Running(2000);
        foreach (float value in new[] { float.NaN, float.PositiveInfinity, float.NegativeInfinity })
        {
            Assert.False(bench.Drive.TrySetSpeed(value) || bench.Drive.TrySetCurrent(value) || bench.Drive.TrySetVoltage(value));
        }

        Band.HoldsAround(bench.Speeds(0.1), 2000, 30);
    }

    [Fact]
    public void Calibration_waits_for_the_converter_and_refuses_an_implausible_or_unsteady_zero()
    {
        var late = new HallBench(Plants.FourPole);
        late.Plant.Inject(HardwareFaults.AdcNotReady);
        late.Go(1000, 0.3);
        Assert.Equal(DrivePhase.Init, late.Drive.Status.Phase);
        late.Plant.Release(HardwareFaults.AdcNotReady);
        late.Run(0.04);
        Assert.Equal(DrivePhase.Drive, late.Drive.Status.Phase);

        var offset = new HallBench(Plants.FourPole);
        offset.Plant.Inject(HardwareFaults.CurrentSensorOffset);
        offset.Go(1000, 0);
        Assert.Equal(Faults.CurrentOffset, offset.RunToFault(0.2).Kind);

        // The back-EMF is above the bus, and drives a current through the diodes.
        var generating = new HallBench(Plants.FourPole, settings => settings with { Protection = new() { OverSpeed = 1000 } });
        generating.Plant.HoldSpeed(700);
        generating.Go(1000, 0);
        Assert.Equal(Faults.CurrentOffset, generating.RunToFault(0.2).Kind);
    }

    [Theory]
    [InlineData(1, 0f)]
    [InlineData(-1, 0f)]
    [InlineData(1, float.PositiveInfinity)]
    [InlineData(-1, float.PositiveInfinity)]
    public void Dead_time_compensation_shrinks_the_error_for_both_signs_of_current(int sign, float changeOver)
    {
        // At 1200 rpm the back-EMF is 3.52 V, so 2 V more or less should give ±0.8 A, of which dead time would take half.
        Assert.InRange(Error(compensate: true), 0, 0.5 * Error(compensate: false));

        double Error(bool compensate)
        {
            var bench = new HallBench(
                Plants.FourPole, s => s with { ChangeOverTime = changeOver, Output = new() { CompensateDeadTime = compensate } });
            bench.Plant.HoldSpeed(1200 * Plants.Rpm);
            bench.Drive.Start();
            bench.Drive.TrySetVoltage(3.519f + (sign * 2f));
            bench.Run(0.3);
            return Math.Abs(bench.Record(0.1, () => bench.Plant.CurrentQ).Average() - (sign * 0.8));
        }
    }

    [Fact]
    public void Nothing_chatters_at_zero_speed()
    {
        var bench = new HallBench(Plants.FourPole);
        bench.Go(0, 0.2);

        Band.HoldsAround(bench.Record(0.2, () => Math.Abs(bench.Plant.CurrentD) + Math.Abs(bench.Plant.CurrentQ)), 0, 1e-6);
    }
}
