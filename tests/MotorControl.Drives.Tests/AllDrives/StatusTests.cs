using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.AllDrives;

/// <summary>What every drive says of its currents, duties, offsets, position and settings, against the plant's truth.</summary>
public class StatusTests
{
    [Theory]
    [MemberData(nameof(Variants.Names), MemberType = typeof(Variants))]
    public void Phase_currents_and_duties_are_the_true_ones_during_a_run_and_zero_after_it(string name)
    {
        TappedDrive rig = CarryingCurrent(name);
        bool measures = name is not ("hall-sine" or "sensorless-six-step"), isShunt = name.EndsWith("shunt", StringComparison.Ordinal);
        double step = Math.Abs(rig.Plant.Spec.CurrentScale.UnitsPerCode), largest = 0;
        int compared = 0;

        rig.Simulator.Run(0.05, () =>
        {
            (float u, float v, float w) = rig.Drive.Status.PhaseCurrents;
            PhaseValues truth = measures ? rig.Plant.Currents : default;
            largest = Math.Max(largest, Size(rig.Plant.Currents));

            // One shunt is sampled earlier in the period, in the carrier's ripple.
            Assert.All([u - truth.U, v - truth.V, w - truth.W], error => Assert.Equal(0, error, isShunt ? 0.2 : 1.1 * step));
        });

        // Duties act in the period after the one that orders them. A leg that rests on one switch shows none.
        var orders = new Queue<Uvw>([rig.Drive.Status.Duties]);
        rig.Chip.AfterPeriod = () =>
        {
            orders.Enqueue(rig.Drive.Status.Duties);
            Uvw ordered = orders.Dequeue();
            Compare(ordered.U, rig.Plant.Gates.U);
            Compare(ordered.V, rig.Plant.Gates.V);
            Compare(ordered.W, rig.Plant.Gates.W);
        };
        rig.Simulator.Run(0.02);
        rig.Chip.AfterPeriod = null;

        Assert.True(largest > 0.5 && compared > 50, $"{largest} A, {compared} duties");
        rig.Drive.ForceOff();
        rig.AssertOpensWithin(0.001);
        Assert.Equal((default(Uvw), default(Uvw)), (rig.Drive.Status.PhaseCurrents, rig.Drive.Status.Duties));

        void Compare(float duty, LegGates leg)
        {
            (double high, double low) = (leg.High.Width, leg.Low.Width);
            if ((high > 0 && low > 0) || (high + low is > 0 and < 0.9))
            {
                compared++;
                Assert.Equal(duty, high > 0 && low > 0 ? 0.5 * (1 + high - low) : high + low, isShunt ? 0.05 : 1e-6);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Variants.Names), MemberType = typeof(Variants))]
    public void The_offsets_are_what_the_sensors_show_with_no_current(string name)
    {
        var rig = new TappedDrive(name, change: WithOffsets);
        SensorScale scale = rig.Plant.Spec.CurrentScale;
        PhaseCodes phases = rig.Plant.Pins.SamplePhaseCurrents(scale);
        float link = scale.ToUnits(rig.Plant.Pins.SampleLinkCurrent(scale));
        float[] truth = name switch
        {
            "sensorless-six-step" => [0, 0, 0],
            "hall-sine" => [link, 0, 0],
            "sensorless-foc+single-shunt" => [link, link, link],
            _ => [scale.ToUnits(phases.U), scale.ToUnits(phases.V), scale.ToUnits(phases.W)],
        };
        Assert.Equal(default, rig.Drive.Status.CurrentOffsets);

        Assert.True(rig.Start(50).Simulator.RunUntil(() => rig.Plant.Gates.AnyOn, 1));
        rig.Drive.Stop();
        rig.AssertOpensWithin(0.001);

        (float u, float v, float w) = rig.Drive.Status.CurrentOffsets;
        Assert.Equal(truth, [u, v, w], (expected, actual) => Math.Abs(expected - actual) < 1e-5);
        Assert.True(name == "sensorless-six-step" || u != 0);
    }

    [Theory]
    [MemberData(nameof(Variants.Names), MemberType = typeof(Variants))]
    public void The_position_follows_the_shaft_over_many_turns_where_a_sensor_gives_it(string name)
    {
        var rig = new TappedDrive(name);
        bool follows = name.StartsWith("encoder-foc", StringComparison.Ordinal) || name.StartsWith("dead-beat", StringComparison.Ordinal);
        foreach ((double speed, double time) in new[] { (100.0, 0.2), (-100.0, 0.45) })
        {
            rig.Plant.HoldSpeed(speed);
            rig.Simulator.Run(time);
            rig.Plant.HoldSpeed(0);
            rig.Simulator.Run(0.002);

            Assert.Equal(follows ? rig.Plant.Position : 0, rig.Drive.Status.Position.Radians, Math.Tau / 4000);
        }
    }

    [Theory]
    [MemberData(nameof(Variants.Names), MemberType = typeof(Variants))]
    public void The_settings_are_the_last_that_were_accepted(string name)
    {
        var rig = new TappedDrive(name);
        DriveSpec accepted = rig.Spec.With("StartUp", new StartUpSettings { BootstrapPeriods = 99 });
        Assert.Equal(rig.Spec.BoxedSettings, InForce());

        accepted.ApplyTo(rig.Drive);
        Assert.Throws<SettingException>(() => accepted.With("BusVoltage", -1f).ApplyTo(rig.Drive));

        Assert.Equal(accepted.BoxedSettings, InForce());

        object InForce() => typeof(Drive<>).MakeGenericType(accepted.BoxedSettings.GetType())
            .GetProperty(nameof(Drive<>.Settings)).GetValue(rig.Drive);
    }

    private static double Size(PhaseValues currents) => Math.Abs(currents.U) + Math.Abs(currents.V);

    private static PlantSpec WithOffsets(PlantSpec plant) =>
        plant with { Sensors = plant.Sensors with { CurrentNoise = 0, CurrentOffset = 60 } };

    private static TappedDrive CarryingCurrent(string name)
    {
        TappedDrive rig = new TappedDrive(name, change: WithOffsets).Start(120);
        Assert.True(rig.Simulator.RunUntil(() => rig.Phase > DrivePhase.Init && Size(rig.Plant.Currents) > 0.5, 2));
        return rig;
    }
}
