namespace MotorControl.Renesas.Tests;

/// <summary>The mistakes that the models must catch, or a passing driver would prove nothing.</summary>
public class StrictModelTests
{
    [Theory]
    [InlineData("ra6t2", 0x4000_0000, 4, 0, "no register at 0x40000000")]
    [InlineData("ra6t2", 0x4001E3FE, 1, 0, "PRCR (0x4001E3FE) has 16 bits, but was accessed with 8")]
    [InlineData("ra6t2", 0x4001E3FF, 1, 0xA5, "PRCR (0x4001E3FE) was accessed in part")]
    [InlineData("ra6t2", 0x4001E3FE, 2, 0x0003, "PRCR (0x4001E3FE) was written without its key")]
    [InlineData("ra6t2", 0x4001E026, 1, 5, "SCKSCR (0x4001E026) was written while PRCR protects it")]
    [InlineData("ra6t2", 0x40169464, 4, 7500, "GPT4.GTPR (0x40169464) was written while its module is stopped by MSTPCRE bit 31")]
    [InlineData("ra6t2", 0x4001FAD0, 4, 4, "PB04PFS (0x4001FAD0) was written while PWPR protects it")]
    [InlineData("ra6t2", 0x4001FD0C, 1, 0x40, "PWPR (0x4001FD0C) changed PFSWE while B0WI is 1")]
    [InlineData("ra6t2", 0x40083200, 1, 0xFF, "IWDTRR (0x40083200) was written with 0xFF")]
    [InlineData("ra6t2", 0x4001E03C, 1, 0, "OSCSF (0x4001E03C) was written, but is read-only")]
    [InlineData("rx26t", 0x00080010, 4, 0, "MSTPCRA (0x00080010) was written while PRCR protects it")]
    [InlineData("rx26t", 0x00089000, 2, 0, "ADCSR (0x00089000) was written while its module is stopped by MSTPCRA bit 17")]
    [InlineData("rx62t", 0x000C120A, 1, 0xFF, "TOERA (0x000C120A) was written while its module is stopped by MSTPCRA bit 9")]
    [InlineData("m16c28", 0x0348, 1, 0x54, "INVC0 (0x00000348) was written while PRCR protects it")]
    [InlineData("m16c28", 0x0388, 1, 1, "TA1 (0x00000388) has 16 bits")]
    [InlineData("v850es-ie2", 0xFFFFF540, 1, 0, "no register at 0xFFFFF540")]
    public void A_bad_write_after_reset_names_the_register(string name, uint address, int size, uint value, string message) =>
        AssertRefused(message, () => new Bench(name).Chip.Write(address, size, value));

    [Theory]
    [InlineData("ra6t2", 0x4008A300, 4, 0, "POEGGD (0x4008A300) changed an enable bit")]
    [InlineData("ra6t2", 0x4016942C, 4, 1, "GPT4.GTCR (0x4016942C) changed its mode while running")]
    [InlineData("ra6t2", 0x40169454, 4, 0, "GPT4.GTCCRA (0x4016944C) puts an edge at count 0")]
    [InlineData("ra6t2", 0x40169454, 4, 3000, "GPT4.GTCCRA (0x4016944C) puts an edge at count 3000")]
    [InlineData("ra6t2", 0x40169530, 4, 0x0303_0001, "GPT5.GTIOR (0x40169534) turns both gates of leg V on")]
    [InlineData("ra6t2", 0x4017004C, 4, 0, "selects AN006, which unit 0 cannot reach")]
    [InlineData("ra6t2", 0x40170040, 4, 1, "ADMDR (0x40170040) was written with 0x1, whose bits 0x1 are reserved or not modelled")]
    [InlineData("rx26t", 0x000C2034, 4, 0x0507_0507, "GPTW0.GTIOR (0x000C2034) turns both gates of leg W on")]
    [InlineData("rx26t", 0x00088032, 2, 0x3303, "IWDTCR (0x00088032) was written while it accepts only one write")]
    [InlineData("rx62t", 0x000C1216, 2, 0, "TDDRA (0x000C1216) was written while the counters run")]
    [InlineData("rx62t", 0x00089004, 2, 0x3700, "ADANS (0x00089004) and ADPG give the three currents different paths, or one through")]
    [InlineData("m16c28", 0x038E, 2, 0, "TA4 (0x0000038E) does not run")]
    [InlineData("m16c28", 0x03D7, 1, 0x2B, "ADCON1 (0x000003D7) was written while a conversion runs")]
    [InlineData("v850es-ie2", 0xFFFFF622, 1, 0, "TQ1IOC3 (0xFFFFF622) was written while the counter runs")]
    public void A_bad_write_while_running_names_the_register(string name, uint address, int size, uint value, string message)
    {
        var bench = new Bench(name);
        bench.Drive(LegMode.Pwm, 0.5f, 0.5f, 0.5f);

        AssertRefused(message, () =>
        {
            bench.Chip.Write(address, size, value);
            bench.Run(2);
        });
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(12)]
    [InlineData(15)]
    public void A_forbidden_gain_code_is_refused_by_the_driver_and_by_the_model(int code)
    {
        var bench = new Bench("rx62t");
        bench.Step();

        Assert.Throws<ArgumentOutOfRangeException>(() => Rx62tGain.FromCode(code));
        AssertRefused(
            $"ADPG (0x0008900A) was written with the forbidden gain code {code}", () => bench.Chip.Write(0x0008900A, 2, (uint)code << 4));
    }

    [Fact]
    public void A_driver_that_does_not_really_wait_for_its_clock_is_caught()
    {
        var spy = new SpyBus.Log(new Bench("ra6t2").Chip) { Stuck = address => address == 0x4001E03C ? 0xFF : null };

        AssertRefused("PLLCR (0x4001E02A) uses the crystal before it is stable", () => spy.CreateDriver());
    }

    [Theory]
    [InlineData("ra6t2", 0x4001E03C, 0, "The crystal did not start.")]
    [InlineData("ra6t2", 0x40170004, 1, "The ADC clock is stuck.")]
    [InlineData("ra6t2", 0x400E800C, 0, "An AGT is stuck.")]
    [InlineData("ra6t2", 0x40170C88, 1, "ADC calibration failed.")]
    [InlineData("rx26t", 0x0008003C, 0, "The crystal did not start.")]
    public void Stuck_hardware_ends_the_start_up_with_the_gates_off(string name, uint status, uint stuckAt, string message)
    {
        var bench = new Bench(name);
        var spy = new SpyBus.Log(bench.Chip) { Stuck = address => address == status ? stuckAt : null };
        spy.AfterWrite = spy.Writes.Clear;

        Assert.Equal(message, Assert.Throws<PeripheralException>(() => spy.CreateDriver().StartInterrupts()).Message);
        bench.RunWithoutSoftware(2, bench.AssertGatesOff);
    }

    [Fact]
    public void A_result_read_before_calibration_is_an_error()
    {
        var chip = new Bench("ra6t2").Chip;
        chip.Write(0x4008400C, 4, 0);
        chip.Read(0x4008400C, 4);

        AssertRefused("ADDR4 (0x40171010) was read before calibration", () => chip.Read(0x40171010, 4));
    }

    [Fact]
    public void A_handler_that_leaves_its_request_standing_is_an_error()
    {
        var chip = (VirtualRa6t2)new Bench("ra6t2").Chip;
        new SpyBus.Log(chip).CreateDriver().StartInterrupts();

        Assert.Equal(Interrupts.Current, chip.BeginPeriod());
        Assert.Equal((Ra6t2.CurrentLine, -1), (chip.LineOf(Interrupts.Current), chip.LineOf(Interrupts.Relay)));
        AssertRefused("IELSR1 (0x40006304) still requests the Current interrupt", () => chip.Acknowledge(Interrupts.Current));
    }

    [Fact]
    public void The_notes_own_output_settings_leave_the_low_sides_on_while_stopped()
    {
        var bench = new Bench("ra6t2");
        new SpyBus.Log(bench.Chip).CreateDriver();

        bench.Chip.Write(0x40169434, 4, 0x0353_0303);
        bench.Chip.Write(0x4008A300, 4, 0xB000_0010);
        bench.RunWithoutSoftware(1);

        Assert.Equal(new LegGates(GateWindow.Off, GateWindow.On), bench.Chip.Gates.U);
    }

    [Theory]
    [InlineData("ra6t2")]
    [InlineData("rx26t")]
    [InlineData("rx62t")]
    public void The_last_resort_turns_the_gates_off_before_start_up_and_while_running(string chip)
    {
        Action<ModelBus> forceGatesOff =
            chip switch { "ra6t2" => Ra6t2.ForceGatesOff, "rx26t" => Rx26t.ForceGatesOff, _ => Rx62t.ForceGatesOff };
        forceGatesOff(new ModelBus(new Bench(chip).Chip));
        var bench = new Bench(chip);
        bench.Drive(LegMode.Pwm, 0.5f, 0.5f, 0.5f);

        bench.Step(() => forceGatesOff(new ModelBus(bench.Chip)));
        bench.AssertGatesOff();
        bench.Drive(LegMode.Low, 0f, 0f, 0f);

        bench.Run(3, bench.AssertGatesOff);
    }

    [Fact]
    public void An_unknown_chip_is_refused_with_the_list_of_names()
    {
        var error = Assert.Throws<ArgumentException>(() => new Bench("stm32"));

        Assert.Contains("ra6t2, rx26t, rx62t, v850es-ie2, m16c28", error.Message, StringComparison.Ordinal);
    }

    private static void AssertRefused(string message, Action access) =>
        Assert.Contains(message, Assert.Throws<SimulationException>(access).Message, StringComparison.Ordinal);
}
