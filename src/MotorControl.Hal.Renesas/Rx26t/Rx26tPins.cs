namespace MotorControl.Hal.Renesas;

/// <summary>The RX26T board's pins, all from the application note.</summary>
internal static class Rx26tPins
{
    private const uint PDR = 0x0008C000;
    private const uint PODR = 0x0008C020;
    private const uint PIDR = 0x0008C040;
    private const uint PMR = 0x0008C060;
    private const uint PWPR = 0x0008C11F;
    private const uint PFS = 0x0008C140;

    private const byte AllowPfsweWrite = 0x00;
    private const byte AllowPfsWrite = 0x40;
    private const byte Locked = 0x80;
    private const byte Analog = 0x80;
    private const byte TimerFunction = 0x14;
    private const byte TriggerFunction = 0x15;

    private const uint AnalogPort = 4;
    private const int AnalogPins = 0b1111;
    private const uint BridgePort = 7;
    private const int OverCurrentPin = 1 << 0;
    private const int GatePins = 0b111_1110;
    private const uint OverTemperaturePort = 2;
    private const int OverTemperaturePin = 1 << 2;
    private const uint RelayPort = 0xA;
    private const int RelayPin = 1 << 3;

    /// <summary>Connects every pin. The timers must be shut off already.</summary>
    public static void Configure<TBus>(TBus bus, bool hasRelay)
        where TBus : struct, IRegisterBus
    {
        bus.Write8(PWPR, AllowPfsweWrite);
        bus.Write8(PWPR, AllowPfsWrite);
        Select(bus, AnalogPort, AnalogPins, Analog);
        Select(bus, BridgePort, OverCurrentPin, TriggerFunction);
        Select(bus, BridgePort, GatePins, TimerFunction);
        bus.Set8(PMR + BridgePort, OverCurrentPin | GatePins);
        bus.Write8(PWPR, AllowPfsweWrite);
        bus.Write8(PWPR, Locked);
        if (hasRelay)
        {
            SetRelay(bus, false);
            bus.Set8(PDR + RelayPort, RelayPin);
        }
    }

    /// <summary>Takes the gate pins from the timers, and drives them low.</summary>
    public static void ForceGatesOff<TBus>(TBus bus)
        where TBus : struct, IRegisterBus
    {
        bus.Clear8(PODR + BridgePort, GatePins);
        bus.Set8(PDR + BridgePort, GatePins);
        bus.Clear8(PMR + BridgePort, GatePins);
    }

    public static bool IsOverTemperature<TBus>(TBus bus)
        where TBus : struct, IRegisterBus => (bus.Read8(PIDR + OverTemperaturePort) & OverTemperaturePin) == 0;

    public static void SetRelay<TBus>(TBus bus, bool closed)
        where TBus : struct, IRegisterBus =>
        bus.Write8(PODR + RelayPort, (byte)((bus.Read8(PODR + RelayPort) & ~RelayPin) | (closed ? RelayPin : 0)));

    private static void Select<TBus>(TBus bus, uint port, int pins, byte function)
        where TBus : struct, IRegisterBus
    {
        bus.Clear8(PMR + port, pins);
        for (int pin = 0; pin < 8; pin++)
        {
            if (((pins >> pin) & 1) != 0)
            {
                bus.Write8(PFS + (8 * port) + (uint)pin, function);
            }
        }
    }
}
