using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Drives;

/// <summary>How one type of drive is written in a scenario. Every subclass is offered, with TYPE.toml beside it as its template.</summary>
internal abstract class DriveFormat
{
    public static IReadOnlyDictionary<string, DriveFormat> All { get; } = Discovery.All<DriveFormat>().ToDictionary(format => format.Type);

    /// <summary>Gets the value of <c>drive.type</c>.</summary>
    public abstract string Type { get; }

    /// <summary>Gets the drive's own keys.</summary>
    public abstract IReadOnlyList<string> KeyNames { get; }

    /// <summary>Gets the commented scenario that <c>motorctl new</c> prints.</summary>
    public string Template
    {
        get
        {
            using var text = new StreamReader(typeof(DriveFormat).Assembly.GetManifestResourceStream($"{Type}.toml")!);
            return text.ReadToEnd();
        }
    }

    public static DriveFormat Of(TableReader drive) =>
        All[drive.Choice("type", [.. All.Keys]) ?? throw drive.Missing("type", $" The choices are: {string.Join(", ", All.Keys)}.")];

    /// <summary>Reads <c>[drive]</c>. <paramref name="believed"/> is the motor with <c>[drive.motor]</c> put in.</summary>
    public abstract DriveSpec Read(TableReader table, PlantSpec plant, MotorSpec believed);

    /// <summary>Reads an event's changes to the settings.</summary>
    public abstract DriveSpec Amend(TableReader table, DriveSpec current);
}

/// <summary>A drive whose keys are a <see cref="KeyMap{T}"/> over its spec.</summary>
internal abstract class DriveFormat<TSpec> : DriveFormat
    where TSpec : DriveSpec
{
    public sealed override IReadOnlyList<string> KeyNames => Keys.Keys;

    protected abstract KeyMap<TSpec> Keys { get; }

    public sealed override DriveSpec Read(TableReader table, PlantSpec plant, MotorSpec believed)
    {
        try
        {
            var drive = Keys.Read(table, Defaults(plant, believed));
            table.RefuseUnknownKeys();
            drive.Prepare(plant);
            return drive;
        }
        catch (SimulationException misfit)
        {
            throw table.OriginOf("type").Error(misfit.Message);
        }
    }

    public sealed override DriveSpec Amend(TableReader table, DriveSpec current) => Keys.Amend(table, (TSpec)current);

    /// <summary>
    /// Gives the drive as it is when the file names only its type. A motor that it cannot run is a <see cref="SimulationException"/>.
    /// </summary>
    protected abstract TSpec Defaults(PlantSpec plant, MotorSpec believed);
}
