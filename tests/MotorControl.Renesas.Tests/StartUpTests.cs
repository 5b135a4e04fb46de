namespace MotorControl.Renesas.Tests;

/// <summary>The models start as the chips do, and the drivers change each reset value that does not suit them.</summary>
public class StartUpTests
{
    // From Renesas' SVD 1.40 for the R7FA6T2BD.
    [Theory]
    [InlineData("SCKDIVCR", 0x4001E020, 4, 0x2202_2222)]
    [InlineData("PLLCCR", 0x4001E028, 2, 0x1300)]
    [InlineData("MOSCWTCR", 0x4001E0A2, 1, 5)]
    [InlineData("DBGSTOPCR", 0x4001B010, 4, 3)]
    [InlineData("CCACTL", 0x40007000, 4, 0)]
    [InlineData("CCALCF", 0x40007008, 4, 1)]
    [InlineData("ICUSARG", 0x40008070, 4, 0xFFFF_FFFF)]
    [InlineData("ICUSARI", 0x40008078, 4, 0xFFFF_FFFF)]
    [InlineData("PA13PFS", 0x4001FAB4, 4, 0x1_0410)]
    [InlineData("PB03PFS", 0x4001FACC, 4, 0x1_0400)]
    [InlineData("PB04PFS", 0x4001FAD0, 4, 0)]
    [InlineData("GTCCRA", 0x4016944C, 4, 0xFFFF_FFFF)]
    [InlineData("GTCCRE", 0x40169458, 4, 0xFFFF_FFFF)]
    [InlineData("GTPR", 0x40169464, 4, 0xFFFF_FFFF)]
    [InlineData("GTPBR", 0x40169468, 4, 0xFFFF_FFFF)]
    [InlineData("GTADTRA", 0x40169470, 4, 0xFFFF_FFFF)]
    [InlineData("GTDVD", 0x40169490, 4, 0xFFFF_FFFF)]
    [InlineData("AGTMR1", 0x400E800D, 1, 0x40)]
    [InlineData("ADSYCR", 0x4017000C, 4, 5)]
    [InlineData("ADSSTR0", 0x40170240, 4, 0x2_0002)]
    [InlineData("ADCNVSTR", 0x40170260, 4, 0x0303)]
    [InlineData("ADSHSTR0", 0x40170288, 4, 0x2_0004)]
    public void The_ra6t2s_model_has_the_vendors_reset_value(string register, uint address, int size, uint value) =>
        Assert.Equal((register, value), (register, Ra6t2WithModulesRunning().Read(address, size)));

    [Theory]
    [InlineData(0xFFFF_FFFF, 0b1111)]
    [InlineData(0xFFF0_FDFF, 0b0000)]
    [InlineData(0xFFF4_FDFF, 0b0100)]
    public void The_second_option_word_gives_the_amplifiers_their_first_input_mode(uint word, int pseudoDifferential)
    {
        var chip = Ra6t2WithModulesRunning();

        chip.Ofs1 = word;

        Assert.Equal(pseudoDifferential, Enumerable.Range(0, 4).Sum(n => (int)(chip.Read(0x401702C0 + (4 * (uint)n), 4) >> 1) << n));
    }

    [Theory]
    [InlineData(0x40008070, "ICUSARG (0x40008070) and NVIC_ITNS0 disagree on whether line 1 is secure")]
    [InlineData(0x401702C0, "ADPGACR0 (0x401702C0) is in pseudo-differential mode, but AN000")]
    [InlineData(0x401702C4, "ADPGACR1 (0x401702C4) is in pseudo-differential mode, but AN002")]
    [InlineData(0x401702C8, "ADPGACR2 (0x401702C8) is in pseudo-differential mode, but AN004")]
    [InlineData(0x40169470, "GPT4.GTADTRA (0x40169470) asks for a conversion away from the trough")]
    [InlineData(0x400E800D, "AGTW0.AGTMR1 (0x400E800D) selects a forbidden clock")]
    public void An_ra6t2_driver_that_left_a_register_as_it_was_would_be_caught(uint register, string message)
    {
        var bench = new Bench("ra6t2");
        var spy = new SpyBus.Log(bench.Chip) { Alter = (address, value) => address == register ? null : value };
        spy.CreateDriver().StartInterrupts();

        AssertRefused(message, () => bench.RunWithoutSoftware(2));
    }

    [Fact]
    public void The_ra6t2s_driver_makes_every_line_secure_whatever_a_boot_loader_left()
    {
        var chip = new Bench("ra6t2").Chip;
        uint[] offsets = [0, 4, 8];
        Array.ForEach(offsets, offset => chip.Write(0xE000E380 + offset, 4, uint.MaxValue));

        _ = chip.Driver;

        Assert.All(offsets, offset => Assert.Equal((0u, 0u), (chip.Read(0x40008070 + offset, 4), chip.Read(0xE000E380 + offset, 4))));
        AssertRefused("ICUSARG (0x40008070) was written while PRCR protects it", () => chip.Write(0x40008070, 4, 1));
    }

    [Fact]
    public void The_ra6t2s_driver_turns_both_caches_on()
    {
        var chip = new Bench("ra6t2").Chip;

        _ = chip.Driver;

        Assert.Equal((1u, 1u, 1u), (chip.Read(0x4001C100, 2), chip.Read(0x40007008, 4), chip.Read(0x40007000, 4)));
    }

    [Fact]
    public void An_ra6t2_module_cannot_be_used_until_its_release_is_read_back()
    {
        var chip = new Bench("ra6t2").Chip;
        chip.Write(0x40084010, 4, 0x7FFF_FFFF);

        AssertRefused("before the release of its module, MSTPCRE bit 31, was read back", () => chip.Write(0x40169464, 4, 7500));
        chip.Read(0x40084010, 4);
        chip.Write(0x40169464, 4, 7500);

        Assert.Equal(7500u, chip.Read(0x40169464, 4));
    }

    [Theory]
    [InlineData(0x00080020, 1u << 16, "SCKCR (0x00080020) must repeat ICK in bits 19 to 16")]
    [InlineData(0x00088032, 1u << 12, "IWDTCR (0x00088032) sets a refresh window")]
    public void An_rx26t_driver_with_one_wrong_bit_would_be_caught(uint register, uint bit, string message)
    {
        var spy = new SpyBus.Log(new Bench("rx26t").Chip) { Alter = (address, value) => address == register ? value ^ bit : value };

        AssertRefused(message, () => spy.CreateDriver().StartInterrupts());
    }

    [Fact]
    public void An_rx26t_whose_watchdog_clock_is_dead_does_not_start()
    {
        var spy = new SpyBus.Log(new Bench("rx26t").Chip) { Alter = (address, value) => address == 0x00080035 ? null : value };

        Assert.Equal("The watchdog's clock did not start.", Assert.Throws<PeripheralException>(() => spy.CreateDriver()).Message);
    }

    [Fact]
    public void The_v850s_converters_get_the_layouts_conversion_time()
    {
        var chip = new VirtualV850Ie2(new Plant(Bench.Spec()));
        var layout = V850Ie2Layout.UnconfirmedGuess with { ConversionTimeCode = 3 };

        _ = new V850Ie2Board<ModelBus>(new ModelBus(chip), chip.Settings with { Layout = layout });

        Assert.Equal((3u, 3u), (chip.Read(0xFFFFF201, 1), chip.Read(0xFFFFF221, 1)));
    }

    private static VirtualRa6t2 Ra6t2WithModulesRunning()
    {
        var chip = new VirtualRa6t2(new Plant(Bench.Spec()));
        foreach (uint stops in (uint[])[0x40084008, 0x4008400C, 0x40084010])
        {
            chip.Write(stops, 4, 0);
            chip.Read(stops, 4);
        }

        return chip;
    }

    private static void AssertRefused(string message, Action access) =>
        Assert.Contains(message, Assert.Throws<SimulationException>(access).Message, StringComparison.Ordinal);
}
