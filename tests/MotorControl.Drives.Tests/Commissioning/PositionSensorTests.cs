using MotorControl.Commissioning;
using MotorControl.Commutation;
using MotorControl.Numerics;
using MotorControl.Simulation;
using Xunit.Abstractions;

namespace MotorControl.Drives.Tests.Commissioning;

public class PositionSensorTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("drone", true, 57.3, 1024)]
    [InlineData("servo", false, 200, 4000)]
    [InlineData("servo", true, 57.3, 1 << 17)]
    [InlineData("stiction", true, -100, 4000)]
    [InlineData("interior", false, 120, 4096)]
    public void FindsTheEncodersDirectionAndOffsetAndThePolePairs(string name, bool reversed, double angle, int counts)
    {
        var plant = Plants.Named(name).At(angle);
        plant = plant with { Sensors = plant.Sensors with { EncoderCounts = counts, EncoderReversed = reversed } };
        var result = new CommissioningRig(plant, settings => settings with { PolePairs = null }).Measure();
        double error = Distance(result.EncoderOffset.Value, angle);
        output.WriteLine($"{error:F2}°");
        Assert.Equal((plant.Motor.PolePairs, reversed), (result.Motor.PolePairs, result.EncoderReversed));
        Assert.InRange(error, 0, 0.5 + (180.0 * plant.Motor.PolePairs / counts));
        Assert.Null(result.Halls);
    }

    [Theory]
    [InlineData("servo", HallOrder.H123, 0)]
    [InlineData("servo", HallOrder.H132, 0)]
    [InlineData("servo", HallOrder.H213, 30)]
    [InlineData("drone", HallOrder.H231, -30)]
    [InlineData("interior", HallOrder.H312, 0)]
    [InlineData("stiction", HallOrder.H321, 100)]
    [InlineData("servo", HallOrder.H123, 0, 60)]
    [InlineData("drone", HallOrder.H213, 20, 60)]
    public void FindsTheHallOrderAndEveryEdge(string name, HallOrder order, double mounting, double spacing = 120)
    {
        var plant = Plants.Named(name);
        plant = plant with
        {
            Sensors = plant.Sensors with
            {
                HasHalls = true,
                HallOrder = order,
                HallSpacing = double.DegreesToRadians(spacing),
                Hall1Error = double.DegreesToRadians(mounting + 7),
                Hall2Error = double.DegreesToRadians(mounting - 4),
                Hall3Error = double.DegreesToRadians(mounting),
            },
        };
        var result = new CommissioningRig(plant).Measure();
        CheckEdges(plant, result, 1);
        Assert.Null(result.EncoderOffset);
    }

    [Fact]
    public void BouncingHallsStillGiveTheirOrderAndRoughlyTheirEdges()
    {
        var plant = Plants.Servo.WithSensors(order: HallOrder.H231);
        var rig = new CommissioningRig(plant);
        rig.Plant.Inject(HardwareFaults.HallBounce);
        CheckEdges(plant, rig.Measure(), 4);
    }

    private static double Distance(Angle angle, double degrees) => Math.Abs(Math.IEEERemainder(angle.Degrees - degrees, 360));

    // The truth is read from a rotor that is put just either side of each measured edge.
    private void CheckEdges(PlantSpec plant, CommissioningResult result, double tolerance)
    {
        var map = result.Halls.Value;
        for (int sector = 0; sector < HallMap.Sectors; sector++)
        {
            double edge = map.EdgeOf(sector).Degrees;
            output.WriteLine($"sector {sector} begins at {edge:F2}°");
            Assert.Equal(sector, map.SectorOf(new Plant(plant.At(edge + tolerance)).Pins.HallCode));
            Assert.Equal((sector + 5) % 6, map.SectorOf(new Plant(plant.At(edge - tolerance)).Pins.HallCode));
        }
    }
}
