using MotorControl.Estimation;
using MotorControl.Hal;
using MotorControl.Machines;
using MotorControl.Modulation;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>What <see cref="SensorlessFocSettings"/> become. Speeds here are electrical.</summary>
internal struct SensorlessFocTuning : ILawTuning<SensorlessFocSettings>
{
    private const float SpeedFilterRatio = 3f;
    private const float SamplesPerTurn = 10f;

    public FluxObserverTuning Observer;
    public PhaseLockedLoopTuning Pll;

    /// <summary>The share of a current period for which the previous voltage still acts.</summary>
    public float LateShare;
    public VectorTuning Vector;
    public OpenLoopTuning OpenLoop;
    public RotorSearchTuning Search;
    public SpeedObserverTuning SpeedFilter;
    public SensorlessFocGains Gains;
    public float SpeedPeriod;
    public float HandOverSpeed;
    public float FallBackSpeed;

    /// <summary>Below this the observer would drift, so it is held to the angle in use.</summary>
    public float ObserverSpeed;
    public float LightLoadCurrent;
    public float LightLoadSpeed;
    public int LostPeriods;
    public float LeastCurrent;
    public int OpenPhasePeriods;

    public bool Injects;
    public SignalInjectionTuning Injection;
    public float PolarityCurrent;
    public int PolarityPeriods;
    public int HalfProbePeriods;

    public readonly DriveRatings RatingsOf(in SensorlessFocSettings settings) =>
        new(settings.BusVoltage, settings.Motor.RatedCurrent, settings.Motor.MaxSpeed, settings.Protection, settings.StartUp);

    public void Derive(in SensorlessFocSettings settings, DriveSetup setup, ref SettingCheck check)
    {
        ref readonly BoardFacts board = ref setup.Board;
        PmMotor motor = settings.Motor;
        BoardTiming timing = board.Timing;
        float bus = settings.BusVoltage;
        check.Range(
            nameof(motor.MaxSpeed),
            motor.MaxSpeed,
            0f,
            FloatMath.TwoPi / (SamplesPerTurn * timing.CurrentPeriod * motor.PolePairs),
            "the observer needs 10 current samples in an electrical turn");
        float damping = settings.ObserverDamping ?? 0.3f;
        float rate = 1f / timing.CurrentPeriod;
        float pll = check.Range(nameof(settings.PllBandwidth), settings.PllBandwidth ?? DefaultPllBandwidth(motor, rate), 1f, 0.03f * rate);
        BoardFacts rebuilt = board with { MaxDuty = ThreeShunts.MaxDuty(board, settings.Output.Modulation) };
        Vector.Derive(
            motor, settings.Vector, settings.Output, rebuilt, setup.Protection, bus, settings.Acceleration,
            SafeSpeedBandwidth(motor, pll), ref check);
        if (check.Failed)
        {
            return;
        }

        float deadVoltage = bus * timing.DeadTime / timing.CarrierPeriod;
        DeriveSpeeds(settings, deadVoltage, ref check);
        OpenLoop.Derive(settings.OpenLoop, Vector, HandOverSpeed, deadVoltage, timing, ref check);
        setup.PlanStart(OpenLoop.PlannedTime);
        float injected = DeriveInjection(settings, timing, ref check);
        if (board.Sensing == CurrentSensing.Link)
        {
            RefuseForOneShunt(settings, ref check);
        }

        if (check.Failed)
        {
            return;
        }

        SpeedPeriod = timing.SpeedPeriod;
        LateShare = timing.CarrierPeriod / timing.CurrentPeriod;
        Observer = new(motor, damping, 0.25f * HandOverSpeed, timing.CurrentPeriod);
        Pll = new(pll, timing.CurrentPeriod);
        SpeedFilter = new(motor.Inertia, SpeedFilterRatio * Vector.SpeedBandwidth, SpeedPeriod);
        Search.Derive(motor, HandOverSpeed, deadVoltage, timing);
        LostPeriods = FloatMath.Periods(FloatMath.Max(0.05f, 4f / HandOverSpeed), SpeedPeriod);
        LeastCurrent = 0.05f * Vector.Torque.MaxCurrent;
        OpenPhasePeriods = FloatMath.Periods(0.03f, SpeedPeriod) + 4;
        Vector.Torque.Declare(setup);
        float pairs = Vector.PolePairs;
        Gains = new(
            Vector.Gains, pll, HandOverSpeed / pairs, FallBackSpeed / pairs, OpenLoop.Current, OpenLoop.Acceleration / pairs, injected);
    }

    private static void RefuseForOneShunt(in SensorlessFocSettings settings, ref SettingCheck check)
    {
        bool shorts = settings.Vector.ShortCircuitOnFault.GetValueOrDefault();
        check.Flag(nameof(settings.Injection.Enabled), settings.Injection.Enabled, required: false,
            "a single shunt cannot follow the injected ripple");
        check.Flag(nameof(settings.Vector.ShortCircuitOnFault), shorts, required: false,
            "a single shunt cannot see when shorted windings have slowed");
        check.Require(nameof(settings.Output.Modulation), settings.Output.Modulation != ModulationScheme.Overmodulation,
            "overmodulation leaves a single shunt no time to be sampled");
    }

    // A light rotor needs a faster loop, which lags by a tenth of a radian when rated torque accelerates it.
    private static float DefaultPllBandwidth(in PmMotor motor, float rate)
    {
        float acceleration = motor.PolePairs * motor.TorqueConstant * motor.RatedPeakCurrent / motor.Inertia;
        return FloatMath.Clamp(MathF.Sqrt(10f * acceleration) / FloatMath.TwoPi, 0.008f * rate, 0.016f * rate);
    }

    // With a wrong R or L the estimated speed moves with the q current, which closes a second loop through the speed regulator.
    // These keep its gain near a half with R off by 30 % and L by 20 %.
    private static float SafeSpeedBandwidth(in PmMotor motor, float pllBandwidth)
    {
        float stiffness = motor.PolePairs * motor.TorqueConstant * motor.FluxLinkage / motor.Inertia;
        float forResistance = 0.8f * stiffness / motor.Resistance;
        float forInductance = MathF.Sqrt(0.25f * stiffness / motor.InductanceQ);
        return FloatMath.Clamp(FloatMath.Min(forResistance, forInductance) / FloatMath.TwoPi, 0.01f, pllBandwidth / 6f);
    }

    private void DeriveSpeeds(in SensorlessFocSettings settings, float deadVoltage, ref SettingCheck check)
    {
        ref readonly PmMotor motor = ref Vector.Torque.Motor;
        float maxCurrent = Vector.Torque.MaxCurrent;
        float pairs = Vector.PolePairs;
        float visible = ((0.5f * motor.Resistance * maxCurrent) + deadVoltage) / (motor.FluxLinkage * pairs);
        float handOver = check.Range(
            nameof(HandOverSpeed),
            settings.HandOverSpeed ?? FloatMath.Clamp(visible, 0.05f * motor.MaxSpeed, 0.4f * motor.MaxSpeed),
            0.002f * motor.MaxSpeed,
            0.8f * motor.MaxSpeed);
        float fallBack = check.Range(
            nameof(FallBackSpeed), settings.FallBackSpeed ?? (0.6f * handOver), 0.1f * handOver, 0.9f * handOver,
            "it lies below the hand-over speed");
        HandOverSpeed = handOver * pairs;
        FallBackSpeed = fallBack * pairs;
        ObserverSpeed = 0.4f * HandOverSpeed;
        LightLoadCurrent = check.Range(
            nameof(LightLoadCurrent), settings.LightLoadCurrent ?? (deadVoltage > 0f ? 0.2f * maxCurrent : 0f), 0f, 0.5f * maxCurrent);

        // From here on dead time is a small share of the back-EMF, and the voltage may be needed.
        LightLoadSpeed = 0.4f * settings.BusVoltage / motor.FluxLinkage;
    }

    private float DeriveInjection(in SensorlessFocSettings settings, in BoardTiming timing, ref SettingCheck check)
    {
        Injects = settings.Injection.Enabled;
        if (!Injects)
        {
            return 0f;
        }

        ref readonly PmMotor motor = ref Vector.Torque.Motor;
        float maxCurrent = Vector.Torque.MaxCurrent;
        float voltsPerAmpere = 2f * motor.InductanceD / (SignalInjectionTuning.SamplesPerHalfWave(timing) * timing.CurrentPeriod);
        float available = Vector.Output.Modulator.MaxVoltage(settings.BusVoltage);
        SignalInjectionTuning.CheckSaliency(motor, ref check);
        float voltage = check.Range(
            nameof(settings.Injection.Amplitude),
            settings.Injection.Amplitude ?? FloatMath.Min(0.43f * available, 0.1f * maxCurrent * voltsPerAmpere),
            1e-3f,
            FloatMath.Min(0.8f * available, 0.4f * maxCurrent * voltsPerAmpere),
            "the current loops need the rest of the bus, and the ripple must not trip the drive");
        PolarityCurrent = check.Range(
            nameof(PolarityCurrent), settings.Injection.PolarityCurrent ?? OpenLoop.Current, 0.01f * OpenLoop.Current, maxCurrent);
        Injection = check.Failed ? default : new(motor, voltage, timing);

        // The d current must be able to reverse, on the voltage that the wave leaves, in half a stage.
        float reversal = 4f * PolarityCurrent * motor.InductanceD / (available - voltage);
        PolarityPeriods = FloatMath.Periods(FloatMath.Max(1.5f * reversal, 100f * timing.CurrentPeriod), timing.SpeedPeriod);
        HalfProbePeriods = FloatMath.Periods(48f * timing.CurrentPeriod, timing.SpeedPeriod);
        return voltage;
    }
}
