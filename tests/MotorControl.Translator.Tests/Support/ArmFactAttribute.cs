namespace MotorControl.Translator.Tests;

/// <summary>A test that is skipped where the tools for Arm are missing.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ArmFactAttribute : FactAttribute
{
    public ArmFactAttribute() =>
        Skip = AreInstalled ? null : "Needs system packages that are not installed: apt install gcc-arm-none-eabi qemu-system-arm";

    public static bool AreInstalled => new[] { "arm-none-eabi-gcc", "qemu-system-arm" }.All(tool =>
        Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, tool))));
}
