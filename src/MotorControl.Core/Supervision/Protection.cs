using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Numerics;

namespace MotorControl.Supervision;

/// <summary>The checks that all drives share, with their limits resolved.</summary>
internal readonly struct Protection
{
    public readonly float OverCurrent;
    public readonly float OverVoltage;
    public readonly float UnderVoltage;
    public readonly float OverSpeed;
    public readonly float StallTime;

    /// <summary>The current trip, as <see cref="FloatMath.MagnitudeBits"/> gives it.</summary>
    public readonly uint CurrentBits;

    private readonly uint _underVoltageBits;
    private readonly uint _busSpanBits;

    // A limit that a sensor cannot measure would never trip, so it is refused.
    public Protection(
        in ProtectionLimits limits,
        float bus,
        float ratedPeakCurrent,
        float maxSpeed,
        SensorScale busScale,
        float currentRange,
        ref SettingCheck check)
    {
        float busRange = busScale.Highest;
        check.Range("BusVoltage", bus, 0.1f, 0.98f * busRange, "the board must be able to measure it");
        OverCurrent = check.Range(
            nameof(OverCurrent),
            limits.OverCurrent ?? FloatMath.Min(2f * ratedPeakCurrent, 0.95f * currentRange),
            float.Epsilon,
            0.98f * currentRange,
            "the board must be able to measure it");
        OverVoltage = check.Range(
            nameof(OverVoltage),
            limits.OverVoltage ?? FloatMath.Min(1.25f * bus, 0.985f * busRange),
            bus,
            0.99f * busRange,
            "it lies between the nominal bus and the most that the board can measure");
        UnderVoltage = check.Range(nameof(UnderVoltage), limits.UnderVoltage ?? (0.6f * bus), 0.01f * bus, bus);
        OverSpeed = limits.OverSpeed ?? (1.2f * maxSpeed);
        StallTime = limits.StallTime ?? 1.5f;
        CurrentBits = FloatMath.MagnitudeBits(OverCurrent);
        _underVoltageBits = FloatMath.Bits(UnderVoltage);
        _busSpanBits = FloatMath.Bits(OverVoltage) - _underVoltageBits;
    }

    [MethodImpl(AggressiveInlining)]
    public bool AllowsBus(float bus) => FloatMath.Bits(bus) - _underVoltageBits <= _busSpanBits;

    [MethodImpl(AggressiveInlining)]
    public bool AllowsCurrent(float current) => FloatMath.MagnitudeBits(current) <= CurrentBits;

    [MethodImpl(AggressiveInlining)]
    public bool AllowsCurrents(Uvw currents) => AllowsCurrent(currents.U) && AllowsCurrent(currents.V) && AllowsCurrent(currents.W);

    /// <summary>Returns the current to which a drive holds itself (A peak). By default it leaves a share of the trip for ripple.</summary>
    public float CurrentLimit(float? setting, float ratedPeakCurrent, float shareOfTrip, ref SettingCheck check) => check.Range(
        "MaxCurrent", setting ?? FloatMath.Min(ratedPeakCurrent, shareOfTrip * OverCurrent), float.Epsilon, OverCurrent,
        "more would trip the drive");
}
