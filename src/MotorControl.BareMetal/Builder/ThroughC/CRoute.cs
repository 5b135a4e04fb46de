using MotorControl.Translator;

namespace MotorControl.BareMetal.Builder.ThroughC;

/// <summary>Translates the program to C, and has GCC compile it with the start-up code.</summary>
internal static class CRoute
{
    private const string StartUp = "cortex-m33.c";

    private static readonly string[] Target = ["-mcpu=cortex-m33", "-mthumb", "-mfloat-abi=hard", "-mfpu=fpv5-sp-d16"];

    private static readonly string[] Options =
    [
        "-std=c99", "-O2", "-pipe", "-ffreestanding", "-ffp-contract=off", "-Werror=incompatible-pointer-types",

        // Address 0 may be flash, and the start-up code's memcpy must not become a call of itself.
        "-fno-delete-null-pointer-checks", "-fno-tree-loop-distribute-patterns",

        // Early scheduling costs registers, and a conditional instruction takes its time even when it is skipped.
        "-fno-schedule-insns", "-fno-if-conversion", "-fno-if-conversion2",

        // Everything stays in the four sections that a linker script for either route names.
        "-fno-reorder-functions", "-fno-merge-constants",
    ];

    /// <returns>The path of the object file.</returns>
    /// <exception cref="BuildException">The program cannot run on bare metal.</exception>
    public static string Compile(string compiler, BuildRequest request)
    {
        WriteSources(request);
        string output = request.WorkFile("image.o");
        (bool succeeded, string[] lines) = Tool.Run(
            compiler, [.. Target, .. Options, request.LineNumbers ? "-g" : "-g0", .. request.CFlags, "-c", request.WorkFile("main.c"), "-o", output]);
        return succeeded ? output : throw new BuildException(Advice.ToolFailed("The C compiler", lines.OrderBy(IsContext)));

        static bool IsContext(string line) => !line.Contains("error", StringComparison.Ordinal);
    }

    /// <returns>What makes the compiler run its linker on a list of the linker's own options.</returns>
    public static string[] LinkArguments(string objectFile, IEnumerable<string> options) =>
        [.. Target, "-nostdlib", objectFile, "-lgcc", .. options.SelectMany(option => new[] { "-Xlinker", option })];

    private static void WriteSources(BuildRequest request)
    {
        try
        {
            IReadOnlyList<Root> entries = CTranslator.FindEntryPoints(request.Assembly);
            string?[] slots = VectorSlots.Fill([.. entries.Select(entry => entry.Name)], request.InterruptCount);

            // In C each has its method's name, which is the one to show in a fault.
            var names = entries.ToDictionary(entry => entry.Name, entry => CTranslator.NameOf(entry.Method));
            Root[] roots = [.. entries.Select(entry => new Root(entry.Method, names[entry.Name], IsInterrupt: slots.Contains(entry.Name)))];
            CTranslator.Translate(new("image", [request.Assembly, .. request.References], roots)
            {
                Symbols = new Dictionary<string, string> { ["MotorControl.BareMetal.MailboxMemory.Box"] = "MotorControlMailbox" },
                HasLineDirectives = request.LineNumbers,
                HasWideText = true,
            }).WriteTo(request.WorkFolder);

            using var startUp = new StreamReader(typeof(CRoute).Assembly.GetManifestResourceStream(StartUp)!);
            File.WriteAllText(request.WorkFile(StartUp), startUp.ReadToEnd());
            File.WriteAllText(request.WorkFile("main.c"), $"""
                #define MAIN {names["Main"]}
                #define OUTPUTS_OFF {names["OutputsOff"]}
                #define VECTORS {string.Join(", ", slots.Select(slot => slot is null ? "__fault" : names[slot]))}
                #define MC_TEXT_SECTION {(request.TextInFlash ? "" : "__attribute__((section(\".host_text\")))")}
                #include "{StartUp}"

                """);
        }
        catch (TranslationException failure)
        {
            throw new BuildException([.. failure.Refusals.Select(Advice.Untranslatable)]);
        }
    }
}
