using MotorControl.Commutation;
using MotorControl.Estimation;
using MotorControl.Machines;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>What <see cref="EncoderFocSettings"/> become.</summary>
internal sealed class EncoderFocTuning(float captureFrequency, uint captureMask) : DriveTuning<EncoderFocSettings>
{
    /// <summary>The speed periods in which the slow checks all have their turn.</summary>
    public const int CheckEvery = 4 * PositionTuning.PeriodsPerStep;

    private const float ObserverRatio = 3f;
    private const string Fixed = "it cannot change once the drive exists";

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
    public float ObserverBandwidth;
    public float VoltageDoubt;
    public int BackEmfLimit;

    /// <summary>The samples that the drive's jerk-limited profile was made to hold.</summary>
    public int JerkWindow;

    public HallEdgeTable HallEdges;

    public override void Derive(in EncoderFocSettings settings, in BoardFacts board, DriveTuning? active, ref SettingCheck check)
    {
        PmMotor motor = settings.Motor;
        float period = board.Timing.SpeedPeriod;
        motor.Check(ref check);
        DeriveCommon(board, settings.Protection, settings.StartUp, settings.BusVoltage, motor.RatedPeakCurrent, motor.MaxSpeed, ref check);

        float turnsInPeriod = Protection.OverSpeed * period / FloatMath.TwoPi;
        check.Range(nameof(motor.MaxSpeed), motor.MaxSpeed, 0f, 0.8f * motor.MaxSpeed / turnsInPeriod,
            "the shaft must turn less than once in a speed period");
        check.Range(
            nameof(settings.EncoderCounts),
            settings.EncoderCounts,
            8f * motor.PolePairs,
            FloatMath.Min(EncoderGeometry.MaxCounts, 30000f / turnsInPeriod),
            "commutation needs 8 counts a pole pair, and a 16-bit count must not wrap in a speed period");
        check.Range("CaptureFrequency", captureFrequency, 0f, EncoderSpeedTuning.HighestCaptureFrequency(captureMask, period));
        int switchOver = (int)check.Range(
            nameof(settings.SwitchOverCounts), settings.SwitchOverCounts ?? EncoderSpeedTuning.DefaultSwitchOver, 0f, 1e6f);
        if (check.Failed)
        {
            return;
        }

        Encoder = new(settings.EncoderCounts, motor.PolePairs, settings.EncoderReversed);
        SpeedMeter = new(Encoder, period, captureFrequency, captureMask, switchOver);
        HasHalls = settings.Halls.HasValue;
        HallLateness = 0.5f * board.Timing.CurrentPeriod * Angle.RawPerRadian;
        Halls = settings.Halls.GetValueOrDefault();
        HallEdges.Fill(Halls);

        // One count moves the torque by about 4 ω_speed ω_observer J times its angle. By default that is a quarter of the limit at most.
        float maxTorque = motor.TorqueConstant * TorqueTuning.MaxCurrentFor(motor, settings.Vector, Protection);
        float quiet = MathF.Sqrt(MathF.Abs(maxTorque) / (16f * ObserverRatio * motor.Inertia * Encoder.RadiansPerCount)) / FloatMath.TwoPi;
        Vector.Derive(
            motor, settings.Vector, settings.Output, board, Protection, settings.BusVoltage, settings.Acceleration, quiet, ref check);
        Position.Derive(
            motor, settings.Position, Vector, settings.BusVoltage, Encoder.RadiansPerCount, Protection.StallTime, period, ref check);
        PullIn.Derive(motor, settings.AlignmentCurrent, Vector.Torque.MaxCurrent, settings.EncoderCounts, period, ref check);
        DeriveStartTimeout(settings.StartUp, PullIn.PlannedTime, board.Timing, ref check);
        UsesObserver = settings.UseSpeedObserver ?? true;
        ObserverBandwidth = check.Range(
            nameof(ObserverBandwidth), settings.ObserverBandwidth ?? (ObserverRatio * Vector.SpeedBandwidth), 1e-3f, 0.5f / period);
        Observer = check.Failed ? default : new(motor.Inertia, ObserverBandwidth, period);

        float uncompensated = settings.Output.CompensateDeadTime ?? true ? 0.5f : 1.4f;
        float deadTimeLoss = uncompensated * board.Timing.DeadTime / board.Timing.CarrierPeriod;
        VoltageDoubt = (0.01f + deadTimeLoss) * settings.BusVoltage;
        BackEmfLimit = BackEmfMonitor.LimitFor(CheckEvery / 2 * period);
        JerkWindow = Position.Kind == PositionProfile.Smooth ? Position.Profile.Window : 0;
        if (active is not null)
        {
            RefuseChanges(settings, Unsafe.As<EncoderFocTuning>(active), ref check);
        }
    }

    private void RefuseChanges(in EncoderFocSettings settings, EncoderFocTuning active, ref SettingCheck check)
    {
        check.Range(nameof(settings.Motor.PolePairs), Vector.PolePairs, active.Vector.PolePairs, active.Vector.PolePairs, Fixed);
        check.Range(nameof(settings.EncoderCounts), Encoder.Counts, active.Encoder.Counts, active.Encoder.Counts, Fixed);
        float reversed = active.Encoder.Direction < 0 ? 1f : 0f;
        check.Range(nameof(settings.EncoderReversed), settings.EncoderReversed ? 1f : 0f, reversed, reversed, Fixed);
        check.Range(nameof(settings.Halls), HasHalls ? 1f : 0f, active.HasHalls ? 1f : 0f, active.HasHalls ? 1f : 0f, Fixed);
        if (JerkWindow > active.JerkWindow)
        {
            float longest = (active.JerkWindow - 1) * PositionTuning.PeriodsPerStep * Position.Period;
            float gentlest = longest > 0f ? 2f * Vector.Gains.Acceleration / longest : float.MaxValue;
            check.Range("Jerk", settings.Position.Jerk.GetValueOrDefault(), gentlest * 1.001f, float.MaxValue,
                "the profile's memory was sized when the drive was made");
        }

        JerkWindow = active.JerkWindow;
    }
}
