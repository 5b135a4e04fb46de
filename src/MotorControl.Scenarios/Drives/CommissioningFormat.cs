using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Drives;

internal sealed class CommissioningFormat : DriveFormat<CommissioningSpec>
{
    public const string Name = "commissioning";

    public override string Type => Name;

    protected override KeyMap<CommissioningSpec> Keys { get; } = new KeyMap<CommissioningSpec>()
        .Optional("test_current_a", d => d.Settings.TestCurrent)
        .Optional("rest_timeout_s", d => d.Settings.RestTimeout)
        .Optional("timeout_s", d => d.Settings.Timeout)
        .Optional("encoder_counts", d => d.Settings.EncoderCounts)
        .Optional("pole_pairs", d => d.Settings.PolePairs)
        .Optional("hall", d => d.Settings.HasHalls)
        .Include(d => d.Settings.Protection, CommonKeys.Protection)
        .Include(d => d.Settings.StartUp, CommonKeys.StartUp);

    protected override CommissioningSpec Defaults(PlantSpec plant, MotorSpec believed) =>
        CommissioningSpec.For(plant with { Motor = believed });
}
