namespace MotorControl.Scenarios;

/// <summary>Finds the subcommands and drive formats, so that a new one is a new file and nothing else.</summary>
internal static class Discovery
{
    public static IEnumerable<T> All<T>() =>
        typeof(T).Assembly.GetTypes()
            .Where(type => type is { IsAbstract: false, IsGenericType: false } && type.IsAssignableTo(typeof(T)))
            .OrderBy(type => type.Name, StringComparer.Ordinal)
            .Select(type => (T)Activator.CreateInstance(type)!);
}
