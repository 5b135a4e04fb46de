using System.Reflection;
using System.Runtime.Loader;
using MotorControl.Scenarios.Files;

namespace MotorControl.Scenarios.Sweeps;

/// <summary>Identifies what a catalogue brings to a sweep, so that results are never resumed after it has changed.</summary>
internal static class AddedCode
{
    /// <summary>Gives the build of every assembly involved, and the declared values that the file may have left out.</summary>
    public static IEnumerable<string> IdentityOf(LoadedScenario loaded)
    {
        var (catalogue, sample) = (loaded.File.Catalogue, loaded.Scenario);
        if (catalogue.Code.Count == 0)
        {
            return [];
        }

        // A law is often in a library of its own, which its firmware shares.
        HashSet<Assembly> found = [];
        foreach (var assembly in catalogue.Code.Append(sample.Drive.GetType().Assembly))
        {
            Collect(assembly, found);
        }

        object?[] records = [sample.Drive, loaded.Format.SettingsOf(sample.Drive), sample.Plant.Motor, sample.Plant.Load.Custom];
        return found.Select(each => each.ManifestModule.ModuleVersionId.ToString()).Order()
            .Concat(records.OfType<ISettings>().Select(ValuesOf));
    }

    private static string ValuesOf(ISettings record) => string.Join(',', record.Declarations()
        .Select(each => each.Get(record))
        .Select(value => value is ISettings group ? ValuesOf(group) : $"{value}"));

    // The runtime is left out, so that shards agree between machines whose .NET differs by a patch.
    private static bool IsRuntime(AssemblyName name) => name.Name!.Split('.')[0] is "System" or "Microsoft" or "netstandard" or "mscorlib";

    private static void Collect(Assembly assembly, HashSet<Assembly> found)
    {
        if (!found.Add(assembly))
        {
            return;
        }

        foreach (var name in assembly.GetReferencedAssemblies().Where(each => !IsRuntime(each)))
        {
            try
            {
                Collect(AssemblyLoadContext.GetLoadContext(assembly)!.LoadFromAssemblyName(name), found);
            }
            catch (FileNotFoundException)
            {
                // What is not there cannot run.
            }
        }
    }
}
