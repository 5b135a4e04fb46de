using MotorControl.Drives.Tests.EncoderFoc;
using MotorControl.Simulation;
using MotorControl.Supervision;
using Xunit.Abstractions;

namespace MotorControl.Drives.Tests.Vector;

/// <summary>The encoder drive on a dynamometer, against a search for the most torque that rated current and the whole bus allow.</summary>
public sealed class WeakeningTests(ITestOutputHelper output)
{
    private static readonly PmMotorSpec _assistedReluctance =
        Motors.Interior with { PolePairs = 2, Resistance = 0.63, InductanceD = 0.018, InductanceQ = 0.11, FluxLinkage = 0.2 };

    [Theory]
    [InlineData("Traction")]
    [InlineData("AssistedReluctance")]
    [InlineData("Interior")]
    [InlineData("Round")]
    [InlineData("Resistive")]
    [InlineData("FluxIntensified")]
    public void Every_quadrant_gives_95_per_cent_of_the_possible_torque(string motor)
    {
        (double Share, double Ripple)[] points = [.. Sweep(Named(motor), 1f, 1f, 1f)];

        output.WriteLine($"{motor}: {points.Min(p => p.Share):P1} at least, with a ripple of {points.Max(p => p.Ripple):P1} at most.");
        Assert.All(points, point => Assert.True(point is { Share: > 0.95 and < 1.01, Ripple: < 0.08 }, $"{point}"));
    }

    [Theory]
    [InlineData("Traction", 1.3f, 0.8f, 0.9f)]
    [InlineData("Traction", 0.77f, 1.2f, 1.1f)]
    [InlineData("Interior", 1.3f, 0.8f, 0.9f)]
    [InlineData("Interior", 0.77f, 1.2f, 1.1f)]
    public void Wrong_motor_data_costs_little_and_starts_no_oscillation(string motor, float resistance, float inductance, float flux)
    {
        (double Share, double Ripple)[] points = [.. Sweep(Named(motor), resistance, inductance, flux)];

        output.WriteLine($"{motor}: {points.Min(p => p.Share):P1} at least, with a ripple of {points.Max(p => p.Ripple):P1} at most.");
        Assert.All(points, point => Assert.True(point is { Share: > 0.9, Ripple: < 0.08 }, $"{point}"));
    }

    [Fact]
    public void The_torque_follows_a_sagging_bus_without_a_step_and_the_limit_is_named()
    {
        ServoRig rig = Started(Named("Traction"), 1f, 1f, 1f);
        TurnUpTo(rig, 400);
        rig.Drive.TrySetTorque(1e4f);
        rig.Run(0.1);
        rig.Plant.SetSupply(200, 0.3);

        double[] torques = rig.Record(0.3, () => rig.Plant.Torque);

        Band.HoldsAround([.. torques.Zip(torques.Skip(20), (before, after) => (after / before) - 1)], 0, 0.02);
        Assert.InRange(torques[^1] / torques[0], 0.6, 0.8);
        Assert.True(rig.Drive.Status.Limits.HasFlag(ActiveLimits.Voltage));
    }

    private static PlantSpec Named(string name) => name switch
    {
        "Traction" => (Motors.SixPoleTraction with { MaxSpeed = 1200 }).On(300, 10_000, 1e-6),
        "AssistedReluctance" => (_assistedReluctance with { RatedCurrent = 8.8, MaxSpeed = 700 }).On(540, 8000, 1e-6),
        "Interior" => (Motors.Interior with { RatedCurrent = 6.45, MaxSpeed = 320 }).On(540, 8000, 1e-6),
        "Round" => (Motors.Servo with { InductanceD = 3e-3, InductanceQ = 3e-3, MaxSpeed = 1000 }).On(24, 20_000, 0.5e-6),
        "Resistive" => (Motors.Gimbal with { InductanceD = 6e-3, InductanceQ = 6e-3, MaxSpeed = 70 }).On(12, 20_000, 0.5e-6),
        _ => (Motors.Interior with { InductanceD = 0.1, InductanceQ = 0.04, MaxSpeed = 500 }).On(540, 8000, 1e-6),
    };

    private static ServoRig Started(PlantSpec plant, float resistance, float inductance, float flux) => new ServoRig(
        plant with { Sensors = new() { EncoderCounts = 16384, HasHalls = true } },
        settings => settings with
        {
            Vector = new() { FieldWeakening = true, MaxTorquePerAmpere = true },
            Motor = settings.Motor with
            {
                Resistance = resistance * settings.Motor.Resistance,
                InductanceD = inductance * settings.Motor.InductanceD,
                InductanceQ = inductance * settings.Motor.InductanceQ,
                FluxLinkage = flux * settings.Motor.FluxLinkage,
                MaxSpeed = 1.5f * settings.Motor.MaxSpeed,
                Inertia = 10f * settings.Motor.Inertia,
            },
        }).Started();

    private static void TurnUpTo(ServoRig rig, double speed)
    {
        rig.Drive.TrySetTorque(0f);
        double from = rig.Plant.Speed;
        for (int step = 1; step <= 100; step++)
        {
            rig.Plant.HoldSpeed(from + ((speed - from) * step / 100));
            rig.Run(0.001);
        }
    }

    private static IEnumerable<(double Share, double Ripple)> Sweep(PlantSpec plant, float resistance, float inductance, float flux)
    {
        var motor = (PmMotorSpec)plant.Motor;
        var search = new TorqueSearch(motor.PolePairs, motor.Resistance, motor.InductanceD, motor.InductanceQ, motor.FluxLinkage);
        foreach (int direction in new[] { 1, -1 })
        {
            ServoRig rig = Started(plant, resistance, inductance, flux);
            for (int step = 1; step <= 6; step++)
            {
                double speed = direction * motor.MaxSpeed * step / 6;
                TurnUpTo(rig, speed);
                foreach (int sign in new[] { 1, -1 })
                {
                    double best = search.MaxTorque(sign, speed * motor.PolePairs, plant.Inverter.BusVoltage / Math.Sqrt(3), rig.RatedPeak);
                    rig.Drive.TrySetTorque(sign * 1e4f);
                    rig.Run(0.08);
                    double[] shares = rig.Record(0.04, () => sign * rig.Plant.Torque / best);
                    yield return (shares.Average(), shares.Max() - shares.Min());
                }
            }
        }
    }
}
