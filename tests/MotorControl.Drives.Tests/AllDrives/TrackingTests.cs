using MotorControl.Drives.Tests.EncoderFoc;
using MotorControl.Drives.Tests.Safeguards;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.AllDrives;

/// <summary>A drive that does not follow its reference says so, whatever its law.</summary>
public class TrackingTests
{
    [Theory]
    [InlineData(400f, 392f, ActiveLimits.None)]
    [InlineData(400f, 360f, ActiveLimits.OffReference)]
    [InlineData(-400f, -440f, ActiveLimits.OffReference)]
    [InlineData(0f, 20f, ActiveLimits.OffReference)]
    [InlineData(50f, -1f, ActiveLimits.OffReference)]
    [InlineData(50f, -30f, ActiveLimits.Backwards)]
    [InlineData(-50f, 30f, ActiveLimits.Backwards)]
    public void A_law_that_reports_only_its_speed_is_held_to_the_target(float target, float speed, ActiveLimits expected)
    {
        ScriptedDrive rig = Following(target, _ => speed);
        Assert.Equal(ActiveLimits.None, rig.Run(0.45).Drive.Status.Limits);
        Assert.Equal(expected, rig.Run(0.1).Drive.Status.Limits);

        rig.EachSpeedPeriod = null;
        rig.ReportedSpeed = target;
        Assert.Equal(ActiveLimits.None, rig.Run(0.02).Drive.Status.Limits);
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(11, 0)]
    [InlineData(47, 0)]
    [InlineData(5, -20)]
    public void A_lasting_oscillation_is_reported_until_it_has_died(double frequency, double mean)
    {
        ScriptedDrive rig = Following(200f, time => 200 + mean + (20 * Math.Sin(Math.Tau * frequency * time))).Run(1.5);
        rig.Simulator.Run(0.5, () => Assert.Equal(ActiveLimits.Oscillation, rig.Drive.Status.Limits));

        rig.EachSpeedPeriod = null;
        rig.ReportedSpeed = 200f;
        Assert.Equal(ActiveLimits.None, rig.Run(0.55).Drive.Status.Limits);
    }

    [Fact]
    public void Ringing_after_each_of_many_steps_is_no_oscillation()
    {
        ScriptedDrive rig = Following(0f, time => TargetAt(time) + (80 * Math.Exp(-15 * (time % 0.3)) * Math.Cos(60 * (time % 0.3))));
        rig.Simulator.Run(3, () =>
        {
            rig.Drive.TrySetSpeed(TargetAt(rig.Plant.Time));
            Assert.Equal(ActiveLimits.None, rig.Drive.Status.Limits);
        });

        static float TargetAt(double time) => time % 0.6 < 0.3 ? 200f : 300f;
    }

    [Fact]
    public void A_ramp_a_limit_of_the_law_and_another_mode_each_explain_an_error()
    {
        ScriptedDrive rig = Following(400f, _ => 100);
        rig.EachSpeedPeriod = context => context.Command(default, 100f, ActiveLimits.None);
        Assert.Equal(ActiveLimits.None, rig.Run(0.6).Drive.Status.Limits);

        rig.EachSpeedPeriod = context => context.Command(default, 400f, ActiveLimits.Voltage);
        Assert.Equal(ActiveLimits.Voltage, rig.Run(0.6).Drive.Status.Limits);

        rig.EachSpeedPeriod = context => context.Command(default, 0f, ActiveLimits.None);
        rig.Drive.TrySetTorque(0.01f);
        Assert.Equal(ActiveLimits.None, rig.Run(0.6).Drive.Status.Limits);
    }

    [Fact]
    public void A_new_run_begins_with_a_clean_slate()
    {
        ScriptedDrive rig = Following(400f, _ => 100).Run(0.6);
        rig.Drive.Stop();
        rig.Run(0.01).Running().Drive.TrySetSpeed(400f);
        rig.Simulator.Run(0.4, () => Assert.Equal(ActiveLimits.None, rig.Drive.Status.Limits));
    }

    [Theory]
    [InlineData(ControlMode.Speed)]
    [InlineData(ControlMode.Position)]
    public void A_servo_with_almost_no_proportional_gain_says_that_it_hunts(ControlMode mode)
    {
        var gains = new VectorSettings { SpeedGains = new(2e-5f, 0.02f) };
        ServoRig rig = new ServoRig(Plants.Servo.Linear(), settings => settings with { Vector = gains }).Started();
        Assert.True(mode == ControlMode.Speed ? rig.Drive.TrySetSpeed(100f) : rig.Drive.TrySetPosition(Travel.FromTurns(0)));
        rig.Run(0.1);
        rig.Plant.SetLoad(0.01);

        Assert.True(rig.Simulator.RunUntil(() => rig.Drive.Status.Limits.HasFlag(ActiveLimits.Oscillation), 1), $"{rig.Drive.Status}");
    }

    [Theory]
    [MemberData(nameof(Catalogue.Names), MemberType = typeof(Catalogue))]
    public void A_sound_run_gives_the_watch_nothing_to_report(string name)
    {
        var simulator = Catalogue.Start(name, 100f);
        simulator.Run(3, () => Assert.True(simulator.Drive.Status.Limits < ActiveLimits.OffReference));
        Assert.Equal(DrivePhase.Drive, simulator.Drive.Status.Phase);
    }

    private static ScriptedDrive Following(float target, Func<double, double> speedAt)
    {
        var rig = new ScriptedDrive { ReportedSpeed = (float)speedAt(0) };
        rig.EachSpeedPeriod = _ => rig.ReportedSpeed = (float)speedAt(rig.Plant.Time);
        rig.Running().Drive.TrySetSpeed(target);
        return rig;
    }
}
