using MotorControl.Drives.Tests.EncoderFoc;
using MotorControl.Drives.Tests.Laws;
using MotorControl.Samples.DeadBeat;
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

    private static readonly PlantSpec Absolute = Plants.Servo with { Sensors = Plants.Servo.Sensors with { AbsoluteBits = 14 } };

    public static TheoryData<string> Names =>
    [
        .. Catalogue.Names, "encoder-foc+pull-in", "encoder-foc+weakening", "sensorless-foc+weakening", "sensorless-foc+single-shunt",
        "commissioning", "dead-beat", "dead-beat+encoder",
    ];

    /// <summary>Gets an <see cref="ErraticLaw"/> with each way of sensing. It runs no motor, so only the safety rules apply.</summary>
    public static TheoryData<string> Erratic => [.. Enum.GetNames<Sensing>().Select(sensing => $"erratic+{sensing}")];

    public static TheoryData<string> Weakening => ["encoder-foc+weakening", "sensorless-foc+weakening"];

    public static (PlantSpec Plant, DriveSpec Drive) SpecsOf(string name, int seed = 0) => name switch
    {
        "encoder-foc+pull-in" => (Plants.Servo, EncoderFocSpec.For(Plants.Servo)),
        "encoder-foc+weakening" => (Weakened, EncoderFocSpec.For(Weakened).With("Vector", new VectorSettings { FieldWeakening = true })),
        "sensorless-foc+weakening" =>
            (Weakened, SensorlessFocSpec.For(Weakened).With("Vector", new VectorSettings { FieldWeakening = true })),
        "sensorless-foc+single-shunt" => (Plants.Servo, SensorlessFocSpec.For(Plants.Servo) with { SingleShunt = true }),
        "commissioning" => (Plants.Servo, CommissioningSpec.For(Plants.Servo)),
        "dead-beat" => (Absolute, DeadBeatSpec.For(Absolute, Absolute.Motor)),
        "dead-beat+encoder" => (Plants.Servo, DeadBeatSpec.For(Plants.Servo, Plants.Servo.Motor)),
        _ when name.Split('+') is ["erratic", var sensing] =>
            ScriptedSpec.For(Enum.Parse<Sensing>(sensing), () => new ErraticLaw(seed).Script, LawRig.Flux),
        _ => Catalogue.SpecsOf(name),
    };
}
