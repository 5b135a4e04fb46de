using MotorControl.Simulation.Physics;

namespace MotorControl.Simulation;

/// <summary>The base of a motor with equations of your own. Add its data as properties.</summary>
/// <remarks>Override <see cref="MotorSpec.DataSheet"/> too, if a built-in drive is to run it.</remarks>
/// <typeparam name="TMachine">The equations.</typeparam>
public abstract record MotorSpec<TMachine> : MotorSpec
    where TMachine : struct, IMachine
{
    internal sealed override MachineTraits Traits => CreateMachine().Traits;

    internal sealed override MotorModel CreateModel(LoadSpec load) => MotorModel.Create(CreateMachine(), this, load);

    internal sealed override void Validate()
    {
        base.Validate();
        var traits = Traits;
        SpecCheck.Range("resistance", traits.Resistance, float.Epsilon, 1e5);
        CheckInductance("inductance", traits.Inductance, traits.Resistance);
        if (traits.MagnetFlux != 0)
        {
            SpecCheck.Range("magnetFlux", traits.MagnetFlux, 1e-7, 1e3, "or 0 for a machine with no magnet");
        }
    }

    /// <summary>Checks this motor's own values, and returns its equations as they are at time zero.</summary>
    /// <remarks>Each check and each plant calls it, on any thread. So read files beforehand, and share nothing that changes.</remarks>
    /// <returns>The equations.</returns>
    /// <exception cref="SettingException">A value is outside its range.</exception>
    protected abstract TMachine CreateMachine();
}
