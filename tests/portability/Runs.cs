using MotorControl.Drives;
using MotorControl.Modulation;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace Portability;

/// <summary>A closed loop for every drive. They use both inverter models, every kind of motor, a DC link and a fault.</summary>
internal static class Runs
{
    private static readonly PlantSpec Servo = new()
    {
        Motor = new PmMotorSpec
        {
            PolePairs = 4,
            Resistance = 0.6,
            InductanceD = 0.8e-3,
            InductanceQ = 0.8e-3,
            FluxLinkage = 0.0085,
            Inertia = 1.2e-5,
            ViscousFriction = 1e-4,
            RatedCurrent = 2.5,
            MaxSpeed = 366,
            InitialAngle = 2,
        },
        Inverter = new() { BusVoltage = 24, CarrierFrequency = 20_000, DeadTime = 1e-6 },
        Sensors = new() { EncoderCounts = 4000, HasHalls = true },
    };

    private static readonly PlantSpec Switching = Servo with { Inverter = Servo.Inverter with { Model = InverterModel.Switching } };

    private static readonly PlantSpec Salient = new()
    {
        Motor = new PmMotorSpec
        {
            PolePairs = 3,
            Resistance = 3.6,
            InductanceD = 0.036,
            InductanceQ = 0.051,
            FluxLinkage = 0.545,
            Saturation = 0.1,
            Inertia = 0.015,
            ViscousFriction = 0.01,
            RatedCurrent = 4.3,
            MaxSpeed = 157,
            InitialAngle = 1.3,
        },
        Inverter = new() { BusVoltage = 540, CarrierFrequency = 8000, DeadTime = 2e-6 },
        Sensors = new() { EncoderCounts = 4096, HasHalls = true },
    };

    private static readonly PlantSpec Induction = new()
    {
        Motor = new InductionMotorSpec
        {
            PolePairs = 2,
            StatorResistance = 0.556,
            RotorResistance = 0.178,
            StatorLeakage = 0.00523,
            RotorLeakage = 0.00523,
            MagnetisingInductance = 0.0464,
            Inertia = 0.025,
            RatedVoltage = 200,
            RatedFrequency = 50,
            RatedCurrent = 15.5,
            MaxSpeed = 188,
        },
        Inverter = new() { BusVoltage = 339, CarrierFrequency = 8000, DeadTime = 3e-6, CurrentLimit = 25.5 },
        DcLink = new() { Capacitance = 2e-3 },
        Load = new() { FanCoefficient = 2e-4 },
    };

    public static IEnumerable<(string Name, Scenario Scenario)> All()
    {
        var servo = EncoderFocSpec.For(Servo);
        yield return ("encoder-foc", Speed(Servo, servo, rpm: 2000, seconds: 1));
        yield return ("encoder-foc-position", new()
        {
            Plant = Servo,
            Drive = servo,
            Duration = 1,
            Events = new ScenarioEvent[] { new() { At = 0, Command = DriveCommand.Start }, new() { At = 0.2, Position = 2 * Math.PI } },
            Expectations = new Expectation[] { new() { Signal = "position_deg", From = 0.9, Min = 359, Max = 361 } },
        });

        var salient = EncoderFocSpec.For(Salient).Settings;
        salient = salient with
        {
            Vector = new() { MaxTorquePerAmpere = true, FieldWeakening = true },
            Output = new() { Modulation = ModulationScheme.Overmodulation },
        };
        yield return ("encoder-foc-salient", Speed(Salient, new EncoderFocSpec(salient), rpm: 1400, seconds: 2));

        var tripping = Speed(Switching, servo, rpm: 1000, seconds: 0.6);
        yield return ("encoder-foc-fault", tripping with
        {
            Duration = 0.7,
            Events = tripping.Events.Append(new() { At = 0.6, Inject = HardwareFaults.OverCurrent }).ToArray(),
            ExpectedFaults = new[] { "over-current-hardware" },
        });

        var sensorless = SensorlessFocSpec.For(Servo);
        yield return ("sensorless-foc", Speed(Servo, sensorless, rpm: 2000, seconds: 2));
        yield return ("sensorless-foc-one-shunt", Speed(Switching, sensorless with { SingleShunt = true }, rpm: 1500, seconds: 1.5));
        var injecting = SensorlessFocSpec.For(Salient).Settings with { Injection = new() { Enabled = true } };
        yield return ("sensorless-foc-injection", Speed(Salient, new SensorlessFocSpec(injecting), rpm: 300, seconds: 1.5));

        yield return ("induction-vf", Speed(Induction, InductionVfSpec.For(Induction), rpm: 600, seconds: 3));
        yield return ("hall-sine", Speed(Servo, HallSineSpec.For(Servo), rpm: 1200, seconds: 3));
        yield return ("sensorless-six-step", Speed(Switching, SensorlessSixStepSpec.For(Switching), rpm: 800, seconds: 3));
        yield return ("commissioning", new()
        {
            Plant = Salient,
            Drive = CommissioningSpec.For(Salient),
            Duration = 10,
            Events = new ScenarioEvent[] { new() { At = 0, Command = DriveCommand.Start } },
            Expectations = new Expectation[] { new() { Signal = "speed_rpm", Of = Statistic.Rms, Min = 100 } },
        });
    }

    private static Scenario Speed(PlantSpec plant, DriveSpec drive, double rpm, double seconds) => new()
    {
        Plant = plant,
        Drive = drive,
        Duration = seconds,
        Events = new ScenarioEvent[] { new() { At = 0, Command = DriveCommand.Start, Speed = rpm * Math.PI / 30 } },
        Expectations = new Expectation[]
        {
            new() { Signal = "speed_rpm", From = 0.9 * seconds, To = seconds, Of = Statistic.Mean, Min = 0.95 * rpm, Max = 1.05 * rpm },
        },
    };
}
