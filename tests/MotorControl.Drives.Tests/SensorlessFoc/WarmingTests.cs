using MotorControl.Simulation;
using MotorControl.Simulation.Physics;
using Xunit.Abstractions;

namespace MotorControl.Drives.Tests.SensorlessFoc;

/// <summary>From the third second to the seventh, the small motor's winding warms by 100 K, and its resistance rises by 39 %.</summary>
public sealed class WarmingTests(ITestOutputHelper output)
{
    private const double Hot = 1.39;

    [Theory]
    [InlineData(0, 0, 1f)]
    [InlineData(0.15, 0.7, 1f)]
    [InlineData(-0.15, 0.7, 0.9f)]
    [InlineData(0.4, 0.7, 1.1f)]
    public void The_resistance_is_followed_at_rest_and_under_load(double speed, double load, float flux)
    {
        SensorlessRig rig = Warmed(speed, load, flux, tracks: true);

        double found = rig.ThreeShuntDrive.Resistance / (Hot * Motors.Servo.Resistance);
        output.WriteLine($"At {speed} of top speed the resistance is {found:P1} of the true one, and the angle {rig.AngleError:F1}° off.");
        Assert.InRange(found, 0.9, 1.03);
    }

    [Fact]
    public void Following_it_keeps_the_angle_at_low_speed()
    {
        Assert.InRange(Math.Abs(Warmed(0.15, 0.7, 1f, tracks: true).AngleError), 0, 1.5);
        Assert.InRange(Math.Abs(Warmed(0.15, 0.7, 1f, tracks: false).AngleError), 8, 45);
    }

    [Theory]
    [InlineData(0.8f, 0.9f)]
    [InlineData(1.2f, 1.1f)]
    public void Wrong_inductances_and_flux_do_not_move_it(float inductance, float flux)
    {
        var rig = new SensorlessRig(Plants.Small, settings => settings.Believing(1, inductance, flux));
        rig.Drive.Start();
        foreach ((double speed, double load) in new[] { (0.3, 0.6), (0.8, 0), (0.15, -0.6) })
        {
            rig.Reach(speed).SetLoad(load, 0.1);
            rig.Run(2);

            Assert.InRange(rig.ThreeShuntDrive.Resistance / Motors.Servo.Resistance, 0.95, 1.05);
        }
    }

    private static SensorlessRig Warmed(double speed, double load, float flux, bool tracks)
    {
        PmMotorSpec cold = Motors.Servo;
        var motor = new WarmingMotor
        {
            PolePairs = cold.PolePairs,
            Inertia = cold.Inertia,
            RatedCurrent = cold.RatedCurrent,
            MaxSpeed = cold.MaxSpeed,
        };
        var rig = new SensorlessRig(
            Plants.Small with { Motor = motor },
            settings => settings.Believing(1, 1, flux) with { OpenLoop = new() { MeasureResistance = tracks } });
        rig.Drive.Start();
        rig.SetSpeed(speed);
        rig.Run(0.5);
        rig.SetLoad(load, 0.2);
        rig.Run(8.5);
        return rig;
    }

    private sealed record WarmingMotor : MotorSpec<WarmingMachine>
    {
        public override MotorSpec DataSheet() => Motors.Servo;

        protected override WarmingMachine CreateMachine() => new(Motors.Servo);
    }

    private struct WarmingMachine(PmMotorSpec cold) : IMachine
    {
        private double _time;

        public readonly MachineTraits Traits => MachineTraits.Synchronous(cold.Resistance, cold.InductanceD, cold.FluxLinkage);

        public readonly MachineResponse Respond(in MachineState state) => MachineResponse.FromFluxLinkages(
            state,
            cold.Resistance * double.Lerp(1, Hot, Math.Clamp((_time - 3) / 4, 0, 1)),
            cold.FluxLinkage + (cold.InductanceD * state.CurrentD),
            cold.InductanceQ * state.CurrentQ,
            cold.InductanceD,
            cold.InductanceQ);

        public void Advance(in MachineState state, double duration) => _time += duration;
    }
}
