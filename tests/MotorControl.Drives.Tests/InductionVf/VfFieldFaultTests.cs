using MotorControl.Modulation;
using MotorControl.Simulation;
using MotorControl.Supervision;
using static MotorControl.Drives.Tests.InductionVf.VfBench;

namespace MotorControl.Drives.Tests.InductionVf;

/// <summary>Ways in which other software has failed. Restarts, regeneration and a blocked shaft have files of their own.</summary>
public class VfFieldFaultTests
{
    [Fact]
    public void The_angle_advances_alike_in_every_period()
    {
        var bench = new VfBench(Note()).Start(-1500).Run(4);

        var angles = bench.Record(1, () => bench.Drive.Status.Angle.Raw);

        // It is an integer that wraps, so no later turn can differ from these 50.
        double step = Assert.Single(angles.Zip(angles.Skip(1), (from, to) => (int)((uint)to - (uint)from)).Distinct());
        Assert.Equal(-50, step / Math.Pow(2, 32) / Period, 2e-5);
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(float.PositiveInfinity)]
    [InlineData(float.NegativeInfinity)]
    public void A_non_finite_reference_is_refused(float speed)
    {
        var bench = new VfBench(Note()).Start(300).Run(0.5);

        Assert.False(bench.Drive.TrySetSpeed(speed));
        Assert.Equal(300, bench.Run(1.5).Rpm, 2.0);
    }

    [Fact]
    public void The_largest_float_is_cut_to_the_top_speed()
    {
        var bench = new VfBench(Note(), Everything).Start(0);

        Assert.True(bench.Drive.TrySetSpeed(float.MinValue));
        Assert.Equal(-1800, bench.Run(6).Rpm, 3.0);
    }

    // The ideal board ends the run if a duty is ever out of range.
    [Theory]
    [InlineData(0.1)]
    [InlineData(2)]
    public void Sensor_garbage_trips_and_a_reset_recovers(double time)
    {
        var bench = new VfBench(Note(), Everything).Start(600).Run(time);
        bench.Plant.Inject(HardwareFaults.CurrentSensorGarbage);
        Assert.Equal(Faults.OverCurrent, bench.Run(0.01).Drive.Fault.Kind);

        bench.Plant.Release(HardwareFaults.CurrentSensorGarbage);
        bench.Run(0.01).Drive.Reset();

        Assert.Equal(600, bench.Run(0.01).Start(600).Run(4).Rpm, 2.0);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(2)]
    public void A_collapsing_bus_ends_in_under_voltage(double time)
    {
        var bench = new VfBench(Note(), settings => settings with { Protection = settings.Protection with { UnderVoltage = 3.4f } });
        bench.Start(-100).Run(time).Plant.SetSupply(5);
        Assert.InRange(bench.Run(0.01).Drive.Status.Voltage.Magnitude, 0, 5.1 / Math.Sqrt(3));

        bench.Plant.SetSupply(0);

        Assert.Equal(Faults.UnderVoltage, bench.Run(Period).Drive.Fault.Kind);
    }

    [Theory]
    [InlineData(ModulationScheme.SpaceVector, 1500)]
    [InlineData(ModulationScheme.SpaceVector, -1500)]
    [InlineData(ModulationScheme.Sinusoidal, 1500)]
    public void Duties_are_continuous_across_every_sector(ModulationScheme scheme, double rpm)
    {
        var plant = Note() with { Inverter = Note().Inverter with { DeadTime = 0 } };
        var bench = new VfBench(plant, settings => settings with { Output = new() { Modulation = scheme } }).Start(rpm).Run(3.5);

        var duties = bench.Record(0.5, () => bench.Plant.Gates.V.High.Width);

        Assert.InRange(
            duties.Zip(duties.Skip(1), (from, to) => Math.Abs(to - from)).Max(), 0.01, 1.51 * 163.3 / 339 * Math.Tau * 50 * Period);
    }

    [Fact]
    public void Bands_of_zero_width_leave_nothing_behind()
    {
        var bench = new VfBench(OnMains(), Everything).Start(600).Run(2.5);
        var sane = bench.Settings;
        bench.Apply(sane with
        {
            RestartDelay = 0,
            Options = sane.Options with { FirstSkip = new(20, 20), SecondSkip = new(25, 25), BrakingVoltage = 339, DcBrakingFrequency = 0 },
        });
        Assert.Equal(750, bench.Aim(750).Run(2).Rpm, 2.0);
        Assert.Equal(600, bench.Aim(600).Run(2).Rpm, 2.0);

        bench.Apply(sane);

        Assert.Equal(-600, bench.Aim(-600).Run(5).Rpm, 2.0);
    }

    [Theory]
    [InlineData(1800, false)]
    [InlineData(-1800, true)]
    public void A_stop_or_fault_in_field_weakening_neither_brakes_nor_raises_the_bus(double rpm, bool fault)
    {
        var bench = new VfBench(OnMains()).Start(rpm).Run(5);
        if (fault)
        {
            bench.Plant.Inject(HardwareFaults.OverTemperature);
        }
        else
        {
            bench.Drive.Stop();
        }

        Assert.InRange(bench.Record(0.5, () => bench.Plant.BusVoltage).Max(), 330, 345);
        Assert.Equal(rpm, bench.Rpm, 5.0);
        Assert.Equal((0, 0), (bench.Drive.Status.Speed, bench.Drive.Frequency));
    }

    [Theory]
    [InlineData(1500)]
    [InlineData(-1500)]
    public void Low_side_shunts_are_never_blind(double rpm)
    {
        var plant = Note() with { Inverter = Note().Inverter with { BusVoltage = 270 }, Sensors = new() { MinLowSideTime = 2e-6 } };
        var bench = new VfBench(plant).Start(rpm).Run(4);

        Assert.InRange(bench.Record(0.1, () => bench.Plant.Gates.U.Low.Width * Period).Min(), 2e-6, 8e-6);
        Assert.Equal((DriveState.Run, ActiveLimits.Voltage), (bench.Drive.State, bench.Drive.Status.Limits));
    }

    [Fact]
    public void Offsets_are_removed_at_every_start()
    {
        var bench = new VfBench(Note() with { Sensors = new() { CurrentOffset = 80 } });
        for (int start = 0; start < 3; start++)
        {
            bench.Start(300).Run(2.5);
            Assert.InRange(bench.Record(0.2, () => Math.Abs(bench.Drive.Status.Current.Magnitude - bench.Current)).Max(), 0, 0.08);
            bench.Drive.Stop();
        }
    }

    [Fact]
    public void Calibration_waits_for_the_converter_and_refuses_an_implausible_zero()
    {
        var late = new VfBench(Note());
        late.Plant.Inject(HardwareFaults.AdcNotReady);
        Assert.Equal(DrivePhase.Init, late.Start(300).Run(0.3).Drive.Status.Phase);
        late.Plant.Release(HardwareFaults.AdcNotReady);
        Assert.Equal(300, late.Run(2).Rpm, 2.0);

        var wrong = new VfBench(Note());
        wrong.Plant.Inject(HardwareFaults.CurrentSensorOffset);
        Assert.Equal(Faults.CurrentOffset, wrong.Start(300).Run(0.1).Drive.Fault.Kind);
        Assert.Equal(0, wrong.Plant.PeakCurrent);
    }

    [Fact]
    public void A_new_target_in_every_period_keeps_the_ramp_within_its_rate()
    {
        var bench = new VfBench(Note()).Start(300).Run(1);
        var random = new Random(1);

        var speeds =
            bench.Record(1, () => bench.Aim(random.Next(3) switch { 0 => 1e-7, 1 => -3600, _ => 3600 }).Drive.Status.SpeedReference);

        Assert.InRange(speeds.Zip(speeds.Skip(1), (from, to) => Math.Abs(to - from)).Max() / RadPerRpm, 0.24, 0.2501);
        Assert.Equal(450, bench.Aim(450).Run(2).Rpm, 2.0);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.024f, 7.05)]
    public void Dead_time_compensation_is_quiet_at_zero_speed(float boost, double current)
    {
        var plant = Note() with { Sensors = new() { CurrentNoise = 3 } };
        var bench = new VfBench(plant, settings => settings with { Boost = boost }).Start(0).Run(3);

        var currents = bench.Record(0.5, () => bench.Current);

        Assert.InRange(currents.Min(), current - 0.1, currents.Max());
        Assert.InRange(currents.Max(), currents.Min(), current + 0.1);
        Assert.Equal(0, bench.Rpm, 0.5);
    }

    [Theory]
    [InlineData(HardwareFaults.OpenPhaseU, 600)]
    [InlineData(HardwareFaults.OpenPhaseV, -150)]
    [InlineData(HardwareFaults.OpenPhaseW, 300)]
    public void A_wire_that_breaks_with_no_load_is_named(HardwareFaults wire, double rpm)
    {
        var bench = new VfBench(Note(0.1), settings => settings).Start(rpm).Run(2);
        Assert.Equal(DriveState.Run, bench.Drive.State);
        bench.Plant.Inject(wire);

        Assert.Equal(Faults.OpenPhase, bench.Run(1.5).Drive.Fault.Kind);
    }

    private static VfOptions Everything => new()
    {
        CompensateSlip = true,
        CompensateResistance = true,
        DampOscillation = true,
        PreventStall = true,
        PreventOverVoltage = true,
        FirstSkip = new(5, 6),
        DcBrakingTime = 0.3f,
    };
}
