using MotorControl.Hal;
using MotorControl.Machines;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>
/// What <see cref="InductionVfSettings"/> become. Speeds are electrical, so a change of pole pairs is no step in frequency.
/// </summary>
internal struct InductionVfTuning : ILawTuning<InductionVfSettings>
{
    /// <summary>The share of rated voltage below which what is left of the rotor's EMF cannot drive a harmful current.</summary>
    private const float HarmlessShare = 0.05f;

    /// <summary>The time constants in which the rated EMF decays to that.</summary>
    private const float TimeConstantsToWait = 3f;

    /// <summary>A quicker rotor than this builds its flux during the ramp, within the rated current (s).</summary>
    private const float SlowRotorTime = 0.4f;

    public OutputStage Output;
    public VfCurve Curve;
    public InductionModel Model;
    public RotorProbeTuning Probe;

    /// <summary>The mode in which the speed interrupt has only the ramp to run; none if an option is on.</summary>
    public VfMode FastMode;

    public float PolePairs;
    public float PerPolePair;
    public float RawPerSpeed;
    public float HalfDelay;
    public float DeadTimeLead;
    public float RampStep;
    public float MaxReference;
    public float MaxOutput;
    public uint OverSpeedBits;
    public float RatedSpeed;
    public float RatedVoltage;
    public float RatedCurrent;
    public float SpeedPeriod;
    public float RestartDelay;

    /// <summary>The speed at which the unloaded stator's reactance equals its resistance.</summary>
    public float ResistiveSpeed;

    /// <summary>What a phase must carry to count as connected (A).</summary>
    public float LeastCurrent;

    /// <summary>What the frequency yields to an ampere of change in a limited current (rad/s per A).</summary>
    public float Yield;

    public VfOptionTuning Options;

    /// <summary>Given when the drive is made, unless it is made without options.</summary>
    public VfOptionHook? OptionHook;

    // These are needed only between runs and in a start, and the image is short of RAM.
    public readonly float HarmlessEmf => HarmlessShare * RatedVoltage;

    public readonly float EmfDecay => RestartDelay / (RestartDelay + (TimeConstantsToWait * SpeedPeriod));

    public readonly float FluxStep => 0.5f * SpeedPeriod / Model.RotorTime;

    public readonly DriveRatings RatingsOf(in InductionVfSettings settings) =>
        new(settings.BusVoltage, settings.MotorInPlace.RatedCurrent, settings.MotorInPlace.MaxSpeed, settings.Protection, settings.StartUp);

    public void Derive(in InductionVfSettings settings, DriveSetup setup, ref SettingCheck check)
    {
        ref readonly BoardFacts board = ref setup.Board;
        ref readonly InductionMotor motor = ref settings.MotorInPlace;
        RatedSpeed = motor.RatedElectricalSpeed;
        RatedVoltage = motor.RatedPeakVoltage;
        RatedCurrent = motor.RatedPeakCurrent;
        PolePairs = motor.PolePairs;
        PerPolePair = 1f / PolePairs;
        BoardTiming timing = board.Timing;
        SpeedPeriod = timing.SpeedPeriod;
        float period = timing.CurrentPeriod;
        RawPerSpeed = period * Angle.RawPerRadian;

        float knee = Output.Derive(settings.OutputInPlace, timing, board.MaxDuty, RatedCurrent, ref check);
        DeadTimeLead = check.Range(nameof(DeadTimeLead), settings.DeadTimeLead ?? (0.5f * knee), 0f, 2f * knee);
        float magnetising = Model.Derive(motor, ref check);
        Curve.Derive(motor, settings.Shape, settings.Boost, settings.MaxVoltage, ref check);

        float topSpeed = motor.MaxSpeed * PolePairs;
        HalfDelay = 0.5f * Output.Delay.Time;

        // Here, the short cut that allows for the delay overstates the dq current by 10 %. That falls with the fourth power.
        float highest = 0.075f / FloatMath.Max(HalfDelay, 0.75f * period);
        float top = topSpeed / FloatMath.TwoPi;
        float frequency = settings.MaxFrequency ?? (top * FloatMath.Clamp(highest / top, 1.0001f, 1.2f));
        check.Range(nameof(settings.MaxFrequency), frequency, 1e-3f, 1.001f * highest, "a cycle needs 10 current periods");
        MaxOutput = FloatMath.TwoPi * frequency;
        MaxReference = FloatMath.Min(topSpeed, MaxOutput);

        // Rounded as the ramp's output is, so that a command of exactly the limit does not trip.
        OverSpeedBits = FloatMath.MagnitudeBits(setup.OverSpeed * PolePairs * PerPolePair);

        float acceleration = settings.Acceleration ?? (RatedSpeed * PerPolePair / 3f);
        RampStep = acceleration * PolePairs * SpeedPeriod;
        RestartDelay = settings.RestartDelay ?? (TimeConstantsToWait * Model.RotorTime);
        setup.PlanStart(RestartDelay + (2f * Model.RotorTime));
        bool magnetises = settings.Magnetise ?? Model.RotorTime > SlowRotorTime;
        Probe.Derive(this, setup.OverCurrent, period, board.MaxDuty, settings.CatchRotor ?? true, magnetises ? magnetising : 0f);
        ResistiveSpeed = Model.StatorResistance * magnetising * RatedSpeed / RatedVoltage;
        LeastCurrent = IdlePhaseWatch.LeastCurrent(Probe.Current, MaxOutput * SpeedPeriod);

        // The active current integrates the slip at flux over leakage, so this closes its loop at a third of the rated frequency.
        Yield = 0.33f * RatedSpeed * RatedSpeed * Model.Leakage / RatedVoltage;
        bool anyOn = settings.OptionsInPlace.IsAnyOn();
        FastMode = anyOn ? VfMode.None : VfMode.Plain;
        if (OptionHook is null)
        {
            check.Require(nameof(settings.Options), !anyOn, "this drive was made without them");
        }
        else
        {
            OptionHook.Derive(ref this, settings, setup, acceleration, ref check);
        }
    }
}
