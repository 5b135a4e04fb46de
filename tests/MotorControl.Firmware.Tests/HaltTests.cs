using MotorControl.Simulation;

namespace MotorControl.Firmware.Tests;

/// <summary>What happens to a running bridge when the software itself fails.</summary>
public class HaltTests
{
    [FirmwareTheory]
    [InlineData(10, "threw SettingException")]
    [InlineData(11, "faulted in BadHandlers_StoreThroughNull")]
    [InlineData(12, "faulted in BadHandlers_JumpToNowhere")]
    [InlineData(20, "no handler")]
    public void An_exception_or_a_CPU_fault_turns_the_gates_off_at_once(int line, string cause)
    {
        using var bench = new Bench("encoder-position", TestImages.Elf("faulty"));
        bench.Energise();
        bench.Begin();

        Assert.Contains(cause, Assert.Throws<SimulationException>(() => bench.Cpu.Interrupt(line)).Message);

        bench.Chip.RunPeriod();
        Assert.False(bench.IsAnyGateOn);
        Assert.False(bench.Chip.WatchdogExpired);
    }

    [FirmwareFact]
    public void A_handler_that_hangs_is_reported_and_the_watchdog_that_the_image_starts_turns_the_gates_off()
    {
        using var bench = new Bench("encoder-position", TestImages.Elf("faulty"));
        bench.Energise();

        Assert.Contains("never returns", Assert.Throws<SimulationException>(() => bench.Cpu.Interrupt(13)).Message);

        for (double end = bench.Plant.Time + 0.035; bench.Plant.Time < end; bench.Chip.RunPeriod())
        {
            bench.Chip.BeginPeriod();
        }

        Assert.True(bench.Chip.WatchdogExpired);
        Assert.False(bench.IsAnyGateOn);
    }
}
