using MotorControl.Commutation;
using MotorControl.Simulation;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.EncoderFoc;

/// <summary>Finding the angle, against the simulated rotor's true one.</summary>
public class AlignmentTests
{
    // The aligning torque is 70 % of rated. From one side alone, these frictions would leave 8°, 17° and 30°.
    [Theory]
    [InlineData(nameof(Plants.Servo), 0.1)]
    [InlineData(nameof(Plants.Servo), 0.35)]
    [InlineData(nameof(Plants.Gimbal), 0.2)]
    [InlineData(nameof(Plants.Interior), 0.2)]
    public void Friction_leaves_no_error_from_any_angle(string motor, double shareOfRated) => Assert.All(Angles, degrees =>
        Assert.InRange(ErrorOf(new ServoRig(WithFriction(Plants.Named(motor).At(degrees), shareOfRated))), -3, 3));

    [Theory]
    [InlineData(0.1f)]
    [InlineData(3f)]
    public void A_wrong_inertia_does_not_spoil_the_angle(float factor) => Assert.All(Angles, degrees =>
    {
        var rig = new ServoRig(
            WithFriction(Plants.Interior.At(degrees), 0.05),
            settings => settings with { Motor = settings.Motor with { Inertia = factor * settings.Motor.Inertia } });
        Assert.InRange(ErrorOf(rig), -4, 4);
    });

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.6)]
    [InlineData(2)]
    public void Too_much_friction_is_a_named_fault(double shareOfRated) => Assert.All(Angles, degrees =>
    {
        var rig = new ServoRig(WithFriction(Plants.Servo.At(degrees), shareOfRated));
        rig.Drive.Start();
        Assert.Equal(Faults.Alignment, rig.RunToFault(5).Kind);
    });

    [Fact]
    public void Hall_sensors_60_degrees_apart_give_the_angle_from_every_sector()
    {
        for (int degrees = 10; degrees < 360; degrees += 60)
        {
            PlantSpec plant = Plants.Servo.WithHalls().At(degrees);
            ServoRig rig = new ServoRig(plant with { Sensors = plant.Sensors with { HallSpacing = Math.Tau / 6 } }).Started();
            Assert.Equal(new HallMap([3, 7, 6, 4, 0, 1]), rig.Settings.Halls);
            Assert.Equal(-10, rig.AngleError, 1.0);

            rig.Drive.TrySetSpeed(degrees < 180 ? 100f : -100f);
            rig.Run(0.15);
            Assert.InRange(rig.AngleError, -3, 3);
        }
    }

    [Theory]
    [InlineData(HardwareFaults.Hall1Lost)]
    [InlineData(HardwareFaults.Hall2Lost)]
    [InlineData(HardwareFaults.Hall3Lost)]
    public void A_lost_one_of_those_is_still_a_named_fault(HardwareFaults lost)
    {
        PlantSpec plant = Plants.Servo.WithHalls();
        ServoRig rig = new ServoRig(plant with { Sensors = plant.Sensors with { HallSpacing = Math.Tau / 6 } }).Started();
        rig.Drive.TrySetSpeed(50f);
        rig.Run(0.1);
        rig.Plant.Inject(lost);
        Assert.Equal(Faults.Hall, rig.RunToFault(0.2).Kind);
    }

    // The first pull is to -90°, so these include the rotor along it and exactly opposite.
    private static int[] Angles => [0, 90, 110, 200, 270, 300];

    private static double ErrorOf(ServoRig rig) => rig.Started().Record(0.001, () => rig.AngleError)[^1];

    private static PlantSpec WithFriction(PlantSpec plant, double shareOfRated)
    {
        double friction = shareOfRated * new ServoRig(plant).RatedTorque;
        return plant with { Load = new() { CoulombFriction = friction, StaticFriction = 1.2 * friction } };
    }
}
