using MotorControl.Numerics;
using MotorControl.Simulation;
using MotorControl.Supervision;
using Xunit.Abstractions;

namespace MotorControl.Drives.Tests.EncoderFoc;

public class DeratingTests(ITestOutputHelper output)
{
    // 45 J in the rotor, and room for 0.08 J in the capacitor.
    private static PlantSpec Flywheel(int sign) => Plants.Servo.WithHalls() with
    {
        Motor = Plants.Servo.Motor with { Inertia = 0.001, InitialSpeed = sign * 300 },
        DcLink = new() { Supply = SupplyKind.Dc, Capacitance = 470e-6 },
    };

    [Theory]
    [InlineData(1, false)]
    [InlineData(-1, false)]
    [InlineData(1, true)]
    [InlineData(-1, true)]
    public void Braking_eases_off_before_the_bus_trips_and_the_motor_still_stops(int sign, bool positions)
    {
        var rig = new ServoRig(Flywheel(sign), settings => settings with { Acceleration = 120f });
        var seen = ActiveLimits.None;
        if (positions)
        {
            rig.Drive.TrySetPosition(Travel.FromTurns(sign * 100));
        }

        double peak = rig.Started().Record(positions ? 14 : 6, () =>
        {
            seen |= rig.Drive.Status.Limits;
            return rig.Plant.BusVoltage;
        }).Max();

        output.WriteLine($"peak bus {peak:F2} V");
        Assert.InRange(peak, 25.5, 29.5);
        Assert.True(seen.HasFlag(ActiveLimits.Regeneration));
        Assert.Equal(0, rig.Plant.Speed, 0.5);
        Assert.True(
            !positions || Math.Abs(rig.Plant.Position - (sign * 100 * Math.Tau)) < 0.01,
            $"It stopped at {rig.Plant.Position} rad.");
    }

    // In 4 ms the bus gains 0.25 V in each speed period, so three periods ahead it is inside the band.
    [Theory]
    [InlineData(0.004, true)]
    [InlineData(0.2, false)]
    public void Only_a_bus_that_rises_fast_eases_the_braking_below_the_band(double riseTime, bool eases)
    {
        ServoRig rig = new ServoRig(
            Plants.Servo.WithHalls(), settings => settings with { Vector = new() { RegenerationStart = 26.3f } }).Started();
        rig.Plant.HoldSpeed(200);
        rig.Drive.TrySetTorque(-1f);
        rig.Run(0.05);

        rig.Plant.SetSupply(26, riseTime);

        Assert.Equal(eases, rig.Simulator.RunUntil(() => rig.Drive.Status.Limits.HasFlag(ActiveLimits.Regeneration), 0.25));
    }

    [Fact]
    public void Without_the_limit_the_same_stop_trips()
    {
        ServoRig rig = new ServoRig(Flywheel(1),
            settings => settings with { Acceleration = 120f, Vector = new() { LimitRegeneration = false } }).Started();
        Assert.Equal(Faults.OverVoltage, rig.RunToFault(0.5).Kind);
    }

    [Fact]
    public void A_regeneration_band_of_zero_width_is_a_clean_step_and_leaves_nothing_behind()
    {
        ServoRig rig = new ServoRig(
            Plants.Servo.WithHalls(), settings => settings with { Vector = new() { RegenerationStart = 26f, RegenerationEnd = 26f } })
                .Started();
        rig.Plant.HoldSpeed(200);
        rig.Drive.TrySetTorque(-0.1f);
        rig.Plant.SetSupply(26.5);
        rig.Run(0.05);
        double copperLoss = 1.5 * 0.6 * rig.RatedPeak * rig.RatedPeak;
        Assert.InRange(-200 * rig.Record(0.02, () => rig.Plant.Torque).Average(), 0.6 * copperLoss, copperLoss);
        Assert.True(rig.Record(0.02, () => rig.Plant.LinkCurrent).Average() > 0);

        rig.Drive.Apply(rig.Settings with { Vector = new() { RegenerationStart = 28f, RegenerationEnd = 29f } });
        rig.Run(0.02);
        Assert.Equal(-0.1, rig.Record(0.02, () => rig.Plant.Torque).Average(), 0.003);
    }

    [Theory]
    [InlineData(1f)]
    [InlineData(-1f)]
    public void The_thermal_model_allows_an_overload_for_its_i2t_time_then_holds_rated_current_and_recovers(float torque)
    {
        const double TimeConstant = 0.5, Overload = 1.5;
        ServoRig rig = new ServoRig(Plants.Servo.WithHalls(), settings => settings with
        {
            Vector = new() { MaxCurrent = (float)(Overload * Math.Sqrt(2) * 2.5), ThermalTimeConstant = (float)TimeConstant },
        }).Started();
        rig.Plant.HoldSpeed(0);
        double start = rig.Plant.Time;
        rig.Drive.TrySetTorque(torque);

        rig.Simulator.RunUntil(() => rig.Drive.Status.Limits.HasFlag(ActiveLimits.Thermal), 2);
        Assert.Equal(-TimeConstant * Math.Log(1 - (0.9 / (Overload * Overload))), rig.Plant.Time - start, 0.005);
        rig.Run(1);
        Assert.Equal(rig.RatedPeak, Math.Abs(rig.Plant.CurrentQ), 0.01 * rig.RatedPeak);

        rig.Drive.Stop();
        rig.Run(1);
        rig.Started().Drive.TrySetTorque(torque);
        rig.Run(0.05);
        Assert.Equal(Overload * rig.RatedPeak, Math.Abs(rig.Plant.CurrentQ), 0.01 * rig.RatedPeak);
    }
}
