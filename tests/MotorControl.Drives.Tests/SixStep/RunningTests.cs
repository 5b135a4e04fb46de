using MotorControl.Drives.Tests.VoltageFed;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;
using Xunit.Abstractions;

namespace MotorControl.Drives.Tests.SixStep;

public class RunningTests(ITestOutputHelper output)
{
    private static SensorlessSixStepSettings Kit(SensorlessSixStepSettings settings) =>
        SensorlessSixStepSettings.M16c28Kit(settings.Motor, settings.BusVoltage);

    [Fact]
    public void It_starts_from_any_angle_with_or_without_a_load()
    {
        for (int degrees = 0; degrees < 360; degrees += 30)
        {
            int sign = degrees % 60 == 0 ? 1 : -1;
            var bench =
                new SixStepBench(Plants.EightPole.At(degrees) with { Load = new() { CoulombFriction = degrees % 90 == 0 ? 0.1 : 0 } });
            bench.Lock(sign * 500);

            Assert.InRange(sign * bench.Speed, 350, 800);
            Assert.InRange(bench.Plant.PeakCurrent, 0, 1.3 * bench.RatedPeak);
        }
    }

    [Theory]
    [InlineData(nameof(Plants.Pump), 1, 1f, 1f)]
    [InlineData(nameof(Plants.Pump), -1, 1.15f, 0.8f)]
    [InlineData(nameof(Plants.Propeller), -1, 1f, 1f)]
    [InlineData(nameof(Plants.Propeller), 1, 0.85f, 1.25f)]
    public void Default_tuning_runs_very_different_motors_both_ways_even_with_wrong_data(
        string name, int sign, float flux, float resistance)
    {
        var bench = new SixStepBench(Plants.Named(name).At(200), s => s with { Motor = s.Motor.Misjudged(flux, resistance) });
        double rpm = sign * 0.9 * bench.Plant.Spec.Motor.MaxSpeed / Plants.Rpm;
        bench.Lock(rpm);
        bench.Run(1.1);

        Band.HoldsAround(bench.Speeds(0.05), rpm, 0.01 * Math.Abs(rpm));
        Assert.InRange(bench.Plant.PeakCurrent, 0, 1.6 * bench.RatedPeak);
    }

    [Theory]
    [InlineData(500, 0, BackEmfShape.Sinusoidal, CarrierShape.Sawtooth)]
    [InlineData(-500, 0.1, BackEmfShape.Sinusoidal, CarrierShape.Triangle)]
    [InlineData(-1000, 0, BackEmfShape.Sinusoidal, CarrierShape.Sawtooth)]
    [InlineData(1500, 0.1, BackEmfShape.Trapezoidal, CarrierShape.Triangle)]
    [InlineData(2000, 0.2, BackEmfShape.Sinusoidal, CarrierShape.Sawtooth)]
    [InlineData(-2500, 0.05, BackEmfShape.Trapezoidal, CarrierShape.Sawtooth)]
    [InlineData(3000, 0, BackEmfShape.Sinusoidal, CarrierShape.Triangle)]
    [InlineData(-3000, 0.2, BackEmfShape.Sinusoidal, CarrierShape.Sawtooth)]
    public void The_mean_commutation_error_is_within_five_degrees(double rpm, double load, BackEmfShape shape, CarrierShape carrier)
    {
        var spec = Plants.EightPole with
        {
            Motor = (PmMotorSpec)Plants.EightPole.Motor with { BackEmf = shape },
            Inverter = Plants.EightPole.Inverter with { Model = InverterModel.Switching, Carrier = carrier },
        };
        var bench = SixStepBench.Running(rpm, spec: spec);
        bench.Plant.SetLoad(Math.Sign(rpm) * load, 0.2);
        bench.Run(0.5);
        double[] errors = bench.CommutationErrors(0.15);

        output.WriteLine($"{rpm} rpm: mean {errors.Average():F2}°, worst {errors.Max(Math.Abs):F2}°.");
        Assert.Equal(rpm, bench.Speed, 0.03 * Math.Abs(rpm));
        Assert.InRange(errors.Average(Math.Abs), 0, 2.5);
        Band.HoldsAround(errors, 0, 6);
    }

    [Theory]
    [InlineData(1500)]
    [InlineData(-1500)]
    public void An_advance_commutates_that_much_sooner(double rpm)
    {
        var bench = SixStepBench.Running(rpm, s => s with { Advance = float.DegreesToRadians(12f) });

        Assert.Equal(-12, bench.CommutationErrors(0.1).Average(), 1.5);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Even_without_blanking_the_end_of_the_demagnetisation_pulse_is_not_taken_for_the_crossing(int sign)
    {
        // On a 48 V bus the current takes some periods to leave the floating phase.
        var spec = Plants.EightPole with { Inverter = Plants.EightPole.Inverter with { BusVoltage = 48 } };
        var bench = SixStepBench.Running(sign * 1000, spec: spec);
        bench.Plant.SetLoad(sign * 0.2, 0.2);
        bench.Run(0.5);
        Band.HoldsAround(bench.CommutationErrors(0.05), 0, 3);

        bench.Drive.Apply(SensorlessSixStepSpec.For(spec).Settings with { Blanking = 0f });
        int pulse = 0, step = 0, floating = bench.FloatingPhase();
        double carried = 0;
        PhaseValues last = default;
        List<(int Pulse, int Step)> steps = [];
        bench.Simulator.Run(0.02, () =>
        {
            if (bench.FloatingPhase() != floating)
            {
                steps.Add((pulse, step));
                (pulse, step, floating) = (0, 0, bench.FloatingPhase());
                carried = Of(last);
            }

            // The pulse: the phase's old current flows on, through the diode to the opposite rail.
            last = bench.Plant.Currents;
            bool clamped = Of(last) * carried > 1e-6 && Of(bench.Plant.TerminalVoltages) == (carried > 0 ? 0 : 48);
            pulse += clamped && pulse == step ? 1 : 0;
            step++;
        });

        // A step should last 50 periods.
        Assert.InRange(steps.Count, 7, 9);
        Assert.All(steps.Skip(1), each => Assert.InRange(each.Pulse, 2, 12));
        Assert.All(steps.Skip(1), each => Assert.InRange(each.Step, 48, 52));

        double Of(PhaseValues values) => floating == 0 ? values.U : floating == 1 ? values.V : values.W;
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void The_lock_holds_when_the_bus_sags_below_the_back_emf(int sign)
    {
        var spec = Plants.EightPole with { Inverter = Plants.EightPole.Inverter with { BusVoltage = 48 } };
        var bench = SixStepBench.Running(sign * 3500, spec: spec);
        bench.Plant.SetSupply(30);
        bench.Run(0.2);
        Assert.Equal(ActiveLimits.Voltage, bench.Drive.Status.Limits);

        bench.Plant.SetSupply(48, 0.05);
        Band.Holds(bench.Record(0.4, () => sign * bench.Speed), 2500, 3570);
    }

    [Fact]
    public void Edge_latches_and_the_bus_are_all_that_it_needs()
    {
        var settings = SensorlessSixStepSpec.For(Plants.EightPole).Settings;
        var bench =
            new Bench<SensorlessSixStepDrive<ComparatorBoard>>(Plants.EightPole, board => new(new(board, edges => edges), settings));
        bench.Go(-3000, 1.4);

        Assert.Equal(-3000, bench.Speed, 15.0);
    }

    [Theory]
    [InlineData(1, 30)]
    [InlineData(-1, 200)]
    public void The_notes_preset_forces_for_a_second_and_then_steps_the_duty_at_each_crossing(int sign, double degrees)
    {
        var bench = new SixStepBench(Plants.EightPole.At(degrees), Kit);
        bench.Go(sign * 500, 0);
        bench.Simulator.RunUntil(() => bench.Drive.Status.Speed != 0f, 1);

        Band.HoldsAround(bench.Record(0.5, () => sign * bench.Drive.Status.Voltage.Q), 8, 0.01);
        Assert.Equal(sign * 499.5, bench.Speeds(0.48).Average(), 3.0);
        bench.Lock(sign * 500, 0.15);

        // 8 V is too much for 500 rpm, so every crossing takes 0.025 % of 141 V off.
        double before = sign * bench.Drive.Status.Voltage.Q;
        int crossings = bench.CommutationErrors(0.1).Length + 1;
        Assert.Equal(crossings * 0.00025 * 141, before - (sign * bench.Drive.Status.Voltage.Q), 1.1 * 0.00025 * 141);

        // 0.5 rad/s electrical in 2 ms is 597 rpm/s.
        bench.Go(sign * 1000, 0.5);
        Assert.Equal(sign * (500 + 298), bench.Drive.Status.SpeedReference / Plants.Rpm, 3.0);
        bench.Run(0.6);
        Band.HoldsAround(bench.Speeds(0.2), sign * 1000, 30);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_reversal_goes_through_rest_and_zero_lets_the_motor_coast(int sign)
    {
        var bench = SixStepBench.Running(sign * 1500);
        bench.Go(-sign * 1, 1.6);

        // 1 rpm is raised to the lowest speed.
        Assert.Equal(-sign * 350, bench.Speed, 10.0);
        Assert.Equal(ActiveLimits.Speed, bench.Drive.Status.Limits);
        Assert.InRange(bench.Plant.PeakCurrent, 0, 1.3 * bench.RatedPeak);

        bench.Go(0, 0.01);
        Assert.Equal([0], bench.Record(0.05, () => bench.Plant.Gates.AnyOn ? 1 : 0).Distinct());
        Assert.Equal((DriveState.Run, 0f), (bench.Drive.State, bench.Drive.Status.Speed));
    }

    [Theory]
    [InlineData("MaxSpeed")]
    [InlineData("Blanking")]
    [InlineData("Advance")]
    [InlineData("MinPulse")]
    [InlineData("DutyStep")]
    [InlineData("ForcedStart.Voltage")]
    [InlineData("CurrentPeriod")]
    public void A_bad_setting_is_refused_by_name(string name)
    {
        int carriers = name == "CurrentPeriod" ? 2 : 1;
        var spec = Plants.EightPole with { Inverter = Plants.EightPole.Inverter with { CarriersPerControl = carriers } };

        var refusal = Assert.Throws<SettingException>(() => new SixStepBench(spec, good => name switch
        {
            "MaxSpeed" => good with { Motor = good.Motor with { MaxSpeed = 700f } },
            "Blanking" => good with { Blanking = 1f },
            "Advance" => good with { Advance = -0.1f },
            "MinPulse" => good with { MinPulse = 0f },
            "DutyStep" => good with { DutyStep = float.NaN },
            "ForcedStart.Voltage" => good with { ForcedStart = new() { Voltage = 200f } },
            _ => good,
        }));
        Assert.Equal(name, refusal.Problem.Name);
    }
}
