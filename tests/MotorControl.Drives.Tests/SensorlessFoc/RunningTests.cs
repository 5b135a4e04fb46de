using MotorControl.Machines;
using MotorControl.Numerics;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Supervision;
using Xunit.Abstractions;

namespace MotorControl.Drives.Tests.SensorlessFoc;

public sealed class RunningTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("Drone", 900.0 / 7 * 60 / 8000)]
    [InlineData("Drone", -900.0 / 7 * 60 / 8000)]
    [InlineData("Interior", 1)]
    [InlineData("Interior", -1)]
    public void Default_tuning_runs_very_different_motors_at_speed_and_under_load(string motor, double speed)
    {
        var rig = new SensorlessRig(Plants.Named(motor).From(200).Switching()).Reach(speed);
        rig.SetLoad(0.7 * Math.Sign(speed));
        double[] errors = rig.Record(0.4, () => rig.AngleError);

        output.WriteLine($"{motor}: {errors.Min():F1}° to {errors.Max():F1}° through the load step.");
        Band.HoldsAround(errors, 0, 5);
        Band.HoldsAround(rig.Record(0.1, () => rig.Speed), speed, 0.002);
    }

    [Theory]
    [InlineData("Small", 1, 0)]
    [InlineData("Small", -1, 0.6)]
    [InlineData("Small", 1, 0.6)]
    [InlineData("Interior", 1, -0.6)]
    [InlineData("Interior", -1, -0.6)]
    public void A_reversal_follows_the_ramp_through_both_hand_overs(string motor, int direction, double load)
    {
        var rig = new SensorlessRig(Plants.Named(motor), settings => settings with { Acceleration = 0.5f * settings.Motor.MaxSpeed });
        rig.Reach(0.3 * direction).SetLoad(load, 0.2);
        rig.Run(0.5);
        rig.SetSpeed(-0.3 * direction);
        double start = rig.Plant.Time;

        var samples = rig.Record(1.15, () => (rig.Phase, Lag: (direction * (0.3 - (0.5 * (rig.Plant.Time - start)))) - rig.Speed));

        Band.HoldsAround([.. samples.Select(sample => sample.Lag)], 0, 0.03);
        Assert.Equal(2, samples.Zip(samples.Skip(1)).Count(pair => pair.First.Phase != pair.Second.Phase));
        Assert.Equal(DrivePhase.Drive, rig.Phase);
    }

    [Theory]
    [InlineData("Small", 0.6)]
    [InlineData("Small", -0.6)]
    [InlineData("Interior", 0.6)]
    public void The_torque_does_not_jump_at_either_hand_over(string motor, double load)
    {
        var rig = new SensorlessRig(Plants.Named(motor), settings => settings with { Acceleration = 0.3f * settings.Motor.MaxSpeed });
        rig.Reach(0.2).SetLoad(load, 0.2);
        rig.Run(0.5);
        foreach ((double speed, DrivePhase phase) in new[] { (0.03, DrivePhase.Boot), (0.2, DrivePhase.Drive) })
        {
            rig.SetSpeed(speed);
            Assert.True(rig.Simulator.RunUntil(() => rig.Phase == phase, 1));
            double before = rig.Torque;

            Band.HoldsAround(rig.Record(0.05, () => rig.Torque), before, 0.08);
            rig.Run(1);
        }
    }

    [Theory]
    [InlineData("Small", 280, null)]
    [InlineData("Small", 105, 50f)]
    [InlineData("Drone", 480, null)]
    [InlineData("Drone", 160, 80f)]
    [InlineData("Interior", 75, null)]
    [InlineData("Interior", 30, 12f)]
    public void The_loop_stays_closed_down_to_the_documented_speed(string motor, double rpm, float? fallBackRpm)
    {
        double speed = rpm * Math.PI / 30 / Plants.Named(motor).Motor.MaxSpeed;
        foreach (double load in new[] { 0, 0.5, -0.5 })
        {
            var rig = new SensorlessRig(Plants.Named(motor).Switching(), settings => settings with
            {
                Acceleration = settings.Motor.MaxSpeed / 4,
                FallBackSpeed = fallBackRpm * MathF.PI / 30,
            });
            rig.Reach(0.15).SetLoad(load, 0.2);
            rig.Run(0.3);
            rig.SetSpeed(speed);
            rig.Run(0.6);

            var samples = rig.Record(0.4, () => (rig.Phase, Off: Math.Abs((rig.Speed / speed) - 1), Error: Math.Abs(rig.AngleError)));

            output.WriteLine($"{motor}, {rpm} rpm, load {load}: {samples.Max(s => s.Off):P1}, angle {samples.Max(s => s.Error):F1}°.");
            Assert.All(samples, sample => Assert.True(sample is { Phase: DrivePhase.Drive, Error: < 5, Off: < 0.05 }, $"{sample}"));
        }
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(-0.5)]
    public void Zero_speed_is_held_against_a_load(double load)
    {
        var rig = new SensorlessRig(Plants.Small.From(130));
        rig.Drive.Start();
        rig.Run(0.3);
        double unloaded = rig.Plant.Position;
        rig.SetLoad(load, 0.1);
        rig.Run(2);

        // A spring whose torque is 0.8 of rated times the sine of the electrical angle.
        Assert.Equal(-Math.Asin(load / 0.8), 4 * (rig.Plant.Position - unloaded), 0.02);
    }

    [Theory]
    [InlineData("Small", 0.5, 0.4)]
    [InlineData("Small", -0.5, 0.4)]
    [InlineData("Interior", 0.7, -0.4)]
    [InlineData("Interior", -0.7, -0.4)]
    public void Torque_mode_gives_the_torque_in_all_four_quadrants(string motor, double torque, double speed)
    {
        var rig = new SensorlessRig(Plants.Named(motor));
        rig.Plant.HoldSpeed(speed * rig.TopSpeed);
        rig.Drive.Start();
        rig.SetTorque(torque);
        rig.Run(0.25);

        Assert.Equal(torque, rig.Record(0.1, () => rig.Torque).Average(), 0.01);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Torque_mode_starts_from_rest_and_lets_go_at_zero_torque(int direction)
    {
        var rig = new SensorlessRig(Plants.Small.From(130));
        rig.Drive.Start();
        rig.SetTorque(0);
        rig.Run(0.2);
        Assert.InRange(rig.Plant.PeakCurrent, 0, 0.02 * rig.RatedPeak);

        rig.SetTorque(0.1 * direction);
        rig.Run(1);
        Assert.Equal(0.1 * direction * rig.RatedTorque / rig.Plant.Spec.Motor.ViscousFriction, rig.Plant.Speed, 5.0);

        rig.SetTorque(0);
        rig.Run(0.6);
        Band.Holds(rig.Record(0.1, () => Math.Abs(rig.Plant.CurrentD) + Math.Abs(rig.Plant.CurrentQ)), 0, 0.02 * rig.RatedPeak);
    }

    [Theory]
    [InlineData("Small", 1, 1f)]
    [InlineData("Small", -1, 3f)]
    [InlineData("Drone", 1, 1f)]
    [InlineData("Interior", -1, 1f)]
    [InlineData("Traction", 1, 3f)]
    public void Full_torque_with_no_load_comes_up_to_top_speed_and_does_not_pass_it(string motor, double torque, float inertia)
    {
        PlantSpec plant = Plants.Named(motor).WithMotor(data => data with { ViscousFriction = 0, MaxSpeed = 0.6 * data.MaxSpeed });
        var rig = new SensorlessRig(plant, settings => settings.BelievingInertia(inertia));
        rig.Drive.Start();
        rig.SetTorque(torque);

        double[] speeds = rig.Record(3, () => torque * rig.Speed);

        Assert.InRange(speeds.Max(), 0.98, 1.01);
    }

    [Theory]
    [InlineData("Small", 0.8f)]
    [InlineData("Drone", 1.2f)]
    [InlineData("Interior", 1.2f)]
    [InlineData("Traction", 0.8f)]
    public void With_three_times_the_inertia_the_speed_does_not_hunt(string motor, float inductance)
    {
        var rig = new SensorlessRig(Plants.Named(motor), settings => settings.Believing(1, inductance, 1).BelievingInertia(3f)).Reach(0.4);
        rig.SetLoad(0.6);
        rig.Run(1);

        Band.HoldsAround(rig.Record(0.3, () => rig.Speed), 0.4, 0.004);
    }

    [Theory]
    [InlineData(0.9)]
    [InlineData(-0.9)]
    public void Max_torque_per_ampere_comes_within_one_per_cent_of_the_least_current(double torque)
    {
        PlantSpec plant = Plants.Interior.WithMotor(motor => motor with { InductanceQ = 0.11 });
        var rig = new SensorlessRig(plant, settings => settings with { Vector = new() { MaxTorquePerAmpere = true } });
        rig.Plant.HoldSpeed(0.4 * rig.TopSpeed);
        rig.Drive.Start();
        rig.SetTorque(torque);
        rig.Run(0.3);

        var samples = rig.Record(0.1, () => (rig.Plant.Torque, Current: double.Hypot(rig.Plant.CurrentD, rig.Plant.CurrentQ)));

        double made = Math.Abs(samples.Average(sample => sample.Torque));
        double least = Enumerable.Range(0, 6000).Select(milliamps => -milliamps / 1000.0)
            .Min(d => double.Hypot(d, made / (4.5 * (0.545 + ((0.036 - 0.11) * d)))));
        Assert.Equal(Math.Abs(torque), made / rig.RatedTorque, 0.01);
        Assert.InRange(samples.Average(sample => sample.Current) / least, 0.999, 1.01);
    }

    [Fact]
    public void The_thermal_model_brings_an_overload_back_to_rated_current()
    {
        var rig = new SensorlessRig(
            Plants.Small, settings => settings with { Vector = new() { MaxCurrent = 5, ThermalTimeConstant = 0.3f } });
        rig.Plant.HoldSpeed(0.4 * rig.TopSpeed);
        rig.Drive.Start();
        rig.SetTorque(1.4);
        rig.Run(0.1);
        Assert.Equal(1.4, rig.Torque, 0.03);

        rig.Run(1);

        Assert.Equal(1, rig.Torque, 0.03);
        Assert.True(rig.Drive.Status.Limits.HasFlag(ActiveLimits.Thermal));
    }

    [Fact]
    public void Settings_change_while_it_runs()
    {
        var rig = new SensorlessRig(Plants.Small).Reach(0.5);

        rig.Drive.Apply(rig.Settings.Believing(1.2f, 1, 1) with { PllBandwidth = 250, ObserverDamping = 0.6f });

        Band.HoldsAround(rig.Record(0.1, () => rig.Speed), 0.5, 0.003);
        Assert.Equal(250, rig.ThreeShuntDrive.Gains.PllBandwidth);
        Assert.Equal(0.6, rig.ThreeShuntDrive.Resistance, 0.02);
    }

    [Fact]
    public void Bad_settings_are_refused_by_name()
    {
        var rig = new SensorlessRig(Plants.Small);
        SensorlessFocSettings good = rig.Settings;
        (string Name, SensorlessFocSettings Settings)[] cases =
        [
            ("FallBackSpeed", good with { HandOverSpeed = 50, FallBackSpeed = 50 }),
            ("HandOverSpeed", good with { HandOverSpeed = float.NaN }),
            ("PllBandwidth", good with { PllBandwidth = 5000 }),
            ("ObserverDamping", good with { ObserverDamping = 0 }),
            ("LightLoadCurrent", good with { LightLoadCurrent = -1 }),
            ("DragCurrent", good with { OpenLoop = new() { DragCurrent = 4 } }),
            ("DragAcceleration", good with { OpenLoop = new() { DragAcceleration = 1e6f } }),
            ("SwingDamping", good with { OpenLoop = new() { SwingDamping = float.PositiveInfinity } }),
            ("InductanceQ", good with { Injection = new() { Enabled = true } }),
            ("MaxSpeed", good with { Motor = good.Motor with { MaxSpeed = 4000 } }),
            ("PolePairs", good with { Motor = good.Motor with { PolePairs = 5 } }),
            ("Resistance", good with { Motor = good.Motor with { Resistance = 0 } }),
        ];

        Assert.All(
            cases, bad => Assert.Equal(bad.Name, rig.Drive.TryApply(bad.Settings, out SettingProblem problem) ? null : problem.Name));
        Assert.False(rig.Drive.TrySetPosition(default));
    }

    [Fact]
    public void The_kits_preset_runs_on_its_amplifier_at_half_the_carrier_rate()
    {
        // Gain 4 on the note's bias network: 0.349 V/A about 2.56 V, linear from 0.8 V to 3.8 V, into 12 bits on 5 V.
        PlantSpec kit =
            Plants.Small.Divided(2) with { Sensors = new() { CurrentScale = new(0.0035f, 2100, 655, 3112), MinLowSideTime = 2e-6 } };
        var rig = new SensorlessRig(kit, settings => SensorlessFocSettings.Rx62tKit(settings.Motor)).Reach(0.8);

        Band.HoldsAround(rig.Record(0.1, () => rig.AngleError), 0, 2);
    }

    [Fact]
    public void The_manuals_example_runs()
    {
        var chip = new IdealChip(new Plant(Plants.Small));
        var board = chip.Board;

        #region doc:sensorless-foc
        var settings = new SensorlessFocSettings
        {
            BusVoltage = 24f,
            Motor = new PmMotor
            {
                PolePairs = 4,
                Resistance = 0.6f,
                InductanceD = 0.8e-3f,
                InductanceQ = 0.8e-3f,
                FluxLinkage = 0.0085f,
                Inertia = 1.2e-5f,
                RatedCurrent = 2.5f,
                MaxSpeed = Rpm.ToRadiansPerSecond(3500f),
            },
        };
        var drive = new SensorlessFocDrive<IdealBoard>(board, settings);
        drive.Start();
        drive.TrySetSpeed(Rpm.ToRadiansPerSecond(2000f));
        #endregion

        new Simulator(chip, drive).Run(0.4);
        Assert.Equal(2000, chip.Plant.Speed * 30 / Math.PI, 5.0);
    }
}
