using MotorControl.Simulation.Physics;

namespace MotorControl.Simulation;

/// <summary>Drives a motor in open loop with given voltages: the solver of a <see cref="Plant"/>, with no bridge or delay.</summary>
public sealed class MotorReplay
{
    /// <summary>The longest time that one call of <see cref="Advance"/> may cover (s).</summary>
    public const double MaxDuration = 10;

    private readonly MotorModel _motor;

    /// <summary>Creates a motor with no current.</summary>
    /// <param name="motor">The motor.</param>
    /// <param name="load">Its loads, if any.</param>
    /// <exception cref="SettingException">A value is outside its range.</exception>
    public MotorReplay(MotorSpec motor, LoadSpec? load = null)
    {
        ArgumentNullException.ThrowIfNull(motor);
        motor.Validate();
        load?.Validate(motor.Inertia);
        _motor = motor.CreateModel(load ?? new LoadSpec());
    }

    /// <summary>Gets the phase currents (A).</summary>
    public PhaseValues Currents => _motor.Current.ToPhases();

    /// <summary>Gets the speed (mechanical rad/s).</summary>
    public double Speed => _motor.Speed;

    /// <summary>Gets the travel since time zero (mechanical rad, not wrapped).</summary>
    public double Position => _motor.Position;

    /// <summary>Gets the electromagnetic torque (N m).</summary>
    public double Torque => _motor.Response.Torque;

    /// <summary>Gets a copy of the machine as it is now. Cast it to your own type to read its slow states.</summary>
    public IMachine Machine => _motor.Machine;

    /// <summary>Holds the inputs for a time.</summary>
    /// <param name="voltages">The terminals' voltages against any common point (V).</param>
    /// <param name="loadTorque">The load, which keeps its sign when the speed reverses (N m).</param>
    /// <param name="duration">The time (s).</param>
    /// <exception cref="SettingException">An input is not finite, or the time is out of range.</exception>
    /// <exception cref="SimulationException">The rotor has run away, or the machine or the load has failed.</exception>
    public void Advance(PhaseValues voltages, double loadTorque, double duration)
    {
        SpecCheck.Finite(nameof(voltages), Math.Abs(voltages.U) + Math.Abs(voltages.V) + Math.Abs(voltages.W));
        SpecCheck.Finite(nameof(loadTorque), loadTorque);
        SpecCheck.Range(nameof(duration), duration, 0, MaxDuration);
        _motor.Shaft.Load = loadTorque;
        _motor.Feed(SpaceVector.From(voltages.U, voltages.V, voltages.W), duration);
    }
}
