using System.Reflection;
using System.Runtime.Loader;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Input;

namespace MotorControl.Cli;

/// <summary>Loads what <c>--assembly</c> names, with its own dependencies but with the tool's MotorControl, so that types agree.</summary>
internal sealed class UserAssembly(string path) : AssemblyLoadContext(path)
{
    public const string Option = "--assembly";

    private readonly AssemblyDependencyResolver _dependencies = new(path);

    public static ScenarioCatalogue AddTo(ScenarioCatalogue catalogue, string path)
    {
        var origin = new Origin($"{Option} {path}");
        if (!File.Exists(path))
        {
            throw origin.Error("There is no such file. Build the project, and give the path of its .dll.");
        }

        try
        {
            string full = Path.GetFullPath(path);
            var assembly = new UserAssembly(full).LoadFromAssemblyPath(full);
            var own = typeof(ScenarioFile).Assembly.GetName().Version!;
            if (assembly.GetReferencedAssemblies().FirstOrDefault(each => IsOurs(each) && each.Version > own) is { } newer)
            {
                throw origin.Error($"It needs {newer.Name} {newer.Version!.ToString(3)}, but this motorctl is {own.ToString(3)}.");
            }

            return catalogue.WithAssembly(assembly, path);
        }
        catch (BadImageFormatException)
        {
            throw origin.Error("This is not a .NET assembly that can run. Give the .dll that the build put under bin.");
        }
        catch (FileNotFoundException missing) when (missing.FileName?.Contains("Version=", StringComparison.Ordinal) == true)
        {
            throw origin.Error(
                $"It needs {new AssemblyName(missing.FileName).Name}, which is not beside it. Set EnableDynamicLoading in its project.");
        }
        catch (Exception refusal) when (refusal is ArgumentException or InvalidOperationException or TypeLoadException or FileLoadException)
        {
            throw origin.Error(refusal.Message);
        }
    }

    protected override Assembly? Load(AssemblyName assemblyName) =>
        !IsOurs(assemblyName) && _dependencies.ResolveAssemblyToPath(assemblyName) is { } found ? LoadFromAssemblyPath(found) : null;

    protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
        _dependencies.ResolveUnmanagedDllToPath(unmanagedDllName) is { } found ? LoadUnmanagedDllFromPath(found) : 0;

    private static bool IsOurs(AssemblyName name) =>
        name.Name!.StartsWith("MotorControl.", StringComparison.Ordinal)
        && File.Exists(Path.Combine(AppContext.BaseDirectory, $"{name.Name}.dll"));
}
