using MotorControl.Drives.Tests.AllDrives;
using MotorControl.Drives.Tests.EncoderFoc;
using MotorControl.Samples.DeadBeat;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.Laws;

/// <summary>The sample drive of docs/your-own-drive.md.</summary>
public class DeadBeatTests
{
    [Theory]
    [InlineData(nameof(Plants.Servo), 0, 0.3)]
    [InlineData(nameof(Plants.Servo), 150, -0.3)]
    [InlineData(nameof(Plants.Gimbal), 0, 0.04)]
    [InlineData(nameof(Plants.Interior), -50, 0.4)]
    public void The_true_current_takes_a_step_in_exactly_two_periods(string motor, double speed, double step)
    {
        double[] response = StepResponse(Plants.Named(motor), speed, step, plant => plant);

        Assert.Equal([0, 0, 1, 1, 1, 1, 1, 1], response, (expected, actual) => Math.Abs(expected - actual) < 0.015);
    }

    [Theory]
    [InlineData(0.6)]
    [InlineData(1.4)]
    public void With_a_wrong_inductance_the_error_shrinks_by_that_mismatch_every_two_periods(double believed)
    {
        // With no resistance the closed loop is i[k + 2] = (1 - g) i[k] + g r, where g is the believed inductance over the true one.
        PlantSpec plant = Plants.Servo with { Motor = Motors.Servo with { Resistance = 0.005 } };

        double[] response = StepResponse(plant, 0, 0.3, motor => motor with { InductanceQ = believed * motor.InductanceQ });

        Assert.All(response.Index(), each => Assert.Equal(1 - Math.Pow(1 - believed, each.Index / 2), each.Item, 0.01));
    }

    [Fact]
    public void A_step_beyond_the_bus_rises_at_full_voltage_and_does_not_overshoot()
    {
        double[] response = StepResponse(Plants.Servo, 0, 3, plant => plant);

        // The winding's own step response to 24 V / √3, until it reaches 3 A.
        Assert.All(response.Index().Skip(1), each => Assert.Equal(
            Math.Min(3, 24 / Math.Sqrt(3) / 0.6 * (1 - Math.Exp(-(each.Index - 1) * 50e-6 * 0.6 / 0.8e-3))), 3 * each.Item, 0.02));
    }

    [Theory]
    [InlineData(300)]
    [InlineData(-300)]
    public void It_catches_a_turning_rotor_on_an_absolute_sensor_that_is_offset_and_late(double speed)
    {
        var rig = new TappedDrive("dead-beat", spec => spec.With("RotorZero", 1f), plant => plant with
        {
            Motor = plant.Motor with { InitialSpeed = speed, InitialAngle = 2 },
            Sensors = plant.Sensors with { AbsoluteOffset = 1, AbsoluteDelay = 120e-6 },
        });

        rig.Start(speed).Simulator.Run(0.2);

        Assert.Equal(speed, rig.Plant.Speed, 2.0);
        Assert.InRange(rig.Plant.CurrentD, -0.05, 0.05);
        Assert.InRange(rig.Plant.PeakCurrent, 0, 2);
    }

    [Fact]
    public void An_invalid_reading_turns_the_gates_off_in_that_period_and_a_start_never_applies_a_voltage()
    {
        TappedDrive rig = new TappedDrive("dead-beat").Start(200);
        rig.Simulator.Run(0.2);

        rig.Plant.Inject(HardwareFaults.AbsoluteLost);
        Assert.StartsWith("encoder: the rotor sensor gave no valid angle.", rig.RunToFault(rig.Plant.CarrierPeriod).ToString());

        rig.Drive.Reset();
        rig.Start(200).Simulator.Run(0.001);
        rig.Chip.AfterPeriod = () => Assert.Equal(0, rig.Plant.Gates.U.High.Width + rig.Plant.Gates.V.High.Width);
        Assert.Equal(DriveState.Run, rig.Drive.State);
        Assert.Equal(Faults.Encoder, rig.RunToFault(0.1).Kind);

        // The shaft has turned on unseen, and that jump must not be taken for a speed.
        rig.Chip.AfterPeriod = () => Assert.InRange(rig.Drive.Status.Speed, -1, 215);
        rig.Plant.Release(HardwareFaults.AbsoluteLost);
        rig.Drive.Reset();
        rig.Start(200).Simulator.Run(0.2);
        Assert.Equal(200, rig.Plant.Speed, 2.0);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(130)]
    [InlineData(180)]
    [InlineData(-91)]
    public void An_encoder_is_aligned_from_any_angle(double degrees)
    {
        var rig = new TappedDrive(
            "dead-beat+encoder", change: plant => plant with { Motor = plant.Motor with { InitialAngle = degrees * Math.PI / 180 } });

        rig.Start(-200).Simulator.Run(0.45);

        Assert.Equal(-200, rig.Plant.Speed, 3.0);
        Assert.InRange(rig.Plant.CurrentD, -0.05, 0.05);
    }

    [Theory]
    [InlineData(true, HardwareFaults.None)]
    [InlineData(false, HardwareFaults.EncoderLost)]
    public void An_encoder_that_is_reversed_or_dead_fails_the_alignment(bool isReversed, HardwareFaults fault)
    {
        var rig = new TappedDrive(
            "dead-beat+encoder", change: plant => plant with { Sensors = plant.Sensors with { EncoderReversed = isReversed } });
        rig.Plant.Inject(fault);

        Assert.Equal(Faults.Alignment, rig.Start(100).RunToFault(0.3).Kind);
    }

    [Fact]
    public void An_encoder_that_dies_while_running_is_a_stall()
    {
        TappedDrive rig = new TappedDrive("dead-beat+encoder").Start(200);
        rig.Simulator.Run(0.4);

        rig.Plant.Inject(HardwareFaults.EncoderLost);

        Assert.Equal(Faults.Stall, rig.RunToFault(1.6).Kind);
    }

    [Fact]
    public void A_board_that_skips_carrier_periods_is_refused() => Assert.Contains(
        "must run in every carrier period",
        Assert.Throws<SettingException>(() => new TappedDrive(
            "dead-beat", change: plant => plant with { Inverter = plant.Inverter with { CarriersPerControl = 2 } })).Message);

    /// <summary>Gives the true q current, over the step, from the first period whose samples meet the new reference.</summary>
    private static double[] StepResponse(PlantSpec plant, double speed, double step, Func<PmMotorSpec, PmMotorSpec> believe)
    {
        plant = plant.Linear();
        plant = plant with { Sensors = plant.Sensors with { AbsoluteBits = 24, AdcBits = 16 } };
        DeadBeatSpec spec = DeadBeatSpec.For(plant, believe((PmMotorSpec)plant.Motor));
        var rig = new TappedDrive((plant, (DriveSpec)spec));
        rig.Plant.HoldSpeed(speed);
        rig.Start().Drive.TrySetTorque(0);
        rig.Simulator.Run(0.15);

        rig.Drive.TrySetTorque((float)step * spec.Settings.Motor.TorqueConstant);
        Assert.True(rig.Simulator.RunUntil(() => rig.Drive.Status.CurrentReference.Q != 0, 0.001));
        var response = new List<double>();
        rig.Simulator.Run(8 * rig.Plant.CarrierPeriod, () => response.Add(rig.Plant.CurrentQ / step));
        return [.. response];
    }
}
