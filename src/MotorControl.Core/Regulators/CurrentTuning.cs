using MotorControl.Machines;

namespace MotorControl.Regulators;

/// <summary>The gains and the decoupling data of a <see cref="CurrentRegulator"/>.</summary>
[NoDefault("has gains of zero")]
public readonly struct CurrentTuning
{
    internal readonly PiTuning D;
    internal readonly PiTuning Q;
    internal readonly float InductanceD;
    internal readonly float InductanceQ;
    internal readonly float FluxLinkage;

    /// <summary>Joins the two axes' gains to a motor.</summary>
    /// <param name="motor">The motor, for decoupling.</param>
    /// <param name="d">The d axis's gains.</param>
    /// <param name="q">The q axis's gains.</param>
    public CurrentTuning(in PmMotor motor, PiTuning d, PiTuning q)
    {
        D = d;
        Q = q;
        InductanceD = motor.InductanceD;
        InductanceQ = motor.InductanceQ;
        FluxLinkage = motor.FluxLinkage;
    }
}
