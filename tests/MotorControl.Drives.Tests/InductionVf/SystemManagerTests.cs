using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;
using static MotorControl.Drives.Tests.InductionVf.VfBench;

namespace MotorControl.Drives.Tests.InductionVf;

/// <summary>The inrush relay on a real DC link, with the note's levels.</summary>
public class SystemManagerTests
{
    private const double Millisecond = 1e-3;

    private static readonly PlantSpec _mains = Note() with
    {
        Inverter = Note().Inverter with { BusVoltage = 282.8 },
        DcLink = new() { Supply = SupplyKind.ThreePhase, Capacitance = 1e-3, PrechargeResistance = 50, BleedResistance = 2000 },
    };

    [Theory]
    [InlineData(SupplyKind.ThreePhase)]
    [InlineData(SupplyKind.SinglePhase)]
    public void At_power_up_the_relay_closes_after_100_milliseconds_and_allows_a_run_after_100_more(SupplyKind supply)
    {
        var bench = Bench(_mains with { DcLink = _mains.DcLink with { Supply = supply } });

        var ticks = Watch(bench, 1000);

        // The first tick of the hundred is the one at which the level is reached.
        int high = ticks.FindIndex(tick => tick.Filtered >= 230);
        Assert.Equal(high + 99, ticks.FindIndex(tick => tick.Closed));
        Assert.Equal(high + 199, ticks.FindIndex(tick => tick.State == RelayState.Ready));
        bench.Manager!.Start();
        Assert.Equal(600, bench.Aim(600).Run(3).Rpm, 2.0);
    }

    [Fact]
    public void A_brown_out_opens_the_relay_after_60_milliseconds_and_the_motor_stays_off_after_it()
    {
        // With the drive's own limit out of the way, it is the relay that stops the motor.
        var bench = Running(underVoltage: 50);
        bench.Plant.SetSupply(150);

        var ticks = Watch(bench, 1500);

        int open = ticks.FindIndex(tick => !tick.Closed);
        Assert.Equal(ticks.FindIndex(tick => tick.Filtered < 186) + 59, open);
        Assert.Equal(open, ticks.FindIndex(tick => !tick.GatesOn));
        Assert.Equal((Faults.Relay, 230), (bench.Drive.Fault.Kind, MathF.Round(bench.Drive.Fault.Limit)));

        bench.Plant.SetSupply(282.8);
        ticks = Watch(bench, 600);
        Assert.Equal(ticks.FindIndex(tick => tick.Filtered >= 230) + 99, ticks.FindIndex(tick => tick.Closed));
        Assert.DoesNotContain(ticks, tick => tick.GatesOn);
        bench.Manager!.Reset();
        bench.Run(Millisecond).Manager!.Start();
        Assert.Equal(600, bench.Aim(600).Run(3).Rpm, 2.0);
    }

    [Fact]
    public void With_the_notes_limits_under_voltage_trips_first()
    {
        var bench = Running(underVoltage: 186);
        bench.Plant.SetSupply(0);

        Assert.True(bench.Simulator.RunUntil(() => !bench.Plant.RelayClosed, 2));
        Assert.Equal(Faults.UnderVoltage, bench.Drive.Status.Faults);
    }

    [Fact]
    public void A_short_dip_is_ridden_through()
    {
        var bench = Running(underVoltage: 186);
        bench.Plant.SetSupply(0);
        bench.Run(0.04).Plant.SetSupply(282.8);

        Assert.All(Watch(bench, 300), tick => Assert.True(tick.Closed && tick.GatesOn));
    }

    [Theory]
    [InlineData(RelayState.Open, false)]
    [InlineData(RelayState.Settling, false)]
    [InlineData(RelayState.Settling, true)]
    public void An_early_start_trips_and_is_not_kept(RelayState state, bool pastTheManager)
    {
        var bench = Bench(_mains).Run(0.01);
        bench.Simulator.RunUntil(() => bench.Manager!.Relay == state, 1);
        Action start = pastTheManager ? bench.Drive.Start : bench.Manager!.Start;

        start();

        Assert.DoesNotContain(Watch(bench, 600), tick => tick.GatesOn);
        Assert.Equal((Faults.Relay, RelayState.Ready), (bench.Drive.Fault.Kind, bench.Manager!.Relay));
        bench.Manager.Reset();
        Assert.Equal(DriveState.Stop, bench.Run(0.2).Drive.State);
    }

    [Fact]
    public void A_stop_leaves_the_relay_closed()
    {
        var bench = Running(underVoltage: 186);

        bench.Manager!.Stop();

        Assert.All(Watch(bench, 200), tick => Assert.True(tick.Closed && !tick.GatesOn));
    }

    [Fact]
    public void A_contact_that_stays_open_ends_in_under_voltage_under_load()
    {
        var bench = Running(underVoltage: 186);
        bench.Plant.Inject(HardwareFaults.RelayStuckOpen);

        Assert.Equal(Faults.UnderVoltage, bench.Load(10, 0.3).Run(0.3).Drive.Fault.Kind);
    }

    [Fact]
    public void It_serves_another_drive_as_well()
    {
        var plant = new PlantSpec
        {
            Motor = Motors.Servo with { ViscousFriction = 0, MaxSpeed = 360 },
            Inverter = new() { BusVoltage = 24, CarrierFrequency = 20000 },
            DcLink = _mains.DcLink with { PrechargeResistance = 10 },
            Sensors = new() { EncoderCounts = 4000, HasHalls = true },
        };
        var chip = new IdealChip(new Plant(plant));
        var system = new SystemManager<IdealBoard>(chip.Board, EncoderFocSpec.For(plant).Create(chip.Board), new() { BusVoltage = 24 });
        var simulator = new Simulator(chip, system);
        Assert.True(simulator.RunUntil(() => system.Relay == RelayState.Ready, 1));

        system.Start();
        system.Drive.TrySetSpeed(-100);
        simulator.Run(0.3);

        Assert.Equal(-100, chip.Plant.Speed, 2.0);
    }

    private static VfBench Bench(PlantSpec plant, float underVoltage = 186)
    {
        var preset = InductionVfSettings.HighVoltageInverter;
        return new(plant, _ => preset with { Protection = preset.Protection with { UnderVoltage = underVoltage } });
    }

    private static VfBench Running(float underVoltage)
    {
        var bench = Bench(_mains, underVoltage).Run(0.5);
        bench.Manager!.Start();
        return bench.Aim(600).Run(2);
    }

    /// <summary>Runs on from a whole millisecond, with a filter of its own on the bus that the drive has measured.</summary>
    private static List<(double Filtered, bool Closed, bool GatesOn, RelayState State)> Watch(VfBench bench, int milliseconds)
    {
        double filtered = bench.Plant.BusVoltage;
        List<(double, bool, bool, RelayState)> ticks = [];
        while (ticks.Count < milliseconds)
        {
            filtered += 0.1 * (bench.Run(Period).Drive.Status.BusVoltage - filtered);
            ticks.Add((filtered, bench.Plant.RelayClosed, bench.Plant.Gates.AnyOn, bench.Manager!.Relay));
            bench.Run(Millisecond - Period);
        }

        return ticks;
    }
}
