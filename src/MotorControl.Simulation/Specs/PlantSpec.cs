using MotorControl.Hal;

namespace MotorControl.Simulation;

/// <summary>Everything outside the chip: motor, bridge, supply, load and sensors.</summary>
public sealed record PlantSpec
{
    /// <summary>Gets the motor.</summary>
    public required MotorSpec Motor { get; init; }

    /// <summary>Gets the bridge.</summary>
    public required InverterSpec Inverter { get; init; }

    /// <summary>Gets the DC link. The default is a stiff source.</summary>
    public DcLinkSpec DcLink { get; init; } = new();

    /// <summary>Gets the loads on the shaft. The default is none.</summary>
    public LoadSpec Load { get; init; } = new();

    /// <summary>Gets the sensors. The default has no position sensor.</summary>
    public SensorSpec Sensors { get; init; } = new();

    /// <summary>Gets the seed of the sensors' offsets and noise.</summary>
    public long Seed { get; init; }

    /// <summary>Gets the phase current at which software trips, given or derived (A peak).</summary>
    public double CurrentLimit => Inverter.CurrentLimit ?? 2 * RatedPeakCurrent;

    /// <summary>Gets the phase current that raises the over-current line, given or derived (A peak).</summary>
    public double HardwareCurrentLimit => Inverter.HardwareCurrentLimit ?? 1.5 * CurrentLimit;

    /// <summary>Gets the current at either end of the sensors' scale, given or derived (A).</summary>
    public double CurrentRange => Sensors.CurrentRange ?? 1.6 * CurrentLimit;

    /// <summary>Gets the bus voltage at full scale, given or derived (V).</summary>
    public double BusRange => Sensors.BusRange ?? 2 * Inverter.BusVoltage;

    /// <summary>Gets the ideal board's scale for all currents.</summary>
    public SensorScale CurrentScale => Sensors.CurrentScale ?? SensorScale.Bipolar((float)CurrentRange, Sensors.AdcBits);

    /// <summary>Gets the ideal board's scale for the bus.</summary>
    public SensorScale BusScale => SensorScale.Unipolar((float)BusRange, Sensors.AdcBits);

    internal double RatedPeakCurrent => Math.Sqrt(2) * Motor.RatedCurrent;

    internal double Capacitance => DcLink.Capacitance ?? 0.02 * RatedPeakCurrent / Inverter.BusVoltage;

    /// <summary>Checks every value of every part.</summary>
    /// <exception cref="SettingException">A value is outside its range.</exception>
    public void Validate()
    {
        Motor.Validate();
        SpecCheck.Positive(nameof(Motor.RatedCurrent), Motor.RatedCurrent);
        Inverter.Validate();
        DcLink.Validate();
        Load.Validate(Motor.Inertia);
        Sensors.Validate();
        if (DcLink.Supply != SupplyKind.Stiff)
        {
            // The bus is advanced once a period, which cannot follow a faster resonance with the windings.
            double period = 1 / Inverter.CarrierFrequency;
            double least = 4 * period * period / Motor.Traits.Inductance;
            SpecCheck.Range(nameof(Capacitance), Capacitance, least, float.MaxValue, "it would ring with the motor near the carrier");
            SpecCheck.Range(
                nameof(DcLink.BleedResistance), DcLink.BleedResistance, 20 * period / Capacitance, float.MaxValue, "it shorts the bus");
        }
    }
}
