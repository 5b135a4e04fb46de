// A stranger's own settings, for check-packages.
using MotorControl;

var check = default(SettingCheck);
check.Declared(new MySettings { Gain = 3f });
System.Console.WriteLine(check.Problem);

internal readonly partial record struct MySettings
{
    /// <summary>Gets the gain.</summary>
    [Setting(1, "gain", Min = 0f, Max = 2f)]
    public float Gain { get; init; }
}
