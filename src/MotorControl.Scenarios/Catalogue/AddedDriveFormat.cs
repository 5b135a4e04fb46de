using MotorControl.Scenarios.Drives;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Catalogue;

/// <summary>A drive that was added to a catalogue. Its keys are read just as a built-in drive's are.</summary>
internal sealed class AddedDriveFormat<TSettings>(string type, Func<PlantSpec, MotorSpec, DriveSpec<TSettings>> defaults)
    : DriveFormat<DriveSpec<TSettings>, TSettings>
    where TSettings : struct, ISettings<TSettings>
{
    public override string Type => type;

    protected override DriveSpec<TSettings> Defaults(PlantSpec plant, MotorSpec believed) =>
        defaults(plant, believed) ?? throw new SimulationException($"The defaults of the {type} drive are null.");
}
