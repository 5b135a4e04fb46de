namespace MotorControl.Simulation;

/// <summary>The base of a load of your own: a torque that depends on time, angle and speed. Add its data as properties.</summary>
/// <remarks>Give it as <see cref="LoadSpec.Custom"/>. Runs on several threads may share it, so it must hold no state.</remarks>
public abstract record CustomLoad
{
    /// <summary>Gets the most that the torque changes with angle (N m per mechanical rad), so that the step can follow it.</summary>
    protected virtual double MaxStiffness => 0;

    /// <summary>Gets the most that the torque changes with speed (N m per mechanical rad/s), so that the step can follow it.</summary>
    protected virtual double MaxDamping => 0;

    /// <summary>Returns the torque. The solver asks several times in each step, and not in order of time.</summary>
    /// <param name="time">The time (s).</param>
    /// <param name="position">The travel since time zero (mechanical rad, not wrapped).</param>
    /// <param name="speed">The speed (mechanical rad/s).</param>
    /// <returns>The torque (N m). Positive brakes forward motion.</returns>
    public abstract double Torque(double time, double position, double speed);

    /// <summary>Returns how fast the load alone can change the motion of an inertia (1/s).</summary>
    internal double Rate(double inertia) => Math.Sqrt(MaxStiffness / inertia) + (MaxDamping / inertia);

    // The solver's step follows the fastest time constant, so an absurd one would make a run endless.
    internal void Validate(double inertia)
    {
        if (this is ISettings declared)
        {
            SpecCheck.Declared(declared);
        }

        Validate();
        SpecCheck.Range(nameof(MaxStiffness), MaxStiffness, 0, inertia * 1e12, "the shaft must ring at under a million rad/s");
        SpecCheck.Range(nameof(MaxDamping), MaxDamping, 0, inertia * 1e6, "the rotor must take at least 1 us to slow down");
    }

    /// <summary>Checks this load's own values before a run, beyond the ranges that they declare.</summary>
    /// <exception cref="SettingException">A value is outside its range.</exception>
    protected virtual void Validate()
    {
    }
}
