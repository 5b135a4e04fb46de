namespace MotorControl.Hal.Renesas;

/// <summary>What firmware for <see cref="Rx26tBoard{TBus}"/> needs where it has no board.</summary>
public static class Rx26t
{
    /// <inheritdoc cref="Ra6t2.ForceGatesOff"/>
    public static void ForceGatesOff<TBus>(TBus bus)
        where TBus : struct, IRegisterBus => Rx26tPins.ForceGatesOff(bus);
}
