using MotorControl.Drives;
using MotorControl.Emulation;
using MotorControl.Emulation.Processor;
using MotorControl.Scenarios.Files;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Renesas;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Firmware.Tests;

/// <summary>An image on the virtual RA6T2 with an example's motor, stepped by hand.</summary>
internal sealed class Bench : IDisposable
{
    private const Interrupts Every = (Interrupts)(-1);

    public Bench(string example, string image = null, bool canPreempt = false)
    {
        Scenario scenario = LoadedScenario.Load(Repository.PathOf($"examples/{example}.toml")).Scenario;
        Drive = scenario.Drive;

        // A stiff supply, so that a test can move the bus within one period.
        Chip = new VirtualRa6t2(new Plant(Drive.Prepare(scenario.Plant with { DcLink = new() })));
        Firmware = new FirmwareController(image is null ? SampleImages.For(scenario) : FirmwareImage.Load(image), Chip, Drive, canPreempt);
    }

    /// <summary>Gets one example for each drive.</summary>
    public static TheoryData<string> Drives => ["encoder-position", "induction-vf", "sensorless-foc", "hall-sine", "sensorless-six-step"];

    public DriveSpec Drive { get; }

    public VirtualRa6t2 Chip { get; }

    public FirmwareController Firmware { get; }

    public CortexM33 Cpu => Firmware.Cpu;

    public Plant Plant => Chip.Plant;

    /// <summary>Gets whether any gate was on in the last period.</summary>
    public bool IsAnyGateOn => Plant.Gates.AnyOn;

    /// <summary>Starts a period and serves some of its interrupts, in order of priority.</summary>
    /// <returns>Those that are left pending.</returns>
    public Interrupts Begin(Interrupts served = Every)
    {
        Interrupts pending = Chip.BeginPeriod();
        foreach (Interrupts interrupt in new[] { Interrupts.OverCurrent, Interrupts.Current, Interrupts.Speed, Interrupts.Relay })
        {
            if ((pending & served & interrupt) != 0)
            {
                Firmware.OnInterrupt(interrupt);
            }
        }

        return pending & ~served;
    }

    public void Run(int periods)
    {
        for (int period = 0; period < periods; period++)
        {
            Begin();
            Chip.RunPeriod();
        }
    }

    public void RunUntil(Func<bool> condition)
    {
        for (double end = Plant.Time + 3; !condition(); Run(1))
        {
            Assert.True(Plant.Time < end, $"Still waiting, with {Firmware.Status}.");
        }
    }

    /// <summary>Starts the drive, and runs until its control law has been switching for a while.</summary>
    public void Energise()
    {
        Run(1);
        Firmware.Post(DriveCommand.Start);
        Firmware.TrySetReference(ControlMode.Speed, 100);
        RunUntil(() => Firmware.Status.Phase is Supervision.DrivePhase.Boot or Supervision.DrivePhase.Drive && IsAnyGateOn);
        Run(40);
        RunUntil(() => IsAnyGateOn);
    }

    /// <returns>What puts the chip, the motor and the RAM back as they are now. The main program must be asleep at both times.</returns>
    public Action Save()
    {
        var models = new DeepSnapshot(Chip);
        byte[] ram = Cpu.Ram.ToArray();
        return () =>
        {
            models.Restore();
            ram.CopyTo(Cpu.Ram);
        };
    }

    public void Dispose() => Firmware.Dispose();
}
