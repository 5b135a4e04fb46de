namespace MotorControl.Simulation.Renesas;

/// <summary>A peripheral that has no clock while a bit of a module-stop register is 1.</summary>
/// <param name="stopRegister">That register.</param>
/// <param name="stopRegisterName">Its name.</param>
/// <param name="bit">The bit.</param>
/// <param name="unconfirmed">Gives the bits whose release may not have landed yet, on a chip that needs it read back.</param>
internal sealed class Module(Register stopRegister, string stopRegisterName, int bit, Func<uint>? unconfirmed = null)
{
    public bool IsStopped => stopRegister[bit];

    public bool IsStarting => unconfirmed is not null && ((unconfirmed() >> bit) & 1) != 0;

    public string StopBit => $"{stopRegisterName} bit {bit}";
}
