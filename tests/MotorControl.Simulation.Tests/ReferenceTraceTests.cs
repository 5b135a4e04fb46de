using System.Globalization;
using System.Text.Json;
using MotorControl.UserPlants;
using Xunit.Abstractions;

namespace MotorControl.Simulation.Tests;

public class ReferenceTraceTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("spmsm-24v")]
    [InlineData("ipmsm-2kw")]
    [InlineData("induction-2kw")]
    [InlineData("induction-2kw-saturated")]
    [InlineData("synrm-7kw-saturated")]
    public void Replay_follows_motulator(string name)
    {
        var (motor, step, rows) = Load(name);
        var replay = new MotorReplay(motor);

        AssertFollows(rows, row =>
        {
            double[] state = [replay.Currents.U, replay.Currents.V, replay.Currents.W, replay.Speed, replay.Position, replay.Torque];
            replay.Advance(new(row[1], row[2], row[3]), row[4], step);
            return state;
        });
    }

    [Theory]
    [InlineData("spmsm-24v")]
    [InlineData("ipmsm-2kw")]
    [InlineData("induction-2kw")]
    [InlineData("induction-2kw-saturated")]
    [InlineData("synrm-7kw-saturated")]
    public void The_averaged_bridge_follows_motulator(string name)
    {
        const double Bus = 1000;
        var (motor, step, rows) = Load(name);
        var plant = new Plant(new()
        {
            Motor = motor with { RatedCurrent = 5 },
            Inverter = new() { BusVoltage = Bus, CarrierFrequency = 1 / step },
        });

        AssertFollows(rows, row =>
        {
            double[] state = [plant.Currents.U, plant.Currents.V, plant.Currents.W, plant.Speed, plant.Position, plant.Torque];
            plant.SetLoad(row[4]);
            plant.Step(plant.Pwm(0.5 + (row[1] / Bus), 0.5 + (row[2] / Bus), 0.5 + (row[3] / Bus)));
            return state;
        });
    }

    private static (MotorSpec Motor, double Step, double[][] Rows) Load(string name)
    {
        string path = Repository.PathOf($"tests/data/reference/{name}");
        using var json = JsonDocument.Parse(File.ReadAllText(path + ".json"));
        double Value(string key) => json.RootElement.GetProperty(key).GetDouble();
        MotorSpec motor = json.RootElement.GetProperty("machine").GetString() switch
        {
            "induction-saturated" => new SaturatedInductionMotor { PolePairs = (int)Value("pole_pairs"), Inertia = 0 },
            "reluctance-saturated" => new ReluctanceMotor { PolePairs = 0, Inertia = 0 },
            "pm" => Rig.Servo with
            {
                Resistance = Value("resistance_ohm"),
                InductanceD = Value("ld_h"),
                InductanceQ = Value("lq_h"),
                FluxLinkage = Value("flux_linkage_peak_wb"),
            },
            _ => Rig.Cage with
            {
                StatorResistance = Value("stator_resistance_ohm"),
                RotorResistance = Value("rotor_resistance_ohm"),
                StatorLeakage = Value("stator_leakage_h"),
                RotorLeakage = Value("rotor_leakage_h"),
                MagnetisingInductance = Value("magnetising_h"),
            },
        };
        motor = motor with
        {
            PolePairs = (int)Value("pole_pairs"),
            Inertia = Value("inertia_kg_m2"),
            ViscousFriction = Value("viscous_nm_s_rad"),
        };
        double[][] rows = [.. File.ReadLines(path + ".csv").Skip(1).Select(Parse)];
        Assert.Equal(4000, rows.Length);
        return (motor, Value("step_s"), rows);

        static double[] Parse(string line) => [.. line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
    }

    private void AssertFollows(double[][] rows, Func<double[], double[]> step)
    {
        double[][] states = [.. rows.Select(step)];
        double worst = Enumerable.Range(0, 6).Max(signal =>
            rows.Zip(states, (row, state) => Math.Abs(row[5 + signal] - state[signal])).Max() / rows.Max(row => Math.Abs(row[5 + signal])));
        output.WriteLine($"Largest error: {worst:G2} of the signal's peak");
        Assert.InRange(worst, 0, 1e-4);
    }
}
