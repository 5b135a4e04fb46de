using MotorControl.Drives;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Drives;

internal sealed class EncoderFocFormat : DriveFormat<EncoderFocSpec, EncoderFocSettings>
{
    public override string Type => "encoder-foc";

    protected override EncoderFocSpec Defaults(PlantSpec plant, MotorSpec believed) => EncoderFocSpec.For(plant, believed);
}
