using MotorControl.Drives;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Drives;

internal sealed class InductionVfFormat : DriveFormat<InductionVfSpec, InductionVfSettings>
{
    public override string Type => "induction-vf";

    protected override SpecialKey<InductionVfSettings>[] Extras { get; } =
    [
        new("skip_hz", "the rising edges of up to three bands, such as `[22, 26, 40, 41.5]`", "none",
            "`FirstSkip`, `SecondSkip` and `ThirdSkip`. A reference inside a band is held at the edge on the ramp's side.",
            (table, key, s) => s with { Options = ReadSkipBands(table, key, s.Options) }),
    ];

    protected override InductionVfSpec Defaults(PlantSpec plant, MotorSpec believed) => InductionVfSpec.For(plant, believed);

    private static VfOptions ReadSkipBands(TableReader table, string key, VfOptions options)
    {
        double[] edges = table.Quantities(key, "SkipBand", 0, 6);
        return edges.Length % 2 == 0 && edges.SequenceEqual(edges.Order()) && edges.All(edge => edge is >= 0 and <= 1e5)
            ? options with { FirstSkip = Band(0), SecondSkip = Band(2), ThirdSkip = Band(4) }
            : throw table.Error(key, "must list the lower and upper edge of each band, rising from 0 Hz, such as [22, 26, 40, 41.5].");

        SkipBand Band(int first) => first < edges.Length ? new((float)edges[first], (float)edges[first + 1]) : default;
    }
}
