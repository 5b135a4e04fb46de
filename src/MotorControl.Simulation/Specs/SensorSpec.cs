using MotorControl.Hal;

namespace MotorControl.Simulation;

/// <summary>The position sensors that are fitted, and the flaws of the analog ones.</summary>
public sealed record SensorSpec
{
    /// <summary>Gets the encoder's counts in a turn, after multiplying by four. Zero means no encoder.</summary>
    public int EncoderCounts { get; init; }

    /// <summary>Gets whether the encoder counts down when the rotor turns forwards.</summary>
    public bool EncoderReversed { get; init; }

    /// <summary>Gets the absolute sensor's resolution (bits in a mechanical turn, up to 32). Zero means no absolute sensor.</summary>
    public int AbsoluteBits { get; init; }

    /// <summary>Gets what the absolute sensor reads when the rotor's d axis lies on phase U (mechanical rad).</summary>
    public double AbsoluteOffset { get; init; }

    /// <summary>Gets how old the absolute sensor's angle is when it is read (s).</summary>
    public double AbsoluteDelay { get; init; }

    /// <summary>Gets whether Hall sensors are fitted.</summary>
    public bool HasHalls { get; init; }

    /// <summary>Gets how the Hall sensors are wired.</summary>
    public HallOrder HallOrder { get; init; }

    /// <summary>Gets how far forwards of its place the motor's Hall sensor 1 sits (electrical rad).</summary>
    public double Hall1Error { get; init; }

    /// <summary>Gets the same for sensor 2.</summary>
    public double Hall2Error { get; init; }

    /// <summary>Gets the same for sensor 3.</summary>
    public double Hall3Error { get; init; }

    /// <summary>Gets the resolution of the ideal board's converter (bits). A chip has its own.</summary>
    public int AdcBits { get; init; } = 12;

    /// <summary>Gets the current at either end of the sensors' scale (A). Null means 1.6 times the software trip.</summary>
    public double? CurrentRange { get; init; }

    /// <summary>Gets the bus voltage at full scale (V). Null means twice the supply's voltage.</summary>
    public double? BusRange { get; init; }

    /// <summary>Gets the scale and linear range of a particular current amplifier. It replaces <see cref="CurrentRange"/>.</summary>
    public SensorScale? CurrentScale { get; init; }

    /// <summary>Gets the noise on each current sample (codes RMS).</summary>
    public double CurrentNoise { get; init; } = 0.5;

    /// <summary>Gets the largest offset of a current sensor (codes). The seed picks each sensor's own within it.</summary>
    public double CurrentOffset { get; init; } = 4;

    /// <summary>Gets the low-side on time that a phase shunt needs in a period (s). Zero means in-line sensors.</summary>
    public double MinLowSideTime { get; init; }

    /// <summary>Gets how long the DC-link shunt rings after a switch has turned on or off (s).</summary>
    public double ShuntSettlingTime { get; init; } = 1.5e-6;

    /// <summary>Gets the corner frequency of the analog filter on the DC-link current (Hz).</summary>
    public double LinkFilterFrequency { get; init; } = 2000;

    /// <summary>Checks every value.</summary>
    /// <exception cref="SettingException">A value is outside its range.</exception>
    internal void Validate()
    {
        SpecCheck.Range(nameof(EncoderCounts), EncoderCounts, 0, 1 << 24);
        SpecCheck.Range(nameof(AbsoluteBits), AbsoluteBits, 0, 32);
        SpecCheck.Range(nameof(AbsoluteOffset), AbsoluteOffset, -Math.Tau, Math.Tau);
        SpecCheck.Range(nameof(AbsoluteDelay), AbsoluteDelay, 0, 0.01);
        SpecCheck.Defined<HallOrder>(nameof(HallOrder), HallOrder);
        SpecCheck.Range(nameof(Hall1Error), Hall1Error, -Math.PI, Math.PI);
        SpecCheck.Range(nameof(Hall2Error), Hall2Error, -Math.PI, Math.PI);
        SpecCheck.Range(nameof(Hall3Error), Hall3Error, -Math.PI, Math.PI);
        SpecCheck.Range(nameof(AdcBits), AdcBits, 8, 16);
        SpecCheck.Range(nameof(CurrentRange), CurrentRange, 1e-6, 1e7);
        SpecCheck.Range(nameof(BusRange), BusRange, 1e-3, 1e6);
        SpecCheck.Range(nameof(CurrentNoise), CurrentNoise, 0, 1000);
        SpecCheck.Range(nameof(CurrentOffset), CurrentOffset, 0, 10000);
        SpecCheck.Range(nameof(MinLowSideTime), MinLowSideTime, 0, 1e-3);
        SpecCheck.Range(nameof(ShuntSettlingTime), ShuntSettlingTime, 0, 1e-3);
        SpecCheck.Positive(nameof(LinkFilterFrequency), LinkFilterFrequency);
        if (CurrentScale is { } scale)
        {
            SpecCheck.Positive(nameof(scale.UnitsPerCode), Math.Abs(scale.UnitsPerCode));
            SpecCheck.Range(nameof(scale.MinCode), scale.MinCode, 0, ushort.MaxValue - 1);
            SpecCheck.Range(nameof(scale.MaxCode), scale.MaxCode, scale.MinCode + 1, ushort.MaxValue);
            SpecCheck.Range(nameof(scale.ZeroCode), scale.ZeroCode, scale.MinCode, scale.MaxCode);
        }
    }
}
