using MotorControl.Simulation;

namespace MotorControl.Drives.Tests.SensorlessFoc;

/// <summary>Plants with no position sensor. All have dead time, current noise and offsets.</summary>
internal static class Plants
{
    public static PlantSpec Small { get; } = Motors.Servo.On(24, 20_000, 1e-6);

    /// <summary>Gets a 30 uH motor whose top speed is 933 Hz electrical.</summary>
    public static PlantSpec Drone { get; } = Motors.Drone8k.On(16, 20_000, 0.3e-6);

    public static PlantSpec Interior { get; } = Motors.Interior.On(540, 8000, 2e-6);

    /// <summary>Gets the small motor with fifty times its inertia.</summary>
    public static PlantSpec Fan { get; } = Small.WithMotor(motor => motor with { Inertia = 6e-4, ViscousFriction = 2e-5 });

    /// <summary>Gets a motor whose reluctance flux at rated current is three times its magnet's.</summary>
    public static PlantSpec Traction { get; } = Motors.SixPoleTraction.On(300, 10_000, 1e-6);

    public static PlantSpec Named(string name) => name switch
    {
        nameof(Small) => Small,
        nameof(Drone) => Drone,
        nameof(Interior) => Interior,
        nameof(Fan) => Fan,
        nameof(Traction) => Traction,
        _ => throw new ArgumentOutOfRangeException(nameof(name)),
    };

    public static PlantSpec From(this PlantSpec plant, double degrees, double shareOfTopSpeed = 0) => plant.WithMotor(
        motor => motor with { InitialAngle = double.DegreesToRadians(degrees), InitialSpeed = shareOfTopSpeed * motor.MaxSpeed });

    public static PlantSpec Switching(this PlantSpec plant) =>
        plant with { Inverter = plant.Inverter with { Model = InverterModel.Switching } };

    public static PlantSpec Divided(this PlantSpec plant, int divider) =>
        plant with { Inverter = plant.Inverter with { CarriersPerControl = divider } };

    public static PlantSpec WithFriction(this PlantSpec plant, double shareOfRatedTorque)
    {
        var motor = (PmMotorSpec)plant.Motor;
        double rated = 1.5 * motor.PolePairs * motor.FluxLinkage * Math.Sqrt(2) * motor.RatedCurrent;
        return plant with { Load = new() { CoulombFriction = shareOfRatedTorque * rated } };
    }

    public static SensorlessFocSettings BelievingInertia(this SensorlessFocSettings settings, float factor) =>
        settings with { Motor = settings.Motor with { Inertia = factor * settings.Motor.Inertia } };

    /// <summary>Multiplies what the controller takes the motor's data to be.</summary>
    public static SensorlessFocSettings Believing(this SensorlessFocSettings settings, float resistance, float inductance, float flux) =>
        settings with
        {
            Motor = settings.Motor with
            {
                Resistance = resistance * settings.Motor.Resistance,
                InductanceD = inductance * settings.Motor.InductanceD,
                InductanceQ = inductance * settings.Motor.InductanceQ,
                FluxLinkage = flux * settings.Motor.FluxLinkage,
            },
        };
}
