using MotorControl.UserPlants;
using static MotorControl.Simulation.Tests.Rig;

namespace MotorControl.Simulation.Tests;

/// <summary>Loads from an assembly that sees only the public API, against closed forms.</summary>
public class UserLoadTests
{
    [Theory]
    [InlineData(0.12, 2e-4, 0.1, false)]
    [InlineData(0.12, 2e-4, 0.1, true)]
    [InlineData(1.2e5, 0.1, 2e-4, false)] // It rings at 16 kHz, so a carrier period needs many steps.
    public void A_spring_and_a_damper_ring_down(double stiffness, double damping, double time, bool slivers)
    {
        const double Speed = 10;
        var plant = Loaded(new Spring(stiffness, damping), Speed, slivers);
        plant.Run(time);

        double decay = damping / (2 * Servo.Inertia), omega = Math.Sqrt((stiffness / Servo.Inertia) - (decay * decay));
        Assert.Equal(Speed / omega * Math.Exp(-decay * time) * Math.Sin(omega * time), plant.Position, 5e-4 * Speed / omega);
        Near((stiffness * plant.Position) + (damping * plant.Speed), plant.LoadTorque, 1e-12);
    }

    [Fact]
    public void A_heavy_damper_stops_the_shaft_within_a_period_without_overshoot()
    {
        var plant = Loaded(new Spring(0, Damping: 6), speed: 10);
        plant.Run(Period);

        Near(10 * Servo.Inertia / 6, plant.Position, 1e-6);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_torque_that_varies_in_time_is_integrated_within_each_step(bool slivers)
    {
        const double Torque = 0.01, Omega = 2000, Time = 0.02;
        var plant = Loaded(new Shaker(Torque, Omega), slivers: slivers);
        plant.Run(Time);

        double scale = Torque / (Servo.Inertia * Omega);
        Near(scale * (Math.Cos(Omega * Time) - 1), plant.Speed, 1e-6);
        Near(scale * ((Math.Sin(Omega * Time) / Omega) - Time), plant.Position, 1e-6);
    }

    [Fact]
    public void A_replay_keeps_the_time_for_its_load()
    {
        var replay = new MotorReplay(Servo with { FluxLinkage = 1e-7 }, new() { Custom = new Shaker(0.01, 100) });
        replay.Advance(default, 0, 0.01);
        replay.Advance(default, 0, 0.015);

        Near(0.01 / (Servo.Inertia * 100) * (Math.Cos(2.5) - 1), replay.Speed, 1e-6);
    }

    [Fact]
    public void An_arm_swings_as_high_as_its_energy_allows()
    {
        const double Weight = 0.02, Speed = 70;
        var plant = Loaded(new HangingArm(Weight), Speed);
        double highest = 0;
        plant.Run(0.1, after: () => highest = Math.Max(highest, plant.Position));

        Near(Math.Acos(1 - (0.5 * Servo.Inertia * Speed * Speed / Weight)), highest, 1e-6);
    }

    [Fact]
    public void Static_friction_holds_the_shaft_until_all_the_loads_together_exceed_it()
    {
        var plant = new Plant(Spec() with { Load = new() { CoulombFriction = 0.008, Custom = new Shaker(0.01, 10) } });
        plant.SetLoad(0.003);
        double breakaway = Math.Asin(0.5) / 10;

        plant.Run(breakaway - (2 * Period));
        Assert.Equal(0, plant.Position);
        plant.Run(4 * Period);
        Assert.True(plant.Speed < 0);
    }

    [Fact]
    public void Bad_data_is_refused_by_name()
    {
        static string Refused(CustomLoad load) => Assert.Throws<SettingException>(() => Loaded(load)).ParamName;

        Assert.Equal("Frequency", Refused(new Shaker(1, 0)));
        Assert.Equal("MaxStiffness", Refused(new Spring(1e9, 0)));
        Assert.Equal("MaxDamping", Refused(new Spring(0, -1)));
    }

    [Fact]
    public void A_load_that_gives_no_number_ends_the_run() =>
        Assert.Contains("not finite", Assert.Throws<SimulationException>(() => Loaded(new Shaker(double.NaN, 1)).Run(0.01)).Message);

    // A carrier of 500 kHz makes every step short enough for the second-order method.
    private static Plant Loaded(CustomLoad load, double speed = 0, bool slivers = false) => new(new()
    {
        Motor = Servo with { InitialSpeed = speed },
        Inverter = new() { BusVoltage = Bus, CarrierFrequency = slivers ? 500e3 : 1 / Period },
        Load = new() { Custom = load },
    });
}
