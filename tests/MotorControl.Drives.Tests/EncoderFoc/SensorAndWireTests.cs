using MotorControl.Numerics;
using MotorControl.Simulation;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.EncoderFoc;

/// <summary>A slipped encoder and a broken wire must trip, and noise and wrong data must not.</summary>
public class SensorAndWireTests
{
    [Theory]
    [InlineData(nameof(Plants.Servo), 0.6, 40, true)]
    [InlineData(nameof(Plants.Servo), -0.6, 80, true)]
    [InlineData(nameof(Plants.Drone), 0.5, 40, true)]
    [InlineData(nameof(Plants.Interior), -0.6, 40, true)]
    [InlineData(nameof(Plants.Servo), 0.6, 15, false)]
    [InlineData(nameof(Plants.Interior), 0.6, 15, false)]
    public void A_slip_at_speed_trips_once_it_costs_torque(string motor, double shareOfTop, double degrees, bool trips)
    {
        ServoRig rig = Turning(Plants.Named(motor), shareOfTop, 0.1);
        rig.Plant.Inject(HardwareFaults.EncoderLost);
        rig.Simulator.Run(double.DegreesToRadians(degrees) / Math.Abs(rig.Plant.Speed * rig.Settings.Motor.PolePairs));
        rig.Plant.Release(HardwareFaults.EncoderLost);
        rig.Simulator.Run(0.3);

        Assert.Equal(trips ? Faults.Encoder : Faults.None, rig.Drive.Fault.Kind);
    }

    // At 1875 and at 3750 rpm, looks that are 4 ms apart would always find a motor of four pole pairs at the same angle.
    [Theory]
    [InlineData(nameof(Plants.Servo), 100, HardwareFaults.OpenPhaseU)]
    [InlineData(nameof(Plants.Servo), -700, HardwareFaults.OpenPhaseV)]
    [InlineData(nameof(Plants.Servo), 1875, HardwareFaults.OpenPhaseW)]
    [InlineData(nameof(Plants.Drone), 3000, HardwareFaults.OpenPhaseU)]
    [InlineData(nameof(Plants.Gimbal), 300, HardwareFaults.OpenPhaseV)]
    [InlineData(nameof(Plants.Interior), -600, HardwareFaults.OpenPhaseW)]
    public void A_wire_that_breaks_at_light_load_is_named(string motor, float rpm, HardwareFaults broken)
    {
        PlantSpec plant = Plants.Named(motor);
        ServoRig rig = Turning(plant, Rpm.ToRadiansPerSecond(rpm) / plant.Motor.MaxSpeed, 0.03);
        rig.Plant.Inject(broken);

        Assert.Equal(Faults.OpenPhase, rig.RunToFault(2).Kind);
    }

    [Fact]
    public void A_phase_that_stands_at_its_zero_crossing_under_load_is_no_broken_wire()
    {
        ServoRig rig = new ServoRig(Plants.Servo.WithHalls().At(0)).Started();
        rig.Plant.HoldSpeed(0);
        rig.Drive.TrySetTorque((float)(0.8 * rig.RatedTorque));
        rig.Run(0.05);

        Band.HoldsAround(rig.Record(1, () => rig.Plant.Currents.U), 0, 0.03);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_small_motor_on_large_noisy_sensors_runs_on_the_defaults(int seed)
    {
        PlantSpec plant = Plants.Gimbal with { Seed = seed };
        double range = 24 * Math.Sqrt(2) * plant.Motor.RatedCurrent;
        plant = plant with { Sensors = plant.Sensors with { CurrentRange = range, CurrentNoise = 8, CurrentOffset = 30 } };
        ServoRig rig = Turning(plant, 0.4, 0.2);
        rig.Drive.TrySetSpeed(0f);
        rig.Run(1);

        Assert.Equal(0, rig.Record(0.5, () => rig.Plant.Speed).Average(), 0.2);
    }

    private static ServoRig Turning(PlantSpec plant, double shareOfTop, double shareOfRated)
    {
        ServoRig rig = new ServoRig(plant).Started();
        rig.Drive.TrySetSpeed((float)(shareOfTop * plant.Motor.MaxSpeed));
        rig.Plant.SetLoad(Math.Sign(shareOfTop) * shareOfRated * rig.RatedTorque);
        rig.Run(1);
        return rig;
    }
}
