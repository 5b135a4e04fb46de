using MotorControl.Drives;
using MotorControl.Frames;
using MotorControl.Machines;
using MotorControl.Numerics;
using MotorControl.Regulators;

namespace MotorControl.Samples.DeadBeat;

/// <summary>What the dead-beat law derives from its settings.</summary>
public struct DeadBeatTuning : ILawTuning<DeadBeatSettings>
{
    internal PmMotor Motor;
    internal OutputStage Output;
    internal PiTuning SpeedLoop;
    internal Angle RotorZero;
    internal float MaxCurrent, RampStep, SpeedFilter, SampleRate;
    internal int PullPeriods;

    /// <summary>Gets the voltage, beyond what holds a current, that raises it by 1 A in one period (V/A).</summary>
    public Dq Gain { readonly get; private set; }

    #region doc:dead-beat-tuning
    /// <inheritdoc/>
    public readonly DriveRatings RatingsOf(in DeadBeatSettings settings) =>
        new(settings.BusVoltage, settings.Motor.RatedCurrent, settings.Motor.MaxSpeed, settings.Protection, settings.StartUp);

    /// <inheritdoc/>
    public void Derive(in DeadBeatSettings settings, DriveSetup setup, ref SettingCheck check)
    {
        (float period, float speedPeriod) = (setup.Timing.CurrentPeriod, setup.Timing.SpeedPeriod);
        check.Require("CurrentPeriod", period < 1.5f * setup.Timing.CarrierPeriod, "this law must run in every carrier period");
        float bandwidth = check.Range(nameof(settings.SpeedBandwidth), settings.SpeedBandwidth ?? 30f, 0.1f, 0.05f / speedPeriod);

        Motor = settings.Motor;
        Gain = new(GainOf(Motor.Resistance, Motor.InductanceD, period), GainOf(Motor.Resistance, Motor.InductanceQ, period));
        Output = setup.DeriveOutput(default, ref check);
        MaxCurrent = setup.DeriveCurrentLimit(null, ref check);
        SpeedLoop = setup.DeriveOuterLoop("SpeedGains", GainDesign.Speed(Motor.Inertia / Motor.TorqueConstant, bandwidth), ref check);
        SpeedFilter = LowPassFilter.GainFor(10f * bandwidth, period);
        RampStep = (settings.Acceleration ?? (5f * Motor.MaxSpeed)) * speedPeriod;
        RotorZero = Angle.FromRadians(settings.RotorZero);
        SampleRate = 1f / period;
        PullPeriods = (int)((settings.PullTime ?? 0.1f) / period) + 1;
        setup.PlanStart(2f * PullPeriods * period);
    }
    #endregion

    // R / (1 - exp(-RT/L)). A winding is a low-pass filter whose corner is at R / (2πL).
    private static float GainOf(float resistance, float inductance, float period) =>
        resistance / LowPassFilter.GainFor(resistance / (2f * MathF.PI * inductance), period);
}
