using MotorControl.Simulation.Boards;

namespace MotorControl.Firmware.Tests;

/// <summary>A loop in firmware that polls a getter sees what an interrupt has changed.</summary>
public class PollingTests
{
    private const int AwaitState = 14, AwaitFault = 15, AwaitStatus = 16, AwaitRelay = 17, StepRelay = 18;
    private const int Spin = 20_000;

    [FirmwareTheory]
    [InlineData(AwaitState)]
    [InlineData(AwaitFault)]
    [InlineData(AwaitStatus)]
    public void A_loop_that_waits_for_a_trip_ends(int line) => AssertEnds(line, bench =>
    {
        bench.Plant.SetSupply(32);
        for (int period = 0; period < 3; period++)
        {
            bench.Begin(Interrupts.Current);
            bench.Chip.RunPeriod();
        }
    });

    [FirmwareFact]
    public void A_loop_that_waits_for_the_relay_ends() => AssertEnds(AwaitRelay, bench =>
    {
        for (int period = 0; period < 300; period++)
        {
            bench.Cpu.Interrupt(StepRelay);
        }
    });

    // The emulator throws if a handler never returns.
    private static void AssertEnds(int line, Action<Bench> cause)
    {
        using var bench = new Bench("encoder-position", TestImages.Elf("faulty"), canPreempt: true);
        bench.Run(20);
        bench.Cpu.PreemptAfter(Spin, () => cause(bench));

        Assert.InRange(bench.Cpu.Interrupt(line).Instructions, Spin, Spin + 1000);
    }
}
