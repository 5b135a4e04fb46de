using MotorControl.Numerics;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Drives.Tests.VoltageFed;

public class ManualExamples
{
    [Fact]
    public void The_hall_drive_needs_only_the_motor_and_the_bus()
    {
        var motor = HallSineSpec.For(Plants.FourPole).Settings.Motor;
        var bench = new Bench<Drive>(Plants.FourPole, Begin);
        bench.Run(0.8);

        Assert.Equal(1500, bench.Speed, 30.0);

        Drive Begin(IdealBoard board)
        {
            #region doc:hall-sine
            var drive = new HallSineDrive<IdealBoard>(board, new HallSineSettings { Motor = motor, BusVoltage = 24f });
            drive.Start();
            drive.TrySetSpeed(Rpm.ToRadiansPerSecond(1500f));
            #endregion
            return drive;
        }
    }

    [Fact]
    public void The_six_step_drive_follows_the_notes_knob()
    {
        var motor = SensorlessSixStepSpec.For(Plants.EightPole).Settings.Motor;
        var bench = new Bench<Drive>(Plants.EightPole, board => Begin(board, 0.25f));
        bench.Run(1.2);

        Assert.Equal(-1500, bench.Speed, 30.0);

        Drive Begin(IdealBoard board, float knob)
        {
            #region doc:sensorless-six-step
            var drive = new SensorlessSixStepDrive<IdealBoard>(board, new SensorlessSixStepSettings { Motor = motor, BusVoltage = 141f });
            drive.Start();
            drive.TrySetSpeed(SpeedKnob.M16c28Kit.SpeedAt(knob));
            #endregion
            return drive;
        }
    }
}
