using System.Runtime.CompilerServices;

namespace MotorControl.Hal.Renesas;

/// <summary>What an RA6T2 image needs beside its board: vector numbers, the option word, and calls that need no board.</summary>
public static class Ra6t2
{
    /// <summary>The NVIC line of the over-current interrupt, which has priority 0, the highest.</summary>
    public const int OverCurrentLine = 0;

    /// <summary>The NVIC line of the current interrupt, which has priority 5.</summary>
    public const int CurrentLine = 1;

    /// <summary>The NVIC line of the speed interrupt, which has priority 9.</summary>
    public const int SpeedLine = 2;

    /// <summary>The NVIC line of the relay interrupt, which has priority 9 too.</summary>
    public const int RelayLine = 3;

    /// <summary>The address of the option word OFS0 in flash.</summary>
    public const uint Ofs0Address = 0x0100A100;

    /// <summary>The OFS0 word that starts the watchdog at reset, with a time-out of 34 ms. Software cannot start it.</summary>
    /// <remarks>Bit 14 is 0, so that the watchdog goes on counting while the CPU sleeps.</remarks>
    public const uint Ofs0WithWatchdog = 0xFFFFBF05;

    /// <summary>Takes the six gate pins from the timer and drives them low until the next reset.</summary>
    /// <remarks>It needs no board and no clock set-up, so it suits the handler of a CPU fault or an exception.</remarks>
    /// <typeparam name="TBus">The way to the registers.</typeparam>
    /// <param name="bus">The chip.</param>
    public static void ForceGatesOff<TBus>(TBus bus)
        where TBus : struct, IRegisterBus => Ra6t2Pins.ForceGatesLow(bus);

    /// <inheritdoc cref="IChipBoard.AcknowledgeCurrentInterrupt"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AcknowledgeCurrentInterrupt<TBus>(TBus bus)
        where TBus : struct, IRegisterBus
    {
        Ra6t2Converter.ClearScanEnd(bus);
        Ra6t2Interrupts.Link(bus, CurrentLine, Ra6t2Interrupts.CurrentEvent);
    }

    /// <inheritdoc cref="IChipBoard.AcknowledgeSpeedInterrupt"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AcknowledgeSpeedInterrupt<TBus>(TBus bus)
        where TBus : struct, IRegisterBus => Ra6t2Interrupts.Link(bus, SpeedLine, Ra6t2Interrupts.SpeedEvent);

    /// <inheritdoc cref="IRelayChipBoard.AcknowledgeRelayInterrupt"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AcknowledgeRelayInterrupt<TBus>(TBus bus)
        where TBus : struct, IRegisterBus => Ra6t2Interrupts.Link(bus, RelayLine, Ra6t2Interrupts.RelayEvent);

    /// <inheritdoc cref="IChipBoard.AcknowledgeOverCurrentInterrupt"/>
    /// <remarks>POEG requests for as long as its latch is set, and that latch holds the gates off. So this unlinks the line.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AcknowledgeOverCurrentInterrupt<TBus>(TBus bus)
        where TBus : struct, IRegisterBus => Ra6t2Interrupts.Link(bus, OverCurrentLine, Ra6t2Interrupts.NoEvent);

    /// <inheritdoc cref="IWatchdog.RefreshWatchdog"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void RefreshWatchdog<TBus>(TBus bus)
        where TBus : struct, IRegisterBus => Ra6t2System.RefreshWatchdog(bus);

    /// <summary>Returns whether the watchdog has reset the chip since its flag, bit 0 of RSTSR1, was last cleared.</summary>
    /// <remarks>A program that starts its motor by itself should ask first, or a fault that recurs restarts the motor for ever.</remarks>
    /// <typeparam name="TBus">The way to the registers.</typeparam>
    /// <param name="bus">The chip.</param>
    public static bool WasResetByWatchdog<TBus>(TBus bus)
        where TBus : struct, IRegisterBus => Ra6t2System.WasResetByWatchdog(bus);

    /// <inheritdoc cref="IRelay.SetRelay"/>
    /// <typeparam name="TBus">The way to the registers.</typeparam>
    /// <param name="bus">The chip, on which a board with <see cref="Ra6t2Settings.HasRelay"/> has been created.</param>
    /// <param name="closed">True bypasses the pre-charge resistor.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetRelay<TBus>(TBus bus, bool closed)
        where TBus : struct, IRegisterBus => Ra6t2Pins.SetRelay(bus, closed);
}
