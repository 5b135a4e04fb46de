using MotorControl.Estimation;
using MotorControl.Hal;
using MotorControl.Machines;
using MotorControl.Modulation;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>What <see cref="SensorlessFocSettings"/> become. Speeds here are electrical.</summary>
internal struct SensorlessFocTuning : ILawTuning<SensorlessFocSettings>
{
    // The speed filter's bandwidth over the speed loop's. Where the schedule binds, it is half of this.
    private const float SpeedFilterRatio = 6f;

    // These two keep the speed loop stable with an inertia that is given three times too high.
    private const float PllRatio = 9f;
    private const float MostBandwidthTimesPeriod = 0.045f;
    private const float SamplesPerTurn = 10f;

    // From here on, the current limit's reluctance flux is so large a share of the magnet's that the d current decides what is seen.
    private const float SalientShare = 0.4f;

    public FluxObserverTuning Observer;
    public PhaseLockedLoopTuning Pll;

    /// <summary>The share of a current period for which the previous voltage still acts.</summary>
    public float LateShare;
    public VectorTuning Vector;
    public OpenLoopTuning OpenLoop;
    public RotorSearchTuning Search;
    public CrossingTuning Crossing;
    public SpeedObserverTuning SpeedFilter;
    public BandwidthSchedule Schedule;

    /// <summary>One over the speed loop's bandwidth in rad/s, which the schedule can lower.</summary>
    public float PerSpeedBandwidth;

    /// <summary>The speed periods by which the phase-locked loop's speed is carried forward, against its lag.</summary>
    public float PllLead;
    public SensorlessFocGains Gains;
    public float SpeedPeriod;
    public float PerPolePair;
    public float HandOverSpeed;
    public float FallBackSpeed;

    /// <summary>Below this the observer would drift, so it is held to the angle in use.</summary>
    public float ObserverSpeed;

    /// <summary>The d current at no load, with its sign, below <see cref="LightLoadSpeed"/> and above it.</summary>
    public float LightLoadCurrent;
    public float FastLightLoadCurrent;
    public float LightLoadSpeed;

    /// <summary>What each ampere of q current takes off it.</summary>
    public float LightLoadFade;
    public float ExtraCurrentStep;
    public float TrackingRate;
    public float VoltageDoubt;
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
        float deadVoltage = bus * timing.DeadTime / timing.CarrierPeriod;
        float maxCurrent = TorqueTuning.MaxCurrentFor(motor, settings.Vector, setup.Protection, ref check);
        bool isSalient = MathF.Abs(motor.InductanceQ - motor.InductanceD) * maxCurrent > SalientShare * motor.FluxLinkage;
        float leastFlux = DeriveLightLoad(settings, maxCurrent, isSalient, deadVoltage, ref check);
        Schedule = new(motor, leastFlux);
        float safe = Schedule.At(motor.MaxSpeed * motor.PolePairs);
        float wanted = FloatMath.Min(safe, MostBandwidthTimesPeriod / timing.SpeedPeriod) / FloatMath.TwoPi;
        float pll = check.Range(
            nameof(settings.PllBandwidth), settings.PllBandwidth ?? DefaultPllBandwidth(motor, wanted, rate), 1f, 0.03f * rate);
        BoardFacts rebuilt = board with { MaxDuty = ThreeShunts.MaxDuty(board, settings.Output.Modulation) };
        Vector.Derive(
            motor, settings.Vector with { MaxTorquePerAmpere = settings.Vector.MaxTorquePerAmpere || isSalient }, settings.Output, rebuilt,
            setup.Protection, bus, settings.Acceleration, FloatMath.Min(wanted, pll / PllRatio), ref check);
        if (check.Failed)
        {
            return;
        }

        Injects = settings.Injection.Enabled
            || (setup.IsLive ? Injects : board.Sensing != CurrentSensing.Link && NeedsInjection(settings, maxCurrent));
        DeriveSpeeds(settings, deadVoltage, Injects ? leastFlux : motor.FluxLinkage, ref check);
        OpenLoop.Derive(settings.OpenLoop, Vector, HandOverSpeed, deadVoltage, board, ref check);
        setup.PlanStart(OpenLoop.PlannedTime);
        float injected = DeriveInjection(settings, timing, deadVoltage, ref check);
        if (board.Sensing == CurrentSensing.Link)
        {
            RefuseForOneShunt(settings, ref check);
        }

        if (check.Failed)
        {
            return;
        }

        SpeedPeriod = timing.SpeedPeriod;
        PerPolePair = 1f / Vector.PolePairs;
        LateShare = timing.CarrierPeriod / timing.CurrentPeriod;
        Observer = new(motor, damping, 0.25f * HandOverSpeed, timing.CurrentPeriod);
        Pll = new(pll, timing.CurrentPeriod);
        DeriveSpeedLoop(settings.Vector);
        float slowest = FloatMath.Min(Schedule.At(FallBackSpeed), 1f / PerSpeedBandwidth);
        Crossing.Derive(Vector, HandOverSpeed + FallBackSpeed, slowest, deadVoltage, SpeedPeriod);
        if (settings.OpenLoop.DragAcceleration.HasValue)
        {
            Crossing.LeastTorque = Crossing.LeastTorqueUnmeasured = float.MaxValue;
        }

        ExtraCurrentStep = OpenLoop.CurrentStep * FloatMath.Max(0.8f * maxCurrent / OpenLoop.Current, 1f);
        TrackingRate = OpenLoop.MeasuresResistance ? FloatMath.Min(2f, 0.05f * FallBackSpeed) * SpeedPeriod : 0f;
        VoltageDoubt = 0.1f * deadVoltage;
        Search.Derive(motor, HandOverSpeed, deadVoltage, timing);
        LostPeriods = FloatMath.Periods(FloatMath.Max(0.05f, 4f / HandOverSpeed), SpeedPeriod);
        LeastCurrent = 0.02f * maxCurrent;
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

    private static bool NeedsInjection(in SensorlessFocSettings settings, float maxCurrent) => (settings.Injection.Automatic ?? true)
        && settings.Motor.InductanceQ > 1.5f * settings.Motor.InductanceD
        && (settings.Motor.InductanceQ - settings.Motor.InductanceD) * maxCurrent > settings.Motor.FluxLinkage;

    // A light rotor needs a faster loop, which lags by a tenth of a radian when rated torque accelerates it.
    private static float DefaultPllBandwidth(in PmMotor motor, float speedBandwidth, float rate)
    {
        float acceleration = motor.PolePairs * motor.TorqueConstant * motor.RatedPeakCurrent / motor.Inertia;
        float wanted = FloatMath.Max(MathF.Sqrt(10f * acceleration) / FloatMath.TwoPi, PllRatio * speedBandwidth);
        return FloatMath.Clamp(wanted, 0.008f * rate, 0.016f * rate);
    }

    // Returns the least flux by which the rotor is seen.
    private float DeriveLightLoad(
        in SensorlessFocSettings settings, float maxCurrent, bool isSalient, float deadVoltage, ref SettingCheck check)
    {
        float flux = settings.Motor.FluxLinkage;
        float saliency = settings.Motor.InductanceD - settings.Motor.InductanceQ;
        float share = isSalient || deadVoltage > 0f ? 0.2f : 0.1f;
        float current = check.Range(nameof(LightLoadCurrent), settings.LightLoadCurrent ?? (share * maxCurrent), 0f, 0.5f * maxCurrent);

        // A salient rotor's current adds to its active flux. A round one's holds it like the open loop's, until the voltage is needed.
        bool addsFlux = isSalient && saliency < 0f;
        LightLoadCurrent = addsFlux ? -current : current;
        FastLightLoadCurrent = addsFlux ? -current : -FloatMath.Min(current, 0.1f * maxCurrent);
        LightLoadFade = addsFlux ? 0f : 0.5f;
        LightLoadSpeed = 0.4f * settings.BusVoltage / flux;
        return addsFlux ? flux - (saliency * current) : flux;
    }

    private void DeriveSpeedLoop(in VectorSettings settings)
    {
        float bandwidth = FloatMath.TwoPi * Vector.SpeedBandwidth;
        PerSpeedBandwidth = 1f / bandwidth;
        if (settings.SpeedBandwidth.HasValue || settings.SpeedGains.HasValue)
        {
            Schedule = new(bandwidth);
        }

        SpeedFilter = new(Vector.Torque.Motor.Inertia, SpeedFilterRatio * Vector.SpeedBandwidth, SpeedPeriod);

        // Making up for all of the lag would pass on too much of what dead time and noise do to the angle.
        PllLead = 0.5f * Pll.RawPerError / (Angle.RawPerRadian * Pll.SpeedPerError * SpeedPeriod);
    }

    private void DeriveSpeeds(in SensorlessFocSettings settings, float deadVoltage, float flux, ref SettingCheck check)
    {
        ref readonly PmMotor motor = ref Vector.Torque.Motor;
        float maxCurrent = Vector.Torque.MaxCurrent;
        float pairs = Vector.PolePairs;
        float visible = ((0.5f * motor.Resistance * maxCurrent) + deadVoltage) / (flux * pairs);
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
    }

    private float DeriveInjection(in SensorlessFocSettings settings, in BoardTiming timing, float deadVoltage, ref SettingCheck check)
    {
        if (!Injects)
        {
            return 0f;
        }

        ref readonly PmMotor motor = ref Vector.Torque.Motor;
        float maxCurrent = Vector.Torque.MaxCurrent;
        float voltsPerAmpere = 2f * motor.InductanceD / (SignalInjectionTuning.SamplesPerHalfWave(timing) * timing.CurrentPeriod);
        float available = Vector.Output.Modulator.MaxVoltage(settings.BusVoltage);
        SignalInjectionTuning.CheckSaliency(motor, ref check);

        // The wave has to stand out from what dead time does to it.
        float wanted = FloatMath.Clamp(5f * deadVoltage, 0.1f * maxCurrent * voltsPerAmpere, 0.25f * maxCurrent * voltsPerAmpere);
        float voltage = check.Range(
            nameof(settings.Injection.Amplitude),
            settings.Injection.Amplitude ?? FloatMath.Min(0.43f * available, wanted),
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
