namespace MotorControl.Generators.Tests;

/// <summary>Calls the generated members as a drive does, through a constraint.</summary>
internal static class Declared
{
    public static IEnumerable<int> Numbers => Enumerable.Range(-1, SettingInfo.MaxNumber + 3);

    public static SettingProblem? Problem<T>(this T settings)
        where T : ISettings
    {
        var check = default(SettingCheck);
        settings.Check(ref check);
        return check.Failed ? check.Problem : null;
    }

    public static SettingProblem? ProblemAfter<T>(this T settings, T inForce)
        where T : struct, ISettings<T>
    {
        var check = default(SettingCheck);
        settings.CheckChange(inForce, ref check);
        return check.Failed ? check.Problem : null;
    }

    public static SettingValue? Get<T>(this T settings, int number)
        where T : struct, ISettings<T> => settings.TryGet(number, out var value) ? value : null;

    /// <summary>Changes a value in place, and checks that a refusal leaves everything as it was.</summary>
    public static T? With<T>(this T settings, int number, SettingValue value)
        where T : struct, ISettings<T>
    {
        T before = settings;
        if (settings.TryWith(number, value, out settings))
        {
            return settings;
        }

        Assert.Equal(before, settings);
        return null;
    }

    public static SettingInfo? Info<T>(this T settings, int number)
        where T : struct, ISettings<T> => settings.TryDescribe(number, out var info) ? info : null;
}
