using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.VoltageFed;

/// <summary>A commutation drive on the ideal chip. Speeds are in rpm.</summary>
internal class Bench<TDrive>
    where TDrive : Drive
{
    public Bench(PlantSpec spec, Func<IdealBoard, TDrive> create)
    {
        var chip = new IdealChip(new Plant(spec));
        Drive = create(chip.Board);
        Simulator = new(chip, Drive);
    }

    public TDrive Drive { get; }

    public Simulator Simulator { get; }

    public Plant Plant => Simulator.Plant;

    public double Speed => Plant.Speed / Plants.Rpm;

    public double RatedPeak => Math.Sqrt(2) * Plant.Spec.Motor.RatedCurrent;

    public double AngleError => Math.IEEERemainder(Drive.Status.Angle.Degrees - double.RadiansToDegrees(Plant.ElectricalAngle), 360);

    /// <summary>Starts if need be, sets a speed, and runs.</summary>
    public void Go(double rpm, double time)
    {
        Drive.Start();
        Drive.TrySetSpeed((float)(rpm * Plants.Rpm));
        Run(time);
    }

    /// <summary>Runs, and fails on a fault.</summary>
    public void Run(double time, Action observer = null)
    {
        Simulator.Run(time, observer);
        Assert.False(Drive.State == DriveState.Error, $"At {Plant.Time:G4} s and {Speed:F0} rpm, {Drive.Fault}");
    }

    public double[] Record(double time, Func<double> signal)
    {
        List<double> samples = [];
        Run(time, () => samples.Add(signal()));
        return [.. samples];
    }

    public double[] Speeds(double time) => Record(time, () => Speed);

    /// <summary>
    /// Runs until the drive trips, checks that the gates are off, and returns the fault and the highest speed on the way.
    /// </summary>
    public (Faults Kind, double TopSpeed) RunToFault(double timeout)
    {
        double top = 0;
        bool tripped = Simulator.RunUntil(() => (top = Math.Max(top, Math.Abs(Speed))) >= 0 && Drive.State == DriveState.Error, timeout);
        Assert.True(tripped, $"No trip, at {Speed:F0} rpm.");
        Assert.False(Plant.Gates.AnyOn);
        return (Drive.Fault.Kind, top);
    }
}
