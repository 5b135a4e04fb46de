using MotorControl.Simulation.Scenarios;

namespace MotorControl.Renesas.Tests;

/// <summary>The watchdog is all that protects a bridge whose current interrupt has died, so nothing may hold it.</summary>
public class WatchdogTests
{
    private const double SpeedPeriod = 500e-6;

    [Theory]
    [InlineData("ra6t2", 34.14e-3)]
    [InlineData("rx26t", 8.54e-3)]
    [InlineData("rx62t", 8.20e-3)]
    [InlineData("m16c28", 32.77e-3)]
    [InlineData("v850es-ie2", 52.43e-3)]
    public void With_the_current_interrupt_dead_and_the_cpu_asleep_a_drives_gates_go_off_in_time(string name, double timeout)
    {
        var spec = Bench.Spec();
        spec = spec with { Motor = spec.Motor with { Inertia = 1e-5 }, Sensors = spec.Sensors with { HasHalls = true } };
        var chip = VirtualChips.Create(name, new Plant(spec));
        chip.IsCpuAsleep = true;
        var simulator = new Simulator(chip, DriveFor(name, spec));
        var drive = simulator.Drive;
        drive.Start();
        drive.TrySetSpeed(100);
        int periodsOn = 0;
        bool HasSwitchedForLong() => (periodsOn = chip.Gates.AnyOn ? periodsOn + 1 : 0) * chip.Plant.CarrierPeriod > 2 * timeout;
        Assert.True(simulator.RunUntil(HasSwitchedForLong, 3), drive.Status.ToString());

        double died = chip.Plant.Time;
        while (chip.Gates.AnyOn && chip.Plant.Time < died + 0.2)
        {
            if (chip.BeginPeriod().HasFlag(Interrupts.Speed))
            {
                drive.OnSpeedInterrupt();
                chip.Acknowledge(Interrupts.Speed);
            }

            chip.RunPeriod();
        }

        // The last refresh is within a speed period of the last current interrupt.
        Assert.True(chip.WatchdogExpired);
        Assert.InRange(chip.Plant.Time - died, timeout - SpeedPeriod, timeout + SpeedPeriod + (2 * chip.Plant.CarrierPeriod));
    }

    [Theory]
    [InlineData(Ra6t2.Ofs0WithWatchdog, true, true)]
    [InlineData(Ra6t2.Ofs0WithWatchdog, false, true)]
    [InlineData(0xFFFF_FF05, true, false)] // Bit 14 stops it in sleep.
    [InlineData(0xFFFF_FF05, false, true)]
    [InlineData(0xFFFF_AF05, false, false)] // Bit 12 asks for an NMI in place of the reset.
    [InlineData(0xFFFF_FFFF, false, false)]
    public void The_option_word_decides_whether_the_ra6t2s_watchdog_runs(uint word, bool isAsleep, bool expires)
    {
        var bench = new Bench(new VirtualRa6t2(new Plant(Bench.Spec())) { Ofs0 = word, IsCpuAsleep = isAsleep });

        bench.RunWithoutSoftware(700);

        Assert.Equal(expires, bench.Chip.WatchdogExpired);
    }

    [Theory]
    [InlineData(0xFFFF_B305)]
    [InlineData(0xFFFD_BF05)]
    public void An_option_word_that_the_ra6t2s_model_cannot_follow_is_refused(uint word)
    {
        var error = Assert.Throws<SimulationException>(() => new VirtualRa6t2(new Plant(Bench.Spec())) { Ofs0 = word });

        Assert.Contains("OFS0 (0x0100A100) starts the WDT, or gives the IWDT a refresh window", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("ra6t2", 0x4001B010, 1u << 0)] // DBGSTOPCR: stop under a debugger.
    [InlineData("rx26t", 0x00088038, 1u << 7)] // IWDTCSTPR: stop in sleep.
    [InlineData("rx26t", 0x00088036, 1u << 7)] // IWDTRCR: reset, not NMI.
    [InlineData("m16c28", 0x001E, 1u << 2)] // PM22: count in wait mode.
    [InlineData("m16c28", 0x0005, 1u << 2)] // PM12: reset, not interrupt.
    public void One_wrong_bit_would_defeat_the_watchdog(string name, uint register, uint bit)
    {
        Assert.True(ExpiresUnrefreshed(name, (_, value) => value));
        Assert.False(ExpiresUnrefreshed(name, (address, value) => address == register ? value ^ bit : value));
    }

    [Theory]
    [MemberData(nameof(Bench.AllChips), MemberType = typeof(Bench))]
    public void A_refresh_before_the_interrupts_start_does_not_lengthen_the_time_out(string name)
    {
        var bench = new Bench(name);
        var driver = new SpyBus.Log(bench.Chip).CreateDriver();

        driver.RefreshWatchdog();
        driver.StartInterrupts();
        bench.RunWithoutSoftware(1100);

        Assert.True(bench.Chip.WatchdogExpired);
    }

    [Fact]
    public void The_rx26ts_watchdog_does_not_count_until_its_clock_is_started()
    {
        var bench = new Bench("rx26t");
        bench.Chip.Write(0x00088032, 2, 0x3300);
        bench.Chip.Write(0x00088038, 1, 0);
        bench.Chip.Write(0x00088030, 1, 0x00);
        bench.Chip.Write(0x00088030, 1, 0xFF);

        bench.RunWithoutSoftware(400);

        Assert.False(bench.Chip.WatchdogExpired);
    }

    [Theory]
    [InlineData("ra6t2")]
    [InlineData("rx26t")]
    public void A_watchdog_reset_opens_the_relay(string name)
    {
        var link = new DcLinkSpec { Supply = SupplyKind.Dc, PrechargeResistance = 10, Capacitance = 1e-3 };
        var bench = new Bench(name, Bench.Spec() with { DcLink = link });
        bench.Step(() => ((IRelay)bench.Driver).SetRelay(true));
        Assert.True(bench.Plant.Pins.RelayCoil);

        bench.RunWithoutSoftware(700);

        Assert.False(bench.Plant.Pins.RelayCoil);
    }

    [Fact]
    public void A_program_can_tell_that_the_ra6t2s_watchdog_reset_it()
    {
        var bench = new Bench("ra6t2");
        var bus = new ModelBus(bench.Chip);
        Assert.False(Ra6t2.WasResetByWatchdog(bus));

        bench.RunWithoutSoftware(700);

        Assert.True(Ra6t2.WasResetByWatchdog(bus));
    }

    private static DriveSpec DriveFor(string chip, PlantSpec plant) => chip switch
    {
        "m16c28" => SensorlessSixStepSpec.For(plant),
        "v850es-ie2" => HallSineSpec.For(plant),
        _ => SensorlessFocSpec.For(plant),
    };

    private static bool ExpiresUnrefreshed(string name, Func<uint, uint, uint?> alter)
    {
        var bench = new Bench(name);
        if (bench.Chip is VirtualRa6t2 ra6t2)
        {
            ra6t2.IsDebuggerAttached = true;
        }

        new SpyBus.Log(bench.Chip) { Alter = alter }.CreateDriver().StartInterrupts();
        bench.RunWithoutSoftware(1400);
        return bench.Chip.WatchdogExpired;
    }
}
