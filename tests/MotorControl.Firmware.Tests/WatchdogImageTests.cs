using MotorControl.Emulation;
using MotorControl.Hal.Renesas;
using MotorControl.Simulation.Boards;

namespace MotorControl.Firmware.Tests;

/// <summary>The sample images, whose main loop sleeps, under a debugger and with their own option words.</summary>
public class WatchdogImageTests
{
    // 512 cycles of 15 kHz.
    private const double Timeout = 512 / 15e3;

    [FirmwareTheory]
    [InlineData("encoder-position")]
    [InlineData("induction-vf")]
    [InlineData("sensorless-foc")]
    [InlineData("hall-sine")]
    [InlineData("sensorless-six-step")]
    public void With_the_current_interrupt_killed_the_watchdog_turns_the_gates_off_within_its_time_out(string example)
    {
        using var bench = new Bench(example);
        bench.Energise();

        // It dies just before a speed interrupt, which therefore makes the last refresh.
        while (!bench.Begin(Interrupts.Current | Interrupts.Relay).HasFlag(Interrupts.Speed))
        {
            bench.Chip.RunPeriod();
        }

        bench.Firmware.OnInterrupt(Interrupts.Speed);
        bench.Chip.RunPeriod();
        double gatesStayedOn = KillCurrentInterrupt(bench);

        Assert.True(bench.Chip is { IsCpuAsleep: true, IsDebuggerAttached: true, WatchdogExpired: true });
        Assert.InRange(gatesStayedOn, Timeout - 1e-3, Timeout);
        Assert.False(bench.Plant.Pins.RelayCoil);
    }

    [FirmwareFact]
    public void An_option_word_that_stops_the_watchdog_in_sleep_would_leave_the_gates_on()
    {
        using var bench = new Bench("encoder-position");
        bench.Chip.Ofs0 = 0xFFFF_FF05;
        bench.Energise();

        KillCurrentInterrupt(bench);

        Assert.True(bench.IsAnyGateOn);
    }

    [FirmwareFact]
    public void The_samples_hold_the_option_words_that_the_driver_names()
    {
        using var bench = new Bench("encoder-position");

        Assert.Equal(
            [(Ra6t2.Ofs0Address, Ra6t2.Ofs0WithWatchdog), (0x0100_A200, 0xFFF0_FDFF), (0x0100_A280, 0xFFF0_F8F8)],
            SampleImages.Load("encoder-foc").OptionWords.Select(word => (word.Key, word.Value)).Order().ToList());
        Assert.Equal(0u, bench.Chip.Ofs1 & 0xF_0000);
    }

    /// <summary>Masks the line in the NVIC, and runs the other handlers and the main loop for three time-outs.</summary>
    /// <returns>The time until the end of the last period in which a gate was on (s).</returns>
    private static double KillCurrentInterrupt(Bench bench)
    {
        const uint NvicClearEnable = 0xE000_E180;
        bench.Chip.Write(NvicClearEnable, 4, 1u << Ra6t2.CurrentLine);
        double killed = bench.Plant.Time, lastOn = killed;
        while (bench.Plant.Time < killed + (3 * Timeout))
        {
            bench.Run(1);
            lastOn = bench.IsAnyGateOn ? bench.Plant.Time : lastOn;
            if (!bench.Chip.WatchdogExpired)
            {
                bench.Cpu.RunMain();
            }
        }

        return lastOn - killed;
    }
}
