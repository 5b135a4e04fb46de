using MotorControl.Numerics;

namespace MotorControl.Machines;

/// <summary>What a controller knows of a cage induction motor. The first five values, from its nameplate, are enough for V/f.</summary>
/// <remarks>The ranges hold every real motor, and keep whatever is derived from them finite.</remarks>
public readonly partial record struct InductionMotor
{
    internal const float PeakPerLineRms = FloatMath.Sqrt2 / FloatMath.Sqrt3;

    /// <summary>Gets the number of pole pairs.</summary>
    [Setting(1, "pole_pairs", Min = 1, Max = 200)]
    public int PolePairs { get; init; }

    /// <summary>Gets the rated voltage (V RMS, line to line).</summary>
    [Setting(2, "rated_voltage_v_rms", Min = 1f, Max = 1e5f)]
    public float RatedVoltage { get; init; }

    /// <summary>Gets the rated frequency (electrical Hz).</summary>
    [Setting(3, "rated_frequency_hz", Min = 1f, Max = 1e4f)]
    public float RatedFrequency { get; init; }

    /// <summary>Gets the continuous phase current (A RMS).</summary>
    [Setting(7, "rated_current_a_rms", Min = 1e-3f, Max = 1e5f)]
    public float RatedCurrent { get; init; }

    /// <summary>Gets the highest speed that may be commanded (mechanical rad/s).</summary>
    [Setting(8, "max_speed_rpm", Min = 1e-2f, Max = 1e5f)]
    public float MaxSpeed { get; init; }

    /// <summary>
    /// Gets the speed at rated load (mechanical rad/s). Slip compensation goes by it if there is no <see cref="Circuit"/>.
    /// </summary>
    [Setting(4, "rated_speed_rpm", Bounds = "70 to 99.9 % of the synchronous speed")]
    public float? RatedSpeed { get; init; }

    /// <summary>Gets the resistance of one phase of the equivalent star (ohm): half of what a meter reads between two terminals.</summary>
    [Setting(5, "stator_resistance_ohm", Bounds = "up to the rated impedance")]
    public float? StatorResistance { get; init; }

    /// <summary>Gets the rest of the equivalent circuit.</summary>
    [SettingGroup(50)]
    public InductionCircuit? Circuit { get; init; }

    internal float RatedPeakCurrent
    {
        [MethodImpl(AggressiveInlining)]
        get => FloatMath.Sqrt2 * RatedCurrent;
    }

    /// <summary>Gets the rated voltage as the peak of one phase.</summary>
    internal float RatedPeakVoltage
    {
        [MethodImpl(AggressiveInlining)]
        get => PeakPerLineRms * RatedVoltage;
    }

    internal float RatedElectricalSpeed
    {
        [MethodImpl(AggressiveInlining)]
        get => FloatMath.TwoPi * RatedFrequency;
    }
}
