using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>What <see cref="VfOptions"/> become.</summary>
internal struct VfOptionTuning
{
    public bool PreventsStall;
    public bool PreventsOverVoltage;

    /// <summary>The rotor resistance, or zero if slip is not compensated.</summary>
    public float SlipResistance;

    /// <summary>The stator resistance, or zero if it is not compensated.</summary>
    public float DropResistance;

    public float Damping;
    public float StallCurrent;
    public float BrakingVoltage;

    /// <summary>The active current that may flow back for each volt of room on the bus (A/V).</summary>
    public float RegenerationPerVolt;

    public float DecelerationStep;
    public SkipBand FirstSkip;
    public SkipBand SecondSkip;
    public SkipBand ThirdSkip;
    public int DcBrakingPeriods;
    public float DcBrakingCurrent;
    public float DcBrakingSpeed;
    public float OverVoltage;
    public StallLimit Stall;

    public void Derive(
        in InductionVfTuning drive, in InductionVfSettings settings, in Protection protection, float acceleration, ref SettingCheck check)
    {
        OverVoltage = protection.OverVoltage;
        Stall = new(FloatMath.Periods(protection.StallTime, drive.SpeedPeriod), Progress: 0.01f * drive.RatedSpeed);
        ref readonly VfOptions options = ref settings.OptionsInPlace;
        float trip = protection.OverCurrent;
        float rated = drive.RatedCurrent;
        float bus = settings.BusVoltage;
        float frequency = drive.RatedSpeed / FloatMath.TwoPi;
        PreventsStall = options.PreventStall;
        PreventsOverVoltage = options.PreventOverVoltage;

        // A value that an option needs and the motor lacks is refused as zero.
        SlipResistance =
            options.CompensateSlip ? check.Positive("RatedSpeed", drive.Model.RotorResistanceFor(settings.MotorInPlace, ref check)) : 0f;
        DropResistance =
            options.CompensateResistance ? check.Positive("StatorResistance", settings.MotorInPlace.StatorResistance ?? 0f) : 0f;
        float damping = options.DampingGain ?? 0.1f;
        Damping = options.DampOscillation ? damping * drive.RatedSpeed / rated : 0f;
        StallCurrent =
            check.Range(nameof(StallCurrent), options.StallCurrent ?? FloatMath.Min(1.5f * rated, 0.8f * trip), float.Epsilon, trip);
        BrakingVoltage = check.Range(
            nameof(BrakingVoltage), options.BrakingVoltage ?? RegenerationBand.Between(bus, OverVoltage, 0.667f), bus, OverVoltage);
        RegenerationPerVolt = 0.5f * rated / bus;
        float deceleration = options.Deceleration ?? acceleration;
        DecelerationStep = deceleration * drive.PolePairs * drive.SpeedPeriod;

        float highest = 0f;
        FirstSkip = ToSpeeds(options.FirstSkip, ref highest, ref check);
        SecondSkip = ToSpeeds(options.SecondSkip, ref highest, ref check);
        ThirdSkip = ToSpeeds(options.ThirdSkip, ref highest, ref check);

        DcBrakingPeriods = (int)(options.DcBrakingTime / drive.SpeedPeriod);
        DcBrakingCurrent = check.Range(nameof(DcBrakingCurrent), options.DcBrakingCurrent ?? (0.7f * FloatMath.Min(rated, trip)), 0f, trip);
        DcBrakingSpeed = FloatMath.TwoPi
            * check.Range(nameof(options.DcBrakingFrequency), options.DcBrakingFrequency ?? (0.03f * frequency), 0f, 0.2f * frequency);
    }

    [MethodImpl(NoInlining)]
    private static SkipBand ToSpeeds(SkipBand band, ref float highest, ref SettingCheck check)
    {
        if (band.From != band.To)
        {
            check.Range("SkipBand.From", band.From, highest, 1e5f, "the bands must rise");
            highest = check.Range("SkipBand.To", band.To, band.From, 1e5f);
        }

        return new(FloatMath.TwoPi * band.From, FloatMath.TwoPi * band.To);
    }
}
