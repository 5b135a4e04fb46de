using System.Reflection;
using System.Runtime.CompilerServices;

namespace MotorControl.Scenarios.Catalogue;

/// <summary>Makes a user's record before its keys are read, so that nobody has to invent values for its required properties.</summary>
internal static class Blank
{
    public static T Of<T>(string parameter)
    {
        var blank = (T?)Construct(typeof(T))
            ?? throw new ArgumentException($"{typeof(T).Name} has no public parameterless constructor, so give its defaults.", parameter);
        var keyed = (blank as ISettings)?.Declarations().Where(each => each.InScenario).Select(each => each.Property) ?? [];
        var required = typeof(T).GetProperties().Where(each => each.IsDefined(typeof(RequiredMemberAttribute))).Select(each => each.Name);
        return required.Except(keyed).FirstOrDefault() is { } unset
            ? throw new ArgumentException($"{typeof(T).Name}.{unset} is required but has no key. Declare one, or give defaults.", parameter)
            : blank;
    }

    /// <summary>Calls a type's public parameterless constructor, or gives null if it has none.</summary>
    public static object? Construct(Type type) =>
        type.IsAbstract ? null : type.GetConstructor([])?.Invoke(BindingFlags.DoNotWrapExceptions, null, [], null);
}
