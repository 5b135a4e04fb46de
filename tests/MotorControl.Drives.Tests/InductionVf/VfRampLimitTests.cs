using MotorControl.Supervision;
using Xunit.Abstractions;
using static MotorControl.Drives.Tests.InductionVf.VfBench;

namespace MotorControl.Drives.Tests.InductionVf;

/// <summary>Stall prevention and over-voltage prevention.</summary>
public class VfRampLimitTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("note", 1500)]
    [InlineData("note", -1500)]
    [InlineData("small", 1500)]
    [InlineData("large", -1500)]
    public void Stall_prevention_accelerates_and_reverses_a_load_that_would_trip(string motor, double rpm)
    {
        VfBench Start(bool prevent) =>
            new VfBench(
                Named(motor, 20), settings => settings with { Acceleration = Speed(1500), Options = new() { PreventStall = prevent } })
            .Start(rpm);
        Assert.Equal(Faults.OverCurrent, Start(false).Run(2).Drive.Fault.Kind);

        var bench = Start(true).Run(2);
        Assert.Equal(ActiveLimits.Current, bench.Drive.Status.Limits);
        Assert.True(bench.Simulator.RunUntil(() => bench.Rpm / rpm > 0.99, 6));
        output.WriteLine($"At speed after {bench.Plant.Time:F1} s, with a peak of {bench.Plant.PeakCurrent:F1} A");
        Assert.InRange(bench.Plant.PeakCurrent / bench.Drive.Gains.StallCurrent, 0.9, 1.1);
        Assert.Equal(-rpm, bench.Aim(-rpm).Run(13).Rpm, 5.0);
    }

    [Theory]
    [InlineData(1400)]
    [InlineData(-1400)]
    public void Stall_prevention_and_the_compensations_do_not_fight(double rpm)
    {
        var bench = new VfBench(Note(0.15) with { Load = new() { CoulombFriction = 8 } }, settings => settings with
        {
            Acceleration = Speed(3000),
            Boost = 0.05f,
            Options = new() { PreventStall = true, CompensateSlip = true, CompensateResistance = true },
        });

        Assert.Equal(rpm, bench.Start(rpm).Run(6).Rpm, 3.0);
    }

    [Fact]
    public void Stall_prevention_leaves_a_light_loads_ramp_alone()
    {
        var bench = new VfBench(Note(), new VfOptions { PreventStall = true }).Start(1500).Run(2);

        Assert.Equal(new VfBench(Note()).Start(1500).Run(2).Rpm, bench.Rpm, 15.0);
    }

    [Fact]
    public void Stall_prevention_slows_an_overloaded_fan_instead_of_tripping()
    {
        var fan = Note(0.1) with { Load = new() { FanCoefficient = 30 / Math.Pow(1500 * RadPerRpm, 2) } };
        var bench = new VfBench(fan, new VfOptions { PreventStall = true }).Start(1500).Run(10);

        Assert.InRange(bench.Rpm, 1100, 1400);
        Assert.Equal(bench.Drive.Gains.StallCurrent, bench.Current, 0.5);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void The_reference_waits_for_a_blocked_shaft_and_then_trips(int direction)
    {
        VfBench Blocked()
        {
            var bench = new VfBench(Note(), new VfOptions { PreventStall = true });
            bench.Plant.HoldSpeed(0);
            return bench.Start(direction * 1500).Run(1.5);
        }

        var released = Blocked();
        Assert.InRange(direction * released.Drive.Frequency, 2, 8);
        released.Plant.ReleaseShaft();
        Assert.Equal(direction * 1500, released.Run(4).Rpm, 3.0);

        var stuck = Blocked().Run(1);
        Assert.Equal(Faults.Stall, stuck.Drive.Fault.Kind);
        Assert.False(stuck.Plant.Gates.AnyOn);
    }

    [Theory]
    [InlineData(1500, 0.025, 1500)]
    [InlineData(-1500, 0.025, 15000)]
    [InlineData(1800, 0.08, 500)]
    public void Over_voltage_prevention_makes_a_stop_that_would_trip(double rpm, double inertia, double deceleration)
    {
        VfBench Brake(bool prevent) =>
            new VfBench(OnMains(inertia), new VfOptions { PreventOverVoltage = prevent, Deceleration = Speed(deceleration) })
            .Start(rpm).Run(5).Aim(0);
        Assert.Equal(deceleration < 5000 ? Faults.OverVoltage : Faults.OverCurrent, Brake(false).Run(2).Drive.Fault.Kind);

        var bench = Brake(true);
        var limits = ActiveLimits.None;
        double highest = 0;
        Assert.True(bench.Simulator.RunUntil(
            () =>
            {
                limits |= bench.Drive.Status.Limits;
                highest = Math.Max(highest, bench.Plant.BusVoltage);
                return bench.Drive.Frequency == 0;
            },
            25));

        output.WriteLine($"Stopped in {bench.Plant.Time - 5:F1} s, with the bus at up to {highest:F0} V");
        Assert.Equal(DriveState.Run, bench.Drive.State);
        Assert.Equal(ActiveLimits.Regeneration, limits);
        Assert.InRange(highest, 345, bench.Drive.Gains.BrakingVoltage + 10);
        Assert.Equal(0, bench.Run(2).Rpm, 5.0);
    }

    [Fact]
    public void Over_voltage_prevention_hardly_slows_a_stop_on_a_supply_that_takes_the_energy()
    {
        var bench = new VfBench(Note(0.08), new VfOptions { PreventOverVoltage = true }).Start(1500).Run(4).Aim(0);

        Assert.Equal(0, bench.Run(3.1).Drive.Frequency);
    }

    [Theory]
    [InlineData(0.5, 3)]
    [InlineData(0.5, 3.3)]
    [InlineData(5, 3)]
    [InlineData(5, 3.3)]
    public void Neither_high_mains_nor_noise_keeps_the_motor_from_stopping(double noise, double riseAt)
    {
        var plant = OnMains() with { Sensors = new() { CurrentNoise = noise } };
        var bench = new VfBench(plant, new VfOptions { PreventOverVoltage = true }).Start(1500).Run(riseAt);
        bench.Plant.SetSupply(410, 0.2);

        Assert.Equal(0, bench.Run(1).Aim(0).Run(7).Drive.Frequency);
        Assert.Equal(DriveState.Run, bench.Drive.State);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void An_overhauling_load_trips_rather_than_being_followed(int direction)
    {
        var bench = new VfBench(OnMains(), new VfOptions { PreventOverVoltage = true }).Start(direction * 900).Run(3);
        bench.Plant.SetLoad(direction * -3);

        var frequencies = bench.Record(2, () => Math.Abs(bench.Drive.Frequency));

        Assert.Equal(Faults.OverVoltage, bench.Drive.Fault.Kind);
        Assert.InRange(frequencies.Max(), 30, 31.6);
    }
}
