namespace MotorControl.Simulation.Physics;

/// <summary>The electrical equations of a star-connected machine, in the stator frame.</summary>
/// <remarks>
/// Implement it as a struct, so that the equations inline into the solver, and describe it with a <see cref="MotorSpec{TMachine}"/>.
/// The solver integrates the stator current, the rotor's flux linkage and the shaft. Each plant has its own copy of the struct.
/// </remarks>
public interface IMachine
{
    /// <summary>Gets the kind of rotor, and the sizes from which the solver chooses its step. It is read before the first step.</summary>
    MachineTraits Traits { get; }

    /// <summary>Evaluates the equations. The solver also tries states that the machine never reaches.</summary>
    /// <param name="state">The current, the rotor's flux and the shaft.</param>
    /// <returns>What the terminals and the shaft see.</returns>
    MachineResponse Respond(in MachineState state);

    /// <summary>Moves on the machine's own slow states, such as a temperature. Leave it empty if there are none.</summary>
    /// <remarks>It is called for both ends of each step, so adding a rate times the duration gives the trapezoidal rule.</remarks>
    /// <param name="state">A state that the machine has really reached.</param>
    /// <param name="duration">The time to count for that state (s): half the step.</param>
    /// <exception cref="SimulationException">The machine may throw this to end a run that has left the range of its model.</exception>
    void Advance(in MachineState state, double duration);
}
