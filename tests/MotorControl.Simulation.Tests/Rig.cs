using MotorControl.Hal;

namespace MotorControl.Simulation.Tests;

/// <summary>Motors, and ways to drive a plant in open loop.</summary>
internal static class Rig
{
    public const double Bus = 24;
    public const double Period = 50e-6;

    /// <summary>Gets the servo with no friction, which closed forms leave out.</summary>
    public static PmMotorSpec Servo { get; } = Motors.Servo with { ViscousFriction = 0, MaxSpeed = 366 };

    public static InductionMotorSpec Cage => Motors.Induction24V;

    public static MotorSpec Named(string name) => name switch
    {
        "surface" => Servo,
        "interior" => Servo with { InductanceQ = 1.6e-3 },
        "saturating" => Servo with { InductanceQ = 1.6e-3, Saturation = 0.3 },
        "trapezoidal" => Servo with { BackEmf = BackEmfShape.Trapezoidal },
        _ => Cage,
    };

    public static PlantSpec Spec(MotorSpec motor = null, InverterModel model = InverterModel.Averaged, double deadTime = 0) => new()
    {
        Motor = motor ?? Servo,
        Inverter = new() { BusVoltage = Bus, CarrierFrequency = 1 / Period, DeadTime = deadTime, Model = model },
    };

    public static Plant Held(PlantSpec spec, double speed = 0)
    {
        var plant = new Plant(spec);
        plant.HoldSpeed(speed);
        return plant;
    }

    public static LegGates Leg(this Plant plant, LegMode mode, double duty = 0) =>
        LegGates.For(mode, (1 - duty) / 2, duty, plant.Spec.Inverter.DeadTime / plant.CarrierPeriod);

    public static BridgeGates Pwm(this Plant plant, double u, double v, double w) =>
        new(plant.Leg(LegMode.Pwm, u), plant.Leg(LegMode.Pwm, v), plant.Leg(LegMode.Pwm, w));

    /// <summary>Sinusoidal PWM for a voltage vector (V peak, electrical rad).</summary>
    public static BridgeGates Vector(this Plant plant, double voltage, double angle)
    {
        return plant.Pwm(Duty(0), Duty(1), Duty(2));

        double Duty(int phase) => 0.5 + (voltage / plant.Spec.Inverter.BusVoltage * Math.Cos(angle - (phase * Math.Tau / 3)));
    }

    /// <summary>Six-step commutation on the true angle, chopping the high side.</summary>
    public static BridgeGates SixStep(this Plant plant, double duty)
    {
        return new(Leg(0), Leg(1), Leg(2));

        LegGates Leg(int phase) => Math.Sin(plant.ElectricalAngle - (phase * Math.Tau / 3)) switch
        {
            < -0.5 => plant.Leg(LegMode.ChopHigh, duty),
            > 0.5 => plant.Leg(LegMode.Low),
            _ => default,
        };
    }

    public static void Run(this Plant plant, double duration, Func<BridgeGates> gates = null, Action after = null)
    {
        for (long left = (long)Math.Round(duration / plant.CarrierPeriod); left > 0; left--)
        {
            plant.Step(gates?.Invoke() ?? default);
            after?.Invoke();
        }
    }

    public static double Mean(this Plant plant, double duration, Func<BridgeGates> gates, Func<double> signal)
    {
        double sum = 0;
        plant.Run(duration, gates, () => sum += signal());
        return sum / Math.Round(duration / plant.CarrierPeriod);
    }

    public static void Near(double expected, double actual, double fraction) =>
        Assert.Equal(expected, actual, Math.Abs(expected) * fraction);
}
