using MotorControl.Scenarios;

namespace MotorControl.UserCatalogue;

#region doc:catalogue-extension
public sealed class MyTypes : ICatalogueExtension
{
    public ScenarioCatalogue AddTo(ScenarioCatalogue catalogue) => catalogue
        .WithDrive("forced-field", ForcedFieldSpec.For)
        .WithLoad<Pump>("pump")
        .WithMotor<HotMotor>("hot-pm");
}
#endregion
