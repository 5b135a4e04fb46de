using MotorControl.Translator;

namespace MotorControl.BareMetal.Builder.ThroughC;

/// <summary>Translates the program to C, and has GCC compile it with the start-up code.</summary>
internal static class CRoute
{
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
        string[] options = [.. request.Processor.Target, .. Options, request.LineNumbers ? "-g" : "-g0", .. request.CFlags];
        (bool succeeded, string[] lines) = Tool.Run(compiler, [.. options, "-c", request.WorkFile("main.c"), "-o", output]);
        return succeeded ? output : throw new BuildException(Advice.ToolFailed("The C compiler", lines.OrderBy(IsContext)));

        static bool IsContext(string line) => !line.Contains("error", StringComparison.Ordinal);
    }

    /// <returns>What makes the compiler run its linker on a list of the linker's own options.</returns>
    public static string[] LinkArguments(Processor processor, string objectFile, IEnumerable<string> options) =>
        [.. processor.Target, "-nostdlib", objectFile, "-lgcc", .. options.SelectMany(option => new[] { "-Xlinker", option })];

    private static void WriteSources(BuildRequest request)
    {
        try
        {
            IReadOnlyList<Root> entries = CTranslator.FindEntryPoints(request.Assembly);
            string?[] slots = VectorSlots.Fill([.. entries.Select(entry => entry.Name)], request.InterruptCount, request.IsRx);

            // In C each has its method's name, which is the one to show in a fault.
            var names = entries.ToDictionary(entry => entry.Name, entry => CTranslator.NameOf(entry.Method));
            Root[] roots = [.. entries.Select(entry => new Root(entry.Method, names[entry.Name], IsInterrupt: slots.Contains(entry.Name)))];
            CTranslator.Translate(new("image", [request.Assembly, .. request.References], roots)
            {
                Symbols = new Dictionary<string, string> { ["MotorControl.BareMetal.MailboxMemory.Box"] = "MotorControlMailbox" },
                HasLineDirectives = request.LineNumbers,
                HasWideText = true,
            }).WriteTo(request.WorkFolder);

            foreach (string file in (string[])["start.c", request.Processor.StartUp])
            {
                using var source = new StreamReader(typeof(CRoute).Assembly.GetManifestResourceStream(file)!);
                File.WriteAllText(request.WorkFile(file), source.ReadToEnd());
            }

            File.WriteAllText(request.WorkFile("main.c"), $"""
                #define MAIN {names["Main"]}
                #define OUTPUTS_OFF {names["OutputsOff"]}
                #define VECTORS {string.Join(", ", slots.Select(slot => slot is null ? "__fault" : $"ENTRY({names[slot]})"))}
                #define EACH_HANDLER(DO) {string.Join(' ', slots.OfType<string>().Select(slot => $"DO({names[slot]})"))}
                #define MC_TEXT_SECTION {(request.TextInFlash ? "" : "__attribute__((section(\".host_text\")))")}
                #include "{request.Processor.StartUp}"

                """);
        }
        catch (TranslationException failure)
        {
            throw new BuildException([.. failure.Refusals.Select(Advice.Untranslatable)]);
        }
    }
}
