using System.Globalization;
using MotorControl.BareMetal.Builder.ThroughC;

namespace MotorControl.BareMetal.Builder;

/// <summary>What the targets ask for. The names of the properties are those of the request file.</summary>
internal sealed class BuildRequest(ILookup<string, string> values)
{
    public string Assembly => Text(nameof(Assembly));

    public IEnumerable<string> References => values["Reference"];

    public string Runtime => Text(nameof(Runtime));

    public string Compiler => Text(nameof(Compiler));

    /// <summary>Gets whether the program is translated to C, rather than compiled by the SDK.</summary>
    public bool IsThroughC => Text("Route").ToUpperInvariant() switch
    {
        "C" => true,
        "SDK" when IsRx => throw new BuildException(
            Advice.BadProperty("The SDK's compiler has no code generator for RX. Remove PublishAot and FirmwareRoute.")),
        "SDK" => false,
        _ => throw new BuildException(Advice.BadProperty($"FirmwareRoute is '{Text("Route")}', but it must be c or sdk.")),
    };

    public bool IsRx => Text("Chip").ToUpperInvariant() switch
    {
        "RA6T2" => false,
        "RX26T" or "RX62T" => true,
        _ => throw new BuildException(Advice.BadProperty($"FirmwareChip is '{Text("Chip")}', but it must be ra6t2, rx26t or rx62t.")),
    };

    public Processor Processor => IsRx ? Processor.Rx : Processor.CortexM33;

    public string CCompiler => Text(nameof(CCompiler));

    public string[] CFlags => Text(nameof(CFlags)).Split(' ', StringSplitOptions.RemoveEmptyEntries);

    public bool LineNumbers => !Text(nameof(LineNumbers)).Equals("false", StringComparison.OrdinalIgnoreCase);

    public string Linker => Text(nameof(Linker));

    public string LinkerScript => Text(nameof(LinkerScript));

    public string WorkFolder => Text(nameof(WorkFolder));

    public string Elf => Text(nameof(Elf));

    public string Hex => Path.ChangeExtension(Elf, ".hex");

    /// <summary>Gets whether a missing linker or C compiler skips the image rather than failing the build.</summary>
    public bool Optional => Text(nameof(Optional)).Equals("true", StringComparison.OrdinalIgnoreCase);

    public bool TextInFlash => !Text(nameof(TextInFlash)).Equals("false", StringComparison.OrdinalIgnoreCase);

    public uint FlashOrigin => Text(nameof(FlashOrigin)) == "top" ? 0 - FlashSize : Number(nameof(FlashOrigin));

    public uint FlashSize => Number(nameof(FlashSize));

    public uint RamOrigin => Number(nameof(RamOrigin));

    public uint RamSize => Number(nameof(RamSize));

    public Extent Flash => Extent.Of(FlashOrigin, FlashSize);

    public Extent Ram => Extent.Of(RamOrigin, RamSize);

    /// <summary>Gets the bytes of stack, or null for as many as the code can need.</summary>
    public uint? StackSize =>
        !Text(nameof(StackSize)).Equals("proven", StringComparison.OrdinalIgnoreCase) ? Number(nameof(StackSize))
        : IsRx ? throw new BuildException(Advice.BadProperty("Only a Cortex-M's stack can be proven. Give FirmwareStackSize in bytes."))
        : null;

    /// <summary>Gets the priorities that the program gives its handlers, by entry point.</summary>
    public Dictionary<string, int> Priorities => values["Priority"]
        .Select(priority => priority.Split('='))
        .GroupBy(parts => parts[0])
        .ToDictionary(each => each.Key, each => (int)Parse("Priority", each.Last()[^1]));

    public uint InterruptCount => Number(nameof(InterruptCount));

    /// <summary>Gets the words that lie outside the code flash, such as option settings.</summary>
    public IEnumerable<(uint Address, uint Value)> Words => values["Word"]
        .Select(word => word.Split('='))
        .Select(parts => (Parse("Word", parts[0]), Parse("Word", parts[^1])));

    public static BuildRequest Read(string path) => new(File.ReadLines(path)
        .Select(line => line.Split('=', 2))
        .Where(parts => parts.Length == 2)
        .ToLookup(parts => parts[0], parts => parts[1].Trim()));

    public string WorkFile(string name) => Path.Combine(WorkFolder, name);

    private static uint Parse(string name, string text)
    {
        bool isHex = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        var style = isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        return uint.TryParse(text.AsSpan(isHex ? 2 : 0), style, CultureInfo.InvariantCulture, out uint value)
            ? value
            : throw new BuildException(Advice.BadProperty($"Firmware{name} is '{text}', but it must be a number such as 4096 or 0x1000."));
    }

    private string Text(string name) => values[name].LastOrDefault() ?? "";

    private uint Number(string name) => Parse(name, Text(name));
}
