using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Drives;

/// <summary>How one type of drive is written in a scenario. A built-in one has TYPE.toml beside it as its template.</summary>
internal abstract class DriveFormat
{
    public static IReadOnlyDictionary<string, DriveFormat> All { get; } = Discovery.All<DriveFormat>().ToDictionary(format => format.Type);

    /// <summary>Gets the value of <c>drive.type</c>.</summary>
    public abstract string Type { get; }

    /// <summary>Gets the keys of the drive's settings.</summary>
    public abstract IReadOnlyList<string> KeyNames { get; }

    /// <summary>Gets those of them that no property declares.</summary>
    public abstract IReadOnlyList<SpecialKey> SpecialKeys { get; }

    /// <summary>Gets the commented scenario that <c>motorctl new</c> prints.</summary>
    public string Template
    {
        get
        {
            using var text = new StreamReader(typeof(DriveFormat).Assembly.GetManifestResourceStream($"{Type}.toml")!);
            return text.ReadToEnd();
        }
    }

    /// <summary>Reads <c>[drive]</c>. <paramref name="believed"/> is the data sheet with <c>[drive.motor]</c> put in.</summary>
    public abstract DriveSpec Read(TableReader table, PlantSpec plant, MotorSpec believed);

    /// <summary>Reads an event's changes to the settings.</summary>
    public abstract DriveSpec Amend(TableReader table, DriveSpec current);

    public abstract ISettings SettingsOf(DriveSpec drive);
}

/// <summary>A drive whose keys are those that its settings declare, and any that its spec declares.</summary>
internal abstract class DriveFormat<TSpec, TSettings> : DriveFormat
    where TSpec : DriveSpec<TSettings>
    where TSettings : struct, ISettings<TSettings>
{
    public sealed override IReadOnlyList<string> KeyNames =>
        [.. SpecialKeys.Select(special => special.Key), .. DeclaredKeys.NamesOf(default(TSettings))];

    public sealed override IReadOnlyList<SpecialKey> SpecialKeys => Preset is { } preset ? [preset, .. Extras] : Extras;

    /// <summary>Gets the key that replaces the defaults. It is read first, so that the other keys override it.</summary>
    protected virtual SpecialKey<TSettings>? Preset => null;

    /// <summary>Gets the keys that are read after the declared ones.</summary>
    protected virtual SpecialKey<TSettings>[] Extras => [];

    public sealed override DriveSpec Read(TableReader table, PlantSpec plant, MotorSpec believed)
    {
        try
        {
            var drive = Apply(table, Defaults(plant, believed), DeclaredKeys.Override);
            drive = drive with { Settings = Settle(table, drive.Settings) };
            table.RefuseUnknownKeys();
            drive.Prepare(plant);
            return drive;
        }
        catch (SimulationException misfit)
        {
            throw table.OriginOf("type").Error(misfit.Message);
        }
    }

    public sealed override DriveSpec Amend(TableReader table, DriveSpec current) => Apply(table, (TSpec)current, DeclaredKeys.Amend);

    public sealed override ISettings SettingsOf(DriveSpec drive) => ((TSpec)drive).Settings;

    /// <summary>
    /// Gives the drive as it is when the file names only its type. A motor that it cannot run is a <see cref="SimulationException"/>.
    /// </summary>
    protected abstract TSpec Defaults(PlantSpec plant, MotorSpec believed);

    /// <summary>Applies what follows from a key's being written at all, once <c>[drive]</c> has been read.</summary>
    protected virtual TSettings Settle(TableReader table, TSettings settings) => settings;

    private DriveSpec<TSettings> Apply(TableReader table, DriveSpec<TSettings> drive, Func<TableReader, ISettings, ISettings> read)
    {
        table.Allow(KeyNames);
        drive = drive is ISettings declared ? (TSpec)read(table, declared) : drive;
        var settings = (TSettings)read(table, Preset?.Apply(table, drive.Settings) ?? drive.Settings);
        return drive with { Settings = Extras.Aggregate(settings, (current, extra) => extra.Apply(table, current)) };
    }
}
