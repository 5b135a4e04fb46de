using MotorControl.Simulation;

namespace MotorControl.Drives.Tests.EncoderFoc;

/// <summary>Magnet motors that span four decades of inductance and inertia.</summary>
internal static class Plants
{
    public static PlantSpec Servo { get; } = Make(Motors.Servo, bus: 24, carrier: 20_000, deadTime: 1e-6, counts: 4000);

    public static PlantSpec Drone { get; } = Make(Motors.Drone9k, bus: 16, carrier: 30_000, deadTime: 0.3e-6, counts: 4096);

    public static PlantSpec Gimbal { get; } = Make(Motors.Gimbal, bus: 12, carrier: 20_000, deadTime: 0.5e-6, counts: 16384);

    public static PlantSpec Interior { get; } = Make(Motors.Interior, bus: 540, carrier: 8000, deadTime: 2e-6, counts: 4096);

    public static PlantSpec Named(string name) => name switch
    {
        nameof(Servo) => Servo,
        nameof(Drone) => Drone,
        nameof(Gimbal) => Gimbal,
        _ => Interior,
    };

    public static PlantSpec WithHalls(this PlantSpec plant, bool halls = true) =>
        plant with { Sensors = plant.Sensors with { HasHalls = halls } };

    /// <summary>Removes dead time, noise and friction, which the gain design leaves out.</summary>
    public static PlantSpec Linear(this PlantSpec plant) => plant with
    {
        Motor = plant.Motor with { ViscousFriction = 0, InitialAngle = 0 },
        Inverter = plant.Inverter with { DeadTime = 0 },
        Sensors = plant.Sensors with { HasHalls = true, CurrentNoise = 0, AdcBits = 16, EncoderCounts = 1 << 17 },
    };

    private static PlantSpec Make(PmMotorSpec motor, double bus, double carrier, double deadTime, int counts) =>
        motor.On(bus, carrier, deadTime) with { Sensors = new() { EncoderCounts = counts } };
}
