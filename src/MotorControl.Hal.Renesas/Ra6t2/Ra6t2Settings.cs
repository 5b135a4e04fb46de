namespace MotorControl.Hal.Renesas;

/// <summary>What differs between RA6T2 boards. It holds no references, so a debugger can write it into RAM.</summary>
public readonly record struct Ra6t2Settings()
{
    /// <summary>Gets the high-voltage inverter of the induction-motor application note: 8 kHz, 3 µs, ±30.94 A and 491.5 V.</summary>
    /// <remarks>
    /// The note gives both signs for the current amplifier, and for the RA6T2 two bus channels. This takes the amplifier as
    /// non-inverting, and the RA6T2's channel as AN007: check your board.
    /// </remarks>
    public static Ra6t2Settings HighVoltageInverter => new()
    {
        Timing = HighVoltageKit.Timing,
        CurrentScale = HighVoltageKit.CurrentScale,
        BusScale = HighVoltageKit.BusScale,
        BusChannel = 7,
        HasRelay = true,
    };

    /// <summary>Gets the carrier, the dead time and the interrupt periods.</summary>
    public required TimingSettings Timing { get; init; }

    /// <summary>Gets the scale of the phase currents: U on AN004, V on AN002 and W on AN000, 12 bits.</summary>
    public SensorScale CurrentScale { get; init; }

    /// <summary>Gets the shortest low-side on time that gives a valid current sample (s). The default, 0, suits in-line sensors.</summary>
    public float MinLowSideTime { get; init; }

    /// <summary>Gets the scale of the bus voltage, 12 bits.</summary>
    public required SensorScale BusScale { get; init; }

    /// <summary>Gets the analog input of the bus voltage: 6 for AN006, the default, or 7 for AN007.</summary>
    public int BusChannel { get; init; } = 6;

    /// <summary>Gets the scale of the link current on AN008, 12 bits.</summary>
    public SensorScale LinkCurrentScale { get; init; }

    /// <summary>Gets whether the capture timer latches at the encoder's edges. Otherwise it latches at those of Hall 1.</summary>
    public bool HasEncoder { get; init; }

    /// <summary>Gets whether there is an inrush relay, and so a relay interrupt every millisecond.</summary>
    public bool HasRelay { get; init; }
}
