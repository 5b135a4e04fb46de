using MotorControl.Numerics;
using MotorControl.Regulators;

namespace MotorControl.Supervision;

/// <summary>The bus voltages across which a drive eases its braking, between the nominal bus and the trip.</summary>
internal readonly struct RegenerationBand
{
    private readonly DeratingCurve _curve;

    /// <summary>Places the band, by default from a quarter to three quarters of the way from the nominal bus to the trip.</summary>
    public RegenerationBand(bool isOn, float? start, float? end, float bus, float trip, ref SettingCheck check)
    {
        float from = check.Range("RegenerationStart", start ?? Between(bus, trip, 0.25f), bus, trip);
        float to = check.Range("RegenerationEnd", end ?? FloatMath.Max(from, Between(bus, trip, 0.75f)), from, trip);
        isOn &= !check.Failed;
        Start = isOn ? from : 1e30f;
        _curve = new(Start, isOn ? to : Start);
    }

    /// <summary>Gets the bus up to which braking is not eased (V).</summary>
    public float Start { get; }

    /// <summary>Returns the bus that lies a share of the way from its nominal value to the trip.</summary>
    public static float Between(float bus, float trip, float share) => bus + (share * (trip - bus));

    /// <summary>Returns the share of the braking that may still charge the bus.</summary>
    [MethodImpl(AggressiveInlining)]
    public float ShareAt(float bus) => _curve.FactorAt(bus);
}

/// <summary>Says where the bus is heading. The current needs a few periods to fall, in which a small capacitor charges by volts.</summary>
internal struct BusForecast
{
    private float _last;

    /// <summary>Follows the bus while there is nothing to ease.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Follow(float bus) => _last = bus;

    [MethodImpl(AggressiveInlining)]
    public float Step(float bus, float periodsAhead)
    {
        float coming = bus + (periodsAhead * (bus - _last));
        _last = bus;
        return coming;
    }
}
