using MotorControl.Simulation.Physics;

namespace MotorControl.Simulation;

/// <summary>A motor with surface or interior permanent magnets.</summary>
public sealed record PmMotorSpec : MotorSpec
{
    /// <summary>Gets the phase resistance (ohm).</summary>
    public required double Resistance { get; init; }

    /// <summary>Gets the inductance along the magnet, at zero current (H).</summary>
    public required double InductanceD { get; init; }

    /// <summary>Gets the inductance across the magnet (H).</summary>
    public required double InductanceQ { get; init; }

    /// <summary>Gets the magnet's flux linkage: one phase's peak back-EMF over the electrical speed (Wb).</summary>
    public required double FluxLinkage { get; init; }

    /// <summary>Gets the shape of the back-EMF.</summary>
    public BackEmfShape BackEmf { get; init; }

    /// <summary>
    /// Gets the fraction, up to 0.6, by which the incremental d inductance falls when rated peak current aids the magnet.
    /// It rises by as much when that current opposes the magnet.
    /// </summary>
    public double Saturation { get; init; }

    internal override MachineTraits Traits =>
        MachineTraits.Synchronous(Resistance, Math.Min(InductanceD * (1 - (Math.Sqrt(2) * Saturation)), InductanceQ), FluxLinkage);

    internal override MotorModel CreateModel(LoadSpec load) =>
        InductanceD != InductanceQ || Saturation > 0 || BackEmf != BackEmfShape.Sinusoidal
            ? MotorModel.Create(new SalientMachine(this), this, load)
            : MotorModel.Create(new RoundMachine(this), this, load);

    internal override void Validate()
    {
        base.Validate();
        SpecCheck.Range(nameof(Resistance), Resistance, float.Epsilon, 1e5);
        CheckInductance(nameof(InductanceD), InductanceD, Resistance);
        CheckInductance(nameof(InductanceQ), InductanceQ, Resistance);
        SpecCheck.Range(nameof(FluxLinkage), FluxLinkage, 1e-7, 1e3);
        SpecCheck.Defined<BackEmfShape>(nameof(BackEmf), BackEmf);
        SpecCheck.Range(nameof(Saturation), Saturation, 0, 0.6);
        if (Saturation > 0)
        {
            SpecCheck.Range(nameof(RatedCurrent), RatedCurrent, float.Epsilon, float.MaxValue, "saturation is given at rated current");
        }
    }
}
