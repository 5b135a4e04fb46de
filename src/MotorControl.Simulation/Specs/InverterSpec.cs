namespace MotorControl.Simulation;

/// <summary>The bridge, its carrier and the interrupts that follow from it.</summary>
public sealed partial record InverterSpec
{
    /// <summary>
    /// Gets the supply's voltage (V), which is also the drive's nominal bus. For a rectifier it is the peak of the mains, which the
    /// unloaded bus reaches.
    /// </summary>
    [Setting("bus_v", Min = float.Epsilon, Max = 1e5f)]
    public required double BusVoltage { get; init; }

    /// <summary>Gets the carrier frequency (Hz).</summary>
    [Setting("carrier_hz", Min = 500, Max = 500e3f)]
    public required double CarrierFrequency { get; init; }

    /// <summary>Gets the time for which both switches of a leg are off at each complementary edge (s).</summary>
    [Setting("dead_time_us", Bounds = "up to a fifth of the carrier period")]
    public double DeadTime { get; init; }

    /// <summary>Gets the phase current at which software trips (A peak). Null means twice the motor's rated peak current.</summary>
    [Setting("current_limit_a", Min = float.Epsilon, Max = 1e6f)]
    public double? CurrentLimit { get; init; }

    /// <summary>Gets the phase current that raises the over-current line (A peak). Null means 1.5 times the software trip.</summary>
    [Setting("hardware_current_limit_a", Min = float.Epsilon)]
    public double? HardwareCurrentLimit { get; init; }

    /// <summary>Gets how the bridge is solved. The switching model solves every gate edge.</summary>
    [Setting("model")]
    public InverterModel Model { get; init; }

    /// <summary>Gets the carrier's shape. Null means the drive's choice, or else a triangle.</summary>
    [Setting("carrier_shape")]
    public CarrierShape? Carrier { get; init; }

    /// <summary>Gets the number of carrier periods from one current interrupt to the next.</summary>
    [Setting("control_divider", Min = 1, Max = 16)]
    public int CarriersPerControl { get; init; } = 1;

    /// <summary>Gets the time between speed interrupts (s), which is rounded to whole current periods. Null means 500 us.</summary>
    [Setting("speed_period_us", Bounds = "from one current period to 0.1 s")]
    public double? SpeedPeriod { get; init; }

    /// <summary>Gets the number of current periods from one speed interrupt to the next.</summary>
    public int SpeedDivider => Math.Max(1, (int)Math.Round((SpeedPeriod ?? 500e-6) * CarrierFrequency / CarriersPerControl));

    /// <summary>Checks every value.</summary>
    /// <exception cref="SettingException">A value is outside its range.</exception>
    internal void Validate()
    {
        SpecCheck.Declared(this);
        SpecCheck.Range(nameof(DeadTime), DeadTime, 0, 0.2 / CarrierFrequency, "at most a fifth of the carrier period");
        SpecCheck.Range(nameof(SpeedPeriod), SpeedPeriod, CarriersPerControl / CarrierFrequency, 0.1, "at least one current period");
    }
}
