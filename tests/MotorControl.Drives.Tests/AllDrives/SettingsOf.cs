using System.Reflection;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Drives.Tests.AllDrives;

/// <summary>Reads and changes any drive's settings by name.</summary>
internal static class SettingsOf
{
    public static readonly float[] Awkward =
        [0f, -0f, 1f, -1f, 1e-30f, 1e30f, float.MaxValue, float.NaN, float.PositiveInfinity, float.NegativeInfinity];

    /// <summary>Returns a setting, or the default if this drive has none of that name.</summary>
    public static T Get<T>(this DriveSpec spec, string name)
    {
        object settings = Boxed(spec);
        return settings.GetType().GetProperty(name) is { } property ? (T)property.GetValue(settings) : default;
    }

    public static DriveSpec With(this DriveSpec spec, string name, object value)
    {
        object settings = Boxed(spec);
        settings.GetType().GetProperty(name).SetValue(settings, value);
        return Holding(spec, settings);
    }

    /// <summary>Sets one setting, however deep, to a random value: one under <paramref name="among"/>, if that is given.</summary>
    public static DriveSpec Mutated(this DriveSpec spec, Random random, params string[] among) =>
        Holding(spec, Mutated(Boxed(spec), Boxed(spec).GetType(), random, among));

    private static object Boxed(DriveSpec spec) => spec.GetType().GetProperty("Settings").GetValue(spec);

    private static DriveSpec Holding(DriveSpec spec, object settings)
    {
        DriveSpec copy = spec with { };
        copy.GetType().GetProperty("Settings").SetValue(copy, settings);
        return copy;
    }

    private static object Mutated(object value, Type type, Random random, string[] among)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        value ??= Activator.CreateInstance(type);
        switch (value)
        {
            case float number:
                return random.Next(4) == 0
                    ? random.GetItems(Awkward, 1)[0]
                    : (number == 0f ? 1f : number) * MathF.Pow(10f, (5f * random.NextSingle()) - 2.5f);
            case int:
                return random.GetItems([int.MinValue, -1, 0, 1, 2, 7, 100, 5000, int.MaxValue], 1)[0];
            case bool:
                return random.Next(2) == 0;
            case Enum:
                return Enum.ToObject(type, random.Next(-1, 6));
        }

        PropertyInfo[] settable =
        [
            .. type.GetProperties()
                .Where(property => property.SetMethod is { IsPublic: true } && (among.Length == 0 || among.Contains(property.Name)))
                .OrderBy(property => property.Name),
        ];
        foreach (PropertyInfo property in settable.Length == 0 ? [] : random.GetItems(settable, 1))
        {
            property.SetValue(value, Mutated(property.GetValue(value), property.PropertyType, random, []));
        }

        return value;
    }
}
