using MotorControl.Machines;

namespace MotorControl.Simulation;

public sealed partial record PmMotorSpec
{
    /// <summary>Returns a motor to simulate from a controller's data, such as that of a <see cref="PmDataSheet"/>.</summary>
    /// <param name="motor">The controller's data.</param>
    /// <returns>A sinusoidal motor at rest, with no friction or saturation.</returns>
    public static PmMotorSpec From(PmMotor motor) => new()
    {
        PolePairs = motor.PolePairs,
        Resistance = motor.Resistance,
        InductanceD = motor.InductanceD,
        InductanceQ = motor.InductanceQ,
        FluxLinkage = motor.FluxLinkage,
        Inertia = motor.Inertia,
        RatedCurrent = motor.RatedCurrent,
        MaxSpeed = motor.MaxSpeed,
    };
}
