using MotorControl.Scenarios;

namespace MotorControl.Samples.DeadBeat;

#region doc:dead-beat-types
/// <summary>The names that this assembly adds to scenario files.</summary>
public sealed class DeadBeatTypes : ICatalogueExtension
{
    /// <inheritdoc/>
    public ScenarioCatalogue AddTo(ScenarioCatalogue catalogue) =>
        catalogue.WithDrive("dead-beat", DeadBeatSpec.For).WithLoad<Compressor>("compressor");
}
#endregion
