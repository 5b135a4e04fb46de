#pragma warning disable IDE0005 // One of the projects that compile this file has the namespace as a global using.
using MotorControl.Simulation;
#pragma warning restore IDE0005

namespace MotorControl.Testing;

/// <summary>The motors that the tests run. A test varies one with <c>with</c>, and each folder's <c>Plants</c> adds inverters.</summary>
internal static class Motors
{
    /// <summary>Gets the 24 V motor of examples/sensorless-foc.toml.</summary>
    public static PmMotorSpec Servo { get; } = Pm(4, 0.6, 0.8e-3, 0.8e-3, 0.0085, 1.2e-5, 1e-4, 2.5, 3500);

    /// <summary>Gets motulator's 2.2 kW interior-magnet machine.</summary>
    public static PmMotorSpec Interior { get; } = Pm(3, 3.6, 0.036, 0.051, 0.545, 0.015, 0.01, 4.3, 1500);

    /// <summary>Gets the motor of examples/hall-sine.toml.</summary>
    public static PmMotorSpec FourPole { get; } = Pm(2, 2.5, 3e-3, 3e-3, 0.014, 2e-5, 1e-5, 1, 3500);

    /// <summary>Gets the motor of examples/sensorless-six-step.toml.</summary>
    public static PmMotorSpec EightPole { get; } = Pm(4, 1.5, 2e-3, 2e-3, 0.015, 2e-5, 1e-4, 2.5, 3500);

    public static PmMotorSpec Pump { get; } = Pm(3, 1.2, 8e-3, 8e-3, 0.11, 2e-3, 5e-3, 4, 3000);

    // Four 30 uH drone motors, named by their top speed in thousands of rpm.
    public static PmMotorSpec Drone6k { get; } = Pm(7, 0.08, 30e-6, 30e-6, 0.0011, 2e-5, 3e-5, 12, 6000);

    public static PmMotorSpec Drone8k { get; } = Pm(7, 0.04, 30e-6, 30e-6, 0.0012, 2e-5, 1e-5, 20, 8000);

    public static PmMotorSpec Drone9k { get; } = Pm(7, 0.06, 30e-6, 30e-6, 0.0009, 2e-5, 5e-6, 15, 9000);

    public static PmMotorSpec Drone12k { get; } = Pm(7, 0.05, 30e-6, 30e-6, 8e-4, 1.5e-5, 2e-6, 15, 12000);

    public static PmMotorSpec SixMicrohenry { get; } = Pm(7, 0.02, 6e-6, 8e-6, 4e-4, 5e-6, 1e-6, 30, 25000);

    public static PmMotorSpec Gimbal { get; } = Pm(11, 6, 1.5e-3, 1.5e-3, 0.007, 4e-5, 2e-5, 0.5, 500);

    public static PmMotorSpec TenOhmGimbal { get; } = Pm(11, 10, 2e-3, 2e-3, 0.008, 3e-5, 1e-5, 0.8, 600);

    public static PmMotorSpec Coreless { get; } = Pm(1, 2, 1e-4, 1e-4, 0.004, 2e-7, 1e-7, 1, 30000);

    public static PmMotorSpec Hub { get; } = Pm(23, 0.1, 3e-4, 3e-4, 0.02, 0.1, 0.01, 20, 500);

    public static PmMotorSpec Traction { get; } = Pm(4, 0.02, 2e-4, 6e-4, 0.06, 0.05, 0.005, 200, 8000);

    public static PmMotorSpec SixPoleTraction { get; } =
        Pm(3, 0.018, 0.37e-3, 1.2e-3, 0.066, 0.03883, 0.014, 169.706, 0) with { MaxSpeed = 418.9 };

    public static PmMotorSpec SlowWinding { get; } = Pm(2, 0.3, 0.04, 0.09, 1.3, 0.01, 0.2, 10, 600);

    /// <summary>Gets a motor that hardly moves, and whose windings bear any pattern of gates on 24 V.</summary>
    public static PmMotorSpec DummyLoad { get; } = Pm(2, 10, 5e-3, 5e-3, 0.01, 1, 0, 1, 0) with { MaxSpeed = 400 };

    /// <summary>Gets the 200 V motor of examples/induction-vf-fan.toml.</summary>
    public static InductionMotorSpec Induction200V { get; } = Cage(0.556, 0.178, 0.00523, 0.00523, 0.0464, 0.025, 15.5).Rated(200);

    /// <summary>Gets the 2.2 kW, 400 V motor of the reference traces, with all its leakage in the stator.</summary>
    public static InductionMotorSpec Induction2kW { get; } = Cage(3.7, 2.1, 0.021, 0, 0.224, 0.015, 5).Rated(400);

    /// <summary>Gets nearly the same motor, with its leakage shared out and with friction.</summary>
    public static InductionMotorSpec Induction2kWSharedLeakage { get; } =
        Cage(3.7, 2.3, 0.0107, 0.0107, 0.234, 0.015, 5).Rated(400) with { ViscousFriction = 0.002, MaxSpeed = 157 };

    /// <summary>Gets made-up values for a motor of about 45 kW: little slip and a slow rotor.</summary>
    public static InductionMotorSpec Induction45kW { get; } = Cage(0.06, 0.03, 0.0022, 0, 0.0245, 0.5, 81).Rated(400);

    /// <summary>Gets a small induction motor for a 24 V bus, with no nameplate.</summary>
    public static InductionMotorSpec Induction24V { get; } = Cage(0.5, 0.4, 0.6e-3, 0.4e-3, 12e-3, 2e-5, 5);

    /// <summary>Puts a motor on an inverter. The rest of the plant keeps its defaults.</summary>
    public static PlantSpec On(this MotorSpec motor, double bus, double carrier, double deadTime) =>
        new() { Motor = motor, Inverter = new() { BusVoltage = bus, CarrierFrequency = carrier, DeadTime = deadTime } };

    /// <summary>Sets where the rotor starts (electrical degrees), and how fast (mechanical rad/s).</summary>
    public static PlantSpec At(this PlantSpec plant, double degrees, double speed = 0) =>
        plant with { Motor = plant.Motor with { InitialAngle = double.DegreesToRadians(degrees), InitialSpeed = speed } };

    public static PlantSpec WithMotor(this PlantSpec plant, Func<PmMotorSpec, PmMotorSpec> change) =>
        plant with { Motor = change((PmMotorSpec)plant.Motor) };

    private static PmMotorSpec Pm(
        int polePairs, double ohms, double ld, double lq, double flux, double inertia, double viscous, double current, double rpm) => new()
        {
            PolePairs = polePairs,
            Resistance = ohms,
            InductanceD = ld,
            InductanceQ = lq,
            FluxLinkage = flux,
            Inertia = inertia,
            ViscousFriction = viscous,
            RatedCurrent = current,
            MaxSpeed = rpm * Math.PI / 30,
        };

    private static InductionMotorSpec Cage(
        double statorOhms, double rotorOhms, double statorLeakage, double rotorLeakage, double magnetising, double inertia,
        double current) => new()
        {
            PolePairs = 2,
            StatorResistance = statorOhms,
            RotorResistance = rotorOhms,
            StatorLeakage = statorLeakage,
            RotorLeakage = rotorLeakage,
            MagnetisingInductance = magnetising,
            Inertia = inertia,
            RatedCurrent = current,
        };

    private static InductionMotorSpec Rated(this InductionMotorSpec motor, double voltage) =>
        motor with { RatedVoltage = voltage, RatedFrequency = 50, MaxSpeed = 1800 * Math.PI / 30 };
}
