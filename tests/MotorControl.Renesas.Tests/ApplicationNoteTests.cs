namespace MotorControl.Renesas.Tests;

/// <summary>What the drivers write, against the values that the application notes print. docs/boards explains each difference.</summary>
public class ApplicationNoteTests
{
    private static Plant NewPlant => new(Bench.Spec());

    [Fact]
    public void The_ra6t2_has_the_notes_period_dead_time_ticks_and_trigger()
    {
        var spy = new SpyBus.Log(new VirtualRa6t2(NewPlant));

        new Ra6t2Board<SpyBus>(spy.Bus, Ra6t2Settings.HighVoltageInverter).StartInterrupts();

        AssertLegs(spy, 0x40169400);
        Assert.Equal((0x0302_0000u, 0u), (spy.Last(0x40169438), spy.Last(0x40169470)));
        Assert.Equal((29_999u, 59_999u), (spy.Last(0x400E8000), spy.Last(0x400E8100)));
        Assert.Equal((0x2F00u, 0x2002_1221u), (spy.Last(0x4001E028), spy.Last(0x4001E020)));
        Assert.Equal(
            [0x001u, 0x201u, 0x401u, 0x702u], new uint[] { 0x600, 0x610, 0x620, 0x650 }.Select(offset => spy.Last(0x40170000 + offset)));

        // The note gives the relay priority 10.
        Assert.Equal(0x9090_5000u, spy.Last(0xE000E400));

        // The note's POEG settings, and the software request that holds the gates off.
        Assert.Equal(0xB000_0010u | 0x08, spy.Last(0x4008A300));
    }

    [Fact]
    public void The_rx26t_has_the_notes_period_dead_time_ticks_trigger_and_watchdog()
    {
        var spy = new SpyBus.Log(new VirtualRx26t(NewPlant));

        new Rx26tBoard<SpyBus>(spy.Bus, Rx26tSettings.HighVoltageInverter).StartInterrupts();

        AssertLegs(spy, 0x000C2000);
        Assert.Equal((0x0101_0000u, 1u), (spy.Last(0x000C2038), spy.Last(0x000C2070)));
        Assert.Equal((3749u, 7499u), (spy.Last(0x00088006), spy.Last(0x0008800C)));
        Assert.Equal((0x3300u, 0x80u), (spy.Last(0x00088032), spy.Last(0x00088036)));
        Assert.Equal(0x2101_1212u, spy.Last(0x00080020));
        Assert.Equal([15u, 10u, 6u, 5u], new uint[] { 111, 128, 4, 5 }.Select(index => spy.Last(0x00087300 + index)));
    }

    [Fact]
    public void The_rx62t_has_the_notes_amplifier_settings_on_the_unit_that_measures_the_currents()
    {
        var chip = new VirtualRx62t(NewPlant, Rx62tFrontEnd.Rx62tKit);
        var spy = new SpyBus.Log(chip);

        spy.CreateDriver();

        // The note's 0x0707 converts AN000 alone. CH = 3 adds V, U and the bus.
        Assert.Equal(0x0707u | (3 << 12), spy.Last(0x00089004));
        Assert.Equal(0x0777u, spy.Last(0x0008900A));
        Assert.DoesNotContain(spy.Writes, write => write.Address == 0x0008908A);
        Assert.Equal(2500u, spy.Last(0x000C1214));
    }

    [Fact]
    public void The_m16c28_starts_up_in_the_notes_order()
    {
        (uint, uint)[] note =
        [
            (0x03D6, 0x98), (0x03D7, 0x2B), (0x03D4, 0x01), (0x03D6, 0x98 | 0x40),
            (0x0049, 0), (0x0044, 0), (0x0048, 0), (0x035F, 0xF8), (0x034D, 0x01),
            (0x000A, 0x02), (0x0348, 0x54), (0x0349, 0x30), (0x000A, 0), (0x034A, 0x3F), (0x034B, 0x3F),
            (0x000A, 0x02), (0x039E, 0x02), (0x000A, 0), // The note writes 0 to TB2SC, which leaves its promised Hi-Z off.
            (0x0397, 0x12), (0x0398, 0x12), (0x039A, 0x12), (0x039D, 0), (0x0383, 0x45),
            (0x0394, 999), (0x0388, 1000), (0x038A, 1000), (0x038E, 1000), (0x005C, 0x04), (0x0380, 0x96),
        ];
        (uint, uint)[] outputsOn = [(0x000A, 0x02), (0x0348, 0x54 | 0x08), (0x000A, 0)];
        var spy = new SpyBus.Log(new VirtualM16c28(NewPlant));

        var board = new M16c28Board<SpyBus>(spy.Bus, M16c28Settings.M16c28Kit);
        board.StartInterrupts();

        Assert.Equal([(0x03EF, 0), (0x03F2, 0), .. note], spy.Writes.Take(2 + note.Length));
        Assert.DoesNotContain(outputsOn[1], spy.Writes);
        board.SetLegs(LegMode.ChopHigh, LegMode.Low, LegMode.Floating);
        Assert.Equal([(0x034A, 0b11_01_11), (0x034B, 0b11_01_10), .. outputsOn], spy.Writes.TakeLast(5));
    }

    [Fact]
    public void The_v850_has_the_notes_carrier_dead_time_capture_rate_and_watchdog()
    {
        var spy = new SpyBus.Log(new VirtualV850Ie2(new Plant(Bench.Spec(deadTime: 2e-6))));

        var board = spy.CreateDriver();
        board.StartInterrupts();
        board.RefreshWatchdog();
        board.SetLegs(LegMode.Pwm, LegMode.Pwm, LegMode.Pwm);

        Assert.Equal((499u, 500u, 40u), (spy.Last(0xFFFFF606), spy.Last(0xFFFFF608), spy.Last(0xFFFFF624)));
        Assert.Equal((0x54u, 0xFCu), (spy.Last(0xFFFFF602), spy.Last(0xFFFFF622)));

        // The note's 0x67 gives a time-out 32 times as long.
        Assert.Equal((0x62u, 0xACu), (spy.Last(0xFFFFF6D0), spy.Last(0xFFFFF6D1)));
        Assert.Equal(625e3f, ((ICaptureTimer)board).CaptureFrequency);
    }

    [Fact]
    public void The_presets_have_the_notes_ranges()
    {
        var kit = Ra6t2Settings.HighVoltageInverter;

        Assert.Equal((-30.94f, 0f), (kit.CurrentScale.Lowest, kit.BusScale.ToUnits(2048)));
        Assert.Equal(491.5, kit.BusScale.Highest, 0.25);
        Assert.Equal(690.7, M16c28Settings.M16c28Kit.BusScale.Highest, 1e-3);
    }

    private static void AssertLegs(SpyBus.Log spy, uint first)
    {
        for (uint channel = first; channel < first + 0x300; channel += 0x100)
        {
            Assert.Equal((7500u, 360u, 360u), (spy.Last(channel + 0x64), spy.Last(channel + 0x8C), spy.Last(channel + 0x90)));
            Assert.Equal(0x0004_0000u, spy.Last(channel + 0x2C));

            // The note has 0x03530303: low side on while stopped, levels kept at the trough, and Hi-Z on a fault.
            Assert.Equal(0x051B_0507u, spy.Last(channel + 0x34));
        }
    }
}
