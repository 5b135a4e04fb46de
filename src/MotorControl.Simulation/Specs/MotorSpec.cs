using MotorControl.Machines;
using MotorControl.Simulation.Physics;

namespace MotorControl.Simulation;

/// <summary>What every simulated motor has. Circuit values are per phase of a star connection.</summary>
/// <remarks>For a machine of your own, derive from <see cref="MotorSpec{TMachine}"/>.</remarks>
public abstract record MotorSpec
{
    private protected MotorSpec()
    {
    }

    /// <summary>Gets the number of pole pairs.</summary>
    public required int PolePairs { get; init; }

    /// <summary>Gets the inertia of the rotor and of all that turns with it (kg m²).</summary>
    public required double Inertia { get; init; }

    /// <summary>Gets the viscous friction (N m per mechanical rad/s).</summary>
    public double ViscousFriction { get; init; }

    /// <summary>Gets the rated phase current (A RMS). A <see cref="Plant"/> needs it; a <see cref="MotorReplay"/> does not.</summary>
    public double RatedCurrent { get; init; }

    /// <summary>Gets the highest speed in use (mechanical rad/s). Only drives use it.</summary>
    public double MaxSpeed { get; init; }

    /// <summary>Gets the angle of the rotor's d axis from phase U at time zero (electrical rad).</summary>
    public double InitialAngle { get; init; }

    /// <summary>Gets the speed at time zero (mechanical rad/s).</summary>
    public double InitialSpeed { get; init; }

    /// <summary>Gets the machine's traits.</summary>
    internal abstract MachineTraits Traits { get; }

    /// <summary>Returns what a controller is told: a <see cref="PmMotorSpec"/> or an <see cref="InductionMotorSpec"/>.</summary>
    /// <returns>The data, with the ratings. By default it is this motor. The built-in drives refuse any other type.</returns>
    public virtual MotorSpec DataSheet() => this;

    /// <summary>Creates the solver for this motor's machine.</summary>
    internal abstract MotorModel CreateModel(LoadSpec load);

    /// <summary>Returns the data sheet as a controller takes it. A trapezoidal back-EMF gives its fundamental's flux linkage.</summary>
    /// <returns>The data, in single precision.</returns>
    /// <exception cref="SimulationException">The data sheet is not that of a permanent-magnet motor.</exception>
    public PmMotor ToPmMotor() => DataSheet() is not PmMotorSpec pm
        ? throw new SimulationException("This drive needs a permanent-magnet motor.")
        : new()
        {
            PolePairs = pm.PolePairs,
            Resistance = (float)pm.Resistance,
            InductanceD = (float)pm.InductanceD,
            InductanceQ = (float)pm.InductanceQ,
            FluxLinkage = (float)(pm.FluxLinkage * (pm.BackEmf == BackEmfShape.Trapezoidal ? 12 / (Math.PI * Math.PI) : 1)),
            Inertia = (float)pm.Inertia,
            RatedCurrent = (float)pm.RatedCurrent,
            MaxSpeed = (float)pm.MaxSpeed,
        };

    /// <summary>Checks every value.</summary>
    /// <exception cref="SettingException">A value is outside its range.</exception>
    internal virtual void Validate()
    {
        SpecCheck.Range(nameof(PolePairs), PolePairs, 1, 200);
        SpecCheck.Range(nameof(Inertia), Inertia, 1e-10, 1e6);
        SpecCheck.Range(nameof(ViscousFriction), ViscousFriction, 0, Inertia * 1e5, "the rotor must take at least 10 us to slow down");
        SpecCheck.Range(nameof(RatedCurrent), RatedCurrent, 0, 1e5);
        SpecCheck.Range(nameof(MaxSpeed), MaxSpeed, 0, 1e5);
        SpecCheck.Range(nameof(InitialAngle), InitialAngle, -1e6, 1e6);
        SpecCheck.Range(nameof(InitialSpeed), InitialSpeed, -1e5, 1e5);
    }

    // The solver's step follows the fastest time constant, so an absurd one would make a run endless.
    private protected static void CheckInductance(string name, double inductance, double resistance)
    {
        SpecCheck.Range(name, inductance, 1e-8, 1e3);
        SpecCheck.Range(name, inductance, resistance * 1e-6, 1e3, "inductance over resistance must be at least 1 us");
    }
}
