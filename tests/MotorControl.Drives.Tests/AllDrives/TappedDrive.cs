using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.AllDrives;

/// <summary>One of the <see cref="Variants"/> on a <see cref="TappedChip"/>, stopped.</summary>
internal sealed class TappedDrive
{
    public TappedDrive(string name, Func<DriveSpec, DriveSpec> settings = null, Func<PlantSpec, PlantSpec> change = null)
        : this(Variants.SpecsOf(name), settings, change)
    {
    }

    public TappedDrive((PlantSpec, DriveSpec) specs, Func<DriveSpec, DriveSpec> settings = null, Func<PlantSpec, PlantSpec> change = null)
    {
        (PlantSpec plant, DriveSpec spec) = specs;
        Chip = new(new Plant(change?.Invoke(plant) ?? plant));
        Spec = settings?.Invoke(spec) ?? spec;
        Simulator = new(Chip, Spec);
    }

    public TappedChip Chip { get; }

    public DriveSpec Spec { get; }

    public Simulator Simulator { get; }

    public Plant Plant => Simulator.Plant;

    public Drive Drive => Simulator.Drive;

    public DrivePhase Phase => Drive.Status.Phase;

    public TappedDrive Start(double speed = 0)
    {
        Drive.Start();
        Drive.TrySetSpeed((float)speed);
        return this;
    }

    /// <summary>Runs a weakening variant up to 1.3 times base speed, and holds the shaft there.</summary>
    public TappedDrive AboveBaseSpeed(int direction = 1)
    {
        Start(530 * direction);
        Assert.True(Simulator.RunUntil(() => direction * Plant.Speed > 525, 3), Drive.Status.ToString());
        Simulator.Run(0.05);
        Plant.HoldSpeed(Plant.Speed);
        return this;
    }

    /// <summary>Trips a drive that is above base speed, and runs until its windings are shorted.</summary>
    public TappedDrive Shorted()
    {
        Drive.RaiseFault(1);
        Simulator.Run(0.02);
        Assert.Equal((DrivePhase.ShortCircuit, true), (Phase, Plant.Gates.AnyOn));
        return this;
    }

    /// <summary>Runs until the drive trips, and checks that the gates are off.</summary>
    public FaultReport RunToFault(double timeout)
    {
        Assert.True(Simulator.RunUntil(() => Drive.State == DriveState.Error, timeout), Drive.Status.ToString());
        Assert.False(Plant.Gates.AnyOn);
        return Drive.Fault;
    }

    /// <summary>Checks that the drive goes idle within a time, and that its gates then stay off.</summary>
    public void AssertOpensWithin(double time)
    {
        Assert.True(Simulator.RunUntil(() => Phase == DrivePhase.Idle, time), Drive.Status.ToString());
        Simulator.Run(Plant.CarrierPeriod);
        Assert.False(Plant.Gates.AnyOn || Simulator.RunUntil(() => Plant.Gates.AnyOn, 0.005));
    }
}
