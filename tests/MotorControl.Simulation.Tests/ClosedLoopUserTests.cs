using MotorControl.Estimation;
using MotorControl.Hal;
using MotorControl.Numerics;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;
using MotorControl.UserPlants;
using static MotorControl.Simulation.Tests.Rig;

namespace MotorControl.Simulation.Tests;

/// <summary>A user's controller on the built-in plant, and the built-in drives on a user's plant.</summary>
public class ClosedLoopUserTests
{
    private static readonly WarmingMotor Warming = UserMachineTests.Warming with { HeatCapacity = 0.05 };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void One_bare_law_runs_on_an_absolute_sensor_and_on_an_encoder(bool absolute)
    {
        const float Share = 0.1f;
        var plant = new Plant(Spec() with { Sensors = new() { EncoderCounts = 4000, AbsoluteBits = 14, AbsoluteOffset = 2 } });
        var chip = new IdealChip(plant);
        Action law = absolute ? Law(chip.Board, Angle.FromRadians(2)) : Law(new EncoderRotorSensor<IdealBoard>(chip.Board, 4000), default);
        var simulator = new Simulator(chip, interrupt => (interrupt == Interrupts.Current ? law : null)?.Invoke());
        simulator.Run(0.15);

        // With no load iq = 0. The voltage acts 1.5 periods late, so vd = V sin δ = R id, and vq = V cos δ = ω (ψ + L id).
        double omega = Servo.PolePairs * plant.Speed;
        var (sin, cos) = Math.SinCos(1.5 * Period * omega);
        Near(Share * Bus * cos / (Servo.FluxLinkage + (Servo.InductanceD * Share * Bus * sin / Servo.Resistance)), omega, 5e-4);

        Action Law<TSensor>(TSensor sensor, Angle offset)
            where TSensor : struct, IRotorSensor =>
            new Commutator<IdealBoard, TSensor>(chip.Board, sensor, (uint)Servo.PolePairs, offset, Share).OnCurrentInterrupt;
    }

    [Fact]
    public void A_bare_controller_gets_each_interrupt_in_order_of_priority_and_has_no_drive()
    {
        var served = new List<Interrupts>();
        var simulator = new Simulator(new IdealChip(new Plant(Spec())), served.Add);
        simulator.Plant.Inject(HardwareFaults.OverCurrent);
        simulator.Run(0.01);

        Assert.Equal([Interrupts.OverCurrent, Interrupts.Current, Interrupts.Speed, Interrupts.Relay], served.Take(4));
        Assert.Equal([1, 200, 20, 10], served.CountBy(interrupt => interrupt).Select(count => count.Value));
        Assert.Contains("bare controller", Assert.Throws<SimulationException>(() => simulator.Drive).Message);
    }

    [Fact]
    public void A_bare_controller_is_held_to_the_boards_contract()
    {
        var chip = new IdealChip(new Plant(Spec()));
        var simulator = new Simulator(chip, _ => chip.Board.SetDuties(float.NaN, 0, 0));

        Assert.Contains("not all from 0 to 1", Assert.Throws<SimulationException>(() => simulator.Run(0.01)).Message);
    }

    [Fact]
    public void The_servo_draws_more_current_for_a_load_as_a_users_magnets_warm()
    {
        const double Load = 0.1;
        var spec = Spec(Warming) with { Sensors = new() { EncoderCounts = 4000, HasHalls = true } };
        var simulator = new Simulator(new IdealChip(new Plant(spec)), EncoderFocSpec.For(spec));
        simulator.Drive.Start();
        simulator.Drive.TrySetSpeed(100);
        simulator.Run(0.2);
        simulator.Plant.SetLoad(Load);
        simulator.Run(0.8);

        double sum = 0;
        simulator.Run(0.05, () => sum += simulator.Plant.CurrentQ);
        double rise = ((WarmingMachine)simulator.Plant.Machine).Rise;
        Assert.InRange(rise, 60, 120);
        Near(Load / (1.5 * Warming.PolePairs * Warming.FluxLinkage * (1 - (0.0012 * rise))), sum * Period / 0.05, 0.01);
    }

    [Fact]
    public void A_scenario_runs_a_users_machine_and_load_under_the_sensorless_drive()
    {
        var spec = Spec(Warming) with { Load = new() { Custom = new Spring(0, Damping: 2e-4) } };

        AssertPasses(spec, SensorlessFocSpec.For(spec), 200, 1.5, new() { Signal = "load_nm", From = 1.3, Min = 0.0396, Max = 0.0404 });
    }

    [Fact]
    public void The_vf_drive_takes_a_users_induction_motor_to_synchronous_speed()
    {
        var spec = new PlantSpec
        {
            Motor = new SaturatedInductionMotor { PolePairs = 2, Inertia = 0.015, RatedCurrent = 5 },
            Inverter = new() { BusVoltage = 565, CarrierFrequency = 4000 },
        };
        var drive = InductionVfSpec.For(spec, spec.Motor.DataSheet());

        AssertPasses(spec, drive, 40 * Math.PI, 6, new() { Signal = "speed_rpm", From = 5.8, Min = 1194, Max = 1206 });
    }

    [Fact]
    public void A_machine_with_no_data_sheet_is_refused_by_a_built_in_drive()
    {
        var spec = Spec(new ReluctanceMotor { PolePairs = 2, Inertia = 0.015, RatedCurrent = 15.5 });
        var scenario = new Scenario { Plant = spec, Drive = SensorlessFocSpec.For(spec, believed: Servo), Duration = 1 };

        Assert.Contains("permanent-magnet", Assert.Throws<SimulationException>(() => SensorlessFocSpec.For(spec)).Message);
        Assert.Contains("permanent-magnet", Assert.Throws<SimulationException>(() => ScenarioRunner.Check(scenario)).Message);
    }

    private static void AssertPasses(PlantSpec plant, DriveSpec drive, double speed, double duration, Expectation band)
    {
        var result = ScenarioRunner.Run(
            new()
            {
                Plant = plant,
                Drive = drive,
                Duration = duration,
                Events = [new() { At = 0, Command = DriveCommand.Start, Speed = speed }],
                Expectations = [band],
            },
            new() { CreateBoard = Board });

        Assert.True(result.Passed, string.Join("\n", [.. result.Faults, .. result.Expectations]));

        VirtualBoard Board(Plant built)
        {
            Assert.Same(plant.Motor, built.Spec.Motor);
            return new IdealChip(built);
        }
    }
}
