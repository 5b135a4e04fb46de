using MotorControl.Commissioning;
using MotorControl.Numerics;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Supervision;
using Xunit.Abstractions;

namespace MotorControl.Drives.Tests.Commissioning;

public class TunedDriveTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("drone")]
    [InlineData("servo")]
    [InlineData("interior")]
    public void TheTunedDriveFollowsSpeedAndPositionSteps(string name)
    {
        var spec = Plants.Named(name).WithSensors(reversed: true, HallOrder.H312);
        var chip = new IdealChip(new Plant(spec));
        var (board, plant) = (chip.Board, chip.Plant);
        float ratedCurrent = (float)spec.Motor.RatedCurrent, maxSpeed = (float)spec.Motor.MaxSpeed, bus = (float)spec.Inverter.BusVoltage;

        #region doc:commissioning-start
        var commissioning = new CommissioningDrive<IdealBoard>(board, new CommissioningSettings
        {
            RatedCurrent = ratedCurrent, // A RMS
            MaxSpeed = maxSpeed,         // mechanical rad/s
            BusVoltage = bus,
            EncoderCounts = 4000,        // Without an encoder, give PolePairs instead.
            HasHalls = true,
        });
        commissioning.Start();
        #endregion

        new Simulator(chip, commissioning).Run(12);

        #region doc:commissioning-result
        if (!commissioning.TryGetResult(out CommissioningResult result))
        {
            throw new InvalidOperationException($"{commissioning.Step}: {commissioning.Fault}");
        }

        var drive = new EncoderFocDrive<IdealBoard>(board, result.Tune(new() { BusVoltage = bus, EncoderCounts = 4000 }));
        #endregion

        var simulator = new Simulator(chip, drive);
        double origin = plant.Position;
        drive.Start();
        simulator.Run(0.2);

        drive.TrySetPosition(Travel.FromTurns(2));
        var position = Follow(simulator, () => double.RadiansToDegrees(plant.Position - origin), 720);
        drive.TrySetSpeed(0.5f * maxSpeed);
        var speed = Follow(simulator, () => 100 * plant.Speed / (0.5 * maxSpeed), 100);
        drive.TrySetSpeed(-0.5f * maxSpeed);
        var reversal = Follow(simulator, () => -100 * plant.Speed / (0.5 * maxSpeed), 100);

        output.WriteLine($"overshoot and error: position {position.Overshoot:F2}°, {position.Error:F2}°; "
            + $"speed {speed.Overshoot:F2} %, {speed.Error:F2} %; reversal {reversal.Overshoot:F2} %, {reversal.Error:F2} %");
        Assert.Equal(Faults.None, drive.Fault.Kind);
        Assert.InRange(position.Overshoot, -1, 3);
        Assert.InRange(position.Error, 0, 0.3);
        Assert.All([speed, reversal], step => Assert.InRange(step.Overshoot, -1, 3));
        Assert.All([speed, reversal], step => Assert.InRange(step.Error, 0, 0.5));
    }

    /// <summary>Returns the overshoot in the first second, and the largest error in the 0.2 s after it.</summary>
    private static (double Overshoot, double Error) Follow(Simulator simulator, Func<double> signal, double target)
    {
        double overshoot = double.NegativeInfinity, error = 0;
        simulator.Run(1, () => overshoot = Math.Max(overshoot, signal() - target));
        simulator.Run(0.2, () => error = Math.Max(error, Math.Abs(signal() - target)));
        return (overshoot, error);
    }
}
