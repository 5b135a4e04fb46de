namespace MotorControl.Cli.Export.Glue;

/// <summary>What the exported interface needs done in C#. It is translated with the drive.</summary>
internal static class Helpers
{
    public static bool TryGetProblem(object thrown, out SettingProblem problem)
    {
        var refusal = thrown as SettingException;
        problem = refusal is null ? default : refusal.Problem;
        return refusal is not null;
    }

    public static bool TrySet<T>(ref T settings, int number, bool isSet, int bits)
        where T : struct, ISettings<T> => settings.TryWith(number, isSet ? new(bits) : default(SettingValue), out settings);

    public static int BitsOf<T>(ref T settings, int number)
        where T : struct, ISettings<T> => settings.TryGet(number, out SettingValue value) ? value.Bits : 0;
}
