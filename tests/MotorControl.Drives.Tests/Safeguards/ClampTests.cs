using MotorControl.Drives.Tests.AllDrives;
using MotorControl.Drives.Tests.EncoderFoc;
using MotorControl.Numerics;
using MotorControl.Simulation;

namespace MotorControl.Drives.Tests.Safeguards;

/// <summary>Each test takes a drive to where one clamp, and nothing else, holds it back.</summary>
public class ClampTests
{
    [Fact]
    public void The_weakening_current_stays_within_the_current_limit()
    {
        // At 650 rad/s the voltage would need 1.4 A.
        ServoRig rig = DrivenTo(650, Variants.Weakened, new() { FieldWeakening = true, MaxCurrent = 1f });

        Band.HoldsAround(rig.Record(0.05, () => rig.Drive.Status.CurrentReference.D), -1, 0.001);
    }

    [Fact]
    public void The_weakening_current_stops_where_the_voltage_is_least()
    {
        // With this much resistance, full torque keeps the voltage at its limit however weak the field is.
        PlantSpec plant = Variants.Weakened with
        {
            Motor = (PmMotorSpec)Variants.Weakened.Motor with { Resistance = 3, InductanceD = 6e-3, InductanceQ = 6e-3 },
        };
        ServoRig rig = DrivenTo(400, plant, new() { FieldWeakening = true });

        rig.Drive.TrySetTorque(1f);
        rig.Run(0.2);

        // That is at the current that cancels the magnet, times X² / (R² + X²).
        double least = -0.0085 / 6e-3 * 9.6 * 9.6 / ((3 * 3) + (9.6 * 9.6));
        Band.Holds(rig.Record(0.05, () => rig.Drive.Status.CurrentReference.D), least - 0.002, 0.85 * least);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void The_q_current_leaves_room_for_the_d_current_that_burns_braking_power(int direction)
    {
        // With Ld above Lq, that d current lowers the torque per ampere, so the same torque would need more q current.
        PlantSpec plant = Plants.Servo.WithHalls() with { Motor = (PmMotorSpec)Plants.Servo.Motor with { InductanceD = 1.6e-3 } };
        ServoRig rig = DrivenTo(200 * direction, plant, default);

        rig.Plant.SetSupply(27, 0.01);
        rig.Drive.TrySetTorque(-direction);
        rig.Run(0.05);

        Band.HoldsAround(rig.Record(0.02, () => double.Hypot(rig.Plant.CurrentD, rig.Plant.CurrentQ) / rig.RatedPeak), 1, 0.04);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_torque_reference_is_cut_to_the_current_limit(int direction)
    {
        ServoRig rig = DrivenTo(0, Plants.Servo.WithHalls(), default);

        rig.Drive.TrySetTorque(direction * (float)(1.5 * rig.RatedTorque));
        rig.Run(0.01);

        Band.HoldsAround(rig.Record(0.01, () => rig.Plant.CurrentQ / rig.RatedPeak), direction, 0.03);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_speed_reference_is_cut_to_the_top_speed(int direction)
    {
        ServoRig rig = new ServoRig(Plants.Servo.WithHalls() with { Motor = Plants.Servo.Motor with { MaxSpeed = 150 } }).Started();

        rig.Drive.TrySetSpeed(direction * 170f);
        rig.Run(0.3);

        Assert.Equal(direction * 150, rig.Plant.Speed, 1.0);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Catching_up_with_a_position_is_at_most_a_fifth_faster_than_the_profile(int direction)
    {
        var position = new PositionSettings { ProfileSpeed = 50, MaxFollowingError = 50 };
        ServoRig rig = new ServoRig(Plants.Servo.WithHalls(), settings => settings with { Position = position }).Started();
        rig.Plant.HoldSpeed(0);
        rig.Drive.TrySetPosition(Travel.FromTurns(100 * direction));
        rig.Run(0.3);

        rig.Plant.ReleaseShaft();
        rig.Run(0.05);

        Band.HoldsAround(rig.Record(0.1, () => direction * rig.Plant.Speed), 60, 4);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Plain_V_f_control_cuts_its_reference_to_the_top_speed(int direction)
    {
        AnyDrive rig = new AnyDrive("induction-vf").Reach(0.9 * direction);

        rig.Drive.TrySetSpeed((float)(1.15 * direction * rig.TopSpeed));

        Assert.Equal(direction, rig.Run(2).Speed, 0.02);
    }

    // At zero torque, with a load that takes the shaft up to a speed and holds it there.
    private static ServoRig DrivenTo(double speed, PlantSpec plant, VectorSettings vector)
    {
        ServoRig rig = new ServoRig(plant, settings => settings with { Vector = vector }).Started();
        rig.Drive.TrySetTorque(0f);
        for (int step = 1; step <= 100; step++)
        {
            rig.Plant.HoldSpeed(speed * step / 100);
            rig.Run(0.002);
        }

        return rig;
    }
}
