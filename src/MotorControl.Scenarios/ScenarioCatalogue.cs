using MotorControl.Scenarios.Drives;
using MotorControl.Scenarios.Toml;

namespace MotorControl.Scenarios;

/// <summary>The types that a scenario file may name. It is immutable.</summary>
public sealed class ScenarioCatalogue
{
    private ScenarioCatalogue()
    {
    }

    /// <summary>Gets the catalogue of MotorControl's own types.</summary>
    public static ScenarioCatalogue BuiltIn { get; } = new();

    internal IReadOnlyDictionary<string, DriveFormat> Drives { get; } = DriveFormat.All;

    internal DriveFormat DriveOf(TableReader table) => Drives[DriveFormat.Of(table).Type];
}
