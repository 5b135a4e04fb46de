using MotorControl.Simulation;

namespace MotorControl.Drives.Tests.Commissioning;

/// <summary>Motors and inverters to measure. All have dead time, sensor offsets, and four times the simulator's usual noise.</summary>
internal static class Plants
{
    public static PlantSpec Drone { get; } = Noisy(Motors.Drone12k, 16, 24e3, 0.5e-6);

    public static PlantSpec Servo { get; } = Noisy(Motors.Servo, 24, 20e3, 1e-6);

    public static PlantSpec Interior { get; } = Noisy(Motors.Interior, 540, 8e3, 2e-6);

    public static PlantSpec Named(string name) => name switch
    {
        "drone" => Drone,
        "servo" => Servo,
        "interior" => Interior,
        "6 uH" => Noisy(Motors.SixMicrohenry, 16, 48e3, 0.3e-6),
        "gimbal, short of voltage" => Noisy(Motors.TenOhmGimbal, 12, 20e3, 0.5e-6),
        "coreless, L/R of one period" => Noisy(Motors.Coreless, 24, 20e3, 0.5e-6),
        "hub" => Noisy(Motors.Hub, 48, 16e3, 1e-6),
        "traction, Lq = 3 Ld" => Noisy(Motors.Traction, 350, 10e3, 2e-6),
        "reluctance cancels the magnet" => Servo.WithMotor(motor => motor with { InductanceD = 2e-3, InductanceQ = 5.6e-3 }),
        "slow winding, with friction" =>
            Noisy(Motors.SlowWinding, 350, 8e3, 1e-6) with { Load = new() { CoulombFriction = 1.5 } },
        "ripple under the noise" =>
            Servo.WithMotor(motor => motor with { InductanceD = 0.025, InductanceQ = 0.025, FluxLinkage = 0.1, Inertia = 1e-3 }),
        "bare rotor" => Servo.WithMotor(motor => motor with { Inertia = 1e-6 }),
        "dead time above R I" => Noisy(Motors.EightPole, 141, 20e3, 2e-6),
        "no friction" => Drone.WithMotor(motor => motor with { ViscousFriction = 0, Inertia = 4e-6 }),
        "propeller" => Drone.WithMotor(motor => motor with { Inertia = 8e-5 }) with { Load = new() { FanCoefficient = 1e-7 } },
        "flywheel" => Servo.WithMotor(motor => motor with { Inertia = 1.2e-3 }),
        "stiction" => Servo with { Load = new() { CoulombFriction = 0.015, StaticFriction = 0.02 } },
        "saturating" => Interior.WithMotor(motor => motor with { Saturation = 0.2 }),
        "trapezoidal" => Servo.WithMotor(motor => motor with { BackEmf = BackEmfShape.Trapezoidal }),
        "control at half the carrier" => Servo with { Inverter = Servo.Inverter with { CarriersPerControl = 2 } },
        "low-side shunts" => Servo with { Sensors = Servo.Sensors with { MinLowSideTime = 3e-6 } },
        _ => throw new ArgumentException($"There is no motor {name}.", nameof(name)),
    };

    public static PlantSpec WithSensors(this PlantSpec plant, bool reversed = false, HallOrder order = HallOrder.H123) =>
        plant with
        {
            Sensors = plant.Sensors with { EncoderCounts = 4000, EncoderReversed = reversed, HasHalls = true, HallOrder = order },
        };

    private static PlantSpec Noisy(PmMotorSpec motor, double bus, double carrier, double deadTime) =>
        (motor with { InitialAngle = 2.2 }).On(bus, carrier, deadTime) with { Sensors = new() { CurrentNoise = 2 } };
}
