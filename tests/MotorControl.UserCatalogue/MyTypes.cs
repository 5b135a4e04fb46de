using MotorControl.Scenarios;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.UserCatalogue;

#region doc:catalogue-extension
public sealed class MyTypes : ICatalogueExtension
{
    public ScenarioCatalogue AddTo(ScenarioCatalogue catalogue) => catalogue
        .WithDrive("gentle-servo", GentleServo.For)
        .WithLoad<Pump>("pump")
        .WithMotor<HotMotor>("hot-pm");
}
#endregion

/// <summary>The built-in servo under a second name, with defaults of its own.</summary>
public static class GentleServo
{
    public static EncoderFocSpec For(PlantSpec plant, MotorSpec believed)
    {
        var servo = EncoderFocSpec.For(plant, believed);
        return servo with { Settings = servo.Settings with { Acceleration = 500 } };
    }
}
