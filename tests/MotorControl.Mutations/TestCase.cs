using System.Reflection;
using System.Runtime.Loader;

namespace MotorControl.Mutations;

/// <summary>An xUnit fact or theory, run in this process. A test host for each mutant would cost more than all the tests.</summary>
internal sealed record TestCase(Type Class, MethodInfo Method)
{
    private static readonly string[] Projects = ["MotorControl.Drives.Tests", "MotorControl.Core.Tests"];
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    public string Name => $"{Class.Name}.{Method.Name}";

    /// <summary>Loads the tests as their last Release build has left them.</summary>
    public static TestCase[] LoadAll()
    {
        string[] folders = [.. Projects.Select(project => Repository.PathOf($"tests/{project}/bin/Release/net10.0"))];
        AssemblyLoadContext.Default.Resolving += (context, name) => folders
            .Select(folder => Path.Combine(folder, name.Name + ".dll"))
            .Where(File.Exists)
            .Select(context.LoadFromAssemblyPath)
            .FirstOrDefault();
        return
        [
            .. from type in Projects.SelectMany(project => Assembly.Load(project).GetExportedTypes())
               from method in type.GetMethods()
               where method.CustomAttributes.Any(attribute => attribute.AttributeType.Name is "FactAttribute" or "TheoryAttribute")
               select new TestCase(type, method),
        ];
    }

    /// <summary>Runs its rows until one fails, and returns why, or null if all pass.</summary>
    /// <exception cref="TimeoutException">It does not end. Its thread cannot be stopped, so no later result would be sound.</exception>
    public Exception? Run()
    {
        Task<Exception?> run = Task.Run(() => Rows().Select(RunRow).FirstOrDefault(failure => failure is not null));
        return run.Wait(Patience) ? run.Result : throw new TimeoutException($"{Name} has not ended after {Patience}.");
    }

    private IEnumerable<object?[]> Rows()
    {
        dynamic[] sources = [.. Method.GetCustomAttributes().Where(attribute => attribute.GetType().GetMethod("GetData") is not null)];
        return sources.Length == 0 ? [[]] : sources.SelectMany(source => (IEnumerable<object?[]>)source.GetData(Method));
    }

    private Exception? RunRow(object?[] arguments)
    {
        try
        {
            ConstructorInfo constructor = Class.GetConstructors().Single();
            object instance = constructor.Invoke(
                [.. constructor.GetParameters().Select(output => DispatchProxy.Create(output.ParameterType, typeof(SilentOutput)))]);
            using (instance as IDisposable)
            {
                (Method.Invoke(instance, arguments) as Task)?.Wait();
            }

            return null;
        }
        catch (Exception failure) when (failure is TargetInvocationException or AggregateException)
        {
            return failure.InnerException;
        }
    }
}

/// <summary>Stands in for xUnit's output helper. It is public because the runtime derives a class from it.</summary>
public class SilentOutput : DispatchProxy
{
    protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) => null;
}
