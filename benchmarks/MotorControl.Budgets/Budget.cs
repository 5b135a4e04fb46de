using MotorControl.Emulation;
using Tomlyn;
using Tomlyn.Model;

namespace MotorControl.Budgets;

internal readonly record struct HandlerBudget(int Instructions, int Cycles);

/// <summary>One table of budgets.toml.</summary>
internal sealed record Budget(
    string Name, IReadOnlyList<string> Scenarios, IReadOnlyDictionary<string, HandlerBudget> Handlers, int? Flash, int? Ram)
{
    public const string StandardStep = "standard-step", StandardStepInC = "standard-step-in-c", StepHandler = "step";

    private const string FlashKey = "flash_bytes", RamKey = "ram_bytes", ScenariosKey = "scenarios", ImageKey = "image", ChipKey = "chip";

    /// <summary>Gets the image that its scenarios run on, or null for the sample of each one's drive.</summary>
    public string? Image { get; init; }

    /// <summary>Gets the RX chip that it is for, if it is. Its image is then a path.</summary>
    public RxChip? Chip { get; init; }

    /// <exception cref="InvalidDataException">The file says something other than budgets.</exception>
    public static List<Budget> ReadAll(string path)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        TomlTable tables = TomlSerializer.Deserialize<TomlTable>(File.ReadAllText(path))!;
        return [.. tables.Select(entry => Read(entry.Key, AsTable(entry.Key, entry.Value), folder))];
    }

    private static Budget Read(string name, TomlTable table, string folder)
    {
        string[] known = name is StandardStep or StandardStepInC
            ? [StepHandler]
            : [.. FirmwareSession.HandlerNames.Select(handler => handler.Name)];
        if (table.Keys.Except([.. known, ScenariosKey, ImageKey, ChipKey, FlashKey, RamKey]).FirstOrDefault() is { } unknown)
        {
            throw new InvalidDataException(
                $"[{name}] has the key {unknown}. It may have {string.Join(", ", known)}, "
                + $"{ScenariosKey}, {ImageKey}, {ChipKey}, {FlashKey} and {RamKey}.");
        }

        var handlers = known.Where(table.ContainsKey).ToDictionary(key => key, key =>
        {
            TomlTable limits = AsTable($"{name}.{key}", table[key]);
            return Number(limits, "instructions") is { } instructions && Number(limits, "cycles") is { } cycles
                ? new HandlerBudget(instructions, cycles)
                : throw new InvalidDataException($"{name}.{key} needs both instructions and cycles.");
        });
        string? image = Text(table, ImageKey);
        var budget = new Budget(name, FindScenarios(name, table, folder), handlers, Number(table, FlashKey), Number(table, RamKey));
        return (Text(table, ChipKey), image) switch
        {
            (null, _) => budget with { Image = image },
            ({ } chip, not null) when RxChip.All.TryGetValue(chip, out RxChip? found) =>
                budget with { Chip = found, Image = Path.GetFullPath(image, folder) },
            _ => throw new InvalidDataException(
                $"{name}.{ChipKey} must be {string.Join(" or ", RxChip.All.Keys)}, and needs an {ImageKey}."),
        };
    }

    private static string[] FindScenarios(string name, TomlTable table, string folder)
    {
        string own = Path.Combine(folder, ScenariosKey, name);
        return table.TryGetValue(ScenariosKey, out object? listed) switch
        {
            false => Directory.Exists(own) ? [.. Directory.GetFiles(own, "*.toml").Order(StringComparer.Ordinal)] : [],
            true when listed is TomlArray files && files.All(file => file is string) =>
                [.. files.Select(file => Path.GetFullPath((string)file!, folder))],
            true => throw new InvalidDataException($"{name}.{ScenariosKey} must be a list of paths."),
        };
    }

    private static TomlTable AsTable(string name, object value) =>
        value as TomlTable ?? throw new InvalidDataException($"{name} must be a table.");

    private static string? Text(TomlTable table, string key) => !table.TryGetValue(key, out object? value) ? null
        : value as string ?? throw new InvalidDataException($"{key} is {value}, but it must be text.");

    private static int? Number(TomlTable table, string key) => !table.TryGetValue(key, out object? value) ? null
        : value is long number and > 0 and <= int.MaxValue ? (int)number
        : throw new InvalidDataException($"{key} is {value}, but it must be a whole number above 0.");
}
