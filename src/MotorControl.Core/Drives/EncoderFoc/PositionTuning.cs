using MotorControl.Machines;
using MotorControl.Motion;
using MotorControl.Numerics;
using MotorControl.Regulators;

namespace MotorControl.Drives;

/// <summary>Which profile a <see cref="PositionLoop"/> follows.</summary>
internal enum PositionProfile
{
    None,
    Trapezoid,
    Smooth,
}

/// <summary>What <see cref="PositionSettings"/> become.</summary>
internal struct PositionTuning
{
    public const int PeriodsPerStep = 4;

    public ProfileLimits Profile;
    public ProfileLimits CautiousProfile;
    public PositionProfile Kind;
    public bool UsesIpd;
    public float Gain;
    public IpdGains Ipd;
    public float FeedForward;
    public float HeldPerSpeed;
    public float Period;
    public float HalfPeriod;
    public float MaxCorrection;
    public float MaxLead;
    public float NearMaxLead;
    public long MaxLeadTravel;
    public int FollowingErrorSteps;

    public void Derive(
        in PmMotor motor, in PositionSettings settings, in VectorTuning vector, float bus, float radiansPerCount, float stallTime,
        float period, ref SettingCheck check)
    {
        UsesIpd = settings.Control == PositionControl.Ipd;
        float bandwidth = check.Range(
            nameof(settings.PositionBandwidth),
            settings.PositionBandwidth ?? (vector.SpeedBandwidth * (UsesIpd ? 0.5f : 0.25f)),
            1e-4f,
            vector.SpeedBandwidth,
            "it cannot be faster than the speed loop");
        Gain = GainDesign.Position(bandwidth);
        Ipd = settings.IpdGains ?? GainDesign.Ipd(motor.Inertia, bandwidth);
        FeedForward = settings.FeedForward ?? 1f;
        HeldPerSpeed = Ipd.Derivative * (1f - FeedForward);
        Period = period;
        HalfPeriod = 0.5f * period;
        float stepTime = PeriodsPerStep * period;

        float baseSpeed = vector.Torque.WeakensField
            ? motor.MaxSpeed
            : vector.Torque.VoltagePerBus * bus / (motor.PolePairs * motor.FluxLinkage);
        float reachable = FloatMath.Min(FloatMath.Min(motor.MaxSpeed, baseSpeed), 0.25f * FloatMath.TwoPi / stepTime);
        float speed = check.Range(
            nameof(settings.ProfileSpeed), settings.ProfileSpeed ?? (0.9f * reachable), float.Epsilon, motor.MaxSpeed);
        Profile = new(speed, vector.Gains.Acceleration, stepTime, settings.Jerk, ref check);
        float harmless = vector.Torque.HarmlessPower(vector.Torque.MaxCurrent) / (motor.Inertia * vector.Gains.Acceleration);
        CautiousProfile = new(
            FloatMath.Clamp(harmless, 0.05f * speed, speed), vector.Gains.Acceleration, stepTime, settings.Jerk, ref check);
        Kind = settings.Jerk.HasValue ? PositionProfile.Smooth : PositionProfile.Trapezoid;
        MaxCorrection = ((1.2f - FeedForward) * speed) + (8f * Gain * radiansPerCount);

        // Without full feed-forward, a lag in proportion to speed is by design.
        PiGains speedGains = vector.Gains.Speed;
        float stiffness = UsesIpd ? Ipd.Proportional : speedGains.Integral + (speedGains.Proportional * Gain);
        float lag = (1f - FeedForward) * speed * (UsesIpd ? Ipd.Proportional / Ipd.Integral : 1f / Gain);
        float lead = (2f * vector.Torque.MaxTorque / stiffness) + (1.2f * lag) + (8f * radiansPerCount);
        MaxLead = check.Range(
            nameof(settings.MaxFollowingError), settings.MaxFollowingError ?? FloatMath.Min(lead, 1e6f), 2f * radiansPerCount, 1e6f);
        NearMaxLead = 0.9f * MaxLead;
        MaxLeadTravel = Travel.FromCheckedTurns(check.Failed ? 0f : MaxLead / FloatMath.TwoPi).Raw;
        FollowingErrorSteps = FloatMath.Periods(settings.FollowingErrorTime ?? stallTime, stepTime) + 1;
    }
}
