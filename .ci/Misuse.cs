// The project of check-packages that must draw each of the analyzer's warnings.
using MotorControl.Regulators;

internal sealed class Loop
{
    private readonly PiRegulator _regulator = new();

    public float Step(float error) => _regulator.Step(default, error, -1f, 1f);
}
