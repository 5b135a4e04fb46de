using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Numerics;

namespace MotorControl.UserPlants;

#region doc:simulation-bare
// Holds a voltage on the q axis, as a share of the bus, so that the motor behaves as a DC motor does.
public sealed class Commutator<TBoard, TSensor>(TBoard board, TSensor sensor, uint polePairs, Angle offset, float voltage)
    where TBoard : struct, IPwm
    where TSensor : struct, IRotorSensor
{
    public void OnCurrentInterrupt()
    {
        RotorReading rotor = sensor.ReadRotor();
        if (!rotor.IsValid)
        {
            board.DisableOutputs();
            return;
        }

        var angle = new Angle((rotor.Angle - offset.Raw) * polePairs);
        Uvw phases = Clarke.InverseAmplitudeInvariant(Park.Inverse(new Dq(0f, voltage), Rotation.Of(angle)));
        board.SetDuties(0.5f + phases.U, 0.5f + phases.V, 0.5f + phases.W);
        board.SetLegs(LegMode.Pwm, LegMode.Pwm, LegMode.Pwm);
    }
}
#endregion
