using MotorControl.Drives.Tests.EncoderFoc;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Drives.Tests.AllDrives;

/// <summary>Each of the five drives with a plant that suits it.</summary>
internal static class Catalogue
{
    private static readonly PlantSpec Induction = Motors.Induction2kWSharedLeakage.On(bus: 565, carrier: 8000, deadTime: 2e-6);

    public static TheoryData<string> Names => ["encoder-foc", "sensorless-foc", "induction-vf", "hall-sine", "sensorless-six-step"];

    public static (PlantSpec Plant, DriveSpec Drive) SpecsOf(string name)
    {
        PlantSpec plant = name switch
        {
            "induction-vf" => Induction,
            "sensorless-six-step" => Plants.Servo with { Inverter = Plants.Servo.Inverter with { Model = InverterModel.Switching } },
            _ => Plants.Servo.WithHalls(),
        };
        DriveSpec drive = name switch
        {
            "encoder-foc" => EncoderFocSpec.For(plant),
            "sensorless-foc" => SensorlessFocSpec.For(plant),
            "induction-vf" => InductionVfSpec.For(plant),
            "hall-sine" => HallSineSpec.For(plant),
            _ => SensorlessSixStepSpec.For(plant),
        };
        return (drive.Prepare(plant), drive);
    }

    /// <summary>Makes a drive, and commands it to start towards a speed.</summary>
    public static Simulator Start(string name, float speed)
    {
        (PlantSpec plant, DriveSpec drive) = SpecsOf(name);
        var simulator = new Simulator(new IdealChip(new Plant(plant)), drive);
        simulator.Controller.Drive.Start();
        simulator.Controller.Drive.TrySetSpeed(speed);
        return simulator;
    }
}
