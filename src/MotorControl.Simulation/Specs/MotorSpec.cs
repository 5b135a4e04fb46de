using MotorControl.Machines;
using MotorControl.Simulation.Physics;

namespace MotorControl.Simulation;

/// <summary>What every simulated motor has. Circuit values are per phase of a star connection.</summary>
/// <remarks>For a machine of your own, derive from <see cref="MotorSpec{TMachine}"/>.</remarks>
public abstract partial record MotorSpec
{
    private protected const float LeastInductance = 1e-8f, MostInductance = 1e3f;

    private protected MotorSpec()
    {
    }

    /// <summary>Gets the number of pole pairs.</summary>
    [Setting("pole_pairs", Min = 1, Max = 200)]
    public required int PolePairs { get; init; }

    /// <summary>Gets the inertia of the rotor and of all that turns with it (kg m²).</summary>
    [Setting("inertia_kg_m2", Min = 1e-10f, Max = 1e6f)]
    public required double Inertia { get; init; }

    /// <summary>Gets the viscous friction (N m per mechanical rad/s).</summary>
    [Setting("viscous_nm_s_rad", Bounds = "from 0 to the inertia over 10 µs")]
    public double ViscousFriction { get; init; }

    /// <summary>
    /// Gets the rated phase current (A RMS), from which the drive's limits and the sensors' ranges follow. Only a replay can do without it.
    /// </summary>
    [Setting("rated_current_a_rms", Min = 0, Max = 1e5f)]
    public double RatedCurrent { get; init; }

    /// <summary>Gets the highest speed in use (mechanical rad/s). A drive for a magnet motor needs it.</summary>
    [Setting("max_speed_rpm", Min = 0, Max = 1e5f)]
    public double MaxSpeed { get; init; }

    /// <summary>Gets the angle of the rotor's d axis from phase U at time zero (electrical rad).</summary>
    [Setting("initial_angle_deg", Min = -1e6f, Max = 1e6f)]
    public double InitialAngle { get; init; }

    /// <summary>Gets the speed at time zero (mechanical rad/s).</summary>
    [Setting("initial_speed_rpm", Min = -1e5f, Max = 1e5f)]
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
        SpecCheck.Declared(this);
        SpecCheck.Range(nameof(ViscousFriction), ViscousFriction, 0, Inertia * 1e5, "the rotor must take at least 10 us to slow down");
    }

    // For an inductance that is derived, and so has no declaration.
    private protected static void CheckInductance(string name, double inductance, double resistance)
    {
        SpecCheck.Range(name, inductance, LeastInductance, MostInductance);
        CheckTimeConstant(name, inductance, resistance);
    }

    // The solver's step follows the fastest time constant, so an absurd one would make a run endless.
    private protected static void CheckTimeConstant(string name, double inductance, double resistance) =>
        SpecCheck.Range(name, inductance, resistance * 1e-6, MostInductance, "inductance over resistance must be at least 1 us");
}
