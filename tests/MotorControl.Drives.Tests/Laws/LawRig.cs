using MotorControl.Drives.Tests.AllDrives;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.Laws;

/// <summary>Puts a <see cref="Script"/> on a <see cref="TappedDrive"/>.</summary>
internal static class LawRig
{
    /// <summary>The flux linkage of the motor, whose base speed is 407 rad/s.</summary>
    public const float Flux = 0.0085f;

    /// <summary>The default current trip (A).</summary>
    public const double Trip = 2 * 2.5 * 1.41421356;

    public static TheoryData<Sensing> EverySensing => [.. Enum.GetValues<Sensing>()];

    /// <summary>Makes the drive. The hardware trip is out of reach, so only the software can protect the bridge.</summary>
    public static TappedDrive On(
        this Script script, Sensing sensing, Func<ScriptedSettings, ScriptedSettings> change = null, double inductance = 2.4e-3)
    {
        (PlantSpec plant, DriveSpec drive) = ScriptedSpec.For(sensing, () => script);
        var spec = (ScriptedSpec)drive;
        plant = plant with
        {
            Motor = (PmMotorSpec)plant.Motor with { InductanceD = inductance, InductanceQ = inductance },
            Inverter = plant.Inverter with { HardwareCurrentLimit = 1000 },
        };
        return new((plant, spec with { Settings = change?.Invoke(spec.Settings) ?? spec.Settings }));
    }

    /// <summary>Starts the drive, and runs until the law has had the bridge for two speed periods.</summary>
    public static TappedDrive Running(this TappedDrive rig)
    {
        Assert.True(rig.Start().Simulator.RunUntil(() => rig.Phase > DrivePhase.Init, 0.1), rig.Drive.Status.ToString());
        rig.Simulator.Run(0.001);
        Assert.Equal(DriveState.Run, rig.Drive.State);
        return rig;
    }

    public static double LargestCurrent(this Plant plant) =>
        Math.Max(Math.Abs(plant.Currents.U), Math.Max(Math.Abs(plant.Currents.V), Math.Abs(plant.Currents.W)));
}
