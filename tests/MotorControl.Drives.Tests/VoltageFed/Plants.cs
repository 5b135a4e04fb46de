using MotorControl.Simulation;

namespace MotorControl.Drives.Tests.VoltageFed;

/// <summary>Plants for the two commutation drives. At top speed their reactance is 0.8 to 6 times their resistance.</summary>
internal static class Plants
{
    public const double Rpm = Math.Tau / 60;

    public static PlantSpec FourPole { get; } = Make(Motors.FourPole, bus: 24, carrier: 20_000, deadTime: 2e-6);

    public static PlantSpec EightPole { get; } = Make(Motors.EightPole, bus: 141, carrier: 20_000, deadTime: 0);

    public static PlantSpec Pump { get; } = Make(Motors.Pump, bus: 650, carrier: 10_000, deadTime: 1e-6, fan: 1e-5);

    public static PlantSpec Propeller { get; } = Make(Motors.Drone6k, bus: 14.8, carrier: 40_000, deadTime: 0.3e-6, fan: 1.5e-7);

    public static PlantSpec Named(string name) => name switch
    {
        nameof(FourPole) => FourPole,
        nameof(EightPole) => EightPole,
        nameof(Pump) => Pump,
        _ => Propeller,
    };

    /// <summary>Returns the motor as a wrong data sheet would give it.</summary>
    public static Machines.PmMotor Misjudged(this Machines.PmMotor motor, float flux, float resistance) =>
        motor with { FluxLinkage = motor.FluxLinkage * flux, Resistance = motor.Resistance * resistance };

    private static PlantSpec Make(PmMotorSpec motor, double bus, double carrier, double deadTime, double fan = 0) =>
        motor.On(bus, carrier, deadTime) with { Load = new() { FanCoefficient = fan }, Sensors = new() { HasHalls = true } };
}
