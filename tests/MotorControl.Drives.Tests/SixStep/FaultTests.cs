using MotorControl.Drives.Tests.VoltageFed;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.SixStep;

public class FaultTests
{
    private static readonly Faults[] Lost = [Faults.Stall, Faults.LostLock];

    [Theory]
    [InlineData(1, false)]
    [InlineData(-1, false)]
    [InlineData(1, true)]
    public void A_locked_rotor_is_a_failed_start_and_a_reset_recovers(int sign, bool preset)
    {
        var bench = new SixStepBench(Plants.EightPole.At(40), s => preset ? SensorlessSixStepSettings.M16c28Kit(s.Motor, s.BusVoltage) : s);
        bench.Plant.HoldSpeed(0);
        bench.Go(sign * 1000, 0);

        Assert.Equal(Faults.StartFailed, bench.RunToFault(1.5).Kind);
        Assert.InRange(bench.Plant.PeakCurrent, 0, 1.3 * bench.RatedPeak);

        bench.Plant.ReleaseShaft();
        bench.Drive.Reset();
        bench.Run(0.001);
        bench.Lock(sign * 1000);
    }

    [Theory]
    [InlineData(1, 0.5)]
    [InlineData(-1, 0.1)]
    [InlineData(1, 0.02)]
    public void Comparator_noise_is_never_taken_for_a_turning_rotor(int sign, double share)
    {
        var noise = new Random(5);
        var settings = SensorlessSixStepSpec.For(Plants.EightPole).Settings;
        var bench = new Bench<SensorlessSixStepDrive<ComparatorBoard>>(
            Plants.EightPole, board => new(new(board, _ => noise.NextDouble() < share ? noise.Next(8) : 0), settings));
        bench.Plant.HoldSpeed(0);
        bench.Go(sign * 1000, 0.2);
        Assert.Equal(0f, bench.Drive.Status.Speed);

        Assert.Contains(bench.RunToFault(2).Kind, Lost.Append(Faults.StartFailed));
        Assert.InRange(bench.Plant.PeakCurrent, 0, 2 * bench.RatedPeak);
    }

    [Theory]
    [InlineData(500)]
    [InlineData(-1500)]
    public void A_rotor_that_stops_dead_is_a_stall_within_eight_steps(double rpm)
    {
        var bench = SixStepBench.Running(rpm);
        bench.Plant.HoldSpeed(0);

        Assert.Equal(Faults.Stall, bench.RunToFault((8 * 2.5 / Math.Abs(rpm)) + 0.001).Kind);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void An_overload_holds_the_current_near_its_limit_until_the_motor_stalls(int sign)
    {
        var bench = SixStepBench.Running(sign * 1500);
        double rpm = 1500;

        // A brake that drags the shaft to rest in half a second.
        bench.Simulator.Run(0.6, () => bench.Plant.HoldSpeed(sign * Math.Max(rpm -= 0.15, 0) * Plants.Rpm));

        Assert.Equal(Faults.Stall, bench.Drive.Fault.Kind);
        Assert.InRange(bench.Plant.PeakCurrent, bench.RatedPeak, 1.6 * bench.RatedPeak);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_load_that_turns_the_motor_backwards_trips(int sign)
    {
        var bench = SixStepBench.Running(sign * 1500);
        bench.Plant.SetLoad(sign * 0.5, 1);

        Assert.Contains(bench.RunToFault(1.2).Kind, Lost);
    }

    [Theory]
    [InlineData(1, 0b000, 0b001, Faults.Stall)]
    [InlineData(-1, 0b010, 0b000, Faults.LostLock)]
    public void A_dead_or_chattering_comparator_is_named(int sign, int stuckOn, int stuckOff, Faults expected)
    {
        bool broken = false;
        var settings = SensorlessSixStepSpec.For(Plants.EightPole).Settings;
        var bench = new Bench<SensorlessSixStepDrive<ComparatorBoard>>(
            Plants.EightPole, board => new(new(board, edges => broken ? (edges | stuckOn) & ~stuckOff : edges), settings));
        bench.Go(sign * 1000, 1);
        broken = true;

        var (kind, top) = bench.RunToFault(0.2);
        Assert.Equal(expected, kind);
        Assert.InRange(top, 0, 1300);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void One_false_edge_is_ridden_through_wherever_it_falls(int sign)
    {
        int calls = 0, from = int.MaxValue;
        var settings = SensorlessSixStepSpec.For(Plants.EightPole).Settings;
        var bench = new Bench<SensorlessSixStepDrive<ComparatorBoard>>(
            Plants.EightPole, board => new(new(board, edges => ++calls > from && calls % 407 == 0 ? 0b111 : edges), settings));
        bench.Go(sign * 1000, 1.1);
        from = calls;

        Band.HoldsAround(bench.Speeds(0.6), sign * 1000, 100);
    }

    [Theory]
    [InlineData(HardwareFaults.OverCurrent, Faults.OverCurrentHardware)]
    [InlineData(HardwareFaults.AdcNotReady, Faults.Adc)]
    [InlineData(HardwareFaults.OpenPhaseV, Faults.Stall | Faults.LostLock)]
    public void A_hardware_fault_is_named(HardwareFaults fault, Faults expected)
    {
        var bench = SixStepBench.Running(-2000);
        bench.Plant.SetLoad(-0.05);
        bench.Plant.Inject(fault);

        Assert.NotEqual(Faults.None, expected & bench.RunToFault(0.1).Kind);
    }

    [Theory]
    [InlineData(0, Faults.UnderVoltage)]
    [InlineData(5, Faults.UnderVoltage)]
    [InlineData(180, Faults.OverVoltage)]
    public void The_bus_is_watched(double volts, Faults expected)
    {
        var bench = SixStepBench.Running(2000);
        bench.Plant.SetSupply(volts);

        Assert.Equal(expected, bench.RunToFault(0.001).Kind);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_load_that_drives_the_motor_trips_on_speed(int sign)
    {
        var bench = SixStepBench.Running(sign * 3000);
        bench.Plant.SetLoad(-sign * 0.06);

        var (kind, top) = bench.RunToFault(1);
        Assert.Equal(Faults.OverSpeed, kind);
        Assert.InRange(top, 4000, 4300);
    }
}
