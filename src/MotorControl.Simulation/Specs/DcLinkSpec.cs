namespace MotorControl.Simulation;

/// <summary>The supply, the pre-charge resistor with its relay, and the capacitor.</summary>
public sealed partial record DcLinkSpec
{
    /// <summary>
    /// Gets what feeds the link. A stiff source holds the bus and ignores the other values. A DC source cannot sink current. The other two
    /// are mains through diodes.
    /// </summary>
    [Setting("supply")]
    public SupplyKind Supply { get; init; }

    /// <summary>Gets the capacitance (F). Null means one that rated peak current would empty in 20 ms.</summary>
    [Setting("capacitance_uf", Min = 1e-7f, Max = 1e3f)]
    public double? Capacitance { get; init; }

    /// <summary>Gets the supply's own resistance (ohm). Null means one that drops 1 % at rated peak current.</summary>
    [Setting("supply_resistance_ohm", Min = 0, Max = 1e6f)]
    public double? SupplyResistance { get; init; }

    /// <summary>Gets the resistor that the inrush relay bypasses (ohm). Zero means that there is neither.</summary>
    [Setting("precharge_resistance_ohm", Min = 0, Max = 1e6f)]
    public double PrechargeResistance { get; init; }

    /// <summary>Gets the resistor across the capacitor (ohm), which empties it in a brown-out. Null means none.</summary>
    [Setting("bleed_resistance_ohm", Min = float.Epsilon)]
    public double? BleedResistance { get; init; }

    /// <summary>Gets the frequency of the mains (Hz).</summary>
    [Setting("mains_hz", Min = 1, Max = 1000)]
    public double MainsFrequency { get; init; } = 50;

    /// <summary>Gets the capacitor's voltage at time zero (V). Null means empty with a pre-charge resistor, and otherwise full.</summary>
    [Setting("initial_bus_v", Min = 0, Max = 1e5f)]
    public double? InitialVoltage { get; init; }

    /// <summary>Gets whether there is a pre-charge resistor, and so a relay for the controller to close.</summary>
    public bool HasRelay => PrechargeResistance > 0;

    /// <summary>Checks every value.</summary>
    /// <exception cref="SettingException">A value is outside its range.</exception>
    internal void Validate()
    {
        SpecCheck.Declared(this);
        if (Supply == SupplyKind.Stiff)
        {
            SpecCheck.Range(nameof(PrechargeResistance), PrechargeResistance, 0, 0, "a stiff supply has no capacitor to charge");
        }
    }
}
