using MotorControl.Hal;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;

namespace MotorControl.Scenarios.Files;

/// <summary>The keys of <c>[inverter]</c>, <c>[dc_link]</c>, <c>[load]</c> and <c>[sensor]</c>.</summary>
internal static class PlantKeys
{
    private static readonly KeyMap<InverterSpec> _inverter = new KeyMap<InverterSpec>()
        .Required("bus_v", i => i.BusVoltage)
        .Required("carrier_hz", i => i.CarrierFrequency)
        .Optional("dead_time_us", i => i.DeadTime)
        .Optional("current_limit_a", i => i.CurrentLimit)
        .Optional("hardware_current_limit_a", i => i.HardwareCurrentLimit)
        .Optional("model", i => i.Model)
        .Optional("carrier_shape", i => i.Carrier)
        .Optional("control_divider", i => i.CarriersPerControl)
        .Optional("speed_period_us", i => i.SpeedPeriod);

    private static readonly KeyMap<DcLinkSpec> _dcLink = new KeyMap<DcLinkSpec>()
        .Optional("supply", d => d.Supply)
        .Optional("capacitance_uf", d => d.Capacitance)
        .Optional("supply_resistance_ohm", d => d.SupplyResistance)
        .Optional("precharge_resistance_ohm", d => d.PrechargeResistance)
        .Optional("bleed_resistance_ohm", d => d.BleedResistance)
        .Optional("mains_hz", d => d.MainsFrequency)
        .Optional("initial_bus_v", d => d.InitialVoltage);

    private static readonly KeyMap<LoadSpec> _load = new KeyMap<LoadSpec>()
        .Optional("coulomb_friction_nm", l => l.CoulombFriction)
        .Optional("static_friction_nm", l => l.StaticFriction)
        .Optional("fan_nm_s2_rad2", l => l.FanCoefficient);

    private static readonly KeyMap<SensorSpec> _sensor = new KeyMap<SensorSpec>()
        .Optional("encoder_counts", s => s.EncoderCounts)
        .Optional("encoder_reversed", s => s.EncoderReversed)
        .Optional("absolute_bits", s => s.AbsoluteBits)
        .Optional("absolute_offset_deg", s => s.AbsoluteOffset)
        .Optional("absolute_delay_us", s => s.AbsoluteDelay)
        .Optional("hall", s => s.HasHalls)
        .Optional("hall_order", s => s.HallOrder)
        .Optional("hall1_error_deg", s => s.Hall1Error)
        .Optional("hall2_error_deg", s => s.Hall2Error)
        .Optional("hall3_error_deg", s => s.Hall3Error)
        .Optional("adc_bits", s => s.AdcBits)
        .Optional("current_range_a", s => s.CurrentRange)
        .Optional("bus_range_v", s => s.BusRange)
        .Optional("current_noise_codes", s => s.CurrentNoise)
        .Optional("current_offset_codes", s => s.CurrentOffset)
        .Optional("min_low_side_us", s => s.MinLowSideTime)
        .Optional("shunt_settling_us", s => s.ShuntSettlingTime)
        .Optional("link_filter_hz", s => s.LinkFilterFrequency)
        .Table("amplifier", s => s.CurrentScale, new KeyMap<SensorScale>()
            .Required("a_per_code", s => s.UnitsPerCode)
            .Required("zero_code", s => s.ZeroCode)
            .Required("min_code", s => s.MinCode)
            .Required("max_code", s => s.MaxCode));

    public static LoadSpec ReadLoad(TableReader root) => _load.Read(root.Table("load"), new LoadSpec());

    public static PlantSpec Read(TableReader root)
    {
        var plant = new PlantSpec
        {
            Motor = MotorKeys.Read(root.Table("motor")),
            Inverter = _inverter.Read(root.Table("inverter"), new InverterSpec { BusVoltage = 0, CarrierFrequency = 0 }),
            DcLink = _dcLink.Read(root.Table("dc_link"), new DcLinkSpec()),
            Load = ReadLoad(root),
            Sensors = _sensor.Read(root.Table("sensor"), new SensorSpec()),
            Seed = root.Integer("seed") ?? 0,
        };
        root.Sources.Check(plant.Validate);
        return plant;
    }
}
