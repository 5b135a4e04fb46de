using MotorControl.Drives;
using MotorControl.Numerics;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;
using MotorControl.UserPlants;

namespace MotorControl.Simulation.Tests;

/// <summary>The code that docs/simulation.md shows.</summary>
public class ManualExamples
{
    #region doc:simulation-plant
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
            RatedCurrent = 2.5,
            MaxSpeed = 366,
        },
        Inverter = new() { BusVoltage = 24, CarrierFrequency = 20_000, DeadTime = 1e-6 },
        Sensors = new() { EncoderCounts = 4000, HasHalls = true },
    };
    #endregion

    #region doc:simulation-test
    [Fact]
    public void The_servo_holds_its_speed_under_load()
    {
        var plant = new Plant(Servo);
        var chip = new IdealChip(plant);
        var drive = new EncoderFocDrive<IdealBoard>(chip.Board, EncoderFocSpec.For(Servo).Settings);
        var simulator = new Simulator(chip, drive);

        drive.Start();
        drive.TrySetSpeed(200);
        simulator.Run(0.3);
        plant.SetLoad(0.1);
        simulator.Run(0.2, observer: () => Assert.InRange(plant.Speed, 160, 210));

        Assert.InRange(plant.Speed, 199, 201);
    }
    #endregion

    [Fact]
    public void A_scenario_lists_its_faults()
    {
        #region doc:simulation-scenario
        var result = ScenarioRunner.Run(new Scenario
        {
            Plant = Servo,
            Drive = EncoderFocSpec.For(Servo),
            Duration = 0.5,
            Events =
            [
                new() { At = 0, Command = DriveCommand.Start, Speed = 100 },
                new() { At = 0.4, Inject = HardwareFaults.OverTemperature },
            ],
            Expectations = [new() { Signal = "speed_rpm", From = 0.3, To = 0.4, Min = 945, Max = 965 }],
            ExpectedFaults = ["over-temperature"],
        });

        Assert.True(result.Passed);
        #endregion
    }

    [Fact]
    public void A_bare_controller_lifts_an_arm()
    {
        #region doc:simulation-bare-run
        var plant = new Plant(Servo with
        {
            Load = new() { Custom = new HangingArm(Weight: 0.4) },
            Sensors = new() { AbsoluteBits = 14, AbsoluteOffset = 1.2 },
            Inverter = Servo.Inverter with { DeadTime = 0 },
        });
        var chip = new IdealChip(plant);
        var law = new Commutator<IdealBoard, IdealBoard>(chip.Board, chip.Board, polePairs: 4, Angle.FromRadians(1.2f), voltage: 0.1f);
        var simulator = new Simulator(chip, interrupt =>
        {
            if (interrupt == Interrupts.Current)
            {
                law.OnCurrentInterrupt();
            }
        });

        simulator.Run(0.3);

        // 2.4 V over 0.6 ohm is 4 A, which gives 0.204 N m.
        Assert.Equal(Math.Asin(0.204 / 0.4), plant.Position, tolerance: 1e-4);
        #endregion
    }
}
