namespace MotorControl.BareMetal.Builder.ThroughC;

/// <summary>What the C route needs to know of a processor.</summary>
/// <param name="StartUp">The file with its reset code and vectors.</param>
/// <param name="Target">The options that select it, for the compiler and the linker alike.</param>
/// <param name="Remedy">How to get its compiler.</param>
internal sealed record Processor(string StartUp, string[] Target, string Remedy)
{
    public static Processor CortexM33 { get; } = new(
        "cortex-m33.c",
        ["-mcpu=cortex-m33", "-mthumb", "-mfloat-abi=hard", "-mfpu=fpv5-sp-d16"],
        "Install it (Debian, Ubuntu: apt install gcc-arm-none-eabi)");

    /// <summary>Gets RXv1 with its FPU, whose code later cores run too.</summary>
    public static Processor Rx { get; } = new(
        "rx.c", ["-mcpu=rx600", "-m64bit-doubles"], "Build it with the script .ci/rx-toolchain of MotorControl's repository");
}
