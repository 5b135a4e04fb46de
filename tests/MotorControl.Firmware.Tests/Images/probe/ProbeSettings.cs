using MotorControl.Commutation;
using MotorControl.Drives;
using MotorControl.Regulators;

namespace MotorControl.Firmware.Tests.Images;

/// <summary>A user's declarations, whose generated members must give on the chip what they give on the desktop.</summary>
internal readonly partial record struct ProbeSettings
{
    /// <summary>Gets a number.</summary>
    [Setting(1, "speed_rpm", Min = -1f, Max = 1e10f)]
    public float? Speed { get; init; }

    /// <summary>Gets a count.</summary>
    [Setting(2, "count", Min = 0, Live = false)]
    public int? Count { get; init; }

    /// <summary>Gets a flag.</summary>
    [Setting(3, "flag", Live = false)]
    public bool Flag { get; init; }

    /// <summary>Gets a nullable table.</summary>
    [SettingGroup(4, "gains", Unit = "V/A", Live = false)]
    public PidGains? Gains { get; init; }

    /// <summary>Gets a group that is written by hand.</summary>
    [SettingGroup(8, "hall_map")]
    public HallMap Halls { get; init; }

    /// <summary>Gets a group of the library's, with a choice and a table in it.</summary>
    [SettingGroup(16)]
    public OutputSettings Output { get; init; }

    /// <summary>Sets a value by number, reads it back, describes it and checks the result; and reads a signal.</summary>
    public static long Exercise(int number, int bits) =>
        Exercise(default(ProbeSettings), number, bits) + Read(new DriveStatus { Speed = bits, Current = new(2f, number) }, number);

    private static long Exercise<T>(T settings, int number, int bits)
        where T : struct, ISettings<T>
    {
        var check = default(SettingCheck);
        bool taken = settings.TryWith(number, bits == 7 ? default : new SettingValue(bits), out T changed);
        bool found = changed.TryGet(number, out SettingValue value) && value.IsSet;
        changed.Check(ref check);
        changed.CheckChange(settings, ref check);
        long text = changed.TryDescribe(number, out SettingInfo info) ? info.Key[1] + info.Table.Length + info.Unit.Length : 0;
        long problem = check.Failed ? check.Problem.Name.Length + (check.Problem.HasRange ? 100 : 0) : 0;
        return value.Bits + (text << 32) + (problem << 44) + (taken ? 1L << 60 : 0) + (found ? 1L << 61 : 0);
    }

    private static long Read<T>(T signals, int number)
        where T : struct, ISignals =>
        signals.TryGet(number, out SettingValue value) && signals.TryDescribe(number, out SignalInfo info) ? value.Bits ^ info.Name[2] : 0;
}
