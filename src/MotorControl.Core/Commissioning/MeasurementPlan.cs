using MotorControl.Drives;
using MotorControl.Estimation;
using MotorControl.Hal;
using MotorControl.Numerics;

namespace MotorControl.Commissioning;

/// <summary>What the tests are told of the motor, the board and their limits.</summary>
internal struct MeasurementPlan
{
    private const int MaxPolePairs = 200;

    // The rest is room for the injected wave, and for the current that a swinging rotor induces.
    private const float TestShare = 0.7f;

    public BoardTiming Timing;

    /// <summary>The share of a current period for which the voltage of the period before is still applied.</summary>
    public float LateShare;
    public float RatedCurrent;
    public float MaxSpeed;
    public float TestCurrent;
    public float Trip;
    public float RestTimeout;
    public float StallTime;
    public float Timeout;
    public int TimeoutPeriods;

    /// <summary>Zero if they are to be measured.</summary>
    public int PolePairs;
    public bool HasEncoder;
    public bool HasHalls;
    public EncoderGeometry Encoder;

    /// <summary>Returns the pole pairs that were set, or else the whole number nearest to a measurement.</summary>
    public readonly int PolePairsNear(float measured) =>
        PolePairs != 0 ? PolePairs : (int)FloatMath.Clamp(measured + 0.5f, 1f, MaxPolePairs);

    /// <summary>Returns the test current, lowered if the sensors' noise would otherwise reach the trip on top of it and its wave.</summary>
    public readonly float TestCurrentWith(float noiseSpan) => FloatMath.Clamp((Trip - noiseSpan) / 1.3f, 0.2f * TestCurrent, TestCurrent);

    public void Derive(in CommissioningSettings settings, DriveSetup setup, ref SettingCheck check)
    {
        Timing = setup.Timing;
        RatedCurrent = settings.RatedCurrent;
        MaxSpeed = settings.MaxSpeed;
        float trip = Trip = setup.OverCurrent;
        StallTime = setup.Protection.StallTime;
        check.Range(
            nameof(Timing.SpeedPeriod), Timing.SpeedPeriod, 0f, 2.5e-3f, "the speed interrupt has to follow the rotor's swing");
        TestCurrent = check.Range(
            nameof(TestCurrent),
            settings.TestCurrent ?? (TestShare * trip),
            0.02f * setup.Board.CurrentRange,
            TestShare * trip,
            "the sensors must resolve it, and it must leave room under the rated peak and the trip");
        RestTimeout = settings.RestTimeout ?? 30f;
        Timeout = settings.Timeout ?? (20f * RestTimeout);
        TimeoutPeriods = FloatMath.Periods(Timeout, Timing.SpeedPeriod);
        setup.PlanStart(2f * RestTimeout);
        DeriveSensors(settings, setup.OverSpeed, ref check);
        LateShare = Timing.CarrierPeriod / Timing.CurrentPeriod;
    }

    private void DeriveSensors(in CommissioningSettings settings, float overSpeed, ref SettingCheck check)
    {
        HasHalls = settings.HasHalls;
        HasEncoder = settings.EncoderCounts != 0;
        PolePairs = settings.PolePairs ?? 0;
        if (!HasEncoder || settings.PolePairs.HasValue)
        {
            check.Range(nameof(PolePairs), PolePairs, 1f, MaxPolePairs, HasEncoder ? null : "only an encoder can measure them");
        }

        if (HasEncoder)
        {
            float turnsInPeriod = overSpeed * Timing.SpeedPeriod / FloatMath.TwoPi;
            check.Range(
                nameof(MaxSpeed), MaxSpeed, 0f, 0.8f * MaxSpeed / turnsInPeriod, "the shaft must turn less than once in a speed period");
            check.Range(
                nameof(settings.EncoderCounts),
                settings.EncoderCounts,
                8f,
                FloatMath.Min(EncoderGeometry.MaxCounts, 30000f / turnsInPeriod),
                "a 16-bit count must not wrap in a speed period");
        }

        Encoder = HasEncoder && !check.Failed ? new(settings.EncoderCounts, 1) : default;
    }
}
