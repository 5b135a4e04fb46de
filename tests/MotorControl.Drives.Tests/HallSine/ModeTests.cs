using MotorControl.Commutation;
using MotorControl.Drives.Tests.VoltageFed;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.HallSine;

public class ModeTests
{
    private static HallSineSettings Kit(HallSineSettings settings) => HallSineSettings.V850Kit(settings.Motor, settings.BusVoltage);

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Voltage_mode_gives_the_speed_of_the_dc_machine(int sign)
    {
        var bench = new HallBench(Plants.FourPole);
        bench.Plant.SetLoad(sign * 0.02, 0.5);
        bench.Drive.Start();
        bench.Drive.TrySetVoltage(sign * 6f);
        bench.Run(1);

        // V = R T / Kt + Ke ω, with T = load + b ω.
        double speed = (6 - (2.5 * 0.02 / 0.042)) / (0.028 + (2.5 * 1e-5 / 0.042));
        Assert.Equal(sign * speed, bench.Plant.Speed, 0.02 * speed);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Current_mode_holds_the_dc_link_current(int sign)
    {
        var bench = new HallBench(Plants.FourPole with { Load = new() { FanCoefficient = 5e-7 } });
        bench.Drive.Start();
        bench.Drive.TrySetCurrent(sign * 0.25f);
        bench.Run(1.2);

        Assert.Equal(0.25, bench.Record(0.1, () => bench.Plant.LinkCurrent).Average(), 0.005);
        Assert.Equal(0.25, bench.Drive.Status.Current.Q, 0.005);
        Assert.InRange(sign * bench.Speed, 1500, 2500);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void With_no_load_current_mode_stops_at_top_speed_and_zero_current_coasts(int sign)
    {
        var bench = new HallBench(Plants.FourPole);
        bench.Drive.Start();
        bench.Drive.TrySetCurrent(sign * 0.5f);

        Band.Holds(bench.Record(1, () => sign * bench.Speed), -1, 3500);
        Assert.InRange(sign * bench.Speed, 3200, 3500);
        Assert.Equal(ActiveLimits.Speed, bench.Drive.Status.Limits);

        bench.Drive.TrySetCurrent(0f);
        bench.Run(0.3);
        Assert.False(bench.Plant.Gates.AnyOn);
        Assert.Equal(DriveState.Run, bench.Drive.State);
    }

    [Theory]
    [InlineData(ControlMode.Speed, 1f, 1e6f, 50, 300, 400)]
    [InlineData(ControlMode.Current, -1e-3f, -100f, -0.1, -0.3, 0.4)]
    [InlineData(ControlMode.Voltage, 1e-3f, 100f, 2, 7, 8)]
    public void Each_mode_has_limits_and_a_rate(ControlMode mode, float small, float large, double min, double max, double rate)
    {
        var spec = Plants.FourPole with { Load = new() { FanCoefficient = mode == ControlMode.Current ? 1e-6 : 0 } };
        var bench = new HallBench(spec, s => s with
        {
            Motor = s.Motor with { MaxSpeed = 300f },
            MinSpeed = 50f,
            Acceleration = 400f,
            CurrentMode = new() { Min = 0.1f, Max = 0.3f, Rate = 0.4f },
            VoltageMode = new() { Min = 2f, Max = 7f, Rate = 8f },
        });
        bench.Drive.Start();

        Assert.Equal(min, After(small, 0.5), 1e-4);
        Assert.Equal(min + (Math.Sign(min) * 0.2 * rate), After(large, 0.2), 0.002 * rate);
        Assert.Equal(max, After(large, 0.5), 1e-4);
        Assert.Equal((mode, large), (bench.Drive.Mode, bench.Drive.Target));
        Assert.NotEqual(ActiveLimits.None, bench.Drive.Status.Limits);

        double After(float value, double time)
        {
            var drive = bench.Drive;
            _ = mode == ControlMode.Speed ? drive.TrySetSpeed(value)
                : mode == ControlMode.Current ? drive.TrySetCurrent(value)
                : drive.TrySetVoltage(value);
            bench.Run(time);
            return mode == ControlMode.Speed ? drive.Status.SpeedReference
                : mode == ControlMode.Current ? drive.Status.CurrentReference.Q
                : drive.Status.Voltage.Q;
        }
    }

    [Fact]
    public void Modes_take_over_from_each_other_without_a_bump()
    {
        var bench = HallBench.Running(2000);
        bench.Plant.SetLoad(0.02);
        bench.Run(0.8);

        bench.Drive.TrySetCurrent(bench.Drive.Status.Current.Q);
        Band.HoldsAround(bench.Speeds(0.1), 2000, 20);
        bench.Drive.TrySetVoltage(bench.Drive.Status.Voltage.Q);
        Band.HoldsAround(bench.Speeds(0.1), 2000, 20);
        bench.Drive.TrySetSpeed(Rpm.ToRadiansPerSecond(2000));
        Band.HoldsAround(bench.Speeds(0.2), 2000, 20);
    }

    [Fact]
    public void The_notes_preset_changes_over_after_800_ms_and_regulates_every_150_ms()
    {
        var bench = new HallBench(Plants.FourPole, Kit);
        bench.Go(1000, 0);
        bench.Simulator.RunUntil(() => bench.Drive.Status.Phase == DrivePhase.Drive, 1);
        double start = bench.Plant.Time;
        bench.Simulator.RunUntil(() => bench.Drive.IsSinusoidal, 1);
        Assert.Equal(0.8, bench.Plant.Time - start, 0.002);

        bench.Plant.SetLoad(0.005);
        Assert.Equal(5, bench.Record(0.6, () => bench.Drive.Status.Voltage.Q).Distinct().Count());
        bench.Run(2);
        Assert.Equal(1000, bench.Speed, 10.0);
    }

    [Fact]
    public void The_notes_gains_taken_as_counts_for_each_rpm_make_this_motor_hunt()
    {
        // One of 500 counts on 24 V, for each rpm. The proportional term alone then has a loop gain of 11.
        const float Scale = 24f / 500f * 60f / MathF.Tau;
        var bench = HallBench.Running(
            1500, s => Kit(s) with { SpeedGains = PidGains.FromDiscrete(0.7f * Scale, 0.014f * Scale, 0.7f * Scale, 0.15f) });
        bench.Run(0.6);

        double[] speeds = bench.Speeds(0.6);
        Assert.InRange(speeds.Max() - speeds.Min(), 500, 5000);
    }

    [Fact]
    public void Every_setting_of_the_note_can_be_written_and_read_back_while_running()
    {
        var bench = HallBench.Running(1500);
        var changed = bench.Drive.Settings with
        {
            Motor = bench.Drive.Settings.Motor with { MaxSpeed = 140f },
            MinSpeed = 40f,
            Acceleration = 300f,
            ChangeOverTime = 0.5f,
            SpeedGains = new(0.01f, 0.2f, 1e-5f),
            SpeedLoopPeriod = 0.01f,
            VoltageMode = new() { Min = 0.1f, Max = 9f, Rate = 5f },
            LinkCurrentGain = 1.5f,
            LinkCurrentOffset = 0.1f,
            Protection = new() { OverSpeed = 200f },
        };

        bench.Drive.Apply(changed);
        bench.Run(1);

        Assert.Equal(changed, bench.Drive.Settings);
        Assert.Equal(changed.SpeedGains, bench.Drive.Gains.Speed);
        Assert.Equal(140, bench.Plant.Speed, 1.0);
        Assert.Equal((1.5 * bench.Record(0.1, () => bench.Plant.LinkCurrent).Average()) + 0.1, bench.Drive.Status.Current.Q, 0.005);

        bench.Drive.Apply(changed with { Motor = changed.Motor with { PolePairs = 4, FluxLinkage = 0.014f } });
        bench.Run(0.001);
        Assert.Equal(70, bench.Drive.Status.Speed, 1.0);
    }

    [Theory]
    [InlineData("MaxSpeed")]
    [InlineData("MinSpeed")]
    [InlineData("Halls")]
    [InlineData("HallDebounce")]
    [InlineData("BackwardLead")]
    [InlineData("ChangeOverTime")]
    [InlineData("SpeedGains.Derivative")]
    [InlineData("VoltageMode.Min")]
    [InlineData("LinkCurrentTrip")]
    public void A_bad_setting_is_refused_by_name_and_the_old_ones_stay(string name)
    {
        var drive = new HallBench(Plants.FourPole).Drive;
        var good = HallSineSpec.For(Plants.FourPole).Settings;
        var bad = name switch
        {
            "MaxSpeed" => good with { Motor = good.Motor with { MaxSpeed = 2000f } },
            "MinSpeed" => good with { MinSpeed = 400f },
            "Halls" => good with { Halls = new HallMap([3, 2, 6, 4, 5, 1]) },
            "HallDebounce" => good with { HallDebounce = 1e-3f },
            "BackwardLead" => good with { BackwardLead = new(0f, 0f, 2f, 0f, 0f) },
            "ChangeOverTime" => good with { ChangeOverTime = float.NaN },
            "SpeedGains.Derivative" => good with { SpeedGains = new(1f, 1f, -1f) },
            "VoltageMode.Min" => good with { VoltageMode = new() { Min = 5f, Max = 4f } },
            _ => good with { LinkCurrentTrip = 100f },
        };

        Assert.False(drive.TryApply(bad, out SettingProblem problem));
        Assert.Equal(name, problem.Name);
        Assert.Equal(good, drive.Settings);
    }
}
