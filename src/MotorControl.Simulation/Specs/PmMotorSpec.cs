using MotorControl.Simulation.Physics;

namespace MotorControl.Simulation;

/// <summary>A motor with surface or interior permanent magnets.</summary>
public sealed partial record PmMotorSpec : MotorSpec
{
    /// <summary>
    /// Gets the phase resistance (ohm): half of what a meter reads between two terminals. The same goes for the inductances.
    /// </summary>
    [Setting("resistance_ohm", Min = float.Epsilon, Max = 1e5f)]
    public required double Resistance { get; init; }

    /// <summary>Gets the inductance along the magnet, at zero current (H).</summary>
    [Setting("ld_h", Min = LeastInductance, Max = MostInductance)]
    public required double InductanceD { get; init; }

    /// <summary>Gets the inductance across the magnet (H).</summary>
    [Setting("lq_h", Min = LeastInductance, Max = MostInductance)]
    public required double InductanceQ { get; init; }

    /// <summary>Gets the magnet's flux linkage: one phase's peak back-EMF over the electrical speed (Wb).</summary>
    [Setting("flux_linkage_peak_wb", Min = 1e-7f, Max = 1e3f)]
    public required double FluxLinkage { get; init; }

    /// <summary>Gets the shape of the back-EMF.</summary>
    [Setting("back_emf")]
    public BackEmfShape BackEmf { get; init; }

    /// <summary>
    /// Gets the share by which the incremental d inductance falls when rated peak current aids the magnet. It rises by as much when that
    /// current opposes the magnet.
    /// </summary>
    [Setting("saturation_percent", Min = 0, Max = 0.6f)]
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
        CheckTimeConstant(nameof(InductanceD), InductanceD, Resistance);
        CheckTimeConstant(nameof(InductanceQ), InductanceQ, Resistance);
        if (Saturation > 0)
        {
            SpecCheck.Range(nameof(RatedCurrent), RatedCurrent, float.Epsilon, float.MaxValue, "saturation is given at rated current");
        }
    }
}
