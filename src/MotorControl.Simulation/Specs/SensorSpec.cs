using MotorControl.Commutation;
using MotorControl.Hal;

namespace MotorControl.Simulation;

/// <summary>The position sensors that are fitted, and the flaws of the analog ones.</summary>
public sealed partial record SensorSpec
{
    private const float HalfTurn = (float)Math.PI;
    private const double SpacingTolerance = 1e-4;

    /// <summary>Gets the encoder's counts in a turn, after multiplying by four. Zero means no encoder.</summary>
    [Setting("encoder_counts", Min = 0, Max = 1 << 24)]
    public int EncoderCounts { get; init; }

    /// <summary>Gets whether the encoder counts down when the rotor turns forwards.</summary>
    [Setting("encoder_reversed")]
    public bool EncoderReversed { get; init; }

    /// <summary>Gets the absolute sensor's resolution (bits in a mechanical turn). Zero means no absolute sensor.</summary>
    [Setting("absolute_bits", Min = 0, Max = 32)]
    public int AbsoluteBits { get; init; }

    /// <summary>Gets what the absolute sensor reads when the rotor's d axis lies on phase U (mechanical rad).</summary>
    [Setting("absolute_offset_deg", Min = -2 * HalfTurn, Max = 2 * HalfTurn)]
    public double AbsoluteOffset { get; init; }

    /// <summary>Gets how old the absolute sensor's angle is when it is read (s).</summary>
    [Setting("absolute_delay_us", Min = 0, Max = 0.01f)]
    public double AbsoluteDelay { get; init; }

    /// <summary>Gets whether Hall sensors are fitted.</summary>
    [Setting("hall")]
    public bool HasHalls { get; init; }

    /// <summary>Gets which of the Hall sensors are on the board's inputs 1, 2 and 3.</summary>
    [Setting("hall_order")]
    public HallOrder HallOrder { get; init; }

    /// <summary>Gets how far forwards of its place the motor's Hall sensor 1 sits (electrical rad).</summary>
    [Setting("hall1_error_deg", Min = -HalfTurn, Max = HalfTurn)]
    public double Hall1Error { get; init; }

    /// <summary>Gets the same for sensor 2.</summary>
    [Setting("hall2_error_deg", Min = -HalfTurn, Max = HalfTurn)]
    public double Hall2Error { get; init; }

    /// <summary>Gets the same for sensor 3.</summary>
    [Setting("hall3_error_deg", Min = -HalfTurn, Max = HalfTurn)]
    public double Hall3Error { get; init; }

    /// <summary>Gets the resolution of the ideal board's converter (bits). A chip has its own.</summary>
    [Setting("adc_bits", Min = 8, Max = 16)]
    public int AdcBits { get; init; } = 12;

    /// <summary>Gets the current at either end of the sensors' scale (A). Null means 1.6 times the software trip.</summary>
    [Setting("current_range_a", Min = 1e-6f, Max = 1e7f)]
    public double? CurrentRange { get; init; }

    /// <summary>Gets the bus voltage at full scale (V). Null means twice the supply's voltage.</summary>
    [Setting("bus_range_v", Min = 1e-3f, Max = 1e6f)]
    public double? BusRange { get; init; }

    /// <summary>Gets the scale and linear range of a particular current amplifier. It replaces <see cref="CurrentRange"/>.</summary>
    [SettingGroup("amplifier")]
    public SensorScale? CurrentScale { get; init; }

    /// <summary>Gets the noise on each current sample (codes RMS).</summary>
    [Setting("current_noise_codes", Min = 0, Max = 1000)]
    public double CurrentNoise { get; init; } = 0.5;

    /// <summary>Gets the largest offset of a current sensor (codes). The seed picks each sensor's own within it.</summary>
    [Setting("current_offset_codes", Min = 0, Max = 10000)]
    public double CurrentOffset { get; init; } = 4;

    /// <summary>Gets the low-side on time that a phase shunt needs in a period (s). Zero means in-line sensors.</summary>
    [Setting("min_low_side_us", Min = 0, Max = 1e-3f)]
    public double MinLowSideTime { get; init; }

    /// <summary>Gets how long the DC-link shunt rings after a switch has turned on or off (s).</summary>
    [Setting("shunt_settling_us", Min = 0, Max = 1e-3f)]
    public double ShuntSettlingTime { get; init; } = 1.5e-6;

    /// <summary>Gets the corner frequency of the analog filter on the DC-link current (Hz).</summary>
    [Setting("link_filter_hz", Min = float.Epsilon)]
    public double LinkFilterFrequency { get; init; } = 2000;

    /// <summary>Gets how far apart the Hall sensors sit (electrical rad): a third or a sixth of a turn.</summary>
    [Setting("hall_spacing_deg", Bounds = "120 or 60")]
    public double HallSpacing { get; init; } = Math.Tau / 3;

    internal bool HallsAreSixtyDegreesApart => Math.Abs(HallSpacing - (Math.Tau / 6)) < SpacingTolerance;

    /// <summary>Gets the map of sensors that are wired in order and sit in their ideal places.</summary>
    internal HallMap UsualHallMap => HallsAreSixtyDegreesApart ? HallMap.SixtyDegreesApart : default;

    /// <summary>Checks every value.</summary>
    /// <exception cref="SettingException">A value is outside its range.</exception>
    internal void Validate()
    {
        SpecCheck.Declared(this);
        if (!HallsAreSixtyDegreesApart && !(Math.Abs(HallSpacing - (Math.Tau / 3)) < SpacingTolerance))
        {
            SpecCheck.Range(nameof(HallSpacing), HallSpacing, Math.Tau / 3, Math.Tau / 3, "Hall sensors sit 120° or 60° apart");
        }

        if (CurrentScale is { } scale)
        {
            SpecCheck.Positive(nameof(scale.UnitsPerCode), Math.Abs(scale.UnitsPerCode));
            SpecCheck.Range(nameof(scale.MinCode), scale.MinCode, 0, ushort.MaxValue - 1);
            SpecCheck.Range(nameof(scale.MaxCode), scale.MaxCode, scale.MinCode + 1, ushort.MaxValue);
            SpecCheck.Range(nameof(scale.ZeroCode), scale.ZeroCode, scale.MinCode, scale.MaxCode);
        }
    }
}
