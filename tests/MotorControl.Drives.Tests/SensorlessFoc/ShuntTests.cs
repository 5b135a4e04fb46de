using MotorControl.Modulation;
using MotorControl.Simulation;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.SensorlessFoc;

/// <summary>The simulator returns rubbish for a sample in too short a window, so one wrong sample shows as a large error.</summary>
public sealed class ShuntTests
{
    private static readonly PlantSpec _flatOut = Plants.Small.WithMotor(motor => motor with { MaxSpeed = 450 }).Switching();

    [Theory]
    [InlineData(ModulationScheme.SpaceVector, 1, 1, 0.96)]
    [InlineData(ModulationScheme.SpaceVector, -1, 2, 0.96)]
    [InlineData(ModulationScheme.Discontinuous, -1, 1, 0.999)]
    [InlineData(ModulationScheme.Sinusoidal, 1, 1, 0.865)]
    [InlineData(ModulationScheme.Overmodulation, 1, 1, 1.0)]
    public void Three_shunts_stay_right_up_to_full_modulation(
        ModulationScheme scheme, int direction, int divider, double shareOfLinearLimit)
    {
        PlantSpec plant = _flatOut.Divided(divider) with { Sensors = new() { MinLowSideTime = 2e-6 } };
        var rig = new SensorlessRig(plant, settings => settings with { Output = new() { Modulation = scheme } });

        SweepsToTheVoltageLimit(rig, direction, tolerance: 0.04);

        // Capping all three duties would leave 92 % of the linear limit.
        Assert.InRange(rig.Drive.Status.Voltage.Magnitude / (24 / Math.Sqrt(3)), shareOfLinearLimit, shareOfLinearLimit + 0.02);
    }

    [Theory]
    [InlineData(ModulationScheme.SpaceVector, 1, 1, 1.5e-6)]
    [InlineData(ModulationScheme.SpaceVector, -1, 2, 1.5e-6)]
    [InlineData(ModulationScheme.SpaceVector, -1, 1, 5e-6)]
    [InlineData(ModulationScheme.Discontinuous, 1, 1, 1.5e-6)]
    [InlineData(ModulationScheme.Sinusoidal, -1, 1, 1.5e-6)]
    public void One_shunt_stays_right_from_rest_to_full_modulation(ModulationScheme scheme, int direction, int divider, double settling)
    {
        PlantSpec plant = _flatOut.Divided(divider) with { Sensors = new() { ShuntSettlingTime = settling } };
        var rig = new SensorlessRig(plant, settings => settings with { Output = new() { Modulation = scheme } }, singleShunt: true);

        // The samples include the carrier's ripple and are a quarter period old. Rubbish would be amperes.
        SweepsToTheVoltageLimit(rig, direction, tolerance: 0.35);
    }

    [Fact]
    public void What_one_shunt_cannot_do_is_refused()
    {
        static string Refused(PlantSpec plant, Func<SensorlessFocSettings, SensorlessFocSettings> tune) =>
            Assert.Throws<SettingException>(() => new SensorlessRig(plant, tune, singleShunt: true)).Problem.Name;

        Assert.Equal("ShuntSettlingTime", Refused(Plants.Small with { Sensors = new() { ShuntSettlingTime = 12e-6 } }, null));
        Assert.Equal(
            "Modulation",
            Refused(Plants.Small, settings => settings with { Output = new() { Modulation = ModulationScheme.Overmodulation } }));
        Assert.Equal("Enabled", Refused(Plants.Interior, settings => settings with { Injection = new() { Enabled = true } }));
        Assert.Equal(
            "ShortCircuitOnFault", Refused(Plants.Interior, settings => settings with { Vector = new() { ShortCircuitOnFault = true } }));
    }

    private static void SweepsToTheVoltageLimit(SensorlessRig rig, int direction, double tolerance)
    {
        rig.Drive.Start();
        rig.SetSpeed(direction);

        double[] errors = rig.Record(0.45, () =>
        {
            double measured = rig.Drive.Status.Current.Magnitude;
            return measured == 0 ? 0 : measured - double.Hypot(rig.Plant.CurrentD, rig.Plant.CurrentQ);
        });

        // The observer is not told of overmodulation's harmonics.
        bool distorted = rig.Settings.Output.Modulation == ModulationScheme.Overmodulation;
        Band.HoldsAround(errors, 0, tolerance);
        Band.HoldsAround(rig.Record(0.05, () => rig.AngleError), 0, distorted ? 10 : 4);
        Assert.True(rig.Drive.Status.Limits.HasFlag(ActiveLimits.Voltage));
    }
}
