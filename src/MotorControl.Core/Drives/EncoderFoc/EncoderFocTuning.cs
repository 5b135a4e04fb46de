using MotorControl.Commutation;
using MotorControl.Estimation;
using MotorControl.Frames;
using MotorControl.Machines;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>What <see cref="EncoderFocSettings"/> become.</summary>
internal struct EncoderFocTuning : ILawTuning<EncoderFocSettings>
{
    private const float ObserverRatio = 3f;

    public EncoderGeometry Encoder;
    public VectorTuning Vector;
    public EncoderSpeedTuning SpeedMeter;
    public SpeedObserverTuning Observer;
    public PositionTuning Position;
    public PullInTuning PullIn;
    public HallMap Halls;
    public float HallLateness;
    public bool HasHalls;
    public bool UsesObserver;

    /// <summary>Whether the voltage limit spares the d axis. Field weakening keeps clear of the limit by itself.</summary>
    public bool KeepsField;
    public float ObserverBandwidth;
    public BackEmfTuning BackEmf;

    /// <summary>The current that a broken wire's sensor may show, apart from its noise (A).</summary>
    public float SilentCurrent;

    /// <summary>The samples that the drive's jerk-limited profile was made to hold.</summary>
    public int JerkWindow;

    public HallEdgeTable HallEdges;

    // The board's, given when the drive is made.
    public float CaptureFrequency;
    public uint CaptureMask;

    public readonly DriveRatings RatingsOf(in EncoderFocSettings settings) =>
        new(settings.BusVoltage, settings.Motor.RatedCurrent, settings.Motor.MaxSpeed, settings.Protection, settings.StartUp);

    public void Derive(in EncoderFocSettings settings, DriveSetup setup, ref SettingCheck check)
    {
        ref readonly BoardFacts board = ref setup.Board;
        ref readonly Protection protection = ref setup.Protection;
        PmMotor motor = settings.Motor;
        float period = board.Timing.SpeedPeriod;
        if (setup.IsLive)
        {
            check.Unchanged(nameof(settings.Halls), settings.Halls.HasValue == HasHalls);
        }

        float turnsInPeriod = protection.OverSpeed * period / FloatMath.TwoPi;
        check.Range(nameof(motor.MaxSpeed), motor.MaxSpeed, 0f, 0.8f * motor.MaxSpeed / turnsInPeriod,
            "the shaft must turn less than once in a speed period");
        check.Range(
            nameof(settings.EncoderCounts),
            settings.EncoderCounts,
            8f * motor.PolePairs,
            FloatMath.Min(EncoderGeometry.MaxCounts, 30000f / turnsInPeriod),
            "commutation needs 8 counts a pole pair, and a 16-bit count must not wrap in a speed period");
        check.Range("CaptureFrequency", CaptureFrequency, 0f, EncoderSpeedTuning.HighestCaptureFrequency(CaptureMask, period));
        int switchOver = settings.SwitchOverCounts ?? EncoderSpeedTuning.DefaultSwitchOver;
        if (check.Failed)
        {
            return;
        }

        Encoder = new(settings.EncoderCounts, motor.PolePairs, settings.EncoderReversed);
        SpeedMeter = new(Encoder, period, CaptureFrequency, CaptureMask, switchOver);
        HasHalls = settings.Halls.HasValue;
        HallLateness = 0.5f * board.Timing.CurrentPeriod * Angle.RawPerRadian;
        Halls = settings.Halls.GetValueOrDefault();
        HallEdges.Fill(Halls);

        // One count moves the torque by about 4 ω_speed ω_observer J times its angle. By default that is a quarter of the limit at most.
        float maxCurrent = TorqueTuning.MaxCurrentFor(motor, settings.Vector, protection, ref check);
        float maxTorque = motor.TorqueConstant * maxCurrent;
        float quiet = MathF.Sqrt(MathF.Abs(maxTorque) / (16f * ObserverRatio * motor.Inertia * Encoder.RadiansPerCount)) / FloatMath.TwoPi;
        float fastest = FloatMath.Min(quiet, SalientBandwidth(settings, maxCurrent, board.Timing.CurrentPeriod));
        Vector.Derive(
            motor, settings.Vector, settings.Output, board, protection, settings.BusVoltage, settings.Acceleration, fastest, ref check);
        Position.Derive(
            motor, settings.Position, Vector, settings.BusVoltage, Encoder.RadiansPerCount, protection.StallTime, period, ref check);
        PullIn.Derive(motor, settings.AlignmentCurrent, Vector.Torque.MaxCurrent, settings.EncoderCounts, period, ref check);
        KeepsField = !settings.Vector.FieldWeakening;
        UsesObserver = settings.UseSpeedObserver ?? true;
        ObserverBandwidth = check.Range(
            nameof(ObserverBandwidth), settings.ObserverBandwidth ?? (ObserverRatio * Vector.SpeedBandwidth), 1e-3f, 0.5f / period);
        Observer = check.Failed ? default : new(motor.Inertia, ObserverBandwidth, period);

        BackEmf.Derive(settings, Vector.Gains, board.Timing);
        SilentCurrent = 0.001f * board.CurrentRange;
        Vector.Torque.Declare(setup);
        setup.PlanStart(PullIn.PlannedTime);
        DeriveJerkWindow(settings.Position.Jerk, setup.IsLive, ref check);
    }

    /// <summary>Returns the highest default speed bandwidth that a salient motor bears with imperfect data (Hz).</summary>
    /// <remarks>
    /// With an error in Lq, a rising q current disturbs the d current, whose reluctance torque opposes the rise. At base speed and the
    /// current limit, an error of a quarter puts a zero in the right half-plane, and the loop keeps to a quarter of its frequency.
    /// </remarks>
    private static float SalientBandwidth(in EncoderFocSettings settings, float current, float currentPeriod)
    {
        PmMotor motor = settings.Motor;
        float reluctanceShare = FloatMath.Max((motor.InductanceQ - motor.InductanceD) * current / motor.FluxLinkage, 1e-3f);
        float flux = new Dq(motor.FluxLinkage, motor.InductanceQ * current).Magnitude;
        float baseSpeed = FloatMath.Min(settings.BusVoltage / (FloatMath.Sqrt3 * flux), motor.PolePairs * motor.MaxSpeed);
        float currentLoop = FloatMath.TwoPi * (settings.Vector.CurrentBandwidth ?? (VectorTuning.DefaultBandwidth / currentPeriod));
        float zero = currentLoop * currentLoop * motor.InductanceD / (0.25f * baseSpeed * motor.InductanceQ * reluctanceShare);

        // Any slower, and a step of load would take much of a light rotor's speed.
        float slowest = 2f * motor.PolePairs * motor.TorqueConstant * current / (motor.Inertia * baseSpeed);
        return FloatMath.Max(0.25f * zero, slowest) / FloatMath.TwoPi;
    }

    private void DeriveJerkWindow(float? jerk, bool isLive, ref SettingCheck check)
    {
        int window = Position.Kind == PositionProfile.Smooth ? Position.Profile.Window : 0;
        if (!isLive)
        {
            JerkWindow = window;
        }
        else if (window > JerkWindow)
        {
            float longest = (JerkWindow - 1) * PositionTuning.PeriodsPerStep * Position.Period;
            float gentlest = longest > 0f ? 2f * Vector.Gains.Acceleration / longest : float.MaxValue;
            check.Range(
                "Jerk", jerk.GetValueOrDefault(), gentlest * 1.001f, float.MaxValue,
                "the profile's memory was sized when the drive was made");
        }
    }
}
