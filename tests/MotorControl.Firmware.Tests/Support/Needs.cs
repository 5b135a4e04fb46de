using MotorControl.BareMetal.Builder;
using MotorControl.Emulation.Processor;

namespace MotorControl.Firmware.Tests;

/// <summary>A test that is skipped, with the names of the system packages to install, where they are missing.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class FirmwareFactAttribute : FactAttribute
{
    public FirmwareFactAttribute(params string[] morePackages) => Skip = Needs.ReasonToSkip(morePackages);
}

/// <inheritdoc cref="FirmwareFactAttribute"/>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class FirmwareTheoryAttribute : TheoryAttribute
{
    public FirmwareTheoryAttribute(params string[] morePackages) => Skip = Needs.ReasonToSkip(morePackages);
}

internal static class Needs
{
    public const string Qemu = "qemu-system-arm", Llvm = "llvm", ArmGcc = "gcc-arm-none-eabi";

    public static string ReasonToSkip(string[] morePackages)
    {
        string[] missing = [.. morePackages.Union([ArmGcc, "lld", "libunicorn2"]).Where(package => !IsInstalled(package))];
        return missing.Length == 0 ? null : $"Needs system packages that are not installed: apt install {string.Join(' ', missing)}";
    }

    private static bool IsInstalled(string package) => package switch
    {
        "libunicorn2" => Unicorn.IsInstalled,
        "lld" => Tool.Find("ld.lld") is not null,
        Llvm => Tool.Find("llvm-objdump") is not null,
        ArmGcc => Tool.Find("arm-none-eabi-gcc") is not null,
        _ => Tool.Find(package) is not null,
    };
}
