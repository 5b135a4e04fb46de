using System.Globalization;
using MotorControl.Scenarios.Input;

namespace MotorControl.Cli.Imports;

/// <summary>A magnet motor as far as another tool's file describes it, per phase of a star and with peak flux.</summary>
/// <param name="Tool">The tool's name.</param>
/// <param name="Path">The file.</param>
internal sealed record ImportedMotor(string Tool, string Path)
{
    private const int KeyWidth = 36;

    public required Imported PolePairs { get; init; }

    public required Imported Resistance { get; init; }

    public required Imported InductanceD { get; init; }

    public required Imported InductanceQ { get; init; }

    public required Imported FluxLinkage { get; init; }

    public Imported Inertia { get; init; } = Imported.Missing("Rotor and load together. docs/motor-data.md says how to estimate it.");

    public required Imported RatedCurrent { get; init; }

    public Imported MaxSpeed { get; init; } = Imported.Missing("The highest mechanical speed in use.");

    /// <summary>Gets what the user should know of the file as a whole.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>Gets the remarks, and which keys need the user's attention.</summary>
    public IEnumerable<string> Warnings => Remarks
        .Concat(Listed("Fill in before use", value => value.Value is null))
        .Concat(Listed("Check", value => value is { Value: not null, Doubt: not null }));

    private (string Key, Imported Value)[] Keys =>
    [
        ("pole_pairs", PolePairs), ("resistance_ohm", Resistance), ("ld_h", InductanceD), ("lq_h", InductanceQ),
        ("flux_linkage_peak_wb", FluxLinkage), ("inertia_kg_m2", Inertia), ("rated_current_a_rms", RatedCurrent),
        ("max_speed_rpm", MaxSpeed),
    ];

    /// <summary>Gives a motor file. A key that must be filled in is a comment, so that the file cannot be used without it.</summary>
    public string ToToml()
    {
        if (PolePairs.Value is { } pairs && !(double.IsInteger(pairs) && pairs <= 200))
        {
            throw new Origin(Path).Error($"{PolePairs.Note} is {pairs}, but pole pairs must be a whole number from 1 to 200.");
        }

        string[] lines =
        [
            $"# Imported from {Tool}: {System.IO.Path.GetFileName(Path)}", .. Remarks.Select(remark => $"# {remark}"),
            "# Complete each line marked FILL IN, and confirm each marked CHECK. Values are per phase of the equivalent star.",
            "", "[motor]", "type = \"pm\"", .. Keys.Select(each => Line(each.Key, each.Value)),
        ];
        return string.Concat(lines.Select(line => UserText.ForTerminal(line) + "\n"));
    }

    private static string Line(string key, Imported given) => given.Value is { } value
        ? $"{key} = {value.ToString("g6", CultureInfo.InvariantCulture)}".PadRight(KeyWidth)
            + (given.Doubt is null ? $" # {given.Note}" : $" # CHECK: {given.Note}. {given.Doubt}")
        : $"# {key} =".PadRight(KeyWidth) + $" # FILL IN: {given.Note}";

    private IEnumerable<string> Listed(string what, Func<Imported, bool> applies) =>
        Keys.Where(each => applies(each.Value)).Select(each => each.Key).ToList() is [_, ..] keys
            ? [$"{what}: {string.Join(", ", keys)}."]
            : [];
}
