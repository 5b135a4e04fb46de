using MotorControl.Commutation;
using MotorControl.Drives.Tests.VoltageFed;
using MotorControl.Simulation;
using MotorControl.Supervision;
using Xunit.Abstractions;

namespace MotorControl.Drives.Tests.HallSine;

public class FaultTests(ITestOutputHelper output)
{
    public static TheoryData<HallOrder, int> WrongOrders()
    {
        var cases = new TheoryData<HallOrder, int>();
        foreach (var order in Enum.GetValues<HallOrder>().Skip(1))
        {
            cases.Add(order, 1);
            cases.Add(order, -1);
        }

        return cases;
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_locked_rotor_stalls_after_one_and_a_half_seconds_within_the_current_limit(int sign)
    {
        var bench = new HallBench(Plants.FourPole.At(15));
        bench.Plant.HoldSpeed(0);
        bench.Go(sign * 3000, 1.5);

        Assert.Equal(Faults.Stall, bench.RunToFault(0.2).Kind);
        Assert.InRange(bench.Plant.PeakCurrent, 0.8 * bench.RatedPeak, bench.RatedPeak);
    }

    [Theory]
    [InlineData(3000)]
    [InlineData(-600)]
    public void A_rotor_that_locks_at_speed_trips(double rpm)
    {
        var bench = HallBench.Running(rpm, s => s with { Protection = new() { StallTime = 0.3f } });
        bench.Plant.HoldSpeed(0);

        Assert.Contains(bench.RunToFault(0.35).Kind, new[] { Faults.Stall, Faults.OverCurrent });
        Assert.InRange(bench.Plant.PeakCurrent, 0, 2.2 * bench.RatedPeak);
    }

    [Theory]
    [InlineData(HardwareFaults.Hall1Lost, 3000)]
    [InlineData(HardwareFaults.Hall2Lost, -3000)]
    [InlineData(HardwareFaults.Hall3Lost, 300)]
    [InlineData(HardwareFaults.Hall1Lost, -300)]
    public void A_lost_hall_wire_is_named_within_an_electrical_turn_and_a_reset_recovers(HardwareFaults wire, double rpm)
    {
        var bench = HallBench.Running(rpm);
        bench.Plant.Inject(wire);

        var (kind, top) = bench.RunToFault(1.1 * 30 / Math.Abs(rpm));
        Assert.Equal(Faults.Hall, kind);
        Assert.InRange(top, 0, Math.Abs(rpm) + 150);

        bench.Plant.Release(wire);
        bench.Drive.Reset();
        bench.Run(0.01);
        bench.Go(rpm, 0.9);
        Assert.Equal(rpm, bench.Speed, 0.03 * Math.Abs(rpm));
    }

    [Fact]
    public void With_no_halls_at_all_the_gates_never_come_on()
    {
        var bench = new HallBench(Plants.FourPole);
        bench.Plant.Inject(HardwareFaults.Hall1Lost | HardwareFaults.Hall2Lost | HardwareFaults.Hall3Lost);
        bench.Go(1000, 0);

        Assert.Equal(Faults.Hall, bench.RunToFault(0.002).Kind);
    }

    [Theory]
    [InlineData(3000)]
    [InlineData(-400)]
    public void Bouncing_halls_change_nothing(double rpm)
    {
        var bench = new HallBench(Plants.FourPole);
        bench.Plant.Inject(HardwareFaults.HallBounce);
        bench.Go(rpm, 1.6);

        Band.HoldsAround(bench.Speeds(0.1), rpm, 0.01 * Math.Abs(rpm));
        Band.HoldsAround(bench.Record(0.1, () => bench.AngleError), 0, 7);
    }

    [Theory]
    [MemberData(nameof(WrongOrders))]
    public void Each_wrong_hall_order_is_a_named_fault_and_runs_once_it_is_mapped(HallOrder order, int sign)
    {
        var spec = Plants.FourPole.At(sign > 0 ? 10 : 250) with { Sensors = new() { HasHalls = true, HallOrder = order } };
        var bench = new HallBench(spec);
        bench.Go(sign * 300, 0);

        var (kind, top) = bench.RunToFault(2.5);
        output.WriteLine($"{kind} at {bench.Plant.Time:F2} s, after at most {top:F0} rpm and {bench.Plant.PeakCurrent:F2} A.");
        Assert.Contains(kind, new[] { Faults.Hall, Faults.Stall });
        Assert.InRange(top, 0, 1200);

        int[] codes = [.. Enumerable.Range(0, 6).Select(sector => new Plant(spec.At(60 * sector)).Pins.HallCode)];
        var mapped = new HallBench(spec, s => s with { Halls = new HallMap(codes) });
        mapped.Go(sign * 1500, 0.45);
        Assert.Equal(sign * 1500, mapped.Speed, 100.0);
    }

    [Theory]
    [InlineData(HallOrder.H231, ControlMode.Speed, 0f)]
    [InlineData(HallOrder.H312, ControlMode.Voltage, -2f)]
    [InlineData(HallOrder.H231, ControlMode.Current, 0.05f)]
    public void Rotated_hall_wires_cannot_run_away_in_any_mode(HallOrder order, ControlMode mode, float value)
    {
        var bench = new HallBench(Plants.FourPole with { Sensors = new() { HasHalls = true, HallOrder = order } });
        bench.Drive.Start();
        _ = mode == ControlMode.Voltage
            ? bench.Drive.TrySetVoltage(value)
            : mode == ControlMode.Current && bench.Drive.TrySetCurrent(value);
        bench.Run(0.15);
        bench.Plant.HoldSpeed(mode == ControlMode.Speed ? 20 : 0);
        bench.Run(0.1);
        bench.Plant.ReleaseShaft();

        var (kind, top) = bench.RunToFault(3);
        Assert.Equal(Faults.Hall, kind);
        Assert.InRange(top, 0, 1200);
    }

    [Theory]
    [InlineData(HardwareFaults.OverCurrent, Faults.OverCurrentHardware)]
    [InlineData(HardwareFaults.AdcNotReady, Faults.Adc)]
    [InlineData(HardwareFaults.CurrentSensorGarbage, Faults.OverCurrent)]
    [InlineData(HardwareFaults.OverTemperature, Faults.OverTemperature)]
    public void A_hardware_fault_is_named_at_once(HardwareFaults fault, Faults expected)
    {
        var bench = HallBench.Running(-2000);
        bench.Plant.Inject(fault);

        Assert.Equal(expected, bench.RunToFault(0.001).Kind);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void The_notes_software_trip_is_on_the_filtered_link_current(int sign)
    {
        var bench = HallBench.Running(sign * 3000, s => s with { LinkCurrentTrip = 0.5f });
        bench.Plant.SetLoad(sign * 0.045, 0.5);

        Assert.Equal(Faults.OverCurrent, bench.RunToFault(1).Kind);
        Assert.Equal(0.5, bench.Drive.Fault.Value, 0.01);
    }

    [Theory]
    [InlineData(1, 0.15, Faults.OverSpeed)]
    [InlineData(-1, 0.15, Faults.OverSpeed)]
    [InlineData(1, -0.075, Faults.Hall)]
    public void A_load_that_overpowers_the_motor_trips(int sign, double load, Faults expected)
    {
        var bench = HallBench.Running(sign * 1500);
        bench.Plant.SetLoad(-sign * load, 0.1);

        Assert.Equal(expected, bench.RunToFault(1).Kind);
    }
}
