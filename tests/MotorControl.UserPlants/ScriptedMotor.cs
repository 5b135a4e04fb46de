using MotorControl.Simulation;
using MotorControl.Simulation.Physics;

namespace MotorControl.UserPlants;

/// <summary>A motor whose equations are a function, for tests that need an odd or a faulty one.</summary>
public sealed record ScriptedMotor(MachineTraits Declared, Func<MachineState, MachineResponse> Equations) : MotorSpec<ScriptedMachine>
{
    protected override ScriptedMachine CreateMachine() => new(this);
}

public readonly struct ScriptedMachine(ScriptedMotor motor) : IMachine
{
    public MachineTraits Traits => motor.Declared;

    public MachineResponse Respond(in MachineState state) => motor.Equations(state);

    public void Advance(in MachineState state, double duration)
    {
    }
}
