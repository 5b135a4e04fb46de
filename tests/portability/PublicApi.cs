using System.Reflection;
using MotorControl.Hal;
using MotorControl.Numerics;
using MotorControl.Simulation;

namespace Portability;

/// <summary>Lists what the libraries offer. Package validation only asks that the net10.0 build has all that the other has.</summary>
internal static class PublicApi
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    public static IEnumerable<string> Members() => new[] { typeof(IPwm), typeof(Angle), typeof(Plant) }
        .SelectMany(type => type.Assembly.GetTypes())
        .Where(type => type.IsVisible)
        .SelectMany(type => type.GetMembers(Declared).Select(Describe).OfType<string>().Append("").Select(name => $"{type} {name}"))
        .OrderBy(line => line, StringComparer.Ordinal);

    private static string Describe(MemberInfo member) => member switch
    {
        MethodBase method when method.IsPublic || method.IsFamily || method.IsFamilyOrAssembly =>
            $"{method.Name}({string.Join(", ", method.GetParameters().Select(each => $"{each.ParameterType.Name} {each.Name}"))})",
        FieldInfo field when field.IsPublic || field.IsFamily => field.Name,
        _ => null,
    };
}
