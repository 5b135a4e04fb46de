using System.Reflection;
using MotorControl.Scenarios.Catalogue;
using MotorControl.Scenarios.Drives;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios;

/// <summary>The drives, loads and motors that a scenario file may name. It is immutable: each <c>With</c> method returns a copy.</summary>
/// <remarks>A type's keys are those that it declares with <see cref="SettingAttribute"/>. A file itself can never load code.</remarks>
public sealed class ScenarioCatalogue
{
    private ScenarioCatalogue(
        NamedTypes<DriveFormat> drives, NamedTypes<CustomLoad> loads, NamedTypes<MotorSpec> motors, Assembly[] code, string[] paths) =>
        (Drives, Loads, Motors, Code, AssemblyPaths) = (drives, loads, motors, code, paths);

    /// <summary>Gets the catalogue of MotorControl's own types.</summary>
    public static ScenarioCatalogue BuiltIn { get; } = new(
        new("drive", DriveFormat.All),
        new("load", []),
        new("motor", [new("pm", MotorKeys.BlankPm), new("induction", MotorKeys.BlankInduction)]),
        [],
        []);

    internal NamedTypes<DriveFormat> Drives { get; }

    internal NamedTypes<CustomLoad> Loads { get; }

    internal NamedTypes<MotorSpec> Motors { get; }

    /// <summary>Gets the assemblies that define what was added.</summary>
    internal IReadOnlyList<Assembly> Code { get; }

    /// <summary>Gets what a command needs after <c>--assembly</c> to have the same catalogue.</summary>
    internal IReadOnlyList<string> AssemblyPaths { get; }

    /// <summary>Adds a drive, which <c>[drive] type</c> then selects.</summary>
    /// <typeparam name="TSettings">Its settings. Their keys, and any that the spec declares, are those of <c>[drive]</c>.</typeparam>
    /// <param name="type">Its name: lower-case words and digits joined by hyphens.</param>
    /// <param name="defaults">
    /// Gives the drive as it is before its keys are read, from the plant and the data sheet that the controller believes. It may be
    /// called on any thread, and refuses a plant by throwing <see cref="SimulationException"/>.
    /// </param>
    /// <exception cref="ArgumentException">The name is malformed or taken, or a key is one that the table already has.</exception>
    public ScenarioCatalogue WithDrive<TSettings>(string type, Func<PlantSpec, MotorSpec, DriveSpec<TSettings>> defaults)
        where TSettings : struct, ISettings<TSettings>
    {
        ArgumentNullException.ThrowIfNull(defaults);
        var drives = Drives.With(type, new AddedDriveFormat<TSettings>(type, defaults), default(TSettings), ["motor", "motor_file"]);
        return new(drives, Loads, Motors, [.. Code, typeof(TSettings).Assembly, defaults.Method.Module.Assembly], [.. AssemblyPaths]);
    }

    /// <summary>Adds a load, which <c>[load] type</c> then selects. It acts beside that table's friction and fan.</summary>
    /// <typeparam name="TLoad">The load. Its keys join those of <c>[load]</c>.</typeparam>
    /// <param name="type">Its name: lower-case words and digits joined by hyphens.</param>
    /// <param name="defaults">The load before its keys are read. Null means a new one, from its parameterless constructor.</param>
    /// <exception cref="ArgumentException">The name or a key is malformed or taken, or the type needs defaults.</exception>
    public ScenarioCatalogue WithLoad<TLoad>(string type, TLoad? defaults = null)
        where TLoad : CustomLoad
    {
        defaults ??= Blank.Of<TLoad>(nameof(defaults));
        var loads = Loads.With(type, defaults, defaults as ISettings, DeclaredKeys.NamesOf(new LoadSpec()));
        return new(Drives, loads, Motors, [.. Code, defaults.GetType().Assembly], [.. AssemblyPaths]);
    }

    /// <summary>Adds a motor, which <c>[motor] type</c> then selects.</summary>
    /// <typeparam name="TMotor">The motor, usually derived from <see cref="MotorSpec{TMachine}"/>.</typeparam>
    /// <param name="type">Its name: lower-case words and digits joined by hyphens.</param>
    /// <param name="defaults">The motor before its keys are read. Null means a new one, from its parameterless constructor.</param>
    /// <exception cref="ArgumentException">The name or a key is malformed or taken, or the type needs defaults.</exception>
    public ScenarioCatalogue WithMotor<TMotor>(string type, TMotor? defaults = null)
        where TMotor : MotorSpec
    {
        defaults ??= Blank.Of<TMotor>(nameof(defaults));
        return new(Drives, Loads, Motors.With(type, defaults, defaults, []), [.. Code, defaults.GetType().Assembly], [.. AssemblyPaths]);
    }

    /// <summary>Adds what each public <see cref="ICatalogueExtension"/> of an assembly names, as <c>--assembly</c> does.</summary>
    /// <param name="assembly">The assembly.</param>
    /// <exception cref="ArgumentException">It has no such class, or a name is malformed or taken.</exception>
    public ScenarioCatalogue WithAssembly(Assembly assembly)
    {
        ArgumentNullException.ThrowIfNull(assembly);
        return WithAssembly(assembly, assembly.Location);
    }

    internal ScenarioCatalogue WithAssembly(Assembly assembly, string path)
    {
        Type[] extensions =
        [
            .. assembly.GetExportedTypes()
                .Where(type => type is { IsAbstract: false, ContainsGenericParameters: false })
                .Where(type => type.IsAssignableTo(typeof(ICatalogueExtension)))
                .OrderBy(type => type.FullName, StringComparer.Ordinal),
        ];
        if (extensions.Length == 0)
        {
            throw new ArgumentException($"{assembly.GetName().Name} has no public class that implements {nameof(ICatalogueExtension)}.");
        }

        var all = extensions.Aggregate(this, (catalogue, type) =>
        {
            var extension = Blank.Construct(type) as ICatalogueExtension
                ?? throw new ArgumentException($"{type.Name} has no public parameterless constructor.");
            return extension.AddTo(catalogue) ?? throw new ArgumentException($"{type.Name}.{nameof(extension.AddTo)} returned null.");
        });
        return new(all.Drives, all.Loads, all.Motors, [.. Code, .. all.Code, assembly], [.. AssemblyPaths, path]);
    }
}
