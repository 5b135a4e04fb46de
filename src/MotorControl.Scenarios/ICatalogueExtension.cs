namespace MotorControl.Scenarios;

/// <summary>Adds an assembly's own drives, loads and motors to a <see cref="ScenarioCatalogue"/>.</summary>
/// <remarks>Implement it on a public class with a public parameterless constructor. <c>motorctl --assembly</c> then finds it.</remarks>
public interface ICatalogueExtension
{
    /// <summary>Adds the types.</summary>
    /// <param name="catalogue">The catalogue so far.</param>
    /// <returns>That catalogue with them added.</returns>
    ScenarioCatalogue AddTo(ScenarioCatalogue catalogue);
}
