using MotorControl.Hal;
using MotorControl.Machines;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>The constants of an <see cref="OpenLoop"/>. Speeds are electrical.</summary>
internal struct OpenLoopTuning
{
    /// <summary>The current loops. The rotor may lie any way, so both axes have the gains of the lower inductance.</summary>
    public CurrentTuning Loops;
    public float BackEmfGain;
    public float QuickGain;
    public float Current;
    public float LoadedCurrent;
    public float CurrentStep;
    public float AccelerationPerSpareTorque;
    public float Acceleration;
    public float TorquePerAcceleration;
    public float CurrentPerVolt;
    public float DampingLimit;
    public float WashOutRate;
    public Angle FirstAngle;
    public float TurnSpeed;
    public float RestVoltage;
    public float RunawaySpeed;
    public float SlipGain;
    public float SlipSquared;
    public float PlannedTime;
    public int AttemptPeriods;
    public StallLimit Retries;
    public int RunawayPeriods;
    public int SwingPeriods;
    public int RestPeriods;
    public int AlignmentTimeout;
    public bool MeasuresResistance;

    public void Derive(
        in OpenLoopSettings settings, in VectorTuning vector, float handOverSpeed, float deadVoltage,
        in BoardFacts board, ref SettingCheck check)
    {
        ref readonly PmMotor motor = ref vector.Torque.Motor;
        BoardTiming timing = board.Timing;
        float period = timing.SpeedPeriod;
        PiTuning gentler = motor.InductanceD < motor.InductanceQ ? vector.Current.D : vector.Current.Q;
        Loops = new(motor, gentler, gentler);

        // With too much current, a salient rotor's reluctance torque turns it away from the d axis.
        float saliency = motor.InductanceQ - motor.InductanceD;
        float maxCurrent = vector.Torque.MaxCurrent;
        float strongest = saliency > 0f ? FloatMath.Min(maxCurrent, 0.5f * motor.FluxLinkage / saliency) : maxCurrent;
        float lasting = FloatMath.Min(0.8f * maxCurrent, motor.RatedPeakCurrent);
        Current = check.Range(
            nameof(settings.DragCurrent), settings.DragCurrent ?? FloatMath.Min(lasting, strongest), 0.01f * strongest, strongest);
        LoadedCurrent = settings.DragCurrent ?? FloatMath.Min(1.25f * Current, strongest);

        // The rotor swings about the current vector like a pendulum, at this frequency (rad/s).
        float swing = MathF.Sqrt(motor.PolePairs * motor.Torque(new(Current, Current)) / motor.Inertia);
        float swingTime = FloatMath.TwoPi / swing;
        float pullOut = vector.Torque.Mtpa.TorqueAt(Current) / motor.Inertia;
        float ramp = settings.DragAcceleration ?? (0.3f * pullOut);
        check.Range(nameof(settings.DragAcceleration), ramp, float.Epsilon, pullOut, "the current could not drag the inertia along");
        Acceleration = motor.PolePairs * FloatMath.Min(ramp, vector.Gains.Acceleration);
        TorquePerAcceleration = motor.Inertia / motor.PolePairs;
        AccelerationPerSpareTorque = FloatMath.Max(0.3f / TorquePerAcceleration, Acceleration / vector.Torque.MaxTorque);

        // Errors in R and L feed the damping current back into the back-EMF that it comes from, which bounds both gain and filter.
        float damping = settings.SwingDamping ?? 0.7f;
        float flux = motor.FluxLinkage - (saliency * Current);
        float doubt = (0.25f * motor.InductanceQ) + MathF.Abs(saliency);
        float gain = FloatMath.Min(2f * damping, 0.5f / (swing * period)) * Current / (swing * flux);
        CurrentPerVolt = FloatMath.Min(gain, FloatMath.Min(1.2f / motor.Resistance, 0.35f / (doubt * swing)));
        float corner = FloatMath.Min(6f * swing, 0.6f / FloatMath.Max(CurrentPerVolt * doubt, 1e-6f));
        BackEmfGain = LowPassFilter.GainFor(corner / FloatMath.TwoPi, timing.CurrentPeriod);

        WashOutRate = 0.15f * swing * period;

        // Alignment turns from 240° to 0°, as far as can be from a phase current of zero, where dead time is unknown. Two currents are
        // equal there, which would make a single shunt's samples swap from period to period, so that one holds 15° further on.
        FirstAngle = new((4 * Angle.RawSixth) + (board.Sensing == CurrentSensing.Link ? Angle.RawSixth / 4 : 0));

        // If dead time alone can drive the damping current, it locks the vector on such a zero. So then it must not turn it that far.
        DampingLimit = CurrentPerVolt * deadVoltage > 0.25f * Current ? 0.33f * Current : float.MaxValue;

        // Those bounds can leave a heavy rotor swinging for long.
        float decay = FloatMath.Max(0.5f * CurrentPerVolt * flux * swing * swing / Current, 0.005f * swing);
        float settling = (10f * swingTime) + (8f / decay);
        AlignmentTimeout = FloatMath.Periods(settling + 1f, period);
        SwingPeriods = FloatMath.Periods(FloatMath.Max(swingTime, 0.02f), period);
        RestPeriods = FloatMath.Periods(FloatMath.Max(swingTime, 0.02f), period);
        CurrentStep = Current / FloatMath.Periods(FloatMath.Clamp(0.5f * swingTime, 0.01f, 0.1f), period);
        TurnSpeed = FloatMath.TwoPi / (3f * SwingPeriods * period);
        RestVoltage = FloatMath.Max(0.15f * swing * flux, 0.4f * deadVoltage);

        // No swing about the vector can be this fast.
        float runaway = 2f * (handOverSpeed + swing);
        QuickGain = LowPassFilter.GainFor(2f * runaway / FloatMath.TwoPi, timing.CurrentPeriod);
        RunawaySpeed = runaway;
        RunawayPeriods = FloatMath.Periods(0.005f, period) + 1;

        // The observer needs half a turn to lock, and is given two more and the time for a swing to die down.
        float attempt = (2.5f * FloatMath.TwoPi / handOverSpeed) + swingTime;
        float slip = 0.3f * handOverSpeed * motor.FluxLinkage;
        SlipGain = FloatMath.Min(0.25f * handOverSpeed * period, 0.1f);
        SlipSquared = slip * slip;
        AttemptPeriods = FloatMath.Periods(attempt, period);
        float cycle = attempt + settling + (4f * handOverSpeed / Acceleration);
        PlannedTime = cycle;
        Retries = new(vector.Stall.Periods, FloatMath.Periods((vector.Stall.Periods * period) + (2f * cycle) + 1f, period));
        MeasuresResistance = settings.MeasureResistance ?? true;
    }
}
