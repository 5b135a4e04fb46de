using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;
using Xunit.Abstractions;

namespace MotorControl.Firmware.Tests;

/// <summary>Real machine code, interrupted before each of its instructions in turn, with the chip's models running on meanwhile.</summary>
public class PreemptionTests(ITestOutputHelper output)
{
    private const Interrupts Urgent = Interrupts.OverCurrent | Interrupts.Current;
    private const HardwareFaults Short = HardwareFaults.OverCurrent;

    public enum Victim
    {
        SpeedHandler,
        Start,
        Stop,
        Reset,
        ForceOff,
    }

    public static TheoryData<string, Victim> EveryDriveAndVictim
    {
        get
        {
            var data = new TheoryData<string, Victim>();
            foreach (string example in Bench.Drives)
            {
                Array.ForEach(Enum.GetValues<Victim>(), victim => data.Add(example, victim));
            }

            return data;
        }
    }

    [FirmwareTheory]
    [MemberData(nameof(EveryDriveAndVictim))]
    public void No_fault_is_lost_and_the_outputs_stay_off(string example, Victim victim)
    {
        using var bench = new Bench(example, canPreempt: true);
        Action act = Prepare(bench, victim);

        // The hardware holds the gates off after the first. After the second only the software does.
        (Faults Kind, Action Cause, Action Cure)[] faults =
        [
            (Faults.OverCurrentHardware, () => bench.Plant.Inject(Short), () => bench.Plant.Release(Short)),
            (Faults.OverVoltage, () => SetBus(bench, 1.6), () => SetBus(bench, 1)),
        ];
        Action restore = bench.Save();
        foreach ((Faults kind, Action cause, Action cure) in faults)
        {
            // The cause is brief, so that a lost fault cannot trip again; but a reset would then be right to clear it.
            // It lasts two samples because the period that begins or ends a run, with its gates off, does not check the bus.
            Action sample = () => NextPeriod(bench, cause, Urgent), preempt = sample + sample;
            AtEveryBoundary(bench, restore, act, victim == Victim.Reset ? preempt : preempt + cure, () => AssertTripped(bench, kind));

            // Long enough for a start that had survived to get through its calibration.
            bench.Run(1000);
            AssertTripped(bench, kind);
        }
    }

    [FirmwareFact]
    public void A_reset_never_clears_a_brief_over_current_that_came_after_it_was_issued()
    {
        using var bench = new Bench("encoder-position", canPreempt: true);
        Action reset = Prepare(bench, Victim.Reset);
        var kept = new List<bool>();

        // The line is quiet again by the time that the current handler looks at it.
        Action pulse = () => PulseOverCurrent(bench);
        AtEveryBoundary(bench, bench.Save(), reset, pulse + (() => NextPeriod(bench, () => { }, Urgent)), () =>
        {
            AssertGatesStayOff(bench);
            kept.Add(bench.Firmware.Status.Faults.HasFlag(Faults.OverCurrentHardware));
        });

        // Until the reset has looked at the faults, the pulse simply came first. From that instruction on, it must stand.
        Assert.Equal(kept.Order(), kept);
        Assert.Equal([false, true], kept.Distinct());
    }

    [FirmwareFact]
    public void A_status_never_mixes_the_fields_of_two_faults()
    {
        using var bench = new Bench("encoder-position", canPreempt: true);
        Action reset = Prepare(bench, Victim.Reset);
        uint mailbox = bench.Cpu.Image.AddressOf("MotorControlMailbox");
        var seen = new HashSet<Faults>();

        // The reset clears the old fault and the bus trips anew, wherever the main loop is in reading the status.
        AtEveryBoundary(bench, bench.Save(), reset, () => NextPeriod(bench, () => SetBus(bench, 1.6), Urgent), () =>
        {
            Drives.DriveStatus status = bench.Cpu.At<BareMetal.MailboxLayout>(mailbox).Status;
            bool isNew = status.Fault.Kind == Faults.OverVoltage;
            seen.Add(status.Fault.Kind);
            Assert.Equal((isNew, isNew), (status.Fault.Value > 0, status.Fault.Limit > 0));
            Assert.Equal(!isNew, status.Faults.HasFlag(Faults.OverTemperature));
        });

        Assert.Equal([Faults.OverVoltage, Faults.OverTemperature], seen.Order());
    }

    [FirmwareTheory]
    [MemberData(nameof(Bench.Drives), MemberType = typeof(Bench))]
    public void The_interrupt_that_turns_the_outputs_on_undoes_neither_a_command_nor_an_over_current(string example)
    {
        using var bench = new Bench(example, canPreempt: true);
        Action restore = GoToLastPeriodBeforeSwitching(bench);

        foreach (DriveCommand command in new[] { DriveCommand.Stop, DriveCommand.ForceOff, DriveCommand.RaiseFault })
        {
            AtEveryBoundary(bench, restore, () => Command(bench, command), () => bench.Run(1), () =>
            {
                AssertGatesStayOff(bench);
                Assert.Equal(command == DriveCommand.RaiseFault ? DriveState.Error : DriveState.Stop, bench.Firmware.State);
            });
        }

        AtEveryBoundary(bench, restore, () => bench.Begin(Interrupts.Current), () => PulseOverCurrent(bench), () =>
        {
            AssertTripped(bench, Faults.OverCurrentHardware);

            // A reset releases the hardware's hold, and so shows whether the software had left the outputs enabled.
            Command(bench, DriveCommand.Reset);
            AssertGatesStayOff(bench);
            Assert.Equal(DriveState.Stop, bench.Firmware.State);
        });
    }

    private static Action Prepare(Bench bench, Victim victim)
    {
        bench.Energise();
        switch (victim)
        {
            case Victim.SpeedHandler:
                while (bench.Begin(Urgent) is var left && !left.HasFlag(Interrupts.Speed))
                {
                    bench.Chip.RunPeriod();
                }

                return () => bench.Firmware.OnInterrupt(Interrupts.Speed);
            case Victim.Start:
                Command(bench, DriveCommand.Stop);
                bench.Run(40);
                return () => Command(bench, DriveCommand.Start);
            case Victim.Stop:
                return () => Command(bench, DriveCommand.Stop);
            case Victim.ForceOff:
                return () => Command(bench, DriveCommand.ForceOff);
            default:
                bench.Plant.Inject(HardwareFaults.OverTemperature);
                bench.RunUntil(() => bench.Firmware.State == DriveState.Error);
                bench.Plant.Release(HardwareFaults.OverTemperature);
                bench.Run(40);
                return () => Command(bench, DriveCommand.Reset);
        }
    }

    private static Action GoToLastPeriodBeforeSwitching(Bench bench)
    {
        bench.Run(1);
        Command(bench, DriveCommand.Start);
        bench.Firmware.TrySetReference(Drives.ControlMode.Speed, 100);
        bench.RunUntil(() => bench.Firmware.Status.Phase is DrivePhase.Boot or DrivePhase.Drive);

        // The gates follow the interrupt that enables them by up to a period.
        Action restore = bench.Save();
        double first = bench.Plant.Time;
        bench.RunUntil(() => bench.IsAnyGateOn);
        int periods = (int)Math.Round((bench.Plant.Time - first) / bench.Plant.CarrierPeriod);
        restore();
        bench.Run(periods - 2);
        Assert.False(bench.IsAnyGateOn);
        return bench.Save();
    }

    private static void Command(Bench bench, DriveCommand command) => bench.Firmware.Post(command);

    private static void SetBus(Bench bench, double factor) => bench.Plant.SetSupply(factor * bench.Plant.Spec.Inverter.BusVoltage);

    private static void NextPeriod(Bench bench, Action cause, Interrupts served)
    {
        cause();
        bench.Chip.RunPeriod();
        bench.Begin(served);
    }

    private static void PulseOverCurrent(Bench bench)
    {
        NextPeriod(bench, () => bench.Plant.Inject(Short), Interrupts.OverCurrent);
        bench.Plant.Release(Short);
    }

    private static void AssertGatesStayOff(Bench bench)
    {
        bench.Chip.RunPeriod();
        for (int period = 0; period < 3; period++)
        {
            Assert.False(bench.IsAnyGateOn, "A gate is on.");
            bench.Run(1);
        }

        Assert.False(bench.IsAnyGateOn, "A gate is on.");
    }

    private static void AssertTripped(Bench bench, Faults kind)
    {
        AssertGatesStayOff(bench);
        Assert.Equal((DriveState.Error, kind), (bench.Firmware.State, bench.Firmware.Status.Faults & kind));
    }

    private void AtEveryBoundary(Bench bench, Action restore, Action act, Action preempt, Action check)
    {
        for (int boundary = 0; ; boundary++)
        {
            restore();
            bench.Cpu.PreemptAfter(boundary, preempt);
            act();
            bool isPastTheEnd = bench.Cpu.CancelPreemption();
            if (isPastTheEnd)
            {
                preempt();
            }

            if (Record.Exception(check) is { } failure)
            {
                Assert.Fail($"Pre-empted after {boundary} instructions: {failure.Message}");
            }

            if (isPastTheEnd)
            {
                Assert.InRange(boundary, 30, 5000);
                output.WriteLine($"{boundary} boundaries");
                return;
            }
        }
    }
}
