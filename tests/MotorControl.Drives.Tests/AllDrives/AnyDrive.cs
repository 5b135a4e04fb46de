using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.AllDrives;

/// <summary>A drive of the <see cref="Catalogue"/> on its plant. Speeds are shares of the motor's top speed.</summary>
internal sealed class AnyDrive
{
    private DriveSpec _spec;

    public AnyDrive(string name, Func<PlantSpec, PlantSpec> change = null)
    {
        (PlantSpec plant, _spec) = Catalogue.SpecsOf(name);
        Simulator = new(new IdealChip(new Plant(change?.Invoke(plant) ?? plant)), _spec);
    }

    public static TheoryData<string, int> BothWays => BothWaysOf([.. Catalogue.Names]);

    public Simulator Simulator { get; }

    public Plant Plant => Simulator.Plant;

    public Drive Drive => Simulator.Controller.Drive;

    public double TopSpeed => Plant.Spec.Motor.MaxSpeed;

    public double Speed => Plant.Speed / TopSpeed;

    public double RatedPeak => Math.Sqrt(2) * Plant.Spec.Motor.RatedCurrent;

    private string Story => $"At {Plant.Time:G4} s and {Speed:P1} of top speed, in {Drive.Status.Phase}, {Drive.Fault}";

    public static TheoryData<string, int> BothWaysOf(params string[] names)
    {
        TheoryData<string, int> rows = [];
        foreach (string name in names)
        {
            rows.Add(name, 1);
            rows.Add(name, -1);
        }

        return rows;
    }

    /// <summary>Changes one setting, which all drives spell alike.</summary>
    public AnyDrive Set(string setting, object value)
    {
        DriveSpec changed = _spec.With(setting, value);
        changed.ApplyTo(Drive);
        _spec = changed;
        return this;
    }

    /// <summary>Starts if need be, and runs until the shaft is within 3 % of a speed.</summary>
    public AnyDrive Reach(double speed)
    {
        Drive.Start();
        Drive.TrySetSpeed((float)(speed * TopSpeed));
        Run(0.001);
        Simulator.RunUntil(() => Drive.State != DriveState.Run || Arrived(), 6);
        Assert.True(Drive.State == DriveState.Run && Arrived(), Story);
        return this;

        bool Arrived() => Math.Abs((Speed / speed) - 1) < 0.03 && Drive.Status.Phase == DrivePhase.Drive;
    }

    /// <summary>Runs, and fails on a fault.</summary>
    public AnyDrive Run(double time, Action observer = null)
    {
        Simulator.Run(time, observer);
        Assert.False(Drive.State == DriveState.Error, Story);
        return this;
    }

    /// <summary>Runs until the drive trips, and checks that the gates are off.</summary>
    public Faults RunToFault(double timeout)
    {
        Assert.True(Simulator.RunUntil(() => Drive.State == DriveState.Error, timeout), Story);
        Assert.False(Plant.Gates.AnyOn);
        return Drive.Fault.Kind;
    }
}
