using MotorControl.Drives;
using MotorControl.Estimation;
using MotorControl.Hal;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Commissioning;

/// <summary>What <see cref="CommissioningSettings"/> become.</summary>
internal sealed class CommissioningTuning : DriveTuning<CommissioningSettings>
{
    private const int MaxPolePairs = 200;

    // The rest is room for the injected wave, and for the current that a swinging rotor induces.
    private const float TestShare = 0.7f;
    private const string Fixed = "it cannot change once the drive exists";

    public OutputStage Output;
    public BoardTiming Timing;
    public float RawPerSpeed;

    /// <summary>The share of a current period for which the voltage of the period before is still applied.</summary>
    public float LateShare;
    public float RatedCurrent;
    public float MaxSpeed;
    public float TestCurrent;
    public float RestTimeout;
    public float Timeout;
    public int TimeoutPeriods;

    /// <summary>Zero if they are to be measured.</summary>
    public int PolePairs;
    public bool HasEncoder;
    public bool HasHalls;
    public EncoderGeometry Encoder;

    /// <summary>Returns the pole pairs that were set, or else the whole number nearest to a measurement.</summary>
    public int PolePairsNear(float measured) => PolePairs != 0 ? PolePairs : (int)FloatMath.Clamp(measured + 0.5f, 1f, MaxPolePairs);

    public override void Derive(in CommissioningSettings settings, in BoardFacts board, DriveTuning? active, ref SettingCheck check)
    {
        Timing = board.Timing;
        RatedCurrent = check.Range(nameof(RatedCurrent), settings.RatedCurrent, 1e-3f, 1e5f);
        MaxSpeed = check.Range(nameof(MaxSpeed), settings.MaxSpeed, 1e-2f, 1e5f);
        float ratedPeak = FloatMath.Sqrt2 * RatedCurrent;
        float trip = FloatMath.Min(ratedPeak, settings.Protection.OverCurrent ?? (0.95f * board.CurrentRange));
        ProtectionLimits limits = settings.Protection with { OverCurrent = trip };
        DeriveCommon(board, limits, settings.StartUp, settings.BusVoltage, ratedPeak, MaxSpeed, ref check);
        check.Range(
            nameof(Timing.SpeedPeriod), Timing.SpeedPeriod, 0f, 2.5e-3f, "the speed interrupt has to follow the rotor's swing");
        TestCurrent = check.Range(
            nameof(TestCurrent),
            settings.TestCurrent ?? (TestShare * trip),
            0.02f * board.CurrentRange,
            TestShare * trip,
            "the sensors must resolve it, and it must leave room under the rated peak and the trip");
        RestTimeout = check.Range(nameof(RestTimeout), settings.RestTimeout ?? 30f, 1f, 1000f);
        Timeout = check.Range(nameof(Timeout), settings.Timeout ?? (20f * RestTimeout), 1f, 2e4f);
        TimeoutPeriods = FloatMath.Periods(Timeout, Timing.SpeedPeriod);
        DeriveStartTimeout(settings.StartUp, 2f * RestTimeout, Timing, ref check);
        DeriveSensors(settings, ref check);

        // The compensation follows the reference, which has no noise, so it can turn over sharply.
        Output = new(default, Timing, board.MaxDuty, 0.25f * TestCurrent, ref check);
        RawPerSpeed = Timing.CurrentPeriod * Angle.RawPerRadian;
        LateShare = Timing.CarrierPeriod / Timing.CurrentPeriod;
        if (active is not null)
        {
            CommissioningTuning before = Unsafe.As<CommissioningTuning>(active);
            float hadHalls = before.HasHalls ? 1f : 0f;
            check.Range(nameof(settings.EncoderCounts), settings.EncoderCounts, before.Encoder.Counts, before.Encoder.Counts, Fixed);
            check.Range(nameof(HasHalls), HasHalls ? 1f : 0f, hadHalls, hadHalls, Fixed);
        }
    }

    private void DeriveSensors(in CommissioningSettings settings, ref SettingCheck check)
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
            float turnsInPeriod = Protection.OverSpeed * Timing.SpeedPeriod / FloatMath.TwoPi;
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
