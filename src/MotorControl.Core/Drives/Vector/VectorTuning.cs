using MotorControl.Hal;
using MotorControl.Machines;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>What <see cref="VectorSettings"/> become: the tuning of the loops that both vector drives share.</summary>
internal struct VectorTuning
{
    // The drives declare this range. It is checked here again, since the default for a very heavy rotor can leave it.
    public const float LeastAcceleration = 1e-3f, MostAcceleration = 1e9f;

    // A loop with a period and a half of delay keeps about 60° of phase margin at this natural frequency times period.
    public const float DefaultBandwidth = 0.1f / FloatMath.TwoPi;
    private const float HighestBandwidth = 0.25f / FloatMath.TwoPi;

    public CurrentTuning Current;
    public OutputStage Output;
    public PiTuning Speed;
    public TorqueTuning Torque;
    public VectorGains Gains;
    public float PolePairs;
    public float MaxSpeed;
    public float SpeedBandwidth;
    public float SpeedStep;
    public float FeedForwardInertia;
    public float PerSpeedPeriod;
    public float LimitedVoltagePerBus;
    public float StallReference;
    public StallLimit Stall;

    /// <summary>Derives the loops. <paramref name="sensorBandwidth"/> caps the default speed bandwidth (Hz).</summary>
    public void Derive(
        in PmMotor motor, in VectorSettings settings, in OutputSettings output, in BoardFacts board, in Protection protection,
        float bus, float? acceleration, float sensorBandwidth, ref SettingCheck check)
    {
        BoardTiming timing = board.Timing;
        float currentBandwidth = check.Range(
            nameof(settings.CurrentBandwidth),
            settings.CurrentBandwidth ?? (DefaultBandwidth / timing.CurrentPeriod),
            0.1f,
            HighestBandwidth / timing.CurrentPeriod,
            "the loop's delay would make a faster one unstable");
        float share = currentBandwidth * timing.CurrentPeriod / HighestBandwidth;
        float currentDamping = CheckDamping(nameof(settings.CurrentDamping), settings.CurrentDamping, share, ref check);
        float fastest = FloatMath.Min(0.1f * currentBandwidth, DefaultBandwidth / timing.SpeedPeriod);
        float highest = FloatMath.Min(currentBandwidth / 3f, HighestBandwidth / timing.SpeedPeriod);
        SpeedBandwidth = check.Range(
            nameof(SpeedBandwidth),
            settings.SpeedBandwidth ?? FloatMath.Min(fastest, sensorBandwidth),
            1e-3f,
            highest,
            "it must stay well below the current loop and its own sample rate");
        float speedDamping = CheckDamping(nameof(settings.SpeedDamping), settings.SpeedDamping, SpeedBandwidth / highest, ref check);

        PiGains d = settings.CurrentGainsD ?? DesignCurrent(
            motor.Resistance, motor.InductanceD, currentBandwidth, currentDamping, timing.CurrentPeriod);
        PiGains q = settings.CurrentGainsQ ?? DesignCurrent(
            motor.Resistance, motor.InductanceQ, currentBandwidth, currentDamping, timing.CurrentPeriod);
        PiGains speed = settings.SpeedGains ?? GainDesign.Speed(motor.Inertia, SpeedBandwidth, speedDamping);
        Current = new(
            motor,
            new(d, timing.CurrentPeriod, "CurrentGainsD.Proportional", "CurrentGainsD.Integral", ref check),
            new(q, timing.CurrentPeriod, "CurrentGainsQ.Proportional", "CurrentGainsQ.Integral", ref check));
        Speed = new(speed, timing.SpeedPeriod, "SpeedGains.Proportional", "SpeedGains.Integral", ref check);

        Output = new(output, timing, board.MaxDuty, motor.RatedPeakCurrent, ref check, OutputStage.KneeForReference);
        Torque.Derive(motor, settings, protection, bus, Output.Modulator.MaxVoltage(1f), timing.SpeedPeriod, currentBandwidth, ref check);

        // Half the torque is left for the load.
        float ramp = acceleration ?? FloatMath.Min(0.5f * Torque.MaxTorque / motor.Inertia, 10f * motor.MaxSpeed);
        check.Range("Acceleration", ramp, LeastAcceleration, MostAcceleration);
        Gains = new(d, q, speed, Torque.MaxCurrent, ramp);
        PolePairs = motor.PolePairs;
        MaxSpeed = motor.MaxSpeed;
        SpeedStep = ramp * timing.SpeedPeriod;
        PerSpeedPeriod = 1f / timing.SpeedPeriod;
        FeedForwardInertia = motor.Inertia * (settings.AccelerationFeedForward ?? 1f);
        LimitedVoltagePerBus = 0.999f * Torque.VoltagePerBus;
        Stall = StallLimit.ForSpeed(FloatMath.Periods(protection.StallTime, timing.SpeedPeriod), motor.MaxSpeed);
        StallReference = StallLimit.StillShare * motor.MaxSpeed;
    }

    // The proportional gain goes with damping times bandwidth, so it is their product that the delay limits.
    private static float CheckDamping(string name, float? damping, float shareOfHighestBandwidth, ref SettingCheck check) => check.Range(
        name, damping ?? 1f, 0.3f, FloatMath.Min(1.25f / shareOfHighestBandwidth, 3f), "at this bandwidth, more would risk instability");

    // A winding faster than the sample rate would ask for an integral time under one period.
    private static PiGains DesignCurrent(float resistance, float inductance, float bandwidth, float damping, float period)
    {
        PiGains gains = GainDesign.Current(resistance, inductance, bandwidth, damping);
        return gains with { Proportional = FloatMath.Max(gains.Proportional, gains.Integral * period) };
    }
}
