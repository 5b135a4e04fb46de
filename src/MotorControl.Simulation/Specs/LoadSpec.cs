namespace MotorControl.Simulation;

/// <summary>Friction, a fan and a load of your own. They add to the load torque that is set while running.</summary>
public sealed partial record LoadSpec
{
    /// <summary>Gets the friction torque while the shaft turns (N m).</summary>
    [Setting("coulomb_friction_nm", Min = 0)]
    public double CoulombFriction { get; init; }

    /// <summary>Gets the torque that breaks the shaft free from rest (N m). Null means <see cref="CoulombFriction"/>.</summary>
    [Setting("static_friction_nm", Bounds = "from the Coulomb friction")]
    public double? StaticFriction { get; init; }

    /// <summary>Gets a fan's torque over the square of its speed (N m per (mechanical rad/s)²).</summary>
    [Setting("fan_nm_s2_rad2", Min = 0)]
    public double FanCoefficient { get; init; }

    /// <summary>Gets a further load, as a function of time, angle and speed. Null means none.</summary>
    public CustomLoad? Custom { get; init; }

    /// <summary>Checks every value.</summary>
    /// <param name="inertia">The inertia that the loads act on (kg m²).</param>
    /// <exception cref="SettingException">A value is outside its range.</exception>
    internal void Validate(double inertia)
    {
        SpecCheck.Declared(this);
        SpecCheck.Range(nameof(StaticFriction), StaticFriction, CoulombFriction, float.MaxValue, "not less than the Coulomb friction");
        Custom?.Validate(inertia);
    }
}
