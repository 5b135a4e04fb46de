using MotorControl.Drives.Tests.EncoderFoc;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Drives.Tests.AllDrives;

/// <summary>The <see cref="Catalogue"/>, and each further set-up that takes a drive through phases of its own.</summary>
internal static class Variants
{
    /// <summary>The servo with three times the inductance: base speed is 407 rad/s, and shorted windings carry 3.5 A.</summary>
    public static readonly PlantSpec Weakened = Plants.Servo.WithHalls() with
    {
        Motor = (PmMotorSpec)Plants.Servo.Motor with { InductanceD = 2.4e-3, InductanceQ = 2.4e-3, MaxSpeed = 600, ViscousFriction = 2e-5 },
    };

    public static TheoryData<string> Names =>
    [
        .. Catalogue.Names, "encoder-foc+pull-in", "encoder-foc+weakening", "sensorless-foc+weakening", "sensorless-foc+single-shunt",
        "commissioning",
    ];

    public static TheoryData<string> Weakening => ["encoder-foc+weakening", "sensorless-foc+weakening"];

    public static (PlantSpec Plant, DriveSpec Drive) SpecsOf(string name) => name switch
    {
        "encoder-foc+pull-in" => (Plants.Servo, EncoderFocSpec.For(Plants.Servo)),
        "encoder-foc+weakening" => (Weakened, EncoderFocSpec.For(Weakened).With("Vector", new VectorSettings { FieldWeakening = true })),
        "sensorless-foc+weakening" =>
            (Weakened, SensorlessFocSpec.For(Weakened).With("Vector", new VectorSettings { FieldWeakening = true })),
        "sensorless-foc+single-shunt" => (Plants.Servo, SensorlessFocSpec.For(Plants.Servo) with { SingleShunt = true }),
        "commissioning" => (Plants.Servo, CommissioningSpec.For(Plants.Servo)),
        _ => Catalogue.SpecsOf(name),
    };
}
