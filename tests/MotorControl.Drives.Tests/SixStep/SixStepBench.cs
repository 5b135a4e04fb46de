using MotorControl.Drives.Tests.VoltageFed;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.SixStep;

internal sealed class SixStepBench(PlantSpec spec, Func<SensorlessSixStepSettings, SensorlessSixStepSettings> tune = null)
    : Bench<SensorlessSixStepDrive<IdealBoard>>(
        spec with { Sensors = new() }, board => new(board, (tune ?? (settings => settings))(SensorlessSixStepSpec.For(spec).Settings)))
{
    /// <summary>Catches a motor that a dynamometer turns, and lets it go. That saves the time of the start and the ramp.</summary>
    public static SixStepBench Running(
        double rpm, Func<SensorlessSixStepSettings, SensorlessSixStepSettings> tune = null, PlantSpec spec = null)
    {
        var bench = new SixStepBench(spec ?? Plants.EightPole, tune);
        bench.Plant.HoldSpeed(rpm * Plants.Rpm);
        bench.Lock(rpm);
        bench.Plant.ReleaseShaft();
        bench.Run(0.25);
        return bench;
    }

    /// <summary>Starts, and runs until the lock has settled.</summary>
    public void Lock(double rpm, double timeout = 3)
    {
        Go(rpm, 0);
        Simulator.RunUntil(() => Drive.Status.Phase == DrivePhase.Drive || Drive.State == DriveState.Error, timeout);
        Assert.True(Drive.Status.Phase == DrivePhase.Drive, $"No lock at {Plant.Time:G4} s and {Speed:F0} rpm: {Drive.Fault}");
    }

    /// <summary>Returns the phase that floated in the last period, or -1.</summary>
    public int FloatingPhase() =>
        Array.FindIndex([Plant.Gates.U, Plant.Gates.V, Plant.Gates.W], leg => leg.High.Width + leg.Low.Width == 0);

    /// <summary>Returns how late each commutation came (electrical degrees), from the gates and the true angle alone.</summary>
    public double[] CommutationErrors(double time)
    {
        List<double> errors = [];
        int floating = FloatingPhase();
        double periodStart = 0;
        Run(time, () =>
        {
            if (FloatingPhase() != floating)
            {
                // U floats around 0° and 180°, V around 120° and W around 60°, from 30° before.
                floating = FloatingPhase();
                errors.Add((Math.Sign(Speed) * Math.IEEERemainder(periodStart - (120 * floating), 180)) + 30);
            }

            periodStart = double.RadiansToDegrees(Plant.ElectricalAngle);
        });
        return [.. errors.Skip(1)];
    }
}
