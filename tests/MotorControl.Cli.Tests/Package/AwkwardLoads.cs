using MotorControl.Scenarios;
using MotorControl.Simulation;

namespace MotorControl.Cli.Tests.Package;

/// <summary>Has no keys, and no constructor that a catalogue could call.</summary>
internal sealed record Steady(double Size) : CustomLoad
{
    public override double Torque(double time, double position, double speed) => Size * Math.Tanh(speed / 10);
}

/// <summary>Requires a value that no file could give.</summary>
internal sealed record Unkeyed : CustomLoad
{
    public required double Size { get; init; }

    public override double Torque(double time, double position, double speed) => Size;
}

/// <summary>Declares a key that its table has already.</summary>
internal sealed partial record Brake : CustomLoad
{
    /// <summary>Gets the friction (N m).</summary>
    [Setting("coulomb_friction_nm")]
    public double Friction { get; init; }

    public override double Torque(double time, double position, double speed) => Friction * Math.Sign(speed);
}

/// <summary>Throws in the middle of a run.</summary>
internal sealed record Broken : CustomLoad
{
    public override double Torque(double time, double position, double speed) =>
        time < 0.1 ? 0 : throw new NotSupportedException("Not after 0.1 s.");
}

public sealed class AwkwardLoads : ICatalogueExtension
{
    public ScenarioCatalogue AddTo(ScenarioCatalogue catalogue) => catalogue.WithLoad<Broken>("broken");
}
