using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.EncoderFoc;

public class DefaultTuningTests
{
    public static TheoryData<string, bool, double> Starts()
    {
        var data = new TheoryData<string, bool, double>();
        foreach (string motor in (string[])[nameof(Plants.Servo), nameof(Plants.Drone), nameof(Plants.Gimbal), nameof(Plants.Interior)])
        {
            // 90° is opposite the first pull-in vector, 180° opposite the second, and 29° and 211° are beside Hall edges.
            data.Add(motor, false, 90);
            data.Add(motor, false, 180);
            data.Add(motor, false, 317);
            data.Add(motor, true, 29);
            data.Add(motor, true, 211);
        }

        return data;
    }

    [Theory]
    [MemberData(nameof(Starts))]
    public void Any_motor_starts_takes_a_load_reverses_and_positions(string motor, bool halls, double degrees)
    {
        ServoRig rig = new ServoRig(Plants.Named(motor).WithHalls(halls).At(degrees)).Started();
        float speed = 0.6f * rig.Settings.Motor.MaxSpeed;
        double rampTime = speed / rig.Drive.Gains.Vector.Acceleration;
        double count = Math.Tau / rig.Settings.EncoderCounts;

        rig.Drive.TrySetSpeed(speed);
        Assert.InRange(rig.Record(rampTime + 0.1, () => rig.Plant.Speed).Max(), speed * 0.99, speed * 1.04);
        rig.Plant.SetLoad(0.5 * rig.RatedTorque);
        rig.Run(0.15);
        Band.HoldsAround(rig.Record(0.05, () => rig.Plant.Speed), speed, speed * 0.01);
        Band.Holds(rig.Record(0.02, () => rig.AngleError), -3, 3);

        rig.Plant.SetLoad(0);
        rig.Drive.TrySetSpeed(-speed);
        rig.Run((2 * rampTime) + 0.15);
        Assert.Equal(-speed, rig.Plant.Speed, speed * 0.01);

        // Position mode takes over at speed, and must come back for a target that it cannot stop at.
        double target = rig.Plant.Position - 1;
        rig.Drive.TrySetPosition(Travel.FromRadians((float)target));
        rig.Run((3 * rampTime) + 0.4);
        Band.HoldsAround(rig.Record(0.1, () => rig.Plant.Position), target, 3 * count);
        Assert.Equal(rig.Plant.Position, rig.Drive.Position.Radians, 2 * count);
        Assert.InRange(rig.Plant.PeakCurrent, 0, 1.25 * rig.RatedPeak);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Torque_mode_gives_the_torque_and_holds_an_unloaded_motor_under_top_speed(int sign)
    {
        ServoRig rig = new ServoRig(Plants.Servo).Started();
        rig.Plant.HoldSpeed(sign * 50);
        rig.Drive.TrySetTorque(sign * 0.1f);
        rig.Run(0.05);
        Assert.Equal(sign * 0.1, rig.Record(0.05, () => rig.Plant.Torque).Average(), 0.001);

        rig.Plant.ReleaseShaft();
        rig.Run(0.3);
        Assert.InRange(sign * rig.Plant.Speed, 0.9 * rig.Settings.Motor.MaxSpeed, rig.Settings.Motor.MaxSpeed);
        Assert.True(rig.Drive.Status.Limits.HasFlag(ActiveLimits.Speed));
    }

    [Fact]
    public void Changing_mode_under_load_gives_no_bump()
    {
        ServoRig rig = new ServoRig(Plants.Servo).Started();
        rig.Plant.SetLoad(0.08);
        rig.Run(0.2);
        double start = rig.Plant.Position;

        rig.Drive.TrySetPosition(rig.Drive.Position);
        double[] positioning = rig.Record(0.1, () => rig.Plant.Position);
        rig.Drive.Apply(rig.Settings with { Position = new() { Control = PositionControl.Ipd } });
        double[] ipd = rig.Record(0.1, () => rig.Plant.Position);
        rig.Drive.TrySetSpeed(0f);
        double[] holding = rig.Record(0.02, () => rig.Plant.Position);

        // Dropping the load's torque would move the shaft by about 0.1 rad.
        Band.HoldsAround([.. positioning, .. ipd, .. holding], start, 0.015);
    }

    [Fact]
    public void Settings_change_while_running_and_a_refused_one_changes_nothing()
    {
        ServoRig rig = new ServoRig(Plants.Servo).Started();
        rig.Drive.TrySetSpeed(100f);
        rig.Run(0.2);

        rig.Drive.Apply(rig.Settings with { Acceleration = 100f, Vector = new() { SpeedBandwidth = 10f } });
        EncoderFocGains gains = rig.Drive.Gains;
        Band.HoldsAround(rig.Record(0.1, () => rig.Plant.Speed), 100, 1.0);
        var tooFast = Assert.Throws<SettingException>(() =>
            rig.Drive.Apply(rig.Settings with { Vector = new() { CurrentBandwidth = 5000f } }));
        Assert.False(rig.Drive.TryApply(rig.Settings with { EncoderCounts = 2000 }, out SettingProblem fixedOne));
        rig.Drive.TrySetSpeed(200f);
        rig.Run(0.5);

        Assert.StartsWith("CurrentBandwidth is 5000, but it must be from 0.1 to 795.7", tooFast.Message);
        Assert.Equal("EncoderCounts is 2000, but it must be 4000: it cannot change once the drive exists.", fixedOne.ToString());
        Assert.Equal(gains, rig.Drive.Gains);
        Assert.Equal(150, rig.Plant.Speed, 1.0);
    }

    [Fact]
    public void A_trip_level_that_the_sensors_cannot_measure_is_refused()
    {
        Assert.Equal("OverCurrent", Refusal(settings => settings with { Protection = new() { OverCurrent = 100f } }));
        Assert.Equal("OverVoltage", Refusal(settings => settings with { Protection = new() { OverVoltage = 100f } }));
        Assert.Equal("Inertia", Refusal(settings => settings with { Motor = settings.Motor with { Inertia = float.NaN } }));
        Assert.Equal("PolePairs", Refusal(_ => default));

        static string Refusal(Func<EncoderFocSettings, EncoderFocSettings> tune) =>
            Assert.Throws<SettingException>(() => new ServoRig(Plants.Servo, tune)).ParamName;
    }
}
